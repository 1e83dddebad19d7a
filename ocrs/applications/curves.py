"""What one element can earn if it is served with probability q: a concave curve, by ironing."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

from ocrs.applications.distributions import Continuous, Distribution, Offer, Tail
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.region import Region, apply
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import ONE, ZERO, Scalar, total
from ocrs.exact.subsets import Element

Objective: TypeAlias = Callable[[Scalar, Scalar], Scalar]
"""g(Z, price): what a sale earns."""

Lottery: TypeAlias = tuple[tuple[Fraction, Offer | None], ...]
"""Offers after their probabilities. None is a price above every value: no sale."""

OBJECTIVES: dict[str, Objective] = {
    "revenue": lambda value, price: price,
    "welfare": lambda value, price: value,
    "surplus": lambda value, price: value - price,
}


@dataclass(frozen=True)
class Corner:
    """An offer, the chance that it is taken, and what it earns on average."""

    chance: Fraction
    earns: Fraction
    offer: Offer | None


@dataclass(frozen=True)
class Curve:
    """The least concave function on [0, 1] above all single offers."""

    corners: tuple[Corner, ...]
    missed: float = 0.0  # about how far the curve of a continuous distribution may lie above

    def _mix(self, q: Fraction) -> list[tuple[Fraction, Corner]]:
        right = min(bisect_right(self.corners, q, key=lambda c: c.chance), len(self.corners) - 1)
        low, high = self.corners[right - 1 : right + 1]
        share = (q - low.chance) / (high.chance - low.chance)
        return [(p, corner) for p, corner in ((1 - share, low), (share, high)) if p]

    def __call__(self, q: Fraction) -> Fraction:
        return total(p * corner.earns for p, corner in self._mix(q))

    def lottery(self, q: Fraction) -> Lottery:
        """At most two offers, which sell with probability q and earn the curve's value."""
        return tuple((p, corner.offer) for p, corner in self._mix(q))

    def segments(self) -> list[tuple[Fraction, Fraction]]:
        """Each piece's width and slope. For revenue the slopes are the ironed virtual values."""
        widths = ((b.chance - a.chance, b.earns - a.earns) for a, b in pairwise(self.corners))
        return [(width, rise / width) for width, rise in widths]


def corners(Z: Distribution, g: Objective, tails: Iterable[Tail]) -> list[Corner]:
    """What each offer earns."""

    def earns(tail: Tail) -> Fraction:
        price = tail.offer.price
        if isinstance(Z, Continuous) or g in OBJECTIVES.values():  # then g is linear in Z
            return Fraction(tail.chance * g(tail.welfare / tail.chance, price))
        return total(p * g(value, price) for value, p in Z.atoms if tail.offer.taken_at(value))

    return [Corner(tail.chance, earns(tail), tail.offer) for tail in tails if tail.chance]


@lru_cache(maxsize=1024)
def ironed(Z: Distribution, g: Objective) -> Curve:
    """The curve R_e. For welfare it is the g_e of Theorem 1.12.

    >>> from ocrs.applications.distributions import distribution
    >>> ironed(distribution({1: "1/2", 4: "1/2"}), OBJECTIVES["revenue"])(Fraction(3, 4))
    Fraction(3, 2)
    """
    hull = [Corner(ZERO, ZERO, None)]
    for new in sorted(corners(Z, g, Z.tails), key=lambda c: (c.chance, -c.earns)):
        if new.chance > hull[-1].chance:
            while len(hull) > 1 and _below(hull[-2], hull[-1], new):
                hull.pop()
            hull.append(new)
    curve = Curve(tuple(hull))
    if isinstance(Z, Continuous):
        gap = max(c.earns - curve(c.chance) for c in corners(Z, g, Z.between))
        return Curve(curve.corners, 2 * max(0.0, float(gap)))
    return curve


def _below(a: Corner, b: Corner, c: Corner) -> bool:
    return (b.earns - a.earns) * (c.chance - a.chance) < (c.earns - a.earns) * (b.chance - a.chance)


def best_point(constraint: Constraint, curves: Mapping[Element, Curve]) -> dict[Element, Fraction]:
    """An x in P that maximises Σ R_e(x_e). The program has a variable for each rising piece."""
    pieces = {
        e: {(e, k): piece for k, piece in enumerate(curve.segments()) if piece[1] > 0}
        for e, curve in curves.items()
    }
    every = {v: piece for own in pieces.values() for v, piece in own.items()}
    image = {e: dict.fromkeys(own, ONE) for e, own in pieces.items()}
    region = Region(
        (Inequality({v: 1}, width) for v, (width, _) in every.items()), (constraint, image)
    )
    return apply(image, region.maximize({v: slope for v, (_, slope) in every.items()}).point)
