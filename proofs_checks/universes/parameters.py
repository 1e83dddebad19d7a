"""Lists of parameter values, such as those of b: read from text, and written into descriptions."""

from collections.abc import Iterable
from fractions import Fraction


def fractions(text: str) -> tuple[Fraction, ...]:
    """The numbers of a text, which spaces set apart.

    >>> fractions("1/4 1/2")
    (Fraction(1, 4), Fraction(1, 2))
    """
    return tuple(map(Fraction, text.split()))


def comma_separated(values: Iterable[object]) -> str:
    """Values as the description of a universe lists them.

    >>> comma_separated(fractions("1/4 1/2"))
    '1/4, 1/2'
    """
    return ", ".join(map(str, values))
