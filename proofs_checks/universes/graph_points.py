"""Graphs with every point of a grid of the degree relaxation.

Whether an edge g is selectable depends only on its *pattern*: x_g, and the positive values of x on
the edges that touch g. So each pattern of a graph is checked once.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ocrs import Matching
from proofs_checks.evidence.rationals import Array, Rationals
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.grids import AtManyPoints, grid, scaled
from proofs_checks.universes.parameters import comma_separated

# A pattern is coded as one integer in base 16. Digit 0 is y_g, and digit v counts the neighbours
# with y = v. Those are at most twice the denominator, so the count fits its digit.
BASE = 16
LARGEST_DENOMINATOR = 7


@dataclass(frozen=True)
class Graph:
    """A case that is a graph, with no point."""

    graph: Matching


class Occurrence(NamedTuple):
    """An edge, and the row of a point."""

    edge: int
    row: int


class EdgePattern(NamedTuple):
    """All that an edge's selectability depends on, and one place where it occurs."""

    x_g: Fraction
    x_of_neighbours: tuple[Fraction, ...]  # the positive values, in rising order
    where: dict[str, Any]  # keywords for `compare`


@dataclass(frozen=True)
class GraphPoints(AtManyPoints):
    """One graph at all its points x = b·y."""

    graph: Matching
    x: tuple[Rationals, ...]
    b: Fraction
    first_occurrences: Sequence[Occurrence] = field(repr=False)  # one for each pattern

    def edges(self) -> Iterator[EdgePattern]:
        """Each pattern that some edge has at some point, once."""
        for g, row in self.first_occurrences:
            point = (row,)
            values = (self.x[h].at(point) for h in self.graph.neighbours(g))
            positive = sorted(value for value in values if value)
            yield EdgePattern(self.x[g].at(point), tuple(positive), {"row": point, "g": g})


def graph_points(
    name: str, graphs: Sequence[Matching], denominator: int, bs: Sequence[Fraction]
) -> Universe:
    """The graphs at x = b·y, for every y of P_G with this denominator."""
    if denominator > LARGEST_DENOMINATOR:
        raise ValueError(
            f"the denominator must be at most {LARGEST_DENOMINATOR}, not {denominator}: "
            "with a larger one, different neighbourhoods of an edge could be taken for the same"
        )

    def cases(graph: Matching) -> Iterator[GraphPoints]:
        y = grid(graph, denominator)
        first_occurrences = _first_occurrences(graph, y, denominator)
        for b in bs:
            yield GraphPoints(graph, scaled(y, denominator, b), b, first_occurrences)

    points = f"x = b·y for every y of P_G with denominator {denominator}"
    return Universe(f"{name}; {points}; b = {comma_separated(bs)}", graphs, cases)


def _first_occurrences(graph: Matching, y: Array, denominator: int) -> list[Occurrence]:
    """Where each pattern occurs first, among the edges of the graph and the rows of y."""
    place_value = np.array([0, *(BASE**value for value in range(1, denominator + 1))])
    by_code: dict[int, Occurrence] = {}
    for g in graph.elements:
        y_of_neighbours = y[:, graph.neighbours(g)]
        codes = y[:, g] + place_value[y_of_neighbours].sum(axis=1)
        distinct_codes, first_rows = np.unique(codes, return_index=True)
        for code, row in zip(distinct_codes.tolist(), first_rows.tolist(), strict=True):
            by_code.setdefault(code, Occurrence(g, row))
    return list(by_code.values())
