"""The points of a polytope with a given denominator, one by one or all at once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import lcm

import numpy as np

from ocrs import Constraint, Matroid, Scheme, greedy_scheme
from ocrs.constraints.intersection import parts_of
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import ONE, ZERO
from ocrs.exact.subsets import RandomSet, named
from proofs_checks.evidence.rationals import Array, RandomSets, Rationals, columns


def fractions(text: str) -> tuple[Fraction, ...]:
    """The numbers of a text such as "1/4 1/2"."""
    return tuple(map(Fraction, text.split()))


def comma_separated(values: Iterable[object]) -> str:
    """Values as the description of a universe names them."""
    return ", ".join(map(str, values))


def inequalities(constraint: Constraint) -> Iterator[Inequality]:
    """All of P's inequalities but the box, for a small constraint."""
    for part in parts_of(constraint):
        if isinstance(part, Matroid):
            for flat in set(part.spans):
                yield Inequality(dict.fromkeys(named(flat, part.elements), 1), part.ranks[flat])
        else:
            yield from (load.inequality for load in part.loads(dict.fromkeys(part.elements, ZERO)))


def grid(constraint: Constraint, denominator: int) -> Array:
    """The numerators of the points of P with this denominator, one point to a row."""
    rows = list(inequalities(constraint))
    scale = lcm(*(v.denominator for row in rows for v in (row.bound, *row.weights.values())))
    points = np.zeros((1, 0), dtype=np.int64)
    room = np.array([[int(row.bound * scale * denominator) for row in rows]], dtype=np.int64)
    for e in constraint.elements:
        weights = np.array([int(row.weights.get(e, 0) * scale) for row in rows], dtype=np.int64)
        left = room[:, None] - np.arange(denominator + 1)[:, None] * weights
        old, value = np.nonzero((left >= 0).all(axis=2))
        points, room = np.column_stack([points[old], value]), left[old, value]
    return points


def cube(n: int, denominator: int) -> Array:
    """The numerators of the points of [0, 1]^n with this denominator."""
    return np.array(list(product(range(denominator + 1), repeat=n)))


def scaled(y: Array, denominator: int, b: Fraction = ONE) -> tuple[Rationals, ...]:
    """x = b·y/denominator, for all rows of y at once."""
    step = b / denominator
    return columns(y.astype(np.int64) * step.numerator, step.denominator)


class AtManyPoints:
    """A case whose x holds an array in each coordinate."""

    x: tuple[Rationals, ...]

    @property
    def count(self) -> int:
        """The number of points."""
        return len(self.x[0].numerators)

    @cached_property
    def R(self) -> RandomSets:
        """R(x)."""
        return RandomSets(self.x)


@dataclass(frozen=True)
class Instance:
    """A constraint on 0, 1, 2, ... with one point x of b·P."""

    constraint: Constraint
    x: tuple[Fraction, ...]
    b: Fraction

    @cached_property
    def scheme(self) -> Scheme:
        """The paper's scheme."""
        return greedy_scheme(self.constraint, self.x, self.b)

    @cached_property
    def R(self) -> RandomSet:
        """R(x)."""
        return RandomSet(self.x)


def instances(
    constraint: Constraint, denominator: int, bs: Sequence[Fraction]
) -> Iterator[Instance]:
    """x = b·y, for each b and each y of P with this denominator."""
    for b, y in product(bs, grid(constraint, denominator).tolist()):
        yield Instance(constraint, tuple(b * v / denominator for v in y), b)


def maximal_points(constraint: Constraint, denominator: int, b: Fraction) -> Iterator[Instance]:
    """x = b·y, for each y of P with this denominator that no other such y lies above."""
    ys = grid(constraint, denominator)
    for y in ys[(ys[:, None] <= ys).all(axis=2).sum(axis=1) == 1].tolist():
        yield Instance(constraint, tuple(b * v / denominator for v in y), b)
