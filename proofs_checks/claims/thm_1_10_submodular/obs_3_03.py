"""Observation 3.3: whatever the order, the greedy scheme selects all of π̄(A)."""

from collections.abc import Callable
from itertools import permutations
from typing import Any

from ocrs.constraints.derived_families import Listed
from ocrs.exact.subsets import Mask, Sets, bit, mask, members
from proofs_checks.claims.thm_1_10_submodular.cases_active_sets import (
    ActiveSet,
    active_sets,
    active_sets_with_empty_family,
    few_active_sets,
)
from proofs_checks.claims.thm_1_10_submodular.selections import greedy_in_rising_order
from proofs_checks.definitions.characteristic_crs import Crs, characteristic
from proofs_checks.definitions.greedy_rule import greedy
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.paper.causes import EMPTY_FAMILY


@claim("3.3/observation", over=active_sets)
def always_accepted(case: ActiveSet, crs: Crs = characteristic) -> Evidence:
    """In every order, the greedy scheme selects all of π̄(A)."""
    kept = crs(case.family, case.A.mask)
    says = "the order {order} selects {right}, which lacks some of the sure elements {left}"
    for order in permutations(members(case.A.mask)):
        selected = greedy(case.family, order)
        yield compare(kept, "⊆", selected, order=order, says=says)
        yield Reached("it selects more", selected != kept)


control(
    always_accepted, "What it selects in one order, it selects in all.", crs=greedy_in_rising_order
)
erratum(
    "3.3/with-the-empty-family",
    "For every family that Definition 1.3 allows, the greedy scheme selects all of π̄(A).",
    where="Section 3, Observation 3.3",
    cause=EMPTY_FAMILY,
    repair=always_accepted,
    over=active_sets_with_empty_family,
)


@claim("3.3/is-a-crs", over=active_sets)
def is_a_crs(case: ActiveSet, crs: Crs = characteristic) -> Evidence:
    """π̄(A) of Definition 3.2 is a feasible subset of A, and the library computes that set."""
    kept = crs(case.family, case.A.mask)
    yield compare(kept, "⊆", case.A.mask)
    yield holds(kept in case.family, kept=Set(kept), says="it keeps {kept}, which is infeasible")

    family = Listed(case.family, range(case.n))
    active = frozenset(members(case.A.mask))
    by_the_library = mask(e for e in active if family.selectable(e, active))
    yield compare(by_the_library, "=", kept)


def feasible_alone(F: Sets, A: Mask) -> Mask:
    """A wrong CRS, which tries only I = ∅."""
    return mask(e for e in members(A) if bit(e) in F)


control(is_a_crs, "It is enough that e is feasible alone.", crs=feasible_alone)


@claim("3.3/plain-version", over=few_active_sets)
def plain_version(case: ActiveSet, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain characteristic CRS is the one that these claims use."""
    family = {frozenset(members(I)) for I in case.family}
    kept = plain(family, frozenset(members(case.A.mask)))
    says = "the notebook's code calls {left} sure, and by definition π̄(A) is {right}"
    yield compare(Set(mask(kept)), "=", Set(characteristic(case.family, case.A.mask)), says=says)
