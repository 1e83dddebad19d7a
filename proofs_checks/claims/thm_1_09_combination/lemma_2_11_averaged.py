"""Lemma 2.11 for random families: average each family out, so that FKG deals with R alone."""

from operator import mul

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import bit, members
from ocrs.schemes.game import Law
from proofs_checks.claims.thm_1_09_combination.cases import FamilyPair, all_pairs
from proofs_checks.claims.thm_1_09_combination.indicators import (
    both,
    chi,
    first_alone,
    first_on_intersection,
    second_alone,
    second_on_intersection,
)
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals


def selectable_given(law: Law, e: int, n: int) -> list[Scalar]:
    """s(A) for every A: the probability, over the family alone, that e is selectable given A."""
    return [sum(p * chi(e, F, F, n)[A] for p, F in law) for A in range(bit(n))]


@claim("2.11/independent-given-R", over=all_pairs)
def independent_given_R(case: FamilyPair, on_intersection: bool = False) -> Evidence:
    """Pr[χ_e(R, F_1, F_1)·χ_e(R, F_2, F_2)] = E[s_1(R)·s_2(R)].

    Here s_i(A) = Pr[χ_e(A, F_i, F_i)], over the draw of F_i alone.
    """
    chi_1 = first_on_intersection if on_intersection else first_alone
    chi_2 = second_on_intersection if on_intersection else second_alone
    says = "both indicators of {e} are 1 with probability {left}, but E[s_1(R)·s_2(R)] is {right}"
    for e in case.elements:
        s_1 = selectable_given(case.first, e, len(case.x))
        s_2 = selectable_given(case.second, e, len(case.x))
        averaged = case.R.average(list(map(mul, s_1, s_2)))
        yield compare(case.pr(both(chi_1, chi_2), e), "=", averaged, e=e, says=says)


control(independent_given_R, "The same without shrinking the indicators.", on_intersection=True)


@claim("2.11/averages-fall", over=all_pairs)
def averages_fall(case: FamilyPair) -> Evidence:
    """s_1(A) and s_2(A) can only fall when A grows."""
    n = len(case.x)
    for law in case.first, case.second:
        for e in case.elements:
            s = selectable_given(law, e, n)
            falls = all(s[A] <= s[A & ~bit(g)] for A in range(bit(n)) for g in members(A))
            yield holds(falls, e=e)


@claim("2.11/fkg-for-one-element")
def fkg_for_one_element(h_falls: bool = True, *, covariance: Scalar) -> Evidence:
    """Two functions of one coin that both fall when it shows heads have a covariance ≥ 0."""
    p, g_0, g_1, h_0, h_1 = reals("p g_0 g_1 h_0 h_1")
    given = [(0, "≤", p, "≤", 1), (g_1, "≤", g_0), (h_1, "≤" if h_falls else "≥", h_0)]
    mean_of_product = (1 - p) * g_0 * h_0 + p * g_1 * h_1
    product_of_means = ((1 - p) * g_0 + p * g_1) * ((1 - p) * h_0 + p * h_1)
    yield prove(covariance, "=", mean_of_product - product_of_means)
    yield prove(covariance, "≥", 0, given)


control(fkg_for_one_element, "The same if one of them rises.", h_falls=False)
