"""Theorem 2.9: a randomised scheme for a knapsack, which serves either big or small items."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import lcm, prod
from random import Random

from ocrs.constraints.derived_families import Within
from ocrs.constraints.family import Family
from ocrs.constraints.ground import Point, Vector
from ocrs.constraints.knapsack import Knapsack
from ocrs.errors import InputError, require_size
from ocrs.exact.numbers import HALF, ONE, ZERO, Number, Scalar, rational
from ocrs.exact.subsets import Element
from ocrs.formatting import format_number, format_set
from ocrs.schemes.scheme import Outline, Scheme

STATE_LIMIT = 3_000_000


def guarantee(b: Scalar) -> Scalar:
    """The c of Theorem 2.9."""
    return (1 - 2 * b) / (2 - 2 * b)


def big_item_probability(b: Scalar, b_big: Scalar) -> Scalar:
    """p_big of Theorem 2.9: the chance of serving big items, which evens out the two classes."""
    return (1 - 2 * b + 2 * b_big) / (2 - 2 * b)


def big_load(knapsack: Knapsack, x: Mapping[Element, Scalar]) -> Scalar:
    """b_big: the share of the knapsack that x fills with big items."""
    return sum((knapsack.sizes[e] * x[e] for e in knapsack.big), ZERO) / knapsack.capacity


class KnapsackScheme(Scheme):
    """Pack greedily: big items only with probability `p_big`, otherwise small items only."""

    def __init__(self, knapsack: Knapsack, x: Point, b: Fraction) -> None:
        super().__init__(knapsack, x, b, guarantee(b))
        self.knapsack = knapsack
        self.p_big = big_item_probability(b, big_load(knapsack, x))
        self._big, self._small = Within(knapsack, knapsack.big), Within(knapsack, knapsack.small)

    def draw(self, rng: Random) -> Family:
        return self._big if rng.random() < self.p_big else self._small

    def families(self) -> Iterable[tuple[Scalar, Family]]:
        return [(self.p_big, self._big), (1 - self.p_big, self._small)]

    def selectability(self) -> dict[Element, Scalar]:
        """A big item needs the other big ones idle; a small one, no subset sum that bars it."""
        knapsack, x = self.knapsack, self.x
        chances: dict[Element, Scalar] = dict.fromkeys(self.elements, ZERO)
        idle = prod((1 - x[e] for e in knapsack.big), start=ONE)
        for e in knapsack.big:  # x_e ≤ b ≤ 1/2, so this divides by no zero
            chances[e] = self.p_big * idle / (1 - x[e])
        small = [e for e in self.elements if e in knapsack.small]
        unit = lcm(knapsack.capacity.denominator, *(knapsack.sizes[e].denominator for e in small))
        items = [(int(knapsack.sizes[e] * unit), x[e]) for e in small]
        for i, e in enumerate(small):
            others, room = items[:i] + items[i + 1 :], int(knapsack.capacity * unit)
            fits = _always_fits(items[i][0], others, room, STATE_LIMIT // len(small))
            chances[e] = (1 - self.p_big) * fits
        return chances

    def outline(self) -> list[Outline]:
        big = self.knapsack.big
        sentence = (
            f"knapsack, for the big items {format_set(big, most=20, name=str)} with probability "
            f"{format_number(self.p_big)}, and else for the small ones"
        )
        return [Outline(sentence, {"type": "knapsack", "big": big, "p_big": self.p_big})]


def _always_fits(
    size: int, others: Sequence[tuple[int, Fraction]], room: int, budget: int
) -> Fraction:
    """Pr[no active subset of `others` fits in `room` yet leaves less than `size` of it]."""
    states, work = {frozenset([0]): ONE}, 0  # the law of the set of subset sums, while none is bad
    for other, p in others:
        following: dict[frozenset[int], Fraction] = defaultdict(Fraction)
        for sums, chance in states.items():
            following[sums] += chance * (1 - p)
            grown = sums.union(s + other for s in sums if s + other <= room)
            if p and max(grown) <= room - size:
                following[grown] += chance * p
            work += 10 + len(sums)
            require_size(work, budget, "the exact analysis of one knapsack item", "steps")
        states = following
    return sum(states.values(), ZERO)


def knapsack_scheme(knapsack: Knapsack, x: Vector, b: Number) -> KnapsackScheme:
    """The scheme of Theorem 2.9 for x in b·P, with b ≤ 1/2.

    >>> knapsack_scheme(Knapsack({"big": 1, "small": "1/4"}), ["1/8", "1/4"], "1/4").p_big
    Fraction(1, 2)
    """
    point, b = knapsack.point(x), rational(b, "b")
    if not 0 <= b <= HALF:
        raise InputError(f"b must lie in [0, 1/2] for a knapsack, and it is {b}")
    knapsack.require_inside(point, b)
    return KnapsackScheme(knapsack, point, b)
