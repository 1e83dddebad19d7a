"""Lemma 4.4: the joint CRS π̄ is monotone."""

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask
from proofs_checks.claims.thm_1_17_probing.cases_coupling import (
    ElementChances,
    TwoSchemes,
    at_T_1,
    at_T_2,
    element_chances,
    independent_schemes,
    kept_by_both,
    kept_by_outer,
    schemes_with_a_shared_coin,
    z_of,
)
from proofs_checks.definitions.characteristic_crs import chance_kept
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.paper.causes import ZERO_OVER_ZERO
from proofs_checks.prover import prove, reals

x, p = reals("x p")  # x is b·x*_e
PRINTED_Z = z_of(x, p)  # the notebook hands in the one that it derives


@claim("4.4/z")
def z_identity(z: Scalar = PRINTED_Z) -> Evidence:
    """Let x be b·x*_e. If p·x < 1, then z is a probability, and Pr[e ∈ A_in ∪ R(z)] = x."""
    given = [(0, "≤", x, "≤", 1), (0, "≤", p, "≤", 1), (x * p, "<", 1)]
    yield prove(z, "≥", 0, given)
    yield prove(z, "≤", 1, given)
    yield prove(x * p + (1 - x * p) * z, "=", x, given)


def z_is_always_defined() -> Evidence:
    """The denominator of z is positive on the whole unit cube."""
    b = reals("b")
    yield prove(1 - b * p * x, ">", 0, given=[(0, "≤", t, "≤", 1) for t in (b, x, p)])


erratum(
    "4.4/z-as-printed",
    "z_e = b·x_e·(1 − p_e)/(1 − b·p_e·x_e) is defined for all b, x_e and p_e in [0, 1].",
    where="Section 4.3, the definition of z before Lemma 4.4",
    cause=ZERO_OVER_ZERO,
    repair=z_identity,
    function=z_is_always_defined,
)


@claim("4.4/same-joint-law", over=element_chances)
def same_joint_law(case: ElementChances) -> Evidence:
    """Drawing A_in like R(p∘(b·x*)), and A_out as A_in ∪ R(z), gives Algorithm 1's joint law."""
    for (A_in, A_out), chance in case.joint_law.items():
        draws_A_in = case.R_in.average([int(T == A_in) for T in case.all_sets])
        fills_up_to_A_out = case.R_z.average([int(A_in | Z == A_out) for Z in case.all_sets])
        yield compare(draws_A_in * fills_up_to_A_out, "=", chance)


def kept_given_A_in(case: TwoSchemes, e: int, T: Mask) -> Quotient:
    """Pr[e ∈ π̄(A_in) | A_in = T]."""
    return case.kept_given(e, lambda A_in: A_in == T)


def inner_times_outer(case: TwoSchemes, e: int, T: Mask) -> Scalar:
    """Pr[e ∈ π̄_in(T)]·Pr[e ∈ π̄_out(T ∪ R(z))]."""
    return chance_kept(case.inner, e, T) * kept_by_outer(case, e, T)


KEPT_AT_T_1 = Term("Pr[e ∈ π̄(A_in) | A_in = T_1]", at_T_1(kept_given_A_in))
BOTH_AT_T_1 = Term("Pr[e ∈ π̄_in(T_1) ∩ π̄_out(T_1 ∪ R(z))]", at_T_1(kept_by_both))
PRODUCT_AT_T_1 = Term("Pr[e ∈ π̄_in(T_1)]·Pr[e ∈ π̄_out(T_1 ∪ R(z))]", at_T_1(inner_times_outer))
PRODUCT_AT_T_2 = Term("Pr[e ∈ π̄_in(T_2)]·Pr[e ∈ π̄_out(T_2 ∪ R(z))]", at_T_2(inner_times_outer))
BOTH_AT_T_2 = Term("Pr[e ∈ π̄_in(T_2) ∩ π̄_out(T_2 ∪ R(z))]", at_T_2(kept_by_both))
KEPT_AT_T_2 = Term("Pr[e ∈ π̄(A_in) | A_in = T_2]", at_T_2(kept_given_A_in))

step_1, step_2, step_3, step_4, step_5 = display(
    independent_schemes,
    KEPT_AT_T_1,
    Link("4.4/step-1", "=", BOTH_AT_T_1),
    Link("4.4/step-2", "=", PRODUCT_AT_T_1),
    Link("4.4/step-3", "≥", PRODUCT_AT_T_2),
    Link("4.4/step-4", "=", BOTH_AT_T_2),
    Link("4.4/step-5", "=", KEPT_AT_T_2),
    may_be_empty=True,
)
control(step_2, "The two schemes may share one coin.", over=schemes_with_a_shared_coin)

[lemma] = display(
    independent_schemes, KEPT_AT_T_1, Link("4.4/lemma", "≥", KEPT_AT_T_2), may_be_empty=True
)
control(lemma, "Other elements make no difference.", relation="=")
