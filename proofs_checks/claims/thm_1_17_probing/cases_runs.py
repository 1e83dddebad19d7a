"""Single runs of Algorithm 1, with every coin fixed, in every order."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import permutations

from ocrs import SetFunction, UniformMatroid
from ocrs.applications.probing.problem import Problem
from ocrs.applications.probing.run import ProbingRun
from ocrs.constraints.derived_families import Listed
from ocrs.exact.subsets import Sets, bit, mask, members, subsets
from proofs_checks.definitions.probing import Ending
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.families import down_closed, nonisomorphic_families


@cache
def _problem_on(n: int) -> Problem:
    """A problem without deadlines. A run learns only the n elements from it."""
    free = UniformMatroid(range(n), n)
    return Problem(free, free, {}, SetFunction(range(n), len))


@dataclass(frozen=True)
class FixedCoins:
    """The two families, the candidates A_out, and the active ones A_in among them."""

    inner: Sets
    outer: Sets
    A_out: Set
    A_in: Set
    n: int = field(repr=False)

    @cached_property
    def runs(self) -> dict[tuple[int, ...], Ending]:
        """How the library's run ends, for each order of the candidates."""
        inner, outer = Listed(self.inner, range(self.n)), Listed(self.outer, range(self.n))
        candidates = members(self.A_out.mask)
        endings = {}
        for order in permutations(candidates):
            run = ProbingRun(_problem_on(self.n), set(candidates), inner, outer)
            for e in order:
                run.offer(e, self._is_active)
            endings[order] = Ending(Q=mask(run.probed), S=mask(run.selected))
        return endings

    def _is_active(self, e: int) -> bool:
        return bool(self.A_in.mask & bit(e))


def fixed_coins(profile: Profile) -> Universe:
    """Everything that the coins of Algorithm 1 can decide, on a few elements."""
    most = profile.pick(2, 3, 4)

    def cases(chunk: tuple[int, Sets]) -> Iterator[FixedCoins]:
        n, inner = chunk
        for outer in down_closed(n):
            for A_out in range(bit(n)):
                for A_in in subsets(A_out):
                    yield FixedCoins(inner, outer, Set(A_out), Set(A_in), n)

    return Universe(
        f"all pairs of down-closed families on 1 to {most} elements, all A_in ⊆ A_out, all orders",
        [(n, inner) for n in range(1, most + 1) for inner in nonisomorphic_families(n)],
        cases,
    )
