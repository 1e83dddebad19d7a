"""A smooth stand-in for the floor of a large instance, which a gradient method can climb.

It treats the inequalities as independent. Where any two elements overfill one, an element has room
if no other is active. Elsewhere the load of the others is taken to be normal.
"""

from typing import Any

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_ndtr

from ocrs.tuning.program import Program

ENTRIES_PER_CLIMB = 10_000_000
FEWEST_STEPS, MOST_STEPS = 10, 400
ALMOST_SURE = 1 - 1e-9


class SmoothFloor:
    """Its arrays have an entry for each element of each inequality."""

    def __init__(self, program: Program) -> None:
        rows = program.rows
        self.program = program
        self.row = np.repeat(np.arange(len(rows)), [len(row.positions) for row in rows])
        self.element = np.concatenate([row.positions for row in rows])
        self.size = np.concatenate([row.sizes for row in rows])
        self.p = np.concatenate([row.p for row in rows]) * ALMOST_SURE
        smallest = np.array([row.sizes.min() for row in rows])
        self.is_exclusive = (smallest > 0.5)[self.row]
        # Equal sizes make loads multiples of that size, and a load fits up to halfway to the next.
        are_equal = np.array([row.sizes.max() for row in rows]) == smallest
        halfway = (np.floor(1 / smallest + 1e-9) + 0.5) * smallest
        self.capacity = np.where(are_equal, halfway, 1)[self.row]
        self.least_variance = ((smallest / 6) ** 2)[self.row] + 1e-12

    def climb(self, x: Any) -> Any:
        """A point near x at which no small change helps."""
        program = self.program
        scale = len(x)  # the optimiser expects slopes of about 1

        def loss(pieces: Any) -> tuple[float, Any]:
            value, gradient = self.value_and_gradient(pieces)
            return -scale * value, -scale * gradient

        entries = len(self.row) + len(program.widths)
        steps = max(FEWEST_STEPS, min(MOST_STEPS, ENTRIES_PER_CLIMB // entries))
        bounds = np.column_stack([np.zeros_like(program.widths), program.widths])
        start = program.pieces_at(x)
        result = minimize(
            loss, start, method="L-BFGS-B", jac=True, bounds=bounds, options={"maxfun": steps}
        )
        return program.by_element(result.x)

    def value_and_gradient(self, pieces: Any) -> tuple[float, Any]:
        """The stand-in as a share of the benchmark, and its slope in each piece."""
        program, size, count = self.program, self.size, len(self.program.position)
        y = self.p * np.minimum(1, program.by_element(pieces))[self.element]
        variance = np.maximum(0, self._of_others(size**2 * y * (1 - y))) + self.least_variance
        z = (self.capacity - size - self._of_others(size * y)) / np.sqrt(variance)
        z = np.clip(z, -1e3, 1e3)
        log_normal = log_ndtr(z)
        log_room = np.where(self.is_exclusive, self._of_others(np.log1p(-y)), log_normal)
        room = np.exp(np.bincount(self.element, log_room, count))
        earned = room * program.by_element(program.slopes * pieces)

        # What each element costs the others, through the mean and the variance of their loads.
        at_stake = earned[self.element]
        by_z = at_stake * np.exp(-(z**2) / 2 - log_normal) / np.sqrt(2 * np.pi)
        by_mean = size * self._of_others(by_z / np.sqrt(variance))
        by_variance = size**2 * (1 - 2 * y) * self._of_others(by_z * z / (2 * variance))
        harm = np.where(
            self.is_exclusive, self._of_others(at_stake) / (1 - y), by_mean + by_variance
        )
        total_harm = np.bincount(self.element, self.p * harm, count)
        return earned.sum(), room[program.owners] * program.slopes - total_harm[program.owners]

    def _of_others(self, terms: Any) -> Any:
        """For each entry, the sum over the other entries of its inequality."""
        return np.bincount(self.row, terms)[self.row] - terms
