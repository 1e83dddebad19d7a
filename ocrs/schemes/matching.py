"""Theorem 2.7 and its remark: schemes for matchings in general graphs."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from itertools import starmap
from math import expm1, prod
from operator import truediv
from random import Random

from ocrs.constraints.derived_families import Within
from ocrs.constraints.family import Family
from ocrs.constraints.ground import Point, Vector
from ocrs.constraints.matching import Matching
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import ONE, ZERO, Number, Scalar, probability
from ocrs.exact.subsets import Element
from ocrs.schemes.scheme import Outline, Scheme
from ocrs.schemes.thinning import thinned


def guarantee(b: Scalar) -> Scalar:
    """The c of Theorem 2.7."""
    return exp(-2 * b)


def deterministic_guarantee(b: Scalar) -> Scalar:
    """The c of the remark after Theorem 2.7."""
    return (1 - b) ** 2


def keep_probability(x_g: Scalar) -> Scalar:
    """Pr[g ∈ K]. At x_g = 0 the formula reads 0/0, and its limit is taken."""
    return ONE if x_g == 0 else (1 - exp(-x_g)) / x_g


def edge_selectability(x_g: Scalar, x_around: Scalar) -> Scalar:
    """The chance that g is kept and no neighbour, of total mass `x_around`, is kept and active."""
    return keep_probability(x_g) * exp(-x_around)


def unopposed(x_neighbours: Iterable[Scalar]) -> Scalar:
    """The chance that no neighbour is active."""
    return prod((1 - p for p in x_neighbours), start=ONE)


class MatchingScheme(Scheme):
    """Keep each edge in K with `keep_probability`, then match greedily within K."""

    def __init__(self, graph: Matching, x: Point, b: Fraction) -> None:
        super().__init__(graph, x, b, guarantee(b))
        self.graph = graph

    def draw(self, rng: Random) -> Family:
        masses = zip(
            self.x, starmap(truediv, map(Fraction.as_integer_ratio, self.x.values())), strict=True
        )
        return Within(self.graph, [e for e, p in masses if rng.random() * p <= -expm1(-p)])

    def families(self) -> Iterable[tuple[Scalar, Family]]:
        return thinned([(ONE, self.graph)], {e: keep_probability(p) for e, p in self.x.items()})

    def selectability(self) -> dict[Element, Scalar]:
        degree, between = self.graph.degrees(self.x), defaultdict[object, Fraction](Fraction)
        for e, ends in self.graph.ends.items():
            between[frozenset(ends)] += self.x[e]

        def chance(e: Element) -> Scalar:
            u, v = self.graph.ends[e]
            if u == v:
                return ZERO
            around = degree[u] + degree[v] - between[frozenset((u, v))] - self.x[e]
            return edge_selectability(self.x[e], around)

        return {e: chance(e) for e in self.elements}

    def outline(self) -> list[Outline]:
        sentence = "matching, among edges that are each kept with probability (1 − e^(−x))/x"
        keep = {e: keep_probability(p) for e, p in self.x.items()}
        return [Outline(sentence, {"type": "matching", "keep": keep})]


class DeterministicMatchingScheme(Scheme):
    """Match greedily among all edges."""

    def __init__(self, graph: Matching, x: Point, b: Fraction) -> None:
        super().__init__(graph, x, b, deterministic_guarantee(b))
        self.graph = graph

    def draw(self, rng: Random) -> Family:
        return self.graph

    def families(self) -> Iterable[tuple[Scalar, Family]]:
        return [(ONE, self.graph)]

    def selectability(self) -> dict[Element, Scalar]:
        return {
            e: ZERO if u == v else unopposed(self.x[g] for g in self.graph.neighbours(e))
            for e, (u, v) in self.graph.ends.items()
        }


def matching_scheme(
    graph: Matching, x: Vector, b: Number, *, deterministic: bool = False
) -> Scheme:
    """The scheme of Theorem 2.7 for x in b·P, or the deterministic one of the remark after it.

    >>> matching_scheme(Matching({"g": "uv", "h": "vw"}), {"g": 0, "h": 1}, 1).selectability()
    {'g': exp(-1), 'h': 1 - exp(-1)}
    """
    point, b = graph.point(x), probability(b, "b")
    graph.require_inside(point, b)
    return (DeterministicMatchingScheme if deterministic else MatchingScheme)(graph, point, b)
