"""Corollary 1.13: any few matroids, matchings and knapsacks allow a constant share."""

from collections.abc import Mapping
from fractions import Fraction

import sympy

from ocrs.constraints.intersection import parts_of
from ocrs.exact.numbers import ONE, Scalar
from proofs_checks.claims.thm_1_12_prophet.cases import ProphetCase, mixed_cases
from proofs_checks.definitions.constants import CONSTANTS
from proofs_checks.definitions.guarded_prizes import CONSTANT_OF_KIND, largest_b
from proofs_checks.definitions.posted_cases import SHARE_FALLS_SHORT
from proofs_checks.definitions.wrong_plans import (
    SCHEME_OMISSIONS,
    TIE_OMISSIONS,
    Alteration,
    control_omissions,
)
from proofs_checks.evidence.findings import compare, earns
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals


@claim("1.13/best-b")
def best_b(*, best: Mapping[str, Scalar]) -> Evidence:
    """Under one matroid, matching or knapsack, no b has a larger b·c(b) than the notebook's."""
    b = reals("b")
    for kind, c in CONSTANT_OF_KIND.items():
        peak = sympy.simplify(best[kind] * c(best[kind]))
        yield prove(best[kind], "≥", 0)
        yield prove(best[kind], "≤", largest_b(kind))
        yield prove(b * c(b), "≤", peak, given=[(0, "≤", b, "≤", largest_b(kind))])


@claim("1.13/constant")
def constant() -> Evidence:
    """At b = 1/4 each of the three schemes has c ≥ 1/3, so k of them give at least 3^(−k)/4."""
    b = sympy.Rational(1, 4)
    for printed in CONSTANTS.values():
        yield prove(printed(b), "≥", sympy.Rational(1, 3))


@claim("1.13/corollary", over=mixed_cases)
def corollary(
    case: ProphetCase,
    alter: Alteration | None = None,
    times: Fraction = ONE,
    loss_per_constraint: int = 3,
) -> Evidence:
    """Under k constraints of the three kinds it earns b·c_1···c_k of the prophet's value.

    At the best b it thus earns at least 3^(−k)/4.
    """
    k = len(parts_of(case.constraint))
    if case.optimum > 0:
        share = case.earned_share(alter)
        yield earns(share, times * case.c, says=SHARE_FALLS_SHORT)
        yield compare(share, "≥", Fraction(1, 4 * loss_per_constraint**k), says=SHARE_FALLS_SHORT)


control(corollary, "It earns 1/4, however many constraints there are.", loss_per_constraint=1)
control(corollary, "It earns 1.002 times that product.", times=Fraction("1.002"))
control_omissions(corollary, *SCHEME_OMISSIONS, *TIE_OMISSIONS)
