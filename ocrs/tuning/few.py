"""The search among a few elements, with the floor of each point computed in full, in floats."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import product
from math import prod
from typing import Any

import numpy as np

from ocrs.constraints.ground import Point
from ocrs.exact.numbers import ZERO
from ocrs.exact.subsets import Element, bit
from ocrs.tuning.candidates import climb, feasible_sets, without_zeros
from ocrs.tuning.floor import tables
from ocrs.tuning.instance import Instance

MOST_COMBINATIONS = 2000


def best_of_few(instance: Instance) -> Point:
    """The point with the highest floor, among the corners of the gains and a few points between.

    With one limit and no set function, no point between corners is better. Where the combinations
    are too many, it climbs from several starts.
    """
    floor = FloatFloor(instance)
    parts = 1 if len(floor.factors) == 1 else 4
    options = {e: gain.steps(parts) for e, gain in instance.gains.items()}
    if prod(map(len, options.values())) <= MOST_COMBINATIONS:
        points = (dict(zip(options, x, strict=True)) for x in product(*options.values()))
        return without_zeros(max(points, key=floor))
    starts = [*map(instance.scaled, (0.25, 0.5, 1)), instance.peak, *feasible_sets(instance)]
    return max((climb(x, options, floor) for x in starts), key=floor)


class FloatFloor:
    """`floor_at` less the value of the empty set, as a share of the benchmark."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.factors = [
            (
                np.array([float(active[e] / q) for e, q in instance.peak.items()]),
                np.array(table, float),
            )
            for active, table in tables(instance, instance.peak)
        ]
        self.sets = np.arange(2 ** len(instance.gains))
        self.at = cache(self._at)

    def __call__(self, x: Point) -> float:
        chances, gains, least = np.array(
            [self.at(e, x.get(e, ZERO)) for e in self.instance.gains]
        ).T
        laws = [_chance_of_each_set(p * chances) for p, _ in self.factors]
        room = prod(table @ law for (_, table), law in zip(self.factors, laws, strict=True))
        floor = gains @ room
        if least.any():
            _, table = self.factors[0]
            in_order, earlier = np.zeros(len(least)), 0
            for i in np.argsort(least).tolist():
                in_order[i] = table[i, self.sets & earlier] @ laws[0]
                earlier |= bit(i)
            floor += (least * chances) @ (in_order - room)
        return float(floor)

    def _at(self, e: Element, q: Fraction) -> tuple[float, float, float]:
        """The chance, the gain and the least sale."""
        gain, least = self.instance.gains[e](q), self.instance.least_sale(e, q)
        return (
            float(q),
            float(gain / self.instance.benchmark),
            float(least / self.instance.benchmark),
        )


def _chance_of_each_set(chances: Iterable[float]) -> Any:
    weights = np.ones(1)
    for q in chances:
        weights = np.concatenate([weights * (1 - q), weights * q])
    return weights
