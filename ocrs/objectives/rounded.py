"""A set function whose floats miss submodularity by rounding, and a submodular one above it."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from ocrs.errors import InputError
from ocrs.exact.numbers import ONE, ROUNDING, ZERO, Number, rational
from ocrs.exact.rounding import is_rounded
from ocrs.exact.subsets import named
from ocrs.objectives import tables
from ocrs.objectives.set_function import SetFunction, Subset

FLOAT_ERROR = Fraction(1, 10**13)
"""What the arithmetic of floats may miss by, as a share of the largest value."""


def submodular(f: SetFunction, monotone: bool = False) -> tuple[SetFunction, Fraction]:
    """f, checked as by `require_submodular`; and by how much at most its values had to be raised.

    A sum of floats, such as 0.1 + 0.2, is often not quite submodular. Then a tiny multiple of a
    strictly concave, rising function of |S| is added, and the result passes the exact check.
    """
    try:
        f.require_submodular(monotone=monotone)
    except InputError:
        miss = _rounding_error(f, monotone)
        if miss is None:
            raise
    else:
        return f, ZERO
    n = len(f.elements)
    raised = SetFunction(f.elements, partial(_raised_value, f._value, miss, n))
    raised.require_submodular(monotone=monotone)
    return raised, miss * (1 + n * n)


def raised_note(most: Fraction) -> tuple[str, ...]:
    """The note for a function that was raised by so much, if it was."""
    if not most:
        return ()
    return (
        "f missed being submodular, monotone or non-negative by rounding. "
        f"Its values were raised to mend that, by {float(most):.2g} at most.",
    )


def _rounding_error(f: SetFunction, monotone: bool) -> Fraction | None:
    """By how much f misses the properties. None if rounding cannot be the cause."""
    value, n = f.table, len(f.elements)
    misses = [-min(value)]
    misses += [
        value[A | B] + value[A & B] - value[A] - value[B] for A, B in tables.submodular_pairs(n)
    ]
    if monotone:
        misses += [value[A] - value[B] for A, B in tables.monotone_pairs(n)]
    miss, largest = max(misses), max(value)
    if miss > max(ROUNDING * min(ONE, largest), FLOAT_ERROR * largest):
        return None
    has_floats = any(is_rounded(f._value(named(A, f.elements))) for A in range(2**n))
    return miss if has_floats else None


def _raised_value(value: Callable[[Subset], Number], miss: Fraction, n: int, S: Subset) -> Fraction:
    return rational(value(S)) + miss * (1 + len(S) * (2 * n - len(S)))
