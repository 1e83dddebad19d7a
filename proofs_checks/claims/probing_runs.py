"""Observations 4.2 and 4.3: single runs of Algorithm 1, with every coin fixed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import permutations
from typing import Any

from ocrs import SetFunction, UniformMatroid
from ocrs.applications.probing import ProbingRun, endings
from ocrs.applications.probing_problem import Problem
from ocrs.constraints.family import Listed
from ocrs.exact.subsets import Mask, Sets, bit, mask, members, subsets
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.families import down_closed, nonisomorphic_families


@cache
def _unconstrained(n: int) -> Problem:
    free = UniformMatroid(range(n), n)
    return Problem(free, free, {}, SetFunction(range(n), len))


@dataclass(frozen=True)
class Outcome:
    inner: Sets
    outer: Sets
    A_out: Set
    A_in: Set
    n: int = field(repr=False)

    @cached_property
    def runs(self) -> dict[tuple[int, ...], tuple[Mask, Mask]]:
        """Q and S of the library's run, for each order of the candidates."""
        found, candidates = {}, members(self.A_out.mask)
        families = Listed(self.inner, range(self.n)), Listed(self.outer, range(self.n))
        for order in permutations(candidates):
            run = ProbingRun(_unconstrained(self.n), set(candidates), *families)
            for e in order:
                run.offer(e, lambda e: self.A_in.mask & bit(e))
            found[order] = mask(run.probed), mask(run.selected)
        return found


def outcomes(profile: Profile) -> Universe:
    most = profile.pick(2, 3, 4)

    def cases(at: tuple[int, Sets]) -> Iterator[Outcome]:
        n, inner = at
        sets = [(Set(B), Set(T)) for B in range(bit(n)) for T in subsets(B)]
        return (Outcome(inner, outer, *pair, n) for outer in down_closed(n) for pair in sets)

    return Universe(
        f"all pairs of down-closed families on 1 to {most} elements, all A_in ⊆ A_out, all orders",
        [(n, F) for n in range(1, most + 1) for F in nonisomorphic_families(n)],
        cases,
    )


@claim("4.2/observation", over=outcomes)
def legal(case: Outcome, both_inner: bool = False) -> Evidence:
    """Q lies in the outer family, S in the inner one, and S is the active part of Q."""
    for order, (Q, S) in case.runs.items():
        yield holds(Q in case.outer and (Q if both_inner else S) in case.inner, order=order)
        yield compare(S, "=", Q & case.A_in.mask, order=order)


control(legal, "Q lies in the inner family too.", both_inner=True)


@claim("4.3/observation", over=outcomes)
def kept_by_both(case: Outcome, outer_set: str = "A_out") -> Evidence:
    """π̄_in(A_in) ∩ π̄_out(A_out) ⊆ S, in every order."""
    kept = characteristic(case.inner, case.A_in.mask)
    kept &= characteristic(case.outer, getattr(case, outer_set).mask)
    for order, (_, S) in case.runs.items():
        yield Reached("S is larger", S != kept)
        yield compare(kept, "⊆", S, order=order)


control(kept_by_both, "Only the active candidates compete for the outer family.", outer_set="A_in")


@claim("1.17/adversary", over=outcomes)
def adversary(case: Outcome) -> Evidence:
    """The sets from which the exact adversary chooses are those in which real runs end."""
    options = endings(case.inner, case.outer, case.A_out.mask, case.A_in.mask, (0,) * case.n)
    yield holds(options == {S for _, S in case.runs.values()})


@claim("1.17/plain-version", over=outcomes)
def plain_version(case: Outcome, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain Algorithm 1 selects what the library's does."""
    inner, outer = ({frozenset(members(I)) for I in F} for F in (case.inner, case.outer))
    sets = set(members(case.A_out.mask)), set(members(case.A_in.mask))
    for order, (_, S) in case.runs.items():
        yield compare(mask(plain(order, *sets, inner, outer)), "=", S, order=order)
