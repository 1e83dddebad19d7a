"""The universes of Theorem 1.19 and its lemmas, and what is computed on each case."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product

from ocrs import SetFunction, probing_plan
from ocrs.applications.probing.continuous_greedy import most_found_active
from ocrs.applications.probing.plan import ProbingPlan
from ocrs.exact.numbers import HALF, ONE, Scalar
from ocrs.exact.subsets import bit, mask, members
from ocrs.objectives.tables import multilinear
from proofs_checks.definitions.pruning import Demand
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.universes.cones import Ray, rays
from proofs_checks.universes.parameters import fractions
from proofs_checks.universes.probings import ConstraintPair, ProbingCase, constraint_pairs

STEPS = 6
"""T: how many steps the continuous greedy algorithm takes."""


@dataclass(frozen=True, eq=False)
class SubmodularProbing(ProbingCase):
    """A problem whose objective is the table f."""

    f: Ray
    deadlines: Sequence[int] | None = None

    @cached_property
    def plan(self) -> ProbingPlan:
        """The library's plan. Its point x is the x̃ at which the greedy path ends."""
        objective = SetFunction(range(self.n), lambda S: self.f[mask(S)])
        return probing_plan(self.inner, self.outer, self.p, objective, self.deadlines, steps=STEPS)

    @cached_property
    def r(self) -> Fraction:
        """The largest Σ p_e·x_e over the feasible x."""
        return most_found_active(self.plan.problem)

    def value_at(self, x: Iterable[Fraction]) -> Scalar:
        """F(p∘x)."""
        return multilinear(self.f, self.p_times(x))

    @cached_property
    def greedy_value(self) -> Scalar:
        """F(p∘x̃)."""
        return self.value_at(self.plan.x.values())


def _interval_coverage(n: int) -> Ray:
    """How many integers a set covers, if element e covers those from e to 2e + 1."""
    covers = [set(range(e, 2 * e + 2)) for e in range(n)]
    return tuple(len(set().union(*(covers[e] for e in members(S)))) for S in range(bit(n)))


def _size_up_to_two(n: int) -> Ray:
    """min(2, |S|)."""
    return tuple(min(2, S.bit_count()) for S in range(bit(n)))


def _objectives(n: int, profile: Profile) -> Sequence[Ray]:
    """The monotone submodular functions that are tried on n elements."""
    if n <= profile.pick(2, 2, 3):
        return rays(n, monotone=True)
    if n == 3 or profile is Profile.DEEP:
        return [_interval_coverage(n), _size_up_to_two(n)]
    return [_interval_coverage(n)]


def _problems_up_to(most: int, profile: Profile) -> Universe:
    """Problems on up to `most` elements."""
    deep = profile is Profile.DEEP

    def cases(pair: ConstraintPair) -> Iterator[SubmodularProbing]:
        chances = (HALF, ONE) if pair.n < 4 or deep else (HALF,)
        for p, f in product(product(chances, repeat=pair.n), _objectives(pair.n, profile)):
            yield SubmodularProbing(pair.inner, pair.outer, p, f)

    about, pairs = constraint_pairs(most, profile)
    about += (
        f". f: each extreme monotone ray on up to {profile.pick(2, 2, 3)} elements; "
        "on more, a coverage of intervals and min(2, |S|). p in 1/2, 1"
    )
    if most > 3 and not deep:
        about += "; on 4 elements only the coverage, and p = 1/2"
    return Universe(f"{about}. {STEPS} greedy steps", pairs, cases)


def all_problems(profile: Profile) -> Universe:
    """Problems without deadlines."""
    return _problems_up_to(profile.pick(2, 4, 4), profile)


def few_problems(profile: Profile) -> Universe:
    """Fewer, for checks that walk through every step or every outcome."""
    return _problems_up_to(profile.pick(2, 2, 3), profile)


def _gets_deadlines(case: SubmodularProbing) -> bool:
    """Whether a problem on up to 3 elements is one of the few that are tried with deadlines."""
    if set(case.p) != {HALF}:
        return False
    if case.n < 3:
        return case.f == rays(case.n, monotone=True)[-1]
    allows_all_pairs = all(pair in case.outer for pair in combinations(range(case.n), 2))
    return case.f == _size_up_to_two(case.n) and allows_all_pairs


def deadline_problems(profile: Profile) -> Universe:
    """Some of the problems, each with every vector of deadlines."""

    def with_deadlines(case: SubmodularProbing) -> Iterator[SubmodularProbing]:
        if _gets_deadlines(case):
            for deadlines in product(range(1, case.n + 1), repeat=case.n):
                yield replace(case, deadlines=deadlines)

    note = (
        ". Of these: p = 1/2, the last f, and on 3 elements an outer constraint that allows all "
        "pairs; with every vector of deadlines"
    )
    return split(_problems_up_to(profile.pick(2, 3, 3), profile), with_deadlines, note)


def balance_demands(profile: Profile) -> Universe:
    """A function f and a point x, at which a CRS must be 1/2-balanced."""
    most = profile.pick(2, 3, 4)

    def cases(chunk: tuple[int, Ray]) -> Iterator[Demand]:
        n, f = chunk
        for x in product(fractions("0 1/3 2/3"), repeat=n):
            yield Demand(f, x, HALF)

    chunks = []
    for n in range(1, most + 1):
        of_either_cone = dict.fromkeys(rays(n) + rays(n, monotone=True))
        chunks += [(n, f) for f in of_either_cone]
    return Universe(
        "every monotone (x, 1/2)-balanced CRS, by linear programming, for each extreme ray f of "
        f"either cone on 1 to {most} elements; x in 0, 1/3, 2/3",
        chunks,
        cases,
    )
