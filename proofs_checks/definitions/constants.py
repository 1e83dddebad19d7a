"""The constants that the paper prints."""

from ocrs.exact.numbers import ONE, Scalar


def k_matroid_constant(k: Scalar) -> Scalar:
    """The c of Corollary 2.3, for the intersection of k matroids. k may be a symbol.

    >>> k_matroid_constant(2)
    Fraction(4, 27)
    """
    return ONE / (k + 1) * (1 - ONE / (1 + k)) ** k
