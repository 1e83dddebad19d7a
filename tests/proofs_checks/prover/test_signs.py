from itertools import combinations_with_replacement, product
from math import prod

import pytest
from flint import fmpq, fmpq_poly
from prover_examples import MISTAKEN_FOR_ZERO, x
from sympy import Add, E, Mul, Pow, exp, log, sqrt
from sympy import Rational as Q

from proofs_checks.prover.signs import is_positive_between, sign
from proofs_checks.prover.terms import read

pytestmark = pytest.mark.mutation

ZERO_BEYOND_ALGEBRA = sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2)


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        pytest.param(Q(-1, 3), -1, id="a rational"),
        pytest.param(E - Q(27, 10), 1, id="just below e"),
        pytest.param(E - Q(28, 10), -1, id="just above e"),
        pytest.param(2 * sqrt(2) - 3, -1, id="a surd"),
        pytest.param(log(3) - 1, 1, id="log 3"),
        pytest.param(log(2) - 1, -1, id="log 2"),
        pytest.param(log(3) - 2, -1, id="log 3, from above"),
        pytest.param((E - 4) ** 2 - Q(8, 5), 1, id="a square"),
        pytest.param((E - 4) ** 2 - Q(17, 10), -1, id="a square, from above"),
        pytest.param(exp(Q(1, 10**40)) - 1, 1, id="close to zero"),
        pytest.param(exp(-2) - Q(1, 7), -1, id="a negative exponent"),
        pytest.param((1 + sqrt(2)) ** 2 - 3 - 2 * sqrt(2), 0, id="zero by algebra"),
        pytest.param(log(6) - log(2) - log(3), 0, id="zero by the law of logarithms"),
        pytest.param(ZERO_BEYOND_ALGEBRA, None, id="zero beyond algebra"),
        pytest.param(MISTAKEN_FOR_ZERO, 1, id="zero to sympy"),
        pytest.param(exp(MISTAKEN_FOR_ZERO, evaluate=False) - 1, 1, id="one to sympy"),
        pytest.param(Q(1, 10**2000), 1, id="a rational close to zero"),
        pytest.param(1 / (E - 3), -1, id="a negative divisor"),
        pytest.param(1 / (E - 2) - Q(7, 5), -1, id="a positive divisor"),
        pytest.param(Pow(ZERO_BEYOND_ALGEBRA, 0, evaluate=False), None, id="0⁰"),
        pytest.param(Mul(0, log(2 - E, evaluate=False), evaluate=False), None, id="undefined"),
        pytest.param(Add(x, -x, evaluate=False), None, id="a variable that cancels"),
        pytest.param(exp(Q(1, 10**2000)) - 1, None, id="too close to zero"),
        pytest.param(x, None, id="a variable"),
    ],
)
def test_signs(number, expected):
    assert sign(read(number)) == expected


@pytest.mark.parametrize("factor", [[1], [-1], [1, 0, 1], [1, -1, 1]], ids=str)
def test_a_polynomial_is_positive_where_it_has_no_root(factor):
    """Each factor has no real root, so the roots are the chosen ones."""
    places = [fmpq(i, 2) for i in range(-2, 3)]
    for count in range(4):
        for roots in combinations_with_replacement(places, count):
            polynomial = prod((fmpq_poly([-root, 1]) for root in roots), start=fmpq_poly(factor))
            for low, high in product(places[:3], places[2:]):
                expected = polynomial(low) > 0 and not any(low <= root <= high for root in roots)
                assert is_positive_between(polynomial, low, high) == expected


def test_a_root_at_an_end_counts_in_either_order():
    for ends in (0, 1), (1, 0):
        assert not is_positive_between(fmpq_poly([0, 1]), *map(fmpq, ends))


def test_the_zero_polynomial_is_not_positive():
    assert not is_positive_between(fmpq_poly(), fmpq(0), fmpq(1))
