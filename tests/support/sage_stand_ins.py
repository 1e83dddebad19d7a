"""Objects that behave as SageMath's do, as far as the library can see."""

import numbers
from fractions import Fraction


@numbers.Rational.register
class QQ:
    """Its numerator and denominator are methods."""

    def __init__(self, numerator, denominator=1):
        self._value = Fraction(numerator, denominator)

    def numerator(self):
        return self._value.numerator

    def denominator(self):
        return self._value.denominator

    def __float__(self):
        return float(self._value)


@numbers.Integral.register
class ZZ(QQ):
    def __index__(self):
        return self.numerator()


@numbers.Real.register
class RR:
    """It is no float, and prints only 15 digits."""

    def __init__(self, value):
        self._value = value

    def __float__(self):
        return self._value

    def __str__(self):
        return f"{self._value:.15f}"


class Mod:
    """An element of GF(p) is no `numbers.Number`."""

    def __init__(self, residue, modulus):
        self._residue, self._modulus = residue, modulus

    def lift(self):
        return ZZ(self._residue)

    def modulus(self):
        return ZZ(self._modulus)


class Vector:
    """It has no `__iter__`, and its `items` leave out the zeros."""

    def __init__(self, entries):
        self._entries = entries

    def __len__(self):
        return len(self._entries)

    def __getitem__(self, i):
        return self._entries[i]

    def items(self):
        return [(i, entry) for i, entry in enumerate(self._entries) if float(entry)]
