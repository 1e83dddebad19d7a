"""The paper's scheme for x in P (Observation 1.6), and the same with its scaling taken out."""

from fractions import Fraction

from ocrs import Constraint, Scheme, greedy_scheme, scale
from ocrs.constraints.ground import Vector
from ocrs.exact.numbers import ONE
from ocrs.schemes.scale import ScaledScheme


def with_scaling(constraint: Constraint, x: Vector, b: Fraction) -> ScaledScheme:
    """The scheme for b·x, which sees each element with probability b."""
    return scale(greedy_scheme, constraint, x, b)


def without_scaling(constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    """The scheme for b·x, which sees every element."""
    scaled = with_scaling(constraint, x, b)
    return ScaledScheme(scaled.inner, scaled.x, factor=ONE)
