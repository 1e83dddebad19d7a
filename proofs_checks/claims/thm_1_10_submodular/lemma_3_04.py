"""Lemma 3.4: the characteristic CRS π̄ of a selectable greedy scheme is balanced and monotone."""

from collections.abc import Callable
from dataclasses import replace

from ocrs import greedy_scheme
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, members, subsets
from ocrs.objectives.tables import monotone_pairs
from ocrs.schemes.game import Law
from proofs_checks.claims.thm_1_10_submodular.cases import (
    crowded_and_small_instances,
    schemes_without_objective,
    unrounded_schemes,
)
from proofs_checks.claims.thm_1_10_submodular.cases_active_sets import ActiveSet, active_sets
from proofs_checks.claims.thm_1_10_submodular.selections import greedy_in_rising_order
from proofs_checks.definitions.characteristic_crs import Crs, chance_kept, characteristic
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.wrong_schemes import Build, PlainGreedy
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.evidence.terms import Term
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.submodular_cases import SubmodularCase

# π̄ is balanced


def chance_selectable(law: Law, e: int, A: Mask) -> Scalar:
    """Pr[e is selectable] for a fixed A: e can join each set of the family that lies within A."""
    return sum(p for p, F in law if all(I | bit(e) in F for I in subsets(A) if I in F))


def given_active(
    case: SubmodularCase, chance: Callable[[Law, int, Mask], Scalar]
) -> dict[int, Quotient]:
    """For each e, the probability of an event given e ∈ A, from its `chance` for each fixed A."""
    conditional = {}
    for e in range(case.n):
        if_active = [chance(case.law, e, A) if A & bit(e) else 0 for A in range(bit(case.n))]
        conditional[e] = Quotient(case.R.average(if_active), case.x[e])
    return conditional


def selectabilities(case: SubmodularCase) -> dict[int, Scalar]:
    """Pr[e is selectable] for each e, as the library computes it."""
    return dict(enumerate(selectability_of(case.law, case.R, case.n)))


KEPT_IF_ACTIVE = Term("Pr[e ∈ π̄(A) | e ∈ A]", lambda case: given_active(case, chance_kept))
SELECTABLE_IF_ACTIVE = Term(
    "Pr[e is selectable | e ∈ A]", lambda case: given_active(case, chance_selectable)
)
SELECTABLE = Term("Pr[e is selectable]", selectabilities)

display(
    schemes_without_objective,
    KEPT_IF_ACTIVE,
    Link("3.4/balanced-1", "=", SELECTABLE_IF_ACTIVE),
    Link("3.4/balanced-2", "=", SELECTABLE),
)


@claim("3.4/balanced-3", over=unrounded_schemes)
def at_least_c(
    case: SubmodularCase, build: Build | None = None, c: Scalar | None = None
) -> Evidence:
    """Pr[e is selectable] ≥ c.

    For the paper's schemes, c is the printed constant. For any other, it is the largest valid c.
    """
    # Nothing may be rounded here: an edge with x_e = 0 between two full vertices gets e^(−2b).
    origin = case.origin
    if c is None:
        c = case.c if origin is None else printed_constant(origin.constraint, origin.b)
    if build is not None and origin is not None:
        case = replace(case, law=build(origin.constraint, origin.x, origin.b).law)
    says = "element {e} is selectable with probability {left}, and c is {right}"
    if origin is not None:  # the instance says more than its law does
        says = "For the {constraint}, with x = {x} and b = {b}, " + says
    for e, selectability in selectabilities(case).items():
        yield compare(selectability, "≥", c, e=e, says=says)


control(at_least_c, "Every element is 1-selectable.", c=1)
control(at_least_c, "Plain greedy has the paper's c too.", build=PlainGreedy)


# π̄ is monotone


@claim("3.4/implication", over=active_sets)
def implication(case: ActiveSet, crs: Crs = characteristic) -> Evidence:
    """For a fixed family and e ∈ A_1 ⊆ A_2: if e ∈ π̄(A_2), then e ∈ π̄(A_1)."""
    F, A2 = case.family, case.A.mask
    says = "given all of A it keeps {left} out of A_1, but given A_1 alone it keeps {right}"
    for A1 in subsets(A2):
        yield compare(crs(F, A2) & A1, "⊆", crs(F, A1), A_1=Set(A1), says=says)


control(
    implication, "The greedy rule in a fixed order is monotone too.", crs=greedy_in_rising_order
)


def is_monotone(law: Law, n: int) -> Evidence:
    """One more active element never raises the chance that π̄ keeps e."""
    for A1, A2 in monotone_pairs(n):
        for e in members(A1):
            yield compare(chance_kept(law, e, A2), "≤", chance_kept(law, e, A1), e=e, A_2=Set(A2))


@claim("3.4/monotone", over=schemes_without_objective)
def monotone(case: SubmodularCase) -> Evidence:
    """Pr[e ∈ π̄(A_2)] ≤ Pr[e ∈ π̄(A_1)] for e ∈ A_1 ⊆ A_2."""
    yield from is_monotone(case.law, case.n)


# Both, for the paper's schemes


@claim("3.4/lemma", over=crowded_and_small_instances)
def lemma(case: Instance, build: Build = greedy_scheme) -> Evidence:
    """For the paper's schemes, π̄ is monotone, and Pr[e ∈ π̄(A)] ≥ c·x_e for the printed c."""
    law, n = build(case.constraint, case.x, case.b).law, len(case.x)
    c = printed_constant(case.constraint, case.b)
    yield from is_monotone(law, n)
    says = "element {e} is in π̄(A) with probability {left}, and c·x_e is {right}"
    for e, x_e in enumerate(case.x):
        kept = case.R.average([chance_kept(law, e, A) for A in range(bit(n))])
        yield compare(kept, "≥", c * x_e, e=e, when=x_e > 0, says=says)


control(lemma, "So it is for plain greedy.", build=PlainGreedy)
