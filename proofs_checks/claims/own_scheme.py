"""Beyond the paper: the best greedy scheme for a single item, which Livanos showed to reach 1/e."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import prod

import sympy

from ocrs import UniformMatroid, best_scheme, greedy_scheme
from ocrs.analysis.best import subfamilies
from ocrs.analysis.selectability import selectability_by_definition, selectability_of
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import ONE, Scalar
from ocrs.schemes.thinning import thinned
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.results import GUIDE
from proofs_checks.prover import prove, reals
from proofs_checks.universes.constraints import KINDS_IN_WORDS, constraints_up_to
from proofs_checks.universes.grids import Instance, instances, maximal_points


def keep(x_e: Scalar) -> Scalar:
    return 1 - x_e / 2


def single_item(profile: Profile) -> Universe:
    most = profile.pick(5, 6, 8)
    return Universe(
        f"a single item among 1 to {most} elements; every x of P in quarters",
        range(1, most + 1),
        lambda n: instances(UniformMatroid(range(n), 1), 4, [ONE]),
    )


@claim("1.8/single-item", over=single_item, notebook=GUIDE)
def single(case: Instance, c: Scalar = None, keep: Callable[..., Scalar] = keep) -> Evidence:
    """Keep e with probability 1 − x_e/2, and take the first kept active element. Then e is
    selectable with probability (1 − x_e/2)·Π_{g ≠ e} (1 − x_g·(1 − x_g/2)), which is at least
    1/e."""
    n, kept = len(case.x), [*map(keep, case.x)]
    law = [
        (p, F.sets(range(n))) for p, F in thinned([(ONE, case.constraint)], dict(enumerate(kept)))
    ]
    for e, chance in enumerate(selectability_of(law, case.R, n)):
        rivals = prod(1 - case.x[g] * kept[g] for g in range(n) if g != e)
        yield compare(chance, "=", kept[e] * rivals, e=e)
        yield compare(chance, "≥", c or exp(-1), e=e, series=n)


control(single, "The constant 3/8.", c=Fraction(3, 8))
control(single, "Keep e with probability 1 − x_e/3.", keep=lambda x_e: 1 - x_e / 3)


@claim("1.8/single-item-for-all-x", notebook=GUIDE)
def for_all_x(keep: Callable[..., Scalar] = keep) -> Evidence:
    """Each rival leaves at least e^(−x_g), so together they leave e^(x_e − 1). Times the element's
    own 1 − x_e/2, that is at least 1/e."""
    x = reals("x")
    yield prove(1 - x * keep(x), "≥", sympy.exp(-x), [(0, "≤", x, "≤", 1)])
    yield prove(keep(x) * sympy.exp(x), "≥", 1, [(0, "≤", x, "≤", 1)])


control(for_all_x, "Keep e with probability 1 − x_e/3.", keep=lambda x_e: 1 - x_e / 3)


@dataclass(frozen=True)
class Rivals:
    n: int


def rivals(profile: Profile) -> Universe:
    most = profile.pick(6, 9, 13)
    return Universe(
        f"every greedy scheme for one item among n = 1 to {most}",
        [Rivals(n + 1) for n in range(most)],
    )


@claim("1.8/best-single-item", over=rivals, notebook=GUIDE)
def best_single(case: Rivals) -> Evidence:
    """At x = 1/n the best greedy scheme, with or without coins, has (1 − 1/n)^(n−1)."""
    best = best_scheme(UniformMatroid(range(case.n), 1), [ONE / case.n] * case.n)
    for scheme in best.deterministic, best.randomized:
        yield compare(scheme.guarantee, "=", (1 - ONE / case.n) ** (case.n - 1))


def corners(profile: Profile) -> Universe:
    most, steps = profile.pick((3, 2), (4, 2), (4, 4))
    return Universe(
        f"every {KINDS_IN_WORDS} on 1 to {most} elements; each maximal x of P with denominator {steps}",
        constraints_up_to(most),
        lambda constraint: maximal_points(constraint, steps, ONE),
    )


@claim("1.8/distance-from-the-best", over=corners)
def distance(case: Instance, coins_help: bool = True) -> Evidence:
    """The paper's scaled scheme is no better than the best greedy scheme at x. That one attains its
    value, and its certificate holds for every down-closed family."""
    best, n = best_scheme(case.constraint, case.x), len(case.x)
    value = best.randomized.guarantee
    yield compare(min(selectability_by_definition(best.randomized).values()), "=", value)
    yield compare(sum(best.certificate.values()), "=", 1)
    for F in subfamilies(case.constraint.sets(range(n)))[1:]:
        chances = selectability_of([(1, F)], case.R, n)
        yield compare(sum(y * chances[e] for e, y in best.certificate.items()) <= value, "=", True)
    yield Reached("coins help", value > best.deterministic.guarantee)
    yield compare(best.deterministic.guarantee, "=", value, when=not coins_help)
    paper = greedy_scheme(case.constraint, case.x)
    yield compare(value, "≥", min(paper.selectability().values()))


control(distance, "Coins never help.", coins_help=False)
