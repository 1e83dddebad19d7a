"""Points and objectives without a scheme, for Observation 3.11 and the sums of gains."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from ocrs.exact.numbers import Scalar
from ocrs.objectives.tables import Table
from proofs_checks.definitions.completion import marginal_by_definition
from proofs_checks.evidence.rationals import Array
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.universes.cones import Ray, functions, ray_table
from proofs_checks.universes.parameters import comma_separated, fractions
from proofs_checks.universes.submodular_cases import (
    Points,
    cube_points,
)


@dataclass(frozen=True)
class Size:
    """A number of elements. The point and the function are symbols."""

    n: int


def sizes(profile: Profile) -> Universe:
    """The sizes at which an identity is proved."""
    most = profile.pick(3, 4, 6)
    return Universe(
        f"all real x and f, on 1 to {most} elements", [Size(n) for n in range(1, most + 1)]
    )


@dataclass(frozen=True)
class Objectives:
    """Many points x, down the rows of each array, and many functions f, across its columns."""

    x: Points
    f: Table

    @property
    def count(self) -> int:
        """The number of pairs of a point and a function."""
        return len(self.x[0].numerators) * len(self.f[0].numerators)


def objectives(profile: Profile) -> Universe:
    """A grid of points, with the extreme rays and some of their sums."""
    most = profile.pick(3, 4, 4)
    steps = profile.pick(4, 4, 10)
    return Universe(
        f"x in multiples of 1/{steps} on 1 to {most} elements; "
        "each extreme ray f, and on up to 3 elements each sum of two",
        [Objectives(cube_points(n, steps), ray_table(n, sums=n <= 3)) for n in range(1, most + 1)],
    )


@dataclass(frozen=True)
class Drop(Objectives):
    """One step of the scan, at the points and functions where e has a negative marginal."""

    e: int

    @cached_property
    def happens(self) -> Array:
        """For each point and function, whether the marginal is negative."""
        is_negative: Array = marginal_by_definition(self.f, self.e, self.x) < 0
        return np.broadcast_to(is_negative, (len(self.x[0].numerators), len(self.f[0].numerators)))

    @property
    def count(self) -> int:
        """The number of pairs of a point and a function at which it is."""
        return int(self.happens.sum())

    @property
    def x_after(self) -> list[Scalar]:
        """x, with the coordinate e set to 0."""
        return [*self.x[: self.e], 0, *self.x[self.e + 1 :]]


def drops(profile: Profile) -> Universe:
    """Those points and functions, with each element that the scan would drop."""
    return split(
        objectives(profile),
        lambda case: [Drop(case.x, case.f, e) for e in range(len(case.x))],
        "; each e with a negative marginal",
    )


@dataclass(frozen=True)
class Functions:
    """Many functions f, as one table of arrays."""

    f: Table

    @property
    def count(self) -> int:
        """The number of functions."""
        return len(self.f[0].numerators)


def rays_and_sums(profile: Profile) -> Universe:
    """The functions of `objectives`, for claims in which x plays no part."""
    most = profile.pick(3, 4, 4)
    return Universe(
        f"each extreme ray f on 1 to {most} elements, and on up to 3 elements each sum of two",
        [Functions(ray_table(n, sums=n <= 3)) for n in range(1, most + 1)],
    )


@dataclass(frozen=True)
class PointAndFunction:
    """One function and one point."""

    f: Ray
    x: tuple[Fraction, ...]


def sampled_points(profile: Profile) -> Universe:
    """Functions and points one by one, as the library's sampling takes them."""
    most = profile.pick(2, 3, 4)
    coordinates = fractions("1/5 12/25 9/10")

    def cases(f: Ray) -> Iterator[PointAndFunction]:
        n = len(f).bit_length() - 1
        return (PointAndFunction(f, x) for x in product(coordinates, repeat=n))

    return Universe(
        f"each extreme ray f on 2 to {most} elements, and on 2 each sum of two; "
        f"x in {comma_separated(coordinates)}; d = 2",
        [f for n in range(2, most + 1) for f in functions(ray_table(n, sums=n == 2))],
        cases,
    )
