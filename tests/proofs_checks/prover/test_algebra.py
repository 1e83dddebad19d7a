import pytest
from flint import fmpq, fmpq_poly
from prover_examples import MISTAKEN_FOR_ZERO, k, x, y
from sympy import Add, E, Mul, Pow, S, exp, log, sqrt
from sympy import Rational as Q

from proofs_checks.prover import reals
from proofs_checks.prover.algebra import (
    LARGEST_EXPONENT,
    MOST_ATOMS,
    as_polynomial,
    as_rational,
    identical,
)
from proofs_checks.prover.terms import RefusedError, read

pytestmark = pytest.mark.mutation

ZERO_IN_DISGUISE = (x + 1) ** 2 - x**2 - 2 * x - 1

IDENTITIES = {
    "a polynomial": ((x + y) ** 2, x**2 + 2 * x * y + y**2),
    "fractions": (1 / (2 * x) + 1 / (3 * y), (2 * x + 3 * y) / (6 * x * y)),
    "a fraction as a divisor": (1 / (1 + 1 / x), x / (x + 1)),
    "exp of 0": (exp(ZERO_IN_DISGUISE), S.One),
    "a product of exponentials": (exp(x) * exp(y), exp(x + y)),
    "a square of an exponential": ((exp(x / 2) + 1) ** 2, exp(x) + 2 * exp(x / 2) + 1),
    "fractions as exponents": (exp(k / (k + 1)) * exp(1 / (k + 1)), E),
    "exponentials in a divisor": (log(1 / (1 + exp(x) * exp(y))), log(1 / (1 + exp(x + y)))),
    "a whole power": (x ** (k + 2), x**2 * x**k),
    "whole powers of two bases": (x ** (k + 1) * y ** (k - 1), x**k * y**k * x / y),
    "a whole power beside a fraction": (x ** (1 - 1 / k), x * x ** (-1 / k)),
    "equal bases": (((x**2 - 1) / (x - 1)) ** k, (x + 1) ** k),
    "a square root": ((1 + sqrt(x)) ** 2, 1 + 2 * sqrt(x) + x),
    "surds": (Mul(sqrt(2), sqrt(6), evaluate=False), 2 * sqrt(3)),
    "log of 1": (log(ZERO_IN_DISGUISE + 1), S.Zero),
    "a rational factor": (log(4 * x / 27), 2 * log(2) - 3 * log(3) + log(x)),
    "a factor of a negative variable": (log(-2 * x), log(2) + log(-x)),
    "log of exp": (log(exp(x) + ZERO_IN_DISGUISE), x),
    "log of a product of exponentials": (log(exp(x) * exp(y)), x + y),
}
DIFFERENT = {
    "bases": (x**k, y**k),
    "half a power": (x ** (k + Q(1, 2)), x**k),
    "exp and log": (exp(x), log(x)),
    "divisors": (exp(1 / x), exp(1 / y)),
    "the root of a square": (Pow(x**2, Q(1, 2), evaluate=False), x),
    "signs of an argument": (log(-x), log(x)),
    "a number that sympy takes for 0": (exp(MISTAKEN_FOR_ZERO + x), exp(x)),
}


@pytest.mark.parametrize(("first", "second"), IDENTITIES.values(), ids=IDENTITIES)
def test_identities(first, second):
    assert first != second
    assert identical(read(first), read(second))
    assert not identical(read(first), read(second + 1))


@pytest.mark.parametrize(("first", "second"), DIFFERENT.values(), ids=DIFFERENT)
def test_different_functions_are_not_identical(first, second):
    assert not identical(read(first), read(second))


def test_rational_values():
    assert as_rational(read((2 * x + 2) / (3 * x + 3))) == fmpq(2, 3)
    assert as_rational(read(Pow(x, 0, evaluate=False))) == 1
    assert [as_rational(read(expr)) for expr in (x, 1 / x, E)] == [None, None, None]


@pytest.mark.parametrize(
    "expr", [1 / ZERO_IN_DISGUISE, log(ZERO_IN_DISGUISE)], ids=["1/0", "log 0"]
)
def test_a_term_that_is_nowhere_defined_is_refused(expr):
    with pytest.raises(RefusedError, match=r"^an expression divides by 0$"):
        as_rational(read(expr))


def test_a_term_that_is_too_large_is_refused():
    assert as_rational(read(x**LARGEST_EXPONENT)) is None
    with pytest.raises(RefusedError, match="too large"):
        as_rational(read(x ** (-LARGEST_EXPONENT - 1)))
    many = Add(*reals(f"a:{MOST_ATOMS}"))
    assert as_rational(read(many)) is None
    with pytest.raises(RefusedError, match="unknowns"):
        as_rational(read(many + x))


def test_polynomials_in_one_variable():
    assert as_polynomial(read((x - 1) ** 2 / 2), read(x)) == fmpq_poly([1, -2, 1]) / 2
    for expr in y, x * y, 1 / x, E * x, sqrt(x):
        assert as_polynomial(read(expr), read(x)) is None
