"""The instances that `try_scheme` goes through, the simplest first."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from math import gcd

from ocrs import Constraint, InputError, UniformMatroid
from ocrs.constraints.foreign import as_constraint
from ocrs.errors import require_size
from ocrs.exact.subsets import Element
from ocrs.formatting import format_count
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import knapsacks_on
from proofs_checks.universes.graphs import multigraphs
from proofs_checks.universes.grids import grid


@dataclass(frozen=True)
class NamedUniverse:
    """`constraints(n, denominator)` lists those on n elements, up to isomorphism."""

    description: str
    constraints: Callable[[int, int], Iterable[Constraint]]


def _knapsacks(n: int, denominator: int) -> Iterable[Constraint]:
    return knapsacks_on(n, [Fraction(k, denominator) for k in range(1, denominator + 1)])


UNIVERSES = {
    "single item": NamedUniverse("a single item", lambda n, _: [UniformMatroid(range(n), 1)]),
    "matroids": NamedUniverse("all loopless matroids", lambda n, _: matroids_on(n)),
    "matchings": NamedUniverse("all loopless multigraphs", lambda n, _: multigraphs(n)),
    "knapsacks": NamedUniverse("all knapsacks with sizes on the same grid", _knapsacks),
}


def constraints_of(
    universe: str | Iterable[Constraint], most_elements: int, denominator: int
) -> tuple[str, Iterable[Constraint]]:
    """A description, and the constraints by rising size."""
    if not isinstance(universe, Iterable):
        raise InputError(f"a universe is a name or a list of constraints, not {universe!r}")
    if not isinstance(universe, str):
        given = sorted(map(as_constraint, universe), key=_size)
        return format_count(len(given), "given constraint"), given
    if universe not in UNIVERSES:
        raise InputError(f"no universe {universe!r}; choose from {', '.join(map(repr, UNIVERSES))}")
    require_size(most_elements, 9, "a named universe")
    named = UNIVERSES[universe]
    constraints = (
        constraint
        for n in range(1, most_elements + 1)
        for constraint in named.constraints(n, denominator)
    )
    return f"{named.description}, on 1 to {most_elements} elements, up to isomorphism", constraints


def grid_instances(
    constraints: Iterable[Constraint], denominator: int, b: Fraction
) -> Iterator[tuple[Constraint, dict[Element, Fraction]]]:
    """Each constraint at x = b·y for each y on the grid. Within one size, coarser y come first."""
    divisors = [d for d in range(1, denominator + 1) if denominator % d == 0]
    for _, group in groupby(constraints, _size):
        same_size = list(group)
        for d in divisors:
            for constraint in same_size:
                for numerators in grid(constraint, d).tolist():
                    if gcd(d, *numerators) > 1:  # a coarser grid had this point
                        continue
                    x = constraint.point([b * k / d for k in numerators])
                    # A user's constraint may list only some of its inequalities for the grid.
                    if constraint.violation(x, b) is None:
                        yield constraint, x


def _size(constraint: Constraint) -> int:
    return len(constraint.elements)
