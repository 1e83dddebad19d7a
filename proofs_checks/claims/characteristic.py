"""Observation 3.3 and Lemma 3.4: the characteristic CRS of a greedy scheme."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any

from ocrs.analysis.selectability import selectability_of
from ocrs.constraints.family import Listed
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, Sets, bit, mask, members, subsets
from ocrs.objectives.tables import monotone_pairs
from ocrs.schemes.game import Law
from proofs_checks.definitions.characteristic_crs import Crs, chance_kept, characteristic
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.paper.causes import EMPTY_FAMILY
from proofs_checks.universes.families import down_closed
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.submodular_cases import SubmodularCase, families, paper_instances


def greedy(F: Sets, order: tuple[int, ...]) -> Mask:
    """What the greedy rule selects from the active elements in this order."""
    S = 0
    for e in order:
        S |= bit(e) if S | bit(e) in F else 0
    return S


def in_rising_order(F: Sets, A: Mask) -> Mask:
    return greedy(F, members(A))


@dataclass(frozen=True)
class Active:
    """A family, and the active set."""

    family: Sets
    A: Set
    n: int = field(repr=False)


def active_sets(profile: Profile, empty: bool = False) -> Universe:
    most = profile.pick(3, 4, 5)

    def cases(at: tuple[int, Sets]) -> Iterator[Active]:
        return (Active(at[1], Set(A), at[0]) for A in range(bit(at[0])))

    return Universe(
        f"all down-closed families on 1 to {most} elements, and all active sets",
        [(n, F) for n in range(1, most + 1) for F in [Sets()] * empty + [*down_closed(n)]],
        cases,
    )


@claim("3.3/observation", over=active_sets)
def always_accepted(case: Active, crs: Crs = characteristic) -> Evidence:
    """In every order, the greedy scheme selects all of π̄(A)."""
    kept = crs(case.family, case.A.mask)
    for order in permutations(members(case.A.mask)):
        selected = greedy(case.family, order)
        yield compare(kept, "⊆", selected, order=order)
        yield Reached("it selects more", selected != kept)


control(always_accepted, "What it selects in one order, it selects in all.", crs=in_rising_order)
erratum(
    "3.3/with-the-empty-family",
    "For every family that Definition 1.3 allows, the greedy scheme selects all of π̄(A).",
    cause=EMPTY_FAMILY,
    repair=always_accepted,
    over=lambda profile: active_sets(profile, empty=True),
)


@claim("3.3/is-a-crs", over=active_sets)
def is_a_crs(case: Active) -> Evidence:
    """π̄(A) is a feasible subset of A, and it is the set that the library computes."""
    kept, active = characteristic(case.family, case.A.mask), frozenset(members(case.A.mask))
    yield compare(kept, "⊆", case.A.mask)
    yield holds(kept in case.family)
    listed = Listed(case.family, range(case.n))
    yield compare(mask(e for e in active if listed.selectable(e, active)), "=", kept)


def tiny(profile: Profile) -> Universe:
    return active_sets(Profile.QUICK)


@claim("3.3/plain-version", over=tiny)
def plain_version(case: Active, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain characteristic CRS is the one that these claims use."""
    found = plain({frozenset(members(I)) for I in case.family}, frozenset(members(case.A.mask)))
    yield compare(mask(found), "=", characteristic(case.family, case.A.mask))


def laws(profile: Profile) -> Universe:
    """The objective plays no part here, so one is enough."""
    return split(
        families(profile), lambda case: [SubmodularCase(case.law, case.x, [case.f[0][:1]])]
    )


def _given_active(
    case: SubmodularCase, chance: Callable[[int, Mask], Scalar]
) -> dict[int, Quotient]:
    every = range(bit(case.n))
    return {
        e: Quotient(case.R.average([chance(e, A) if A & bit(e) else 0 for A in every]), case.x[e])
        for e in range(case.n)
    }


def _selectable(case: SubmodularCase, e: int, A: Mask) -> Scalar:
    return sum(p for p, F in case.law if all(I | bit(e) in F for I in subsets(A) if I in F))


*_, _at_least_c = display(
    laws,
    Term("Pr[e ∈ π̄(A) | e ∈ A]", lambda c: _given_active(c, lambda e, A: chance_kept(c.law, e, A))),
    Link(
        "3.4/balanced-1",
        "=",
        Term(
            "Pr[e is selectable | e ∈ A]",
            lambda c: _given_active(c, lambda e, A: _selectable(c, e, A)),
        ),
    ),
    Link(
        "3.4/balanced-2",
        "=",
        Term("Pr[e is selectable]", lambda c: dict(enumerate(selectability_of(c.law, c.R, c.n)))),
    ),
    Link("3.4/balanced-3", "≥", Term("c", lambda c: dict.fromkeys(range(c.n), c.c))),
)
control(_at_least_c, "Every element is 1-selectable.", right=Term("1", lambda c: [1] * c.n))


@claim("3.4/implication", over=active_sets)
def implication(case: Active, crs: Crs = characteristic) -> Evidence:
    """For a fixed family and e ∈ A_1 ⊆ A_2: if e ∈ π̄(A_2), then e ∈ π̄(A_1)."""
    for A1 in subsets(case.A.mask):
        yield compare(crs(case.family, case.A.mask) & A1, "⊆", crs(case.family, A1), A_1=Set(A1))


control(implication, "The greedy rule in a fixed order is monotone too.", crs=in_rising_order)


def _monotone(law: Law, n: int) -> Evidence:
    for A1, A2 in monotone_pairs(n):
        for e in members(A1):
            yield compare(chance_kept(law, e, A2), "≤", chance_kept(law, e, A1), e=e, A_2=Set(A2))


@claim("3.4/monotone", over=laws)
def monotone(case: SubmodularCase) -> Evidence:
    """Pr[e ∈ π̄(A_2)] ≤ Pr[e ∈ π̄(A_1)] for e ∈ A_1 ⊆ A_2."""
    yield from _monotone(case.law, case.n)


def paper(profile: Profile) -> Universe:
    return paper_instances(profile.pick(2, 3, 4), profile is not Profile.QUICK)


@claim("3.4/lemma", over=paper)
def lemma(case: Instance) -> Evidence:
    """For the paper's schemes, π̄ is monotone, and Pr[e ∈ π̄(A)] ≥ c·x_e."""
    law, n = case.scheme.law, len(case.x)
    yield from _monotone(law, n)
    for e, p in enumerate(case.x):
        kept = case.R.average([chance_kept(law, e, A) for A in range(bit(n))])
        yield compare(kept, "≥", case.scheme.guarantee * p, e=e, when=p > 0)
