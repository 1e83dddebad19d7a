"""The prover's parts one by one, and a whole certificate from each of its strategies."""

from itertools import permutations

import pytest
from sympy import E, S, exp, log, pi, sin, sqrt
from sympy import Rational as Q

from proofs_checks.prover import prove, reals
from proofs_checks.prover.checker import (
    BadCertificateError,
    Fact,
    Step,
    check,
    identical,
    is_polynomial,
    side_conditions,
    sign,
    unit_interval,
)
from proofs_checks.prover.counterexample import admissible_points, truth
from proofs_checks.prover.finder import Finder, NotFoundError

x, y, k, t = reals("x y k t")
UNIT, POSITIVE = [(0, "≤", x, "≤", 1)], [(0, "<", x)]
SQUARE = [*UNIT, (0, "≤", y, "≤", 1)]
CERTIFICATES = [
    ((2, ">", 1), ["the two sides differ by 1"]),
    ((E, ">", Q(5, 2)), ["(1) -5/2 + E > 0: a number"]),
    ((x, ">", 0, POSITIVE), ["(1) x > 0: a hypothesis"]),
    (
        (1, "≥", x * y, SQUARE),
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
    ),
    (
        (2, ">", x, UNIT),
        [
            "(1) 1 > 0: it is identically 1",
            "(2) 1 - x ≥ 0: a hypothesis",
            "(3) 2 - x > 0: the sum of (1), (2)",
        ],
    ),
    (
        ((x + y) ** 2, "=", x**2 + 2 * x * y + y**2),
        [
            "(1) -x**2 - 2*x*y - y**2 + (x + y)**2 ≥ 0: it is identically 0",
            "(2) x**2 + 2*x*y + y**2 - (x + y)**2 ≥ 0: it is identically 0",
        ],
    ),
    ((x**2 + y**2, "≥", 2 * x * y), ["(1) x**2 - 2*x*y + y**2 ≥ 0: a square"]),
    ((x**4, "≥", 0), ["(1) x**4 ≥ 0: a square"]),
    (
        (x**3, ">", 0, POSITIVE),
        ["(1) x > 0: a hypothesis", "(2) x**3 > 0: the product of (1), (1), (1)"],
    ),
    (
        (x**2, ">", 0, [(x, "<", 0)]),
        ["(1) -x > 0: a hypothesis", "(2) x**2 > 0: the product of (1), (1)"],
    ),
    (
        (1 / x**2, ">", 0, POSITIVE),
        [
            "(1) 1 > 0: it is identically 1",
            "(2) x > 0: a hypothesis",
            "(3) x**2 > 0: the product of (2), (2)",
            "(4) x**(-2) > 0: the quotient of (1), (3)",
        ],
    ),
    (
        ((x - 1) / (x - 2), "≥", 0, UNIT),
        [
            "(1) 1 - x ≥ 0: a hypothesis",
            "(2) 1 > 0: it is identically 1",
            "(3) 2 - x > 0: the sum of (2), (1)",
            "(4) (x - 1)/(x - 2) ≥ 0: the quotient of (1), (3)",
        ],
    ),
    ((x**k, ">", 0, POSITIVE), ["(1) x**k > 0: a power of a positive number"]),
    ((x**2 - 2 * sqrt(2) * x + 2, "≥", 0), ["(1) x**2 - 2*sqrt(2)*x + 2 ≥ 0: a square"]),
    (
        (x / 2 + y, ">", 0, [*POSITIVE, (y, "≥", 0)]),
        [
            "(1) x > 0: a hypothesis",
            "(2) y ≥ 0: a hypothesis",
            "(3) 2*y ≥ 0: the product of 2, (2)",
            "(4) x + 2*y > 0: the sum of (1), (3)",
            "(5) x/2 + y > 0: the product of 1/2, (4)",
        ],
    ),
    (
        (x * y, "≥", 1, [(1, "≤", x), (1, "≤", y)]),
        [
            "(1) x - 1 ≥ 0: a hypothesis",
            "(2) y - 1 ≥ 0: a hypothesis",
            "(3) (x - 1)*(y - 1) ≥ 0: the product of (1), (2)",
            "(4) x*y - 1 ≥ 0: the sum of (1), (2), (3)",
        ],
    ),
    (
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
    ),
    (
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
    ),
    (
        (exp(x), "≤", 3, UNIT),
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
    ),
    (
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
    ),
    (
        (exp(x), ">", 0, UNIT, lambda t: 1 + t * (exp(x) - 1)),
        [
            "(1) x ≥ 0: a hypothesis",
            "(2) exp(_t1*x) > 0: a power of a positive number",
            "(3) x*exp(_t1*x) ≥ 0: the product of (1), (2)",
            "(4) exp(x) - 1 ≥ 0: it is g(1) for g(_t1) = exp(_t1*x) - 1, whose start and "
            "slope on [0, 1] are 0, (3)",
            "(5) exp(x) > 0: it is g(1) for g(_t) = _t*(exp(x) - 1) + 1, whose start and "
            "slope on [0, 1] are 1, (4)",
        ],
    ),
]


@pytest.mark.parametrize(("goal", "lines"), CERTIFICATES, ids=range(len(CERTIFICATES)))
def test_a_certificate_reads_as_a_proof(goal, lines):
    assert list(prove(*goal).certificate) == lines


@pytest.mark.parametrize(
    "goal",
    [
        (exp(x - 1), "≥", x),
        (exp(x), ">", x, UNIT),
        (log(x), "≤", x - 1, [(1, "≤", x)]),
        (x ** (k + 1), "=", x * x**k, POSITIVE),
        (x * exp(-2 * x), "≤", 1 / (2 * E), UNIT),
        ((x + 1) ** k * (y + 1), ">", 0, SQUARE),
        (1 / (x - 2), "<", 0, UNIT),
        (1 / x**2, ">", 0, [(x, "<", 0)]),
        (exp(2 * x + 2), "≥", 1, [(-1, "≤", x)]),
    ],
)
def test_more_is_proved(goal):
    assert prove(*goal).certificate


@pytest.mark.parametrize(
    ("goal", "point"),
    [
        ((1, "≥", 2), {}),
        ((x, "≥", y, SQUARE), {"x": "0", "y": "1"}),
        ((x, ">", 0, UNIT), {"x": "0"}),
        ((x + y, ">", 0, SQUARE), {"x": "0", "y": "0"}),
        ((x, "=", x**2, UNIT), {"x": "1/2"}),
        ((x**2, "=", x, UNIT), {"x": "1/2"}),
        ((x, "<", 1000), {"x": "1000"}),
        ((exp(x), "≥", 1 + x + x**2 / 2), {"x": "-1"}),
        ((x, "≤", 2000), {"x": "4001/2"}),
        ((x, "≥", -7), {"x": "-15/2"}),
        (((x - 5) * (x - 6), "≥", 0), {"x": "11/2"}),
        (((x - 5) ** 2, ">", 0), {"x": "5"}),
        ((1 / ((x - 5) * (x - 6)), ">", 0), {"x": "11/2"}),
        ((x**2 + y**2 + 1, "≥", x * y), None),  # true, and beyond the search
    ],
)
def test_the_simplest_counterexample_is_given(goal, point):
    found = prove(*goal)
    assert (found.certificate, found.counterexample) == (None, point)


def test_a_proof_says_what_it_is_about():
    for goal in (x, "≤", 1), (x, "≥", 1), (1 / x, "=", 1 / x):
        found = prove(*goal, UNIT)
        assert (found.goal, found.given) == ("{} {} {}".format(*goal), ("0 ≤ x", "x ≤ 1"))


def test_a_string_is_no_expression():
    for sides in ("x", "≤", 1), (1, "≤", "x"):
        with pytest.raises(ValueError):
            prove(*sides)


def test_points_come_simplest_first_and_once_each():
    points = admissible_points(x, [Fact(y, True)])
    first = [(point[x], point[y]) for point, _ in zip(points, range(5), strict=False)]
    assert first == [(0, 1), (1, 1), (0, Q(1, 2)), (1, Q(1, 2)), (Q(1, 2), 1)]
    assert [truth(Fact(1 / x), {x: S(value)}) for value in (-1, 0, 1)] == [False, None, True]


@pytest.mark.parametrize(
    ("number", "right"),
    [
        (Q(-1, 3), -1),
        (E - Q(27, 10), 1),
        (E - Q(28, 10), -1),
        (2 * sqrt(2) - 3, -1),
        (log(3) - 1, 1),
        (log(2) - 1, -1),
        (exp(Q(1, 10**40)) - 1, 1),
        (exp(-2) - Q(1, 7), -1),
        ((1 + sqrt(2)) ** 2 - 3 - 2 * sqrt(2), 0),
        (log(6) - log(2) - log(3), None),
        (exp(Q(1, 10**2000)) - 1, None),
        (pi, None),
        (x, None),
    ],
    ids=range(13),
)
def test_signs(number, right):
    assert sign(number) == right


def test_the_checkers_language():
    polynomials = x**2 * y + Q(1, 2), x, 1 / x, sqrt(x), x**k, exp(x) ** 2, (x + E) ** 2
    assert [*map(is_polynomial, polynomials)] == [True] * 2 + [False] * 5
    assert [*side_conditions(log(x) / y**2 + (x + 1) ** k + t**2)] in (
        [*order] for order in permutations([(x, False), (y, True), (x + 1, False)])
    )
    assert identical((x**2 / x + 1) ** (k + 2), (x + 1) ** k * (x + 1) ** 2)
    assert identical(((x**2 - 1) / (x - 1)) ** k, (x + 1) ** k)
    assert not identical(x**k, y**k) and not identical(x ** (k + Q(1, 2)), x**k)


def test_a_strict_bound_from_the_two_ends_of_an_interval():
    given = (*unit_interval(x), Fact(y, True), Fact(k, True))
    step = Finder(given).ends(fact := Fact((1 - x) * y + x * k, True))
    check(step, given)
    assert step.fact == fact
    for hopeless in Fact(fact.expr), Fact(x**2 + y, True), Fact(y + k, True):
        with pytest.raises(NotFoundError):
            Finder(given).ends(hopeless)


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (Step(Fact(1 / x), "given"), "1/x may be undefined: nothing bounds x"),
        (Step(Fact(y), "given"), "the rule 'given' does not give Fact(expr=y, strict=False)"),
        (Step(Fact(sin(x)), "given"), "sin(x) is outside the language of the checker"),
    ],
)
def test_a_rejection_says_why(step, message):
    with pytest.raises(BadCertificateError) as rejection:
        check(step, unit_interval(x))
    assert str(rejection.value) == message


def test_roots_outside_the_range_do_no_harm():
    sides = tuple(Step(fact, "given") for fact in unit_interval(x))
    fact, given = Fact((x + 1) * (2 - x) / 4, True), unit_interval(x)
    check(Step(fact, "roots", sides, (x, Q(0), Q(1))), given)
    assert Finder(tuple(given)).roots(fact).fact == fact
    with pytest.raises(BadCertificateError):
        check(Step(Fact(-fact.expr), "roots", sides, (x, Q(0), Q(1))), given)


def test_a_path_that_starts_at_zero_proves_nothing_strict():
    with pytest.raises(NotFoundError):
        Finder(tuple(unit_interval(x))).along(Fact(exp(x) - 1, True), exp(t * x) - 1, t)
