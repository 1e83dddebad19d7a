"""The closed formulas behind the hard problems of Theorem 1.18."""

import sympy

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_18_deadlines.cases import crossed_problems
from proofs_checks.claims.thm_1_18_deadlines.cases_detours import ManyDetours, few_detours
from proofs_checks.definitions.crossed_knapsacks import ratio_on_crossed_knapsacks
from proofs_checks.definitions.probing import printed_share
from proofs_checks.definitions.probing_variants import as_printed, earned_by, without_chain
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.probings import WeightedProbing


@claim("1.18/many-detours", over=few_detours)
def many_detours(case: ManyDetours) -> Evidence:
    """The formulas for many detours give the library's values, with the chain and without."""
    in_full = case.in_full()
    yield compare(case.optimum, "=", in_full.optimum)
    yield compare(case.relaxation, "=", in_full.relaxation)
    for algorithm in (as_printed, without_chain):
        earned = earned_by(algorithm, case)
        yield compare(earned, "=", earned_by(algorithm, in_full), algorithm=algorithm.__name__)


@claim("1.18/tight-family", over=crossed_problems)
def tight_family(case: WeightedProbing, extra_prizes: int = 0) -> Evidence:
    """On the crossed knapsacks, earned ÷ promised is what the closed formula says."""
    epsilon, b, prizes = case.p[0], case.planned_b, case.n - 1 + extra_prizes
    ratio = case.worst_case / (printed_share(case) * case.optimum)
    formula = ratio_on_crossed_knapsacks(epsilon, b, prizes) / (1 - b)
    says = "earned ÷ promised is {left}, and the formula gives {right}"
    yield compare(ratio, "=", formula, says=says)


control(tight_family, "One more prize changes nothing.", extra_prizes=1)


epsilon, b, m = reals("epsilon b m")
AT_ZERO = (1 - b / m) ** (m - 1) / (1 - b)  # the notebook hands in the one that it derives


@claim("1.18/tight-limit")
def tight_limit(at_zero: Scalar = AT_ZERO) -> Evidence:
    """With m prizes and ε → 0, that ratio tends to (1 − b/m)^(m−1)/(1 − b), for m = 1, 2 and 4.

    For any m this expression is at most e^(b/m − b)/(1 − b), and it tends to e^(−b)/(1 − b).
    That is at most 1/(1 − b²).
    """
    given = [(0, "<", b, "<", sympy.Rational(1, 2))]
    for prizes in (1, 2, 4):
        # In lowest terms the ratio has no ε below the line, so its limit is its value at 0.
        ratio = sympy.cancel(ratio_on_crossed_knapsacks(epsilon, b, prizes) / (1 - b))
        yield prove(ratio.subs(epsilon, 0), "=", at_zero.subs(m, prizes), given)

    x = reals("x")  # b/m
    yield prove(1 - x, "≤", sympy.exp(-x), given=[(0, "≤", x)])
    limit = sympy.limit(at_zero, m, sympy.oo)
    yield prove(limit, "=", sympy.exp(-b) / (1 - b), given)
    yield prove(limit, "≤", 1 / (1 - b**2), given)
