"""Lemma 3.5: after pruning by η_f, every monotone balanced CRS keeps c·F(x)."""

from fractions import Fraction

from ocrs.exact.lp import Inequality
from ocrs.exact.subsets import bit
from ocrs.objectives.tables import monotone_pairs
from proofs_checks.claims.thm_1_10_submodular.cases import (
    larger_paper_instances,
    schemes_with_sums_of_rays,
)
from proofs_checks.claims.thm_1_10_submodular.cases_functions import demands
from proofs_checks.claims.thm_1_10_submodular.linear_programs import distribution, least_ratio
from proofs_checks.claims.thm_1_10_submodular.selections import expected, value_of_s_prime
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.pruning import Demand, pruned_crs_keeps_its_share
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.paper.causes import CONDITIONAL_BALANCE
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.submodular_cases import SubmodularCase


@claim("3.5/lemma", over=demands)
def lemma(case: Demand, **variant: bool) -> Evidence:
    """E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone CRS with Pr[e ∈ π(R) | e ∈ R] ≥ c."""
    yield from pruned_crs_keeps_its_share(case, **variant)


control(lemma, "The CRS need not be monotone.", monotone=False)
also(
    lemma,
    "3.5/without-pruning",
    "Beyond the paper: η_f may be the identity. "
    "The slack is then concave in f, so this covers every f.",
    without="pruning",
    prune=False,
)
erratum(
    "3.5/with-definition-3.1",
    "E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone CRS with Pr[e ∈ π(R) | e ∈ R] ≥ c·x_e.",
    where="Section 3, Definition 3.1, as Lemma 3.5 uses it",
    cause=CONDITIONAL_BALANCE,
    repair=lemma,
    balance_as_printed=True,
)


@claim("3.5/characteristic-crs", over=schemes_with_sums_of_rays)
def for_the_characteristic_crs(case: SubmodularCase) -> Evidence:
    """E f(η_f(π̄(R(x)))) ≥ c·F(x) for the characteristic CRS π̄."""
    yield compare(expected(case, value_of_s_prime), "≥", case.c * case.F)


def best_subset_bounds(n: int) -> list[Inequality]:
    """Rows that make the variable `("best", S)` at least f(T) for every T ⊆ S."""
    at_least_f = [Inequality({S: 1, ("best", S): -1}, 0) for S in range(bit(n))]
    rising = [Inequality({("best", T): 1, ("best", S): -1}, 0) for T, S in monotone_pairs(n)]
    return at_least_f + rising


@claim("3.5/best-pruning-by-lp", over=larger_paper_instances)
def best_pruning(case: Instance, share: Fraction = Fraction(1)) -> Evidence:
    """E f(η_f(π̄(A))) ≥ c·F(x) for every f, if η_f picks a most valuable subset."""
    weights = {("best", S): p for S, p in distribution(case, characteristic).items()}
    ratio = least_ratio(case, weights, subject_to=best_subset_bounds(len(case.x)))
    yield compare(ratio, "≥", share * printed_constant(case.constraint, case.b))


control(best_pruning, "The constant 3c/2.", share=Fraction(3, 2))
