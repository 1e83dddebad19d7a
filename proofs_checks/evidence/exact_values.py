"""Which single values a comparison understands. Any other is refused, never converted."""

from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Scalar

_WITHOUT_PARTS = frozenset({int, bool, str, type(None), ExpSum})


def exact_rational(value: Any) -> int | Fraction:
    """An integer or a fraction, made of Python's own integers, which cannot overflow."""
    kind = type(value)
    if kind is int or kind is bool:
        return int(value)
    if kind is Fraction:
        if type(value.numerator) is int and type(value.denominator) is int:
            return value  # type: ignore[no-any-return]
        raise TypeError(f"the fraction {value} holds NumPy's integers, which overflow: use `int`")
    if isinstance(value, np.generic) and value.dtype.kind in "biu":
        return int(value)
    if isinstance(value, float | np.floating):
        raise TypeError(f"no float may decide a verdict, and {value} is one")
    raise TypeError(f"{value!r}, of type {kind.__name__}, is neither an int nor a Fraction")


def exact_number(value: Any) -> Scalar:
    """A rational, or a sum of exponentials."""
    return value if type(value) is ExpSum else exact_rational(value)


def require_exact_parts(value: Any) -> None:
    """Refuse a value unless `==` on it comes down to exact numbers, text and None."""
    if type(value) in _WITHOUT_PARTS:
        return
    if type(value) is Fraction:  # common, and so it comes before the slower tests
        exact_rational(value)
    elif isinstance(value, tuple | list | set | frozenset):
        if not _WITHOUT_PARTS.issuperset(map(type, value)):
            for part in value:
                require_exact_parts(part)
    elif isinstance(value, dict):
        require_exact_parts(list(value))
        require_exact_parts(list(value.values()))
    elif is_dataclass(value) and _is_compared_by_fields(value):
        require_exact_parts([getattr(value, each.name) for each in fields(value) if each.compare])
    else:
        exact_rational(value)


def _is_compared_by_fields(record: Any) -> bool:
    return not isinstance(record, type) and record.__dataclass_params__.eq
