"""Thresholds and prices as tuning sees them: a curve for each element, and one constraint."""

from collections.abc import Mapping
from fractions import Fraction

from ocrs.applications.curves import Curve, Objective
from ocrs.applications.distributions import Distribution
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.ground import Point
from ocrs.constraints.matroid import Matroid
from ocrs.exact.numbers import ZERO, total
from ocrs.exact.subsets import Element
from ocrs.kinds.choose import best_b
from ocrs.sampling import Estimate
from ocrs.tuning import Instance, Limit

NUMERICAL_ERROR = 1e-8
"""The relative error that is allowed for in what scipy computes."""


def relaxation_at(
    x: Point, curves: Mapping[Element, Curve], values: Mapping[Element, Distribution]
) -> Fraction | Estimate:
    """The sum of the curves at x. It is numerical if a distribution came from scipy."""
    value = total(curve(x[e]) for e, curve in curves.items())
    if all(Z.exact for Z in values.values()):
        return value
    rounded = float(value)
    missed = sum(curve.missed for curve in curves.values())
    low = rounded * (1 - NUMERICAL_ERROR)
    high = rounded * (1 + NUMERICAL_ERROR) + missed
    return Estimate(rounded, low, high)


def posted_instance(
    constraint: Constraint,
    values: Mapping[Element, Distribution],
    objective: Objective,
    curves: Mapping[Element, Curve],
    relaxed: Point,
) -> Instance:
    """What there is to tune, where the point `relaxed` maximises the relaxation."""
    relaxation = relaxation_at(relaxed, curves, values)
    if isinstance(relaxation, Estimate):  # the floor may be a little too high as well
        benchmark = Fraction(relaxation.high * (1 + NUMERICAL_ERROR))
    else:
        benchmark = relaxation
    corners = {
        e: [(corner.chance, corner.earns) for corner in curve.corners]
        for e, curve in curves.items()
    }
    least_sales = None
    if isinstance(constraint, Matroid):
        least_sales = {e: _least_sales(curve, objective) for e, curve in curves.items()}
    b = best_b(constraint)
    is_exact = not isinstance(relaxation, Estimate)
    limits = [Limit(constraint)]
    return Instance(
        corners, limits, benchmark, relaxed, b, share=b, is_exact=is_exact, least_sales=least_sales
    )


def _least_sales(curve: Curve, objective: Objective) -> list[Fraction]:
    """For each corner, what a sale earns if the value only just reaches the price."""
    prices = [corner.offer.price if corner.offer else ZERO for corner in curve.corners]
    return [objective(price, price) for price in prices]
