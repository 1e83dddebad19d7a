"""Theorem 1.19 is tight as b falls to 0."""

import sympy

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_19_submodular_probing.cases import crossed_problems
from proofs_checks.definitions.crossed_knapsacks import ratio_on_crossed_knapsacks
from proofs_checks.definitions.probing import c_in_times_c_out
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.probings import SubmodularProbing


@claim("1.19/tight-family", over=crossed_problems)
def tight_family(case: SubmodularProbing, prizes: int = 1) -> Evidence:
    """On the crossed knapsacks, it earns just what the algorithm of Theorem 1.17 does."""
    epsilon, b = case.p[0], case.planned_b
    share = b * c_in_times_c_out(case) * ratio_on_crossed_knapsacks(epsilon, b, prizes)
    says = "it earns {left}, and the formula gives {right}"
    yield compare(case.worst_case, "=", share * case.optimum, says=says)


control(tight_family, "The formula for two prizes will do.", prizes=2)


epsilon, b = reals("epsilon b")
RATIO = b / (1 - sympy.exp(-b))  # the notebook hands in the one that it derives


@claim("1.19/tight-limit")
def tight_limit(ratio: Scalar = RATIO) -> Evidence:
    """As ε and the o(1) vanish, earned ÷ promised tends to b/(1 − e^(−b)).

    That is at most 1 + b, so it tends to 1 with b.
    """
    given = [(0, "<", b, "<", sympy.Rational(1, 2))]
    # In lowest terms the ratio has no ε below the line, so its limit is its value at 0.
    yield prove(
        sympy.cancel(ratio_on_crossed_knapsacks(epsilon, b)).subs(epsilon, 0), "=", 1, given
    )
    yield prove(sympy.cancel(ratio * (1 - sympy.exp(-b))), "=", b, given)
    yield prove(b, "≤", (1 + b) * (1 - sympy.exp(-b)), given)
    yield prove(sympy.limit(ratio, b, 0), "=", 1)
