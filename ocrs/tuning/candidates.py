"""Points that are worth a look. Any point is sound, so floats and guesses may propose them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import prod

import numpy as np

from ocrs.constraints.derived_families import Common
from ocrs.constraints.family import try_add
from ocrs.constraints.ground import Point
from ocrs.exact.numbers import ZERO
from ocrs.exact.subsets import Element
from ocrs.tuning.floor import tables
from ocrs.tuning.instance import Instance
from ocrs.tuning.program import Program
from ocrs.tuning.smooth import SmoothFloor

CAUTIOUS = (0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 1.0)
"""The shares b of each inequality that are filled in the search for a floor."""

BOLD = (0.8, 0.9, 1.0, 1.05, 1.1, 1.2, 1.35, 1.5, 2.0, 3.0, 5.0)
"""The same for a random order, in which it pays to overbook."""

MOST_COMBINATIONS = 2000
MOST_SWEEPS = 5
LEAST_PROGRESS = 1e-9

Options = Mapping[Element, Sequence[Fraction]]


def best_of_few(instance: Instance) -> Point:
    """The point with the highest floor, among the corners of a few elements' gains.

    With one limit and no set function the floor is straight between corners, so no other point is
    better. Where the combinations are too many, it climbs from several starts.
    """
    elements = list(instance.gains)
    factors = [
        (np.array([float(active[e] / instance.peak[e]) for e in elements]), np.array(table, float))
        for active, table in tables(instance, instance.peak)
    ]
    options = {e: gain.steps(1 if len(factors) == 1 else 4) for e, gain in instance.gains.items()}
    gains = [
        (gain.float_chances, [float(earns / instance.benchmark) for earns in gain.earnings])
        for gain in instance.gains.values()
    ]

    def floor(x: Point) -> float:
        chances = [float(x.get(e, 0)) for e in elements]
        weights = np.array([np.interp(q, *gain) for q, gain in zip(chances, gains, strict=True)])
        for p, table in factors:
            weights *= table @ _chance_of_each_set(p * chances)
        return float(weights.sum())

    if prod(map(len, options.values())) <= MOST_COMBINATIONS:
        points = (dict(zip(elements, x, strict=True)) for x in product(*options.values()))
        return _without_zeros(max(points, key=floor))
    starts = [*map(instance.scaled, (0.25, 0.5, 1)), instance.peak, *feasible_sets(instance)]
    return max((climb(x, options, floor) for x in starts), key=floor)


def _chance_of_each_set(chances: Iterable[float]) -> np.ndarray:
    weights = np.ones(1)
    for q in chances:
        weights = np.concatenate([weights * (1 - q), weights * q])
    return weights


def climb(x: Point, options: Options, value: Callable[[Point], float]) -> Point:
    """Change one element's chance at a time to one of its options, for as long as that helps."""
    best = value(x)
    for _ in range(MOST_SWEEPS):
        before = best
        for e, chances in options.items():
            for q in chances:
                if q != x.get(e, ZERO):
                    changed = _without_zeros({**x, e: q})
                    if (found := value(changed)) > best * (1 + LEAST_PROGRESS):
                        x, best = changed, found
        if best == before:
            break
    return x


def _without_zeros(x: Point) -> Point:
    return {e: x_e for e, x_e in x.items() if x_e}


def feasible_sets(instance: Instance) -> Iterator[Point]:
    """Points that try only one feasible set, so that no element is ever in another's way."""
    peak, gains = instance.peak, instance.gains
    by_gain = sorted(gains, key=lambda e: gains[e].earnings[-1], reverse=True)
    by_use = sorted(by_gain, key=lambda e: instance.relaxed[e] / peak[e], reverse=True)
    for order in by_gain, by_use:
        packing = Common(limit.constraint for limit in instance.limits).packing()
        yield {e: peak[e] for e in order if try_add(packing, e)}


def for_a_floor(instance: Instance, program: Program) -> Iterator[Point]:
    """Optima of the relaxation with room to spare, feasible sets, and climbs from the best ones."""
    solved = [program.solve(b) for b in CAUTIOUS]
    feasible = list(feasible_sets(instance))
    if program.rows:
        smooth = SmoothFloor(program)

        def height(x: np.ndarray) -> float:
            return smooth.value_and_gradient(program.pieces_at(x))[0]

        sets = [np.array([float(x.get(e, 0)) for e in instance.gains]) for x in feasible]
        starts = [max(solved, key=height), max(sets, key=height), solved[0]]
        yield from (instance.point(smooth.climb(x)) for x in starts)
    yield from feasible
    yield from map(instance.point, solved)
    if not program.is_complete:
        yield from map(instance.scaled, CAUTIOUS)


def for_a_random_order(instance: Instance, program: Program) -> Iterator[Point]:
    """Optima of the relaxation with more and more overbooking, up to trying every element."""
    yield from (instance.point(program.solve(b)) for b in BOLD)
    if not program.is_complete:
        yield from map(instance.scaled, BOLD[::2])
    yield instance.peak
