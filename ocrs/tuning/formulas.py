"""Lower bounds on each element's chance of being selectable, if whatever fits is accepted."""

from fractions import Fraction
from math import ceil, floor, lcm

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.ground import Point
from ocrs.constraints.knapsack import Knapsack
from ocrs.constraints.laminar import LaminarMatroid
from ocrs.constraints.matching import Matching
from ocrs.exact.numbers import ONE, total
from ocrs.exact.subsets import Element
from ocrs.schemes.convolution import ROUNDING, knapsack_room, laminar_room, room_after_earlier
from ocrs.schemes.plain import matching_room, packs_as

UNITS_PER_ITEM = 64
"""A knapsack's sizes are rounded up to units, of which an average active item takes about so many.
That wastes about one part in twice as many of the capacity."""

FEWEST_UNITS, MOST_UNITS = 2**10, 2**17


def has_formula(part: Constraint) -> bool:
    """Whether `room_by_formula` serves this constraint."""
    return any(packs_as(part, kind) for kind in (LaminarMatroid, Matching, Knapsack))


def room_by_formula(part: Constraint, x: Point) -> dict[Element, Fraction]:
    """A lower bound on Pr[e is selectable], for each key e of x. No other element is active.

    For a laminar matroid or a matching only rounding keeps it from being exact.
    """
    if packs_as(part, LaminarMatroid):
        return laminar_room(part, x, round_down=True)
    if packs_as(part, Matching):
        return {e: rounded_down(c, ROUNDING) for e, c in matching_room(part, x).items()}
    if packs_as(part, Knapsack):
        units = _units(part, x)
        sizes = {e: ceil(part.sizes[e] / part.capacity * units) for e in x}
        return knapsack_room(sizes, units, x, round_down=True)
    raise TypeError(f"there is no formula for the class {type(part).__name__}")


def room_in_order(matroid: LaminarMatroid, x: Point) -> dict[Element, Fraction]:
    """A lower bound on Pr[the active keys of x before e do not span e].

    They do not if no part around e is full. For a partition that is the only way.
    """
    place = {e: i for i, e in enumerate(x)}
    chances = dict.fromkeys(x, ONE)
    for part, capacity in matroid.parts:
        inside = sorted(filter(place.__contains__, part), key=place.__getitem__)
        if len(inside) > capacity:
            for e, chance in room_after_earlier(capacity, {e: x[e] for e in inside}).items():
                chances[e] = rounded_down(chances[e] * chance, ROUNDING)
    return chances


def rounded_down(number: Fraction, denominator: int) -> Fraction:
    """The largest multiple of 1/`denominator` that is at most the number."""
    return Fraction(floor(number * denominator), denominator)


def _units(knapsack: Knapsack, x: Point) -> int:
    """Into how many units the capacity is cut. If few enough make all sizes whole, those."""
    wanted = min(MOST_UNITS, max(FEWEST_UNITS, UNITS_PER_ITEM * ceil(total(x.values()))))
    whole = 1
    for e in x:
        whole = lcm(whole, (knapsack.sizes[e] / knapsack.capacity).denominator)
        if whole > wanted:
            return wanted
    return whole
