"""Strategies for exact values of each type, each beside the same value in plain Fractions."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod

import numpy as np
from hypothesis import strategies as st

from proofs_checks.evidence.rationals import Rationals

EDGES = [
    sign * (2**k + step) for k in (31, 32, 62, 63, 64) for step in (-1, 0, 1) for sign in (1, -1)
]
INTEGERS = st.integers(-3, 3) | st.sampled_from(EDGES) | st.integers(-(2**65), 2**65)
DENOMINATORS = st.integers(1, 4) | INTEGERS.map(lambda k: abs(k) or 1)
SHAPES = st.sampled_from([(), (1,), (3,), (2, 1), (2, 3)])  # any of them broadcast together


@dataclass(frozen=True)
class Known:
    """A value, and an array of the Fractions that it stands for."""

    value: object
    fractions: np.ndarray


def objects(entries, shape):
    return np.array(entries, dtype=object).reshape(shape)


def fractions_in(array):
    entries = [Fraction(int(k), array.denominator) for k in array.numerators.flat]
    return objects(entries, array.numerators.shape)


def entries_of(shape, strategy):
    return st.lists(strategy, min_size=prod(shape), max_size=prod(shape))


@st.composite
def integer_arrays(draw, shapes=SHAPES):
    shape = draw(shapes)
    dtype = draw(st.sampled_from([np.int64, object, np.uint64, np.int8, np.bool_]))
    entries = draw(entries_of(shape, INTEGERS))
    if dtype is np.bool_:
        entries = [k % 2 for k in entries]
    elif dtype is not object:
        entries = [min(max(k, np.iinfo(dtype).min), np.iinfo(dtype).max) for k in entries]
    array = np.array(entries, dtype=dtype).reshape(shape)
    return Known(array, objects(list(map(Fraction, entries)), shape))


@st.composite
def rationals(draw, shapes=SHAPES):
    numerators = draw(integer_arrays(shapes))
    denominator = draw(DENOMINATORS)
    fractions = objects(numerators.fractions / denominator, numerators.fractions.shape)
    return Known(Rationals(numerators.value, denominator), fractions)


@st.composite
def numbers(draw):
    if draw(st.booleans()):
        zero_axes = draw(integer_arrays(st.just(())))
        return Known(zero_axes.value[()], zero_axes.fractions)  # an int, or one of NumPy's
    value = draw(st.booleans() | st.builds(Fraction, INTEGERS, DENOMINATORS))
    return Known(value, objects(Fraction(value), ()))


def operands():
    return rationals() | integer_arrays() | numbers()
