"""Lemma 3.5: after pruning by η_f, every monotone balanced CRS keeps c·F(x)."""

from fractions import Fraction

from ocrs.analysis.games import least
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit, members
from ocrs.objectives.tables import Table, before, gain, monotone_pairs
from proofs_checks.claims.thm_1_10_submodular.cases import (
    larger_paper_instances,
    schemes_with_sums_of_rays,
    small_families_with_sums,
)
from proofs_checks.claims.thm_1_10_submodular.cases_functions import demands
from proofs_checks.claims.thm_1_10_submodular.linear_programs import distribution, least_ratio
from proofs_checks.claims.thm_1_10_submodular.selections import expected, value_of_s_prime
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.pruning import Demand, pruned_crs_keeps_its_share
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.paper.causes import CONDITIONAL_BALANCE
from proofs_checks.prover import prove, reals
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


# The proof, for the characteristic CRS


def useful_gain(f: Table, e: int, A: Mask) -> Scalar:
    """u_e(A): the gain of e over the elements of A before it, or 0 if that is negative or e ∉ A."""
    if not A & bit(e):
        return 0 * f[0]
    return -least([-gain(f, e, A & before(e)), 0 * f[0]])


def useful_gains_of_characteristic(F: Sets, A: Mask, f: Table) -> Scalar:
    """f(∅) + Σ_{e ∈ π̄(A)} u_e(A)."""
    return f[0] + sum(useful_gain(f, e, A) for e in members(characteristic(F, A)))


def useful_gains_as_if_independent(case: SubmodularCase) -> Scalar:
    """f(∅) + Σ_e Pr[e is selectable]·E u_e(A)."""
    total = case.f[0]
    for e, selectability in enumerate(case.selectabilities):
        gains = [useful_gain(case.f, e, A) for A in range(bit(case.n))]
        total = total + selectability * case.R.average(gains)
    return total


_, by_correlation, _ = display(
    small_families_with_sums,
    Term("E f(S′)", lambda case: expected(case, value_of_s_prime)),
    Link(
        "3.5/step-1",
        "≥",
        Term(
            "f(∅) + E Σ_{e ∈ π̄(A)} u_e(A)",
            lambda case: expected(case, useful_gains_of_characteristic),
        ),
    ),
    Link(
        "3.5/step-2",
        "≥",
        Term("f(∅) + Σ_e Pr[e is selectable]·E u_e(A)", useful_gains_as_if_independent),
    ),
    Link(
        "3.5/step-3",
        "≥",
        Term("f(∅) + c·(F(x) − f(∅))", lambda case: case.f[0] + case.c * (case.F - case.f[0])),
    ),
)
control(by_correlation, "An element's gain is independent of its being selectable.", relation="=")


@claim("3.5/step-4")
def closing_step() -> Evidence:
    """f(∅) + c·(F(x) − f(∅)) ≥ c·F(x), if f(∅) ≥ 0 and c ≤ 1."""
    empty, c, F = reals("empty c F")
    yield prove(empty + c * (F - empty), "≥", c * F, given=[(0, "≤", empty), (c, "≤", 1)])


# On more elements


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
    says = "the worst f keeps a share {left} of F(x), and the constant is {right}"
    yield compare(ratio, "≥", share * printed_constant(case.constraint, case.b), says=says)


control(best_pruning, "The constant 3c/2.", share=Fraction(3, 2))
