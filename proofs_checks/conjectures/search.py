"""Looking for a worse instance off the grid. Floats steer, and each point is judged exactly."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

import numpy as np
from scipy.optimize import differential_evolution

from ocrs import Constraint, Knapsack
from ocrs.exact.numbers import ONE, ZERO
from ocrs.exact.subsets import Element

POPULATION = 12
FINEST = 1000
"""The largest denominator to which a proposed number is rounded."""

BOUNDS = (-0.2, 1.2)
"""A proposal is cut off at 0 and 1. The margin makes those two values likely."""

Instance = tuple[Constraint, dict[Element, Fraction]]


@dataclass(frozen=True)
class SearchSpace:
    """One constraint's points x in b·P. If `sizes_vary`, also all knapsacks of as many items."""

    constraint: Constraint
    b: Fraction
    sizes_vary: bool = False

    @property
    def dimension(self) -> int:
        """How many numbers describe an instance: first the point, and then any sizes."""
        n = len(self.constraint.elements)
        return 2 * n if self.sizes_vary else n

    def instance(self, numbers: Sequence[float], denominator: int = FINEST) -> Instance:
        """The exact instance that some floats stand for. A point outside P is shrunk into it."""
        rounded = [min(ONE, max(ZERO, Fraction(t))).limit_denominator(denominator) for t in numbers]
        constraint, n = self.constraint, len(self.constraint.elements)
        if self.sizes_vary:
            constraint = Knapsack([max(size, ONE / denominator) for size in rounded[n:]])
        y = dict(zip(constraint.elements, rounded[:n], strict=True))
        y |= dict.fromkeys(constraint.never_selectable(), ZERO)
        load = constraint.violation(y)
        excess = load.least_b if load and load.least_b else ONE
        return constraint, {e: self.b * y_e / excess for e, y_e in y.items()}


def search_spaces(
    constraints: Iterable[Constraint], b: Fraction, sizes_vary: bool
) -> list[SearchSpace]:
    """A space for each constraint. If sizes vary, one for each number of items is enough."""
    if sizes_vary:
        constraints = {len(knapsack.elements): knapsack for knapsack in constraints}.values()
    return [SearchSpace(c, b, sizes_vary) for c in constraints if c.elements]


def worst_instances(
    space: SearchSpace, loss: Callable[[Instance], float], points: int, rng: Random
) -> Iterator[Instance]:
    """The instance with the least loss among about so many, rounded ever more finely."""
    coins = np.random.default_rng(rng.getrandbits(128))
    best = differential_evolution(
        lambda numbers: loss(space.instance(numbers)),
        bounds=[BOUNDS] * space.dimension,
        init=coins.uniform(*BOUNDS, size=(POPULATION, space.dimension)),
        maxiter=max(0, points // POPULATION - 1),
        tol=0,
        polish=False,
        rng=coins,
    )
    for denominator in (1, 2, 3, 5, 10, 30, 100, FINEST):  # a simple counterexample reads best
        yield space.instance(best.x, denominator)
