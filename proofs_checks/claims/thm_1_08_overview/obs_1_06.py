"""Observation 1.6: a (b, c)-selectable scheme gives a bc-selectable one on all of P."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

import sympy
from sympy import Rational

from ocrs import selectability_by_definition
from ocrs.analysis.selectability import selectability_of
from ocrs.constraints.derived_families import Listed
from ocrs.exact.numbers import HALF, ONE, Scalar
from proofs_checks.claims.thm_1_08_overview.cases import (
    REPORTS,
    FamilyPoints,
    family_points,
    hard_and_unscaled_points,
    scaled_runs,
)
from proofs_checks.definitions.constants import (
    knapsack_constant,
    matching_constant,
    matroid_constant,
    printed_constant,
)
from proofs_checks.definitions.printed_laws import printed_law, run_follows_law, thinned_law
from proofs_checks.definitions.scaling import with_scaling, without_scaling
from proofs_checks.definitions.thinning import thinned
from proofs_checks.definitions.wrong_schemes import Build
from proofs_checks.evidence.findings import compare, earns
from proofs_checks.evidence.rationals import RandomSets
from proofs_checks.evidence.registry import Evidence, also, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.rare_element import QUARTER


@claim("1.6/thinning", over=family_points)
def thinning(case: FamilyPoints, without_coins: bool = False) -> Evidence:
    """If each element is considered with probability b, its selectability at x is exactly b times
    its selectability at b·x."""
    n = len(case.x)
    considered = dict.fromkeys(range(n), ONE if without_coins else case.b)
    thinned_families = thinned([(ONE, Listed(case.family, range(n)))], considered)
    law = [(p, family.sets(range(n))) for p, family in thinned_families]
    at_x = selectability_of(law, case.R, n)
    at_bx = selectability_of([(1, case.family)], RandomSets([case.b * x_e for x_e in case.x]), n)
    for e in range(n):
        says = "element {e} is selectable at x with probability {left}, and the formula has {right}"
        yield compare(at_x[e], "≥" if without_coins else "=", case.b * at_bx[e], says=says, e=e)


control(thinning, "Without the coins the selectability is at least as large.", without_coins=True)


@claim("1.6/run", over=scaled_runs)
def run(case: Instance, build: Build = with_scaling) -> Evidence:
    """In every order, a real run scaled by b = 1/4 passes each element on with probability b,
    independently, to the printed scheme for b·x. What it selects is always feasible."""
    b = QUARTER
    inner_law = printed_law(case.constraint, [b * x_e for x_e in case.x], b)
    law = thinned_law(inner_law, keep=[b] * len(case.x))
    yield from run_follows_law(build(case.constraint, case.x, b), law)


control(run, "So does a run that passes every element on.", build=without_scaling)


@claim("1.6/observation", over=hard_and_unscaled_points)
def observation(case: Instance, build: Build = with_scaling, factor: Fraction = ONE) -> Evidence:
    """Scaled by b = 1/4 or 1/2, each of the paper's schemes is bc-selectable on all of P."""
    for b in QUARTER, HALF:
        scheme = build(case.constraint, case.x, b)
        chances = selectability_by_definition(scheme)
        promised = b * printed_constant(case.constraint, b)
        says = "scaled by {scale}, some element has a chance of {left}, and the promise is {right}"
        yield earns(min(chances.values()), factor * promised, says=says, scale=b)
        yield compare(scheme.selectability(), "=", chances, scale=b)
        yield compare(scheme.guarantee, "=", promised, says=REPORTS, scale=b)


control(observation, "It earns 1.001 times the promise.", factor=Fraction(1001, 1000))
control(observation, "Every element may be passed on.", without="scaling", build=without_scaling)


# The best b for each scheme


@dataclass(frozen=True)
class Peak:
    """On [0, largest_b], the product b·c(b) has its maximum `value` at `best_b`."""

    name: str
    c: Callable[[Scalar], Scalar]
    best_b: Scalar
    value: Scalar
    largest_b: Scalar = 1


MATROID_PEAK = Peak("matroid", matroid_constant, best_b=Rational(1, 2), value=Rational(1, 4))


@claim("1.6/best-b-matroid")
def best_b(
    peak: Peak = MATROID_PEAK, lowered_by: Scalar = 0, *, peaks: Mapping[str, tuple[Scalar, Scalar]]
) -> Evidence:
    """For matroids b·c(b) is at most 1/4, and reaches it at b = 1/2."""
    b = reals("b")
    in_range = [(0, "≤", b, "≤", peak.largest_b)]
    derived_b, derived_value = peaks[peak.name]
    yield prove(b * peak.c(b), "≤", derived_value - lowered_by, in_range)
    yield prove(derived_b * peak.c(derived_b), "=", peak.value)
    yield prove(derived_value, "=", peak.value)
    yield prove(derived_b, "=", peak.best_b)


control(best_b, "It is at most 1/4 − 10⁻³⁰.", lowered_by=Rational(1, 10**30))
also(
    best_b,
    "1.6/best-b-matching",
    "For matchings b·c(b) is at most 1/(2e), and reaches it at b = 1/2.",
    peak=Peak("matching", matching_constant, best_b=Rational(1, 2), value=1 / (2 * sympy.E)),
)
also(
    best_b,
    "1.6/best-b-deterministic-matching",
    "For matchings without coins it peaks at 4/27, at b = 1/3.",
    peak=Peak(
        "matching, no coins", lambda b: (1 - b) ** 2, best_b=Rational(1, 3), value=Rational(4, 27)
    ),
)
also(
    best_b,
    "1.6/best-b-knapsack",
    "For knapsacks it is at most 3/2 − √2, and reaches that at b = 1 − 1/√2.",
    peak=Peak(
        "knapsack",
        knapsack_constant,
        best_b=1 - 1 / sympy.sqrt(2),
        value=Rational(3, 2) - sympy.sqrt(2),
        largest_b=Rational(1, 2),
    ),
)
