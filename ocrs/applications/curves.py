"""What one element can earn if it is served with probability q: a concave curve, by ironing."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from ocrs.applications.distributions import Continuous, Distribution
from ocrs.applications.offers import Lottery, Offer, Tail
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.region import Region, apply
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import ONE, ZERO, Scalar, total
from ocrs.exact.subsets import Element

Objective: TypeAlias = Callable[[Scalar, Scalar], Scalar]
"""g(value, price): what a sale earns."""


def revenue(value: Scalar, price: Scalar) -> Scalar:
    """What the seller gets."""
    return price


def welfare(value: Scalar, price: Scalar) -> Scalar:
    """What seller and buyer get together."""
    return value


def surplus(value: Scalar, price: Scalar) -> Scalar:
    """What the buyer gets."""
    return value - price


OBJECTIVES: dict[str, Objective] = {"revenue": revenue, "welfare": welfare, "surplus": surplus}


@dataclass(frozen=True)
class Corner:
    """One offer to one element, as a point of that element's curve.

    Attributes
    ----------
    chance
        The probability that the offer is taken.
    earns
        What it earns on average, counting 0 where it is not taken.
    offer
        The offer, or `None` at the corner where none is made.

    Examples
    --------
    >>> import ocrs
    >>> values = {"Ada": {1: "1/2", 4: "1/2"}}
    >>> corner = ocrs.pricing_plan(ocrs.UniformMatroid(values, 1), values).curves["Ada"].corners[1]
    >>> print(f"the price {corner.offer.price} sells with {corner.chance} and earns {corner.earns}")
    the price 4 sells with 1/2 and earns 2
    """

    chance: Fraction
    earns: Fraction
    offer: Offer | None


class Segment(NamedTuple):
    """The straight piece of a curve between two neighbouring corners."""

    width: Fraction
    slope: Fraction


@dataclass(frozen=True)
class Curve:
    """The most that one element can earn, for each probability of serving it.

    It is the least concave function on [0, 1] that lies above all single offers. Call it with a
    probability q for its value there.

    Attributes
    ----------
    corners
        The single offers that lie on the curve, by rising chance of a sale.
    missed
        About how far the true curve of a continuous distribution may lie above this one, which is
        drawn through a grid. It is 0 for a discrete distribution.

    Examples
    --------
    The price 3 sells with probability 2/5 and earns 6/5. A lottery over 10 and 2 earns more.

    >>> import ocrs
    >>> from fractions import Fraction
    >>> values = {"Ada": {2: "3/5", 3: "3/10", 10: "1/10"}}
    >>> curve = ocrs.pricing_plan(ocrs.UniformMatroid(values, 1), values).curves["Ada"]
    >>> curve(Fraction(2, 5))
    Fraction(4, 3)
    >>> for chance, offer in curve.lottery(Fraction(2, 5)):
    ...     print(offer.price, "with probability", chance)
    10 with probability 2/3
    2 with probability 1/3
    """

    corners: tuple[Corner, ...]
    missed: float = 0.0

    def __call__(self, q: Fraction) -> Fraction:
        """The most that the element earns if it is served with probability `q`."""
        return total(weight * corner.earns for weight, corner in self._mixture(q))

    def lottery(self, q: Fraction) -> Lottery:
        """The lottery that earns the curve's value at a point.

        Parameters
        ----------
        q
            The probability with which it is to sell.

        Returns
        -------
        Lottery
            One or two pairs `(probability, offer)`. `None` means that no offer is made.
        """
        return tuple((weight, corner.offer) for weight, corner in self._mixture(q))

    def peak(self) -> Fraction:
        """The least probability of a sale at which the element earns most."""
        return max(self.corners, key=lambda corner: corner.earns).chance

    def segments(self) -> list[Segment]:
        """The straight pieces of the curve, from left to right.

        Returns
        -------
        list of Segment
            Pairs `(width, slope)`. For revenue the slopes are the ironed virtual values.
        """
        segments = []
        for left, right in pairwise(self.corners):
            width = right.chance - left.chance
            segments.append(Segment(width, (right.earns - left.earns) / width))
        return segments

    def _mixture(self, q: Fraction) -> list[tuple[Fraction, Corner]]:
        """The corners on either side of q, as pairs `(weight, corner)` that average to q."""
        index = bisect_right(self.corners, q, key=lambda corner: corner.chance)
        index = min(index, len(self.corners) - 1)  # no corner lies to the right of q = 1
        left, right = self.corners[index - 1], self.corners[index]
        right_weight = (q - left.chance) / (right.chance - left.chance)
        mixture = [(1 - right_weight, left), (right_weight, right)]
        return [(weight, corner) for weight, corner in mixture if weight]


@lru_cache(maxsize=1024)
def ironed(Z: Distribution, g: Objective) -> Curve:
    """The curve R_e of a value Z under the objective g. For welfare it is the g_e of Theorem 1.12.

    >>> from ocrs.applications.distributions import distribution
    >>> ironed(distribution({1: "1/2", 4: "1/2"}), OBJECTIVES["revenue"])(Fraction(3, 4))
    Fraction(3, 2)
    """
    curve = Curve(_upper_hull(_single_offers(Z, g, Z.tails)))
    if not isinstance(Z, Continuous):
        return curve
    # A concave function lies above a chord by at most twice as much as it does at the midpoint.
    gap = max(point.earns - curve(point.chance) for point in _single_offers(Z, g, Z.between))
    return Curve(curve.corners, missed=2 * max(0.0, float(gap)))


def _single_offers(Z: Distribution, g: Objective, tails: Iterable[Tail]) -> list[Corner]:
    """What each offer earns, of those that are ever taken."""

    def earns(tail: Tail) -> Fraction:
        price = tail.offer.price
        if isinstance(Z, Continuous) or g in OBJECTIVES.values():
            # Then g is linear in the value, so the buyers' mean value stands for them all.
            mean_value = tail.welfare / tail.chance
            return Fraction(tail.chance * g(mean_value, price))
        return total(p * g(value, price) for value, p in Z.atoms if tail.offer.taken_at(value))

    return [Corner(tail.chance, earns(tail), tail.offer) for tail in tails if tail.chance]


def _upper_hull(points: Iterable[Corner]) -> tuple[Corner, ...]:
    """The points that lie on the least concave function above them all and the origin."""
    hull = [Corner(ZERO, ZERO, None)]
    for point in sorted(points, key=lambda point: (point.chance, -point.earns)):
        if point.chance == hull[-1].chance:
            continue  # another offer sells as often, and earns at least as much
        while len(hull) > 1 and _below_chord(hull[-2], hull[-1], point):
            hull.pop()
        hull.append(point)
    return tuple(hull)


def _below_chord(left: Corner, middle: Corner, right: Corner) -> bool:
    """Whether the slope from `left` to `middle` is less than that from `left` to `right`."""
    rise_to_middle, run_to_middle = middle.earns - left.earns, middle.chance - left.chance
    rise_to_right, run_to_right = right.earns - left.earns, right.chance - left.chance
    return rise_to_middle * run_to_right < rise_to_right * run_to_middle


def best_point(constraint: Constraint, curves: Mapping[Element, Curve]) -> dict[Element, Fraction]:
    """An x in P that maximises Σ R_e(x_e).

    The linear program has a variable for each rising segment: how much of its width is used. Since
    the curves are concave, an optimum uses up each curve's segments from left to right.
    """
    slopes: dict[object, Fraction] = {}
    within_width = []
    x_as_sums: dict[Element, dict[object, Fraction]] = {e: {} for e in curves}
    for e, curve in curves.items():
        for k, segment in enumerate(curve.segments()):
            if segment.slope > 0:
                variable = (e, k)
                slopes[variable] = segment.slope
                within_width.append(Inequality({variable: 1}, segment.width))
                x_as_sums[e][variable] = ONE
    solution = Region(within_width, (constraint, x_as_sums)).maximize(slopes)
    return apply(x_as_sums, solution.point)
