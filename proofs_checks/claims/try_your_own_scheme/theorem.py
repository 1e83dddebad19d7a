"""Beyond the paper: the best greedy scheme for a single item, which Livanos showed to reach 1/e."""

from collections.abc import Callable
from fractions import Fraction
from math import prod

import sympy

from ocrs import UniformMatroid, best_scheme
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import ONE, Scalar
from proofs_checks.claims.try_your_own_scheme.cases import (
    EqualRivals,
    equal_rivals,
    single_item_points,
)
from proofs_checks.definitions.thinning import thinned
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.paper.results import GUIDE
from proofs_checks.prover import prove, reals
from proofs_checks.universes.grids import Instance

ONE_OVER_E = exp(-1)


def keep_probability(x_e: Scalar) -> Scalar:
    """The probability that the scheme considers the element e at all."""
    return 1 - x_e / 2


@claim("1.8/single-item", over=single_item_points, notebook=GUIDE)
def single_item(
    case: Instance, c: Scalar = ONE_OVER_E, keep: Callable[[Scalar], Scalar] = keep_probability
) -> Evidence:
    """Keep e with probability 1 − x_e/2, and take the first kept active element.

    Then e is selectable with probability (1 − x_e/2)·Π_{g ≠ e} (1 − x_g·(1 − x_g/2)), which is at
    least 1/e.
    """
    n = len(case.x)
    kept = {e: keep(x_e) for e, x_e in enumerate(case.x)}
    law = [(p, family.sets(range(n))) for p, family in thinned([(ONE, case.constraint)], kept)]
    for e, chance in enumerate(selectability_of(law, case.R, n)):
        no_rival = prod(1 - case.x[g] * kept[g] for g in range(n) if g != e)
        yield compare(chance, "=", kept[e] * no_rival, e=e)
        says = "element {e} is selectable with probability {left}, which is below {right}"
        yield compare(chance, "≥", c, says=says, e=e, series=n)


control(single_item, "The constant 3/8.", c=Fraction(3, 8))
control(single_item, "Keep e with probability 1 − x_e/3.", keep=lambda x_e: 1 - x_e / 3)


@claim("1.8/single-item-for-all-x", notebook=GUIDE)
def single_item_for_all_x(keep: Callable[[Scalar], Scalar] = keep_probability) -> Evidence:
    """Each rival leaves at least e^(−x_g), so together they leave e^(x_e − 1).

    Times the element's own 1 − x_e/2, that is at least 1/e.
    """
    x = reals("x")
    is_a_probability = [(0, "≤", x, "≤", 1)]
    yield prove(1 - x * keep(x), "≥", sympy.exp(-x), is_a_probability)
    yield prove(keep(x) * sympy.exp(x), "≥", 1, is_a_probability)

    # The product, by induction from the empty one, which is e^0. Factors of mass s multiply to
    # e^(−s) and a surplus, and the next factor, a rival's or the element's own, is e^(−x) or more.
    s, surplus, next_surplus = reals("s surplus next_surplus")
    product = (sympy.exp(-s) + surplus) * (sympy.exp(-x) + next_surplus)
    yield prove(product, "≥", sympy.exp(-(s + x)), [(0, "≤", surplus), (0, "≤", next_surplus)])
    yield prove(sympy.exp(-s), "≥", sympy.exp(-1), [(0, "≤", s, "≤", 1)])


control(single_item_for_all_x, "Keep e with probability 1 − x_e/3.", keep=lambda x_e: 1 - x_e / 3)


@claim("1.8/best-single-item", over=equal_rivals, notebook=GUIDE)
def best_single_item(case: EqualRivals) -> Evidence:
    """At x = 1/n the best greedy scheme, with or without coins, has (1 − 1/n)^(n−1)."""
    n = case.n
    best = best_scheme(UniformMatroid(range(n), 1), [ONE / n] * n)
    for scheme in best.deterministic, best.randomized:
        yield compare(scheme.guarantee, "=", (1 - ONE / n) ** (n - 1))
