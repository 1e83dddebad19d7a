"""Stochastic probing problems."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import product

from ocrs import Constraint, SetFunction, UniformMatroid, probing_plan
from ocrs.applications.probing import ProbingPlan
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import mask
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.constraints import (
    KINDS_IN_WORDS,
    constraints_on,
    intersections_on,
    relabellings,
)

Pair = tuple[Constraint, Constraint]
TYPES = tuple(
    (Fraction(p), w)
    for p, w in [("1/4", 8), ("1", 1), ("3/4", -1), ("1/2", 3), ("0", 5), ("1/2", 0)]
)


@dataclass(frozen=True, eq=False)
class ProbingCase:
    """One problem. It has `weights`, or a table f."""

    inner: Constraint
    outer: Constraint
    p: Sequence[Fraction]
    weights: Sequence[int] | None = None
    f: Sequence[int] | None = None
    deadlines: Sequence[int] | None = None
    steps: int | None = field(default=None, repr=False)

    @cached_property
    def plan(self) -> ProbingPlan:
        """The library's plan."""
        table = self.f or ()
        objective = self.weights or SetFunction(range(len(self.p)), lambda S: table[mask(S)])
        return probing_plan(
            self.inner, self.outer, self.p, objective, self.deadlines, steps=self.steps
        )

    @cached_property
    def optimum(self) -> Fraction:
        """Its best adaptive policy."""
        return self.plan.optimum()

    @cached_property
    def worst(self) -> Scalar:
        """Its value against the almighty adversary."""
        return self.plan.worst_case()


def in_both_roles(constraints: Iterable[Constraint]) -> list[Pair]:
    """Each constraint with a uniform matroid that leaves one element out."""
    partners = ((c, UniformMatroid(c.elements, len(c.elements) - 1)) for c in constraints)
    return [pair for c, other in partners for pair in ((c, other), (other, c))]


def constraint_pairs(most: int, profile: Profile) -> tuple[str, list[Pair]]:
    """Inner and outer constraints on up to `most` elements, after their description."""
    every = profile.pick(1, 2, 2)
    small = [
        (inner, renamed)
        for n in range(1, every + 1)
        for inner, outer in product(constraints_on(n), repeat=2)
        for renamed in relabellings(outer)
    ]
    larger = in_both_roles(c for n in range(every + 1, most + 1) for c in constraints_on(n))
    about = f"inner and outer: every pair of a {KINDS_IN_WORDS} on 1 to {every} elements"
    more = f"; on up to {most}, each of them in either role, the other being “all but one element”"
    return about + more * bool(larger), small + larger


def weighted(
    profile: Profile, widths: Sequence[int], more: Sequence[Pair] = (), also: str = ""
) -> Universe:
    """On n elements, every choice from the first `widths[n - 1]` of the types."""

    def cases(pair: Pair) -> Iterator[ProbingCase]:
        n = len(pair[0].elements)
        width = 2 if pair in more else widths[n - 1]
        for choice in product(TYPES[:width], repeat=n):
            yield ProbingCase(*pair, [p for p, _ in choice], [w for _, w in choice])

    about, pairs = constraint_pairs(len(widths), profile)
    types = ", ".join(f"({p}, {w})" for p, w in TYPES[: max(widths)])
    counts = ", ".join(f"the first {k} on {n}" for n, k in enumerate(widths, 1))
    return Universe(
        f"{about}. Every choice of (probability, weight) from {types}, taking {counts} "
        f"elements{also}",
        [*pairs, *more],
        cases,
    )


def probings(profile: Profile) -> Universe:
    """Weighted problems without deadlines."""
    if profile is Profile.QUICK:
        return weighted(profile, (6, 4, 2))
    also = ". With the first 2, also intersections of two matroids, a path and a knapsack on 3"
    return weighted(
        profile,
        profile.pick((), (6, 5, 4, 2), (6, 6, 6, 3)),
        in_both_roles(intersections_on(3)),
        also,
    )


def few_probings(profile: Profile) -> Universe:
    """Fewer, for checks that walk through every outcome."""
    return weighted(profile, profile.pick((4, 3), (6, 3, 2), (6, 6, 4)))
