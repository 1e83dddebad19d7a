"""Lemma 4.6: the joint CRS π̄ is balanced."""

from collections.abc import Callable
from functools import partial

from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit
from proofs_checks.claims.thm_1_17_probing.cases_coupling import (
    TwoSchemes,
    at_T_1,
    at_T_2,
    independent_schemes,
    kept_by_both,
    kept_by_outer,
    schemes_with_a_shared_coin,
)
from proofs_checks.definitions.characteristic_crs import chance_kept
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import RandomSets
from proofs_checks.evidence.registry import control
from proofs_checks.evidence.terms import Term

OUTER_AT_T_1 = Term("Pr[e ∈ π̄_out(T_1 ∪ R(z))]", at_T_1(kept_by_outer))
OUTER_AT_T_2 = Term("Pr[e ∈ π̄_out(T_2 ∪ R(z))]", at_T_2(kept_by_outer))

display(
    independent_schemes,
    OUTER_AT_T_1,
    Link("4.6/outer-factor-falls", "≥", OUTER_AT_T_2),
    may_be_empty=True,
)


def for_each_element(
    value: Callable[[TwoSchemes, int], Scalar],
) -> Callable[[TwoSchemes], dict[str, Scalar]]:
    """A term's values: one for each element e."""
    return lambda case: {f"element {e}": value(case, e) for e in range(case.n)}


def mean_given_e(
    case: TwoSchemes, e: int, R: RandomSets, value: Callable[[Mask], Scalar]
) -> Quotient:
    """E[value(R) | e ∈ R]."""
    where_e_is_in = R.average([value(A) if A & bit(e) else 0 for A in case.chances.all_sets])
    chance_of_e = R.average([1 if A & bit(e) else 0 for A in case.chances.all_sets])
    return Quotient(where_e_is_in, chance_of_e)


def balance(case: TwoSchemes, e: int) -> Quotient:
    """The joint CRS's balance at e, as Algorithm 1 draws the two sets."""
    return case.kept_given(e, lambda A_in: A_in & bit(e))


def balance_with_R_z(case: TwoSchemes, e: int) -> Quotient:
    """The same, with A_out drawn as A_in ∪ R(z)."""
    return mean_given_e(case, e, case.chances.R_in, partial(kept_by_both, case, e))


def inner_balance(case: TwoSchemes, e: int) -> Quotient:
    """Pr[e ∈ π̄_in(A_in) | e ∈ A_in]."""
    return mean_given_e(case, e, case.chances.R_in, partial(chance_kept, case.inner, e))


def product_with_R_z(case: TwoSchemes, e: int) -> Quotient:
    """The inner balance times the outer one, with A_out drawn as A_in ∪ R(z)."""
    outer_balance = mean_given_e(case, e, case.chances.R_in, partial(kept_by_outer, case, e))
    return inner_balance(case, e) * outer_balance


def product_of_balances(case: TwoSchemes, e: int) -> Quotient:
    """The inner balance times the outer one, each on its own random set."""
    outer_balance = mean_given_e(case, e, case.chances.R_out, partial(chance_kept, case.outer, e))
    return inner_balance(case, e) * outer_balance


def selectabilities(case: TwoSchemes) -> dict[str, Scalar]:
    """For each element, its inner selectability times its outer one."""
    c_in = selectability_of(case.inner, case.chances.R_in, case.n)
    c_out = selectability_of(case.outer, case.chances.R_out, case.n)
    return {f"element {e}": c_in[e] * c_out[e] for e in range(case.n)}


BALANCE = Term("Pr[e ∈ π̄(A_in) | e ∈ A_in]", for_each_element(balance))
BALANCE_WITH_R_Z = Term(
    "Pr[e ∈ π̄_in(A_in) ∩ π̄_out(A_in ∪ R(z)) | e ∈ A_in]",
    for_each_element(balance_with_R_z),
)
PRODUCT_WITH_R_Z = Term(
    "Pr[e ∈ π̄_in(A_in) | e ∈ A_in]·Pr[e ∈ π̄_out(A_in ∪ R(z)) | e ∈ A_in]",
    for_each_element(product_with_R_z),
)
PRODUCT_OF_BALANCES = Term(
    "Pr[e ∈ π̄_in(A_in) | e ∈ A_in]·Pr[e ∈ π̄_out(A_out) | e ∈ A_out]",
    for_each_element(product_of_balances),
)
SELECTABILITIES = Term("c_in·c_out", selectabilities)

display(
    independent_schemes,
    BALANCE,
    Link("4.6/step-1", "=", BALANCE_WITH_R_Z),
    Link("4.6/step-2", "≥", PRODUCT_WITH_R_Z),
    Link("4.6/step-3", "=", PRODUCT_OF_BALANCES),
    Link("4.6/step-4", "≥", SELECTABILITIES),
)

[lemma] = display(independent_schemes, BALANCE, Link("4.6/lemma", "≥", SELECTABILITIES))
control(lemma, "The two schemes may share one coin.", over=schemes_with_a_shared_coin)
