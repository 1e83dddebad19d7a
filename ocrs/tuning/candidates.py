"""Points that are worth a look. Any point is sound, so floats and guesses may propose them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction

import numpy as np

from ocrs.constraints.derived_families import Common
from ocrs.constraints.family import try_add
from ocrs.constraints.ground import Point
from ocrs.exact.numbers import ZERO
from ocrs.exact.subsets import Element
from ocrs.tuning.instance import Instance
from ocrs.tuning.program import Program
from ocrs.tuning.smooth import SmoothFloor

CAUTIOUS = (0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 1.0)
"""The shares b of each inequality that are filled in the search for a floor."""

BOLD = (0.8, 0.9, 1.0, 1.05, 1.1, 1.2, 1.35, 1.5, 2.0, 3.0, 5.0)
"""The same for a random order, in which it pays to overbook."""

MOST_SWEEPS = 5
LEAST_PROGRESS = 1e-9

Options = Mapping[Element, Sequence[Fraction]]


def climb(x: Point, options: Options, value: Callable[[Point], float]) -> Point:
    """Change one element's chance at a time to one of its options, for as long as that helps."""
    best = value(x)
    for _ in range(MOST_SWEEPS):
        before = best
        for e, chances in options.items():
            for q in chances:
                if q != x.get(e, ZERO):
                    changed = without_zeros({**x, e: q})
                    if (found := value(changed)) > best * (1 + LEAST_PROGRESS):
                        x, best = changed, found
        if best == before:
            break
    return x


def without_zeros(x: Point) -> Point:
    """Only the elements that are ever tried."""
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
    elif instance.least_sales is not None:  # then an element that blocks another earns too
        yield from (instance.point(program.solve(b)) for b in (0.95, 1.1, 1.25, 1.5, 3))


def for_a_random_order(instance: Instance, program: Program) -> Iterator[Point]:
    """Optima of the relaxation with more and more overbooking, up to trying every element."""
    yield from (instance.point(program.solve(b)) for b in BOLD)
    if not program.is_complete:
        yield from map(instance.scaled, BOLD[::2])
    yield instance.peak
