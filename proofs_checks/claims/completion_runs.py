"""Observation 3.12: single runs of π′, with every coin fixed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import permutations, product
from typing import Any

from ocrs.exact.numbers import HALF
from ocrs.exact.subsets import Mask, bit, mask, members, subsets
from ocrs.schemes.game import (
    monotone_game,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import (
    SELECTED_FOR_ACTIVE,
)
from proofs_checks.universes.submodular_cases import (
    monotone_laws,
)


@dataclass(frozen=True)
class Outcome:
    """Fixed families, the active set and the order."""

    families: Any
    A: Set
    order: tuple[int, ...]


def outcomes(profile: Profile) -> Universe:
    most = profile.pick(2, 3, 3)

    def cases(families: Any) -> Iterator[Outcome]:
        n = len(families)
        every = product(map(Set, range(bit(n))), permutations(range(n)))
        return (Outcome(families, A, order) for A, order in every)

    return Universe(
        f"all families F_e on 1 to {most} elements, active sets, orders and completion sets",
        [law[0][1] for n in range(1, most + 1) for law in monotone_laws(n)],
        cases,
    )


def _run(case: Outcome, completions: tuple[Mask, ...]) -> Mask:
    game, S, seen = monotone_game([(1, case.families)], [HALF] * len(case.order)), 0, 0
    state = game.starts[0][1]
    for e in case.order:
        if case.A.mask & bit(e):
            accepted, state = game.step(state, e, completions[e], seen)
            S |= accepted * bit(e)
        seen |= bit(e)
    return S


def _runs(case: Outcome) -> set[Mask]:
    later = {e: subsets(mask(case.order[i + 1 :])) for i, e in enumerate(case.order)}
    return {_run(case, choice) for choice in product(*(later[e] for e in sorted(later)))}


@claim("3.12/observation", over=outcomes)
def feasible(case: Outcome, equal: bool = False) -> Evidence:
    """π′ selects a subset of what π selects, and so a feasible set."""
    by_pi = _run(case, (0,) * len(case.order))
    for S in _runs(case):
        yield Reached("π′ selects less", S != by_pi)
        yield compare(S, "⊆", by_pi)
        yield compare(by_pi, "⊆", S, when=equal)


control(feasible, "π′ selects all that π does.", equal=True)


@claim("3.12/inference", over=outcomes)
def inference(case: Outcome, of_selected: bool = False) -> Evidence:
    """If π′ selects e then A^{<e} ∈ F_e. If A^{<e} ∈ F_e for an active e, then π selects it."""
    by_pi = _run(case, (0,) * len(case.order))
    for S, (i, e) in product(_runs(case), enumerate(case.order)):
        passes = (S if of_selected else case.A.mask) & mask(case.order[:i]) in case.families[e]
        yield holds(passes, when=S & bit(e), e=e, S=Set(S))
        yield holds(bool(by_pi & bit(e)), when=passes and case.A.mask & bit(e), e=e, S=Set(S))


erratum(
    "3.12/inference-as-printed",
    "If S ∩ σ^{<e} ∈ F_e for an active e, then π selects it.",
    cause=SELECTED_FOR_ACTIVE,
    repair=inference,
    of_selected=True,
)


def tiny(profile: Profile) -> Universe:
    return outcomes(Profile.STANDARD)


@claim("3.10/plain-version", over=tiny)
def plain_version(case: Outcome, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain π′ selects what the library's does, for the same completion sets."""
    F = [{frozenset(members(A)) for A in family} for family in case.families]
    n = len(case.order)
    for R in range(bit(n)):
        completions = tuple((R + e) % bit(n) & ~bit(e) for e in range(n))
        found = plain(
            F, set(members(case.A.mask)), case.order, [set(members(C)) for C in completions]
        )
        yield compare(mask(found), "=", _run(case, completions))
