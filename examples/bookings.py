"""A new kind of constraint with its own scheme, from outside the library.

docs/own-constraint.md explains it.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from random import Random
from typing import Any

import ocrs


class Bookings(ocrs.Constraint):
    """Each booking needs up to three resources, and no resource serves two bookings."""

    def __init__(self, needs: Mapping[Any, Iterable[str]]) -> None:
        super().__init__(needs)
        self.needs = {e: frozenset(resources) for e, resources in needs.items()}
        if not all(1 <= len(resources) <= 3 for resources in self.needs.values()):
            raise ocrs.InputError("a booking needs one, two or three resources")

    def packing(self) -> ocrs.Packing:
        return ocrs.OraclePacking(self.are_compatible)

    def are_compatible(self, bookings: frozenset[Any]) -> bool:
        used = [resource for e in bookings for resource in self.needs[e]]
        return len(used) == len(set(used))

    def loads(self, x: Mapping[Any, Fraction]) -> Iterator[ocrs.Load]:
        for resource in sorted(frozenset().union(*self.needs.values())):
            users = [e for e in self.elements if resource in self.needs[e]]
            at_most_one = ocrs.Inequality(dict.fromkeys(users, 1), bound=1)
            amount = sum((x[e] for e in users), Fraction(0))
            yield ocrs.Load(at_most_one, amount, f"the one {resource}")


def guarantee(b: Fraction) -> Any:
    return ocrs.exp(-3 * b)


class BookingScheme(ocrs.Scheme):
    """Keep each booking with probability 1/(1 + x), and accept the kept ones that fit."""

    def __init__(self, bookings: Bookings, x: Mapping[Any, Fraction], b: Fraction) -> None:
        point = bookings.point(x)
        bookings.require_inside(point, b)
        super().__init__(bookings, point, b, guarantee(b))
        self.keep = {e: 1 / (1 + x_e) for e, x_e in point.items()}

    def draw(self, rng: Random) -> ocrs.Family:
        return ocrs.Within(self.constraint, ocrs.Coins.of(rng).subset(self.keep))


def read(entry: ocrs.ConstraintEntry) -> Bookings:
    return Bookings(entry.labels("needs"))


def write(bookings: Bookings) -> dict[str, Any]:
    return {"needs": {str(e): sorted(resources) for e, resources in bookings.needs.items()}}


KIND = ocrs.Kind(
    Bookings,
    build=BookingScheme,
    guarantee=guarantee,
    file_format=ocrs.FileFormat("bookings", keys=("needs",), read=read, write=write),
)
