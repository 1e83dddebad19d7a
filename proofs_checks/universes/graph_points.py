"""Graphs with every point of a grid of the degree relaxation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from ocrs import Matching
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.grids import AtManyPoints, comma_separated, grid, scaled


@dataclass(frozen=True)
class Graph:
    """A graph alone."""

    graph: Matching


@dataclass(frozen=True)
class GraphPoints(AtManyPoints):
    """One graph at all its points x = b·y."""

    graph: Matching
    x: tuple[Rationals, ...]
    b: Fraction
    firsts: Sequence[tuple[int, int]] = field(repr=False)  # (edge, row)

    def edges(self) -> Iterator[tuple[Fraction, tuple[Fraction, ...], dict[str, Any]]]:
        """x_g, the positive x of its neighbours, and where that is.

        An edge's fate depends on nothing else, so each such pattern comes once.
        """
        for g, row in self.firsts:
            around = sorted(filter(None, (self.x[h].at((row,)) for h in self.graph.neighbours(g))))
            yield self.x[g].at((row,)), tuple(around), {"row": (row,), "g": g}


def graph_points(
    name: str, graphs: Sequence[Matching], denominator: int, bs: Sequence[Fraction]
) -> Universe:
    """The graphs at x = b·y, for every y of P_G with this denominator."""

    def cases(graph: Matching) -> Iterator[GraphPoints]:
        y, firsts = grid(graph, denominator), dict[int, tuple[int, int]]()
        # Fewer than 16 neighbours share a value, so 4 bits count each of the values.
        digit = np.array([0, *(16**value for value in range(1, denominator + 1))])
        for g in graph.elements:
            pattern = y[:, g] + digit[y[:, graph.neighbours(g)]].sum(axis=1)
            for key, row in zip(*np.unique(pattern, return_index=True), strict=True):
                firsts.setdefault(int(key), (g, int(row)))
        return (GraphPoints(graph, scaled(y, denominator, b), b, [*firsts.values()]) for b in bs)

    if denominator > 7:
        raise ValueError("an edge's pattern holds denominators up to 7")
    points = f"x = b·y for every y of P_G with denominator {denominator}"
    return Universe(f"{name}; {points}; b = {comma_separated(bs)}", graphs, cases)
