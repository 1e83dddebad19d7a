"""A whole certificate from each of the prover's strategies, as a reader gets it."""

import pytest
from prover_examples import POSITIVE, UNIT_INTERVAL, UNIT_SQUARE, k, x, y
from sympy import E, exp, sqrt
from sympy import Rational as Q

from proofs_checks.prover import prove

pytestmark = pytest.mark.mutation

CERTIFICATES = [
    pytest.param((2, ">", 1), ["the two sides differ by 1"], id="two rationals"),
    pytest.param((E, ">", Q(5, 2)), ["(1) -5/2 + E > 0: a number"], id="an irrational number"),
    pytest.param((x, ">", 0, POSITIVE), ["(1) x > 0: a hypothesis"], id="a hypothesis"),
    pytest.param(
        (1, "≥", x * y, UNIT_SQUARE),
        [
            "(1) 1 - x ≥ 0: a hypothesis",
            "(2) 1 - y ≥ 0: a hypothesis",
            "(3) (1 - x)*(1 - y) ≥ 0: the product of (1), (2)",
            "(4) y ≥ 0: a hypothesis",
            "(5) y*(1 - x) ≥ 0: the product of (1), (4)",
            "(6) x ≥ 0: a hypothesis",
            "(7) x*(1 - y) ≥ 0: the product of (6), (2)",
            "(8) -x*y + 1 ≥ 0: the sum of (3), (5), (7)",
        ],
        id="corners of the square",
    ),
    pytest.param(
        (2, ">", x, UNIT_INTERVAL),
        [
            "(1) 1 > 0: it is identically 1",
            "(2) 1 - x ≥ 0: a hypothesis",
            "(3) 2 - x > 0: the sum of (1), (2)",
        ],
        id="a strict linear bound",
    ),
    pytest.param(
        ((x + y) ** 2, "=", x**2 + 2 * x * y + y**2),
        [
            "(1) -x**2 - 2*x*y - y**2 + (x + y)**2 ≥ 0: it is identically 0",
            "(2) x**2 + 2*x*y + y**2 - (x + y)**2 ≥ 0: it is identically 0",
        ],
        id="an identity",
    ),
    pytest.param(
        (x**2 + y**2, "≥", 2 * x * y), ["(1) x**2 - 2*x*y + y**2 ≥ 0: a square"], id="a square"
    ),
    pytest.param((x**4, "≥", 0), ["(1) x**4 ≥ 0: a square"], id="a fourth power"),
    pytest.param(
        (x**3, ">", 0, POSITIVE),
        ["(1) x > 0: a hypothesis", "(2) x**3 > 0: the product of (1), (1), (1)"],
        id="an odd power",
    ),
    pytest.param(
        (x**2, ">", 0, [(x, "<", 0)]),
        ["(1) -x > 0: a hypothesis", "(2) x**2 > 0: the product of (1), (1)"],
        id="a strict square",
    ),
    pytest.param(
        (1 / x**2, ">", 0, POSITIVE),
        [
            "(1) 1 > 0: it is identically 1",
            "(2) x > 0: a hypothesis",
            "(3) x**2 > 0: the product of (2), (2)",
            "(4) x**(-2) > 0: the quotient of (1), (3)",
        ],
        id="a divisor",
    ),
    pytest.param(
        ((x - 1) / (x - 2), "≥", 0, UNIT_INTERVAL),
        [
            "(1) 1 - x ≥ 0: a hypothesis",
            "(2) 1 > 0: it is identically 1",
            "(3) 2 - x > 0: the sum of (2), (1)",
            "(4) (x - 1)/(x - 2) ≥ 0: the quotient of (1), (3)",
        ],
        id="two negative factors",
    ),
    pytest.param(
        (x**k, ">", 0, POSITIVE), ["(1) x**k > 0: a power of a positive number"], id="a real power"
    ),
    pytest.param(
        (x**2 - 2 * sqrt(2) * x + 2, "≥", 0),
        ["(1) x**2 - 2*sqrt(2)*x + 2 ≥ 0: a square"],
        id="a square with a surd",
    ),
    pytest.param(
        (x / 2 + y, ">", 0, [*POSITIVE, (y, "≥", 0)]),
        [
            "(1) x > 0: a hypothesis",
            "(2) y ≥ 0: a hypothesis",
            "(3) 2*y ≥ 0: the product of 2, (2)",
            "(4) x + 2*y > 0: the sum of (1), (3)",
            "(5) x/2 + y > 0: the product of 1/2, (4)",
        ],
        id="a strict sum",
    ),
    pytest.param(
        (x * y, "≥", 1, [(1, "≤", x), (1, "≤", y)]),
        [
            "(1) x - 1 ≥ 0: a hypothesis",
            "(2) y - 1 ≥ 0: a hypothesis",
            "(3) (x - 1)*(y - 1) ≥ 0: the product of (1), (2)",
            "(4) x*y - 1 ≥ 0: the sum of (1), (2), (3)",
        ],
        id="products of hypotheses",
    ),
    pytest.param(
        (x**2 - x + Q(1, 3), ">", 0, [(-1, "≤", 2 * x, "≤", 3)]),
        [
            "(1) 2*x + 1 ≥ 0: a hypothesis",
            "(2) x + 1/2 ≥ 0: the product of 1/2, (1)",
            "(3) 3 - 2*x ≥ 0: a hypothesis",
            "(4) 3/2 - x ≥ 0: the product of 1/2, (3)",
            "(5) 3*x**2 - 3*x + 1 > 0: it is positive at one end of its range and has no root"
            " there, by (2), (4)",
            "(6) x**2 - x + 1/3 > 0: the product of 1/3, (5)",
        ],
        id="no root in the range",
    ),
    pytest.param(
        (exp(x), "≥", 1 + x),
        [
            "(1) x**2 ≥ 0: a square",
            "(2) _t2 ≥ 0: a hypothesis",
            "(3) exp(_t1*_t2*x) > 0: a power of a positive number",
            "(4) _t2*x**2*exp(_t1*_t2*x) ≥ 0: the product of (1), (2), (3)",
            "(5) x*exp(_t2*x) - x ≥ 0: it is g(1) for g(_t1) = x*exp(_t1*_t2*x) - x, whose "
            "start and slope on [0, 1] are 0, (4)",
            "(6) -x + exp(x) - 1 ≥ 0: it is g(1) for g(_t2) = -_t2*x + exp(_t2*x) - 1, whose "
            "start and slope on [0, 1] are 0, (5)",
        ],
        id="a path inside a path",
    ),
    pytest.param(
        (exp(x), "≤", 3, UNIT_INTERVAL),
        [
            "(1) 3 - E > 0: a number",
            "(2) E > 0: a number",
            "(3) 1 - x ≥ 0: a hypothesis",
            "(4) exp(-_t2) > 0: a power of a positive number",
            "(5) exp(_t2*x) > 0: a power of a positive number",
            "(6) -(x - 1)*exp(_t2*(x - 1) + 1) ≥ 0: the product of (2), (3), (4), (5)",
            "(7) 3 - exp(x) > 0: it is g(1) for g(_t2) = 3 - exp(_t2*(x - 1) + 1), whose "
            "start and slope on [0, 1] are (1), (6)",
        ],
        id="a path from a bound",
    ),
    pytest.param(
        (exp(x), "≤", exp(y), [(x, "≤", y)]),
        [
            "(1) -x + y ≥ 0: a hypothesis",
            "(2) exp(y) > 0: a power of a positive number",
            "(3) exp(_t2*x) > 0: a power of a positive number",
            "(4) exp(-_t2*y) > 0: a power of a positive number",
            "(5) -(x - y)*exp(_t2*(x - y) + y) ≥ 0: the product of (1), (2), (3), (4)",
            "(6) -exp(x) + exp(y) ≥ 0: it is g(1) for g(_t2) = exp(y) - exp(_t2*(x - y) + y),"
            " whose start and slope on [0, 1] are 0, (5)",
        ],
        id="a path from another variable",
    ),
    pytest.param(
        (exp(x), ">", 0, UNIT_INTERVAL, lambda t: 1 + t * (exp(x) - 1)),
        [
            "(1) x ≥ 0: a hypothesis",
            "(2) exp(_t1*x) > 0: a power of a positive number",
            "(3) x*exp(_t1*x) ≥ 0: the product of (1), (2)",
            "(4) exp(x) - 1 ≥ 0: it is g(1) for g(_t1) = exp(_t1*x) - 1, whose start and "
            "slope on [0, 1] are 0, (3)",
            "(5) exp(x) > 0: it is g(1) for g(_t) = _t*(exp(x) - 1) + 1, whose start and "
            "slope on [0, 1] are 1, (4)",
        ],
        id="a path that is given",
    ),
]


@pytest.mark.parametrize(("goal", "lines"), CERTIFICATES)
def test_a_certificate_reads_as_a_proof(goal, lines):
    assert list(prove(*goal).certificate) == lines
