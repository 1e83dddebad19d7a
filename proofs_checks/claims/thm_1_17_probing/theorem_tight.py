"""Theorem 1.17 is tight for two knapsacks, at every b."""

import sympy

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_17_probing.cases import crossed_problems
from proofs_checks.definitions.crossed_knapsacks import ratio_on_crossed_knapsacks
from proofs_checks.definitions.probing import printed_share
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.probings import WeightedProbing


@claim("1.17/tight-family", over=crossed_problems)
def tight_family(case: WeightedProbing, prizes: int = 1) -> Evidence:
    """On the crossed knapsacks, earned ÷ promised is what the closed formula says."""
    epsilon = case.p[0]
    ratio = case.worst_case / (printed_share(case) * case.optimum)
    says = "earned ÷ promised is {left}, and the formula gives {right}"
    yield compare(
        ratio, "=", ratio_on_crossed_knapsacks(epsilon, case.planned_b, prizes), says=says
    )


control(tight_family, "The formula for two prizes will do.", prizes=2)


epsilon, b = reals("epsilon b")
RATIO = ratio_on_crossed_knapsacks(epsilon, b)  # the notebook hands in the one that it derives


@claim("1.17/tight-limit")
def tight_limit(ratio: Scalar = RATIO) -> Evidence:
    """For 0 < b < 1/2 that ratio is at most 1 + 4ε/(1 − 2b)², so it tends to 1 with ε."""
    ratio = sympy.factor(ratio)
    given = [(0, "<", b, "<", sympy.Rational(1, 2)), (0, "<", epsilon, "≤", 1)]
    yield prove(ratio, "=", sympy.factor(RATIO), given)
    yield prove(sympy.limit(ratio, epsilon, 0), "=", 1, given)
    yield prove(ratio, "≤", 1 + 4 * epsilon / (1 - 2 * b) ** 2, given)
