"""Vectors of deadlines, alone and with a probing problem."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from ocrs import Knapsack, Matching, UniformMatroid
from ocrs.applications.probing.problem import deadline_matroid
from ocrs.exact.subsets import Sets
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.parameters import comma_separated, fractions
from proofs_checks.universes.probings import (
    ELEMENT_TYPES,
    ConstraintPair,
    ElementType,
    WeightedProbing,
    constraint_pairs,
)


@dataclass(frozen=True)
class Deadlines:
    """Element e may be only one of the first `deadlines[e]` probes."""

    deadlines: Sequence[int]

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self.deadlines)

    @cached_property
    def family(self) -> Sets:
        """The independent sets of the library's matroid for these deadlines."""
        return deadline_matroid(dict(enumerate(self.deadlines))).sets(range(self.n))

    def on_time(self, order: Sequence[int]) -> bool:
        """Whether probing these elements, in this order, meets their deadlines."""
        return all(time <= self.deadlines[e] for time, e in enumerate(order, 1))


def deadline_vectors(profile: Profile) -> Universe:
    """All deadlines on a few elements, including one that is later than any probe."""
    most = profile.pick(3, 4, 5)
    return Universe(
        f"every vector of deadlines from 1 to n + 1, on n = 1 to {most} elements",
        range(1, most + 1),
        lambda n: map(Deadlines, product(range(1, n + 2), repeat=n)),
    )


def _pairs_on_four_elements() -> list[ConstraintPair]:
    """Two uniform matroids, and a knapsack with a path."""
    knapsack = Knapsack(fractions("1/3 1/2 1 1/3"))
    path = Matching({e: (e, e + 1) for e in range(4)})
    return [
        ConstraintPair(UniformMatroid(range(4), 2), UniformMatroid(range(4), 3)),
        ConstraintPair(knapsack, path),
    ]


def deadline_problems(profile: Profile) -> Universe:
    """Weighted problems, each with every vector of deadlines."""
    free_types = ELEMENT_TYPES[: profile.pick(2, 2, 3)]
    every_choice_up_to = profile.pick(2, 2, 3)
    fixed_types = [ELEMENT_TYPES[k] for k in (0, 1, 3, 2)]  # the negative weight comes last

    def choices_of_types(n: int) -> Iterable[Sequence[ElementType]]:
        if n <= every_choice_up_to:
            return product(free_types, repeat=n)
        return [fixed_types[:n]]

    def cases(chunk: tuple[ConstraintPair, int]) -> Iterator[WeightedProbing]:
        pair, first_deadline = chunk
        for types in choices_of_types(pair.n):
            for other_deadlines in product(range(1, pair.n + 1), repeat=pair.n - 1):
                yield WeightedProbing.of(pair, types, (first_deadline, *other_deadlines))

    about_pairs, pairs = constraint_pairs(profile.pick(2, 3, 3), profile)
    about_types = f"every choice from {comma_separated(free_types)}"
    if profile is not Profile.QUICK:
        pairs += _pairs_on_four_elements()
        about_pairs += "; on 4, two uniform matroids, and a knapsack with a path"
        about_types += (
            f"; on {every_choice_up_to + 1} or more elements, "
            f"{comma_separated(fixed_types)} in turn"
        )
    return Universe(
        f"every vector of deadlines from 1 to n; {about_pairs}. (p, w): {about_types}",
        [(pair, first_deadline) for pair in pairs for first_deadline in range(1, pair.n + 1)],
        cases,
    )
