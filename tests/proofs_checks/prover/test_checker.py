from itertools import permutations

import pytest
from prover_examples import k, t, x, y
from sympy import E, exp, log, pi, sin, sqrt
from sympy import Rational as Q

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

pytestmark = pytest.mark.mutation


def hypothesis(expr):
    return Step(Fact(expr), "given")


def number(value):
    return Step(Fact(Q(value), value > 0), "number")


@pytest.mark.parametrize(
    "forged",
    [
        pytest.param(hypothesis(y), id="given: not a hypothesis"),
        pytest.param(Step(Fact(x, True), "given"), id="given: made strict"),
        pytest.param(number(-1), id="number: negative"),
        pytest.param(Step(Fact(Q(0), True), "number"), id="number: zero made strict"),
        pytest.param(Step(Fact(x - 1), "number"), id="number: has a variable"),
        pytest.param(Step(Fact(-(x**2)), "square", data=(x,)), id="square: negated"),
        pytest.param(Step(Fact(x**2, True), "square", data=(x,)), id="square: made strict"),
        pytest.param(Step(Fact(-exp(x)), "power"), id="power: negated"),
        pytest.param(Step(Fact(sqrt(y)), "power"), id="power: base of unknown sign"),
        pytest.param(Step(Fact(x - 1), "sum", (hypothesis(x),)), id="sum: another value"),
        pytest.param(Step(Fact(x, True), "sum", (hypothesis(x),)), id="sum: made strict"),
        pytest.param(
            Step(Fact(-x), "product", (hypothesis(x), number(1))), id="product: another value"
        ),
        pytest.param(
            Step(Fact(2 * x, True), "product", (hypothesis(x), number(2))),
            id="product: made strict",
        ),
        pytest.param(Step(Fact(y), "quotient", (number(0), number(0))), id="quotient: by zero"),
        pytest.param(
            Step(Fact(y), "quotient", (number(1), number(1))), id="quotient: another value"
        ),
        pytest.param(
            Step(Fact(x, True), "quotient", (hypothesis(x), number(1))), id="quotient: made strict"
        ),
        pytest.param(
            Step(Fact(1 - 2 * x), "roots", (hypothesis(x), hypothesis(1 - x)), (x, Q(0), Q(1))),
            id="roots: one in the range",
        ),
        pytest.param(
            Step(Fact(1 - 2 * x), "roots", (hypothesis(x), hypothesis(1 - x)), (x, Q(0), Q(1, 4))),
            id="roots: another range",
        ),
        pytest.param(
            Step(Fact(1 - 2 * y), "roots", (hypothesis(x), hypothesis(1 - x)), (y, Q(0), Q(1, 4))),
            id="roots: another variable",
        ),
        pytest.param(
            Step(Fact(x - 2), "roots", (hypothesis(x), hypothesis(1 - x)), (x, Q(0), Q(1))),
            id="roots: negative throughout",
        ),
        pytest.param(
            Step(Fact(-x), "path", (number(0), hypothesis(x)), (-t * x, t)),
            id="path: another slope",
        ),
        pytest.param(
            Step(Fact(-x), "path", (number(0), hypothesis(x)), (t * x, t)), id="path: another end"
        ),
        pytest.param(
            Step(Fact(x - 1), "path", (number(0), hypothesis(x)), (t * x - 1, t)),
            id="path: another start",
        ),
        pytest.param(
            Step(Fact(x, True), "path", (number(0), hypothesis(x)), (t * x, t)),
            id="path: made strict",
        ),
        pytest.param(
            Step(Fact(Q(1)), "path", (number(0), number(1)), (x, x)),
            id="path: its variable is not new",
        ),
        pytest.param(Step(Fact(sin(x) ** 2), "square", data=(sin(x),)), id="an unknown function"),
        pytest.param(Step(Fact(1 / x**2), "square", data=(1 / x,)), id="a divisor with no domain"),
        pytest.param(
            Step(Fact(1 / x**2), "square", data=(1 / x,), domain=(hypothesis(x),)),
            id="a divisor that may be zero",
        ),
        pytest.param(
            Step(Fact(1 / x**2), "square", data=(1 / x,), domain=(Step(Fact(x, True), "given"),)),
            id="a forged domain",
        ),
        pytest.param(Step(Fact(y), "sum", (hypothesis(y),)), id="a forged premise"),
        pytest.param(Step(Fact(y), "magic"), id="an unknown rule"),
        pytest.param(
            Step(Fact((x + 1) ** 2), "square", data=((x**2 + x) / x,)), id="a divisor in the data"
        ),
        pytest.param(
            Step(
                Fact(sqrt(-1 - x)),
                "power",
                domain=(Step(Fact(1 + x, True), "sum", (hypothesis(x), number(1))),),
            ),
            id="a negative base",
        ),
        pytest.param(
            Step(
                Fact(Q(1)),
                "path",
                (Step(Fact(Q(1)), "sum", (hypothesis(t), hypothesis(1 - t))), number(0)),
                (Q(1), t),
            ),
            id="path: the start assumes the interval",
        ),
    ],
)
def test_the_checker_rejects_a_forged_step(forged):
    with pytest.raises(BadCertificateError):
        check(forged, unit_interval(x))


@pytest.mark.parametrize(
    ("step", "message"),
    [
        pytest.param(
            Step(Fact(1 / x), "given"), "1/x may be undefined: nothing bounds x", id="undefined"
        ),
        pytest.param(
            Step(Fact(y), "given"),
            "the rule 'given' does not give Fact(expr=y, strict=False)",
            id="does not follow",
        ),
        pytest.param(
            Step(Fact(sin(x)), "given"),
            "sin(x) is outside the language of the checker",
            id="outside the language",
        ),
    ],
)
def test_a_rejection_says_why(step, message):
    with pytest.raises(BadCertificateError) as rejection:
        check(step, unit_interval(x))
    assert str(rejection.value) == message


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        pytest.param(Q(-1, 3), -1, id="a rational"),
        pytest.param(E - Q(27, 10), 1, id="just below e"),
        pytest.param(E - Q(28, 10), -1, id="just above e"),
        pytest.param(2 * sqrt(2) - 3, -1, id="a surd"),
        pytest.param(log(3) - 1, 1, id="log 3"),
        pytest.param(log(2) - 1, -1, id="log 2"),
        pytest.param(exp(Q(1, 10**40)) - 1, 1, id="close to zero"),
        pytest.param(exp(-2) - Q(1, 7), -1, id="a negative exponent"),
        pytest.param((1 + sqrt(2)) ** 2 - 3 - 2 * sqrt(2), 0, id="zero by algebra"),
        pytest.param(log(6) - log(2) - log(3), None, id="zero beyond algebra"),
        pytest.param(exp(Q(1, 10**2000)) - 1, None, id="too close to zero"),
        pytest.param(pi, None, id="an unknown constant"),
        pytest.param(x, None, id="a variable"),
    ],
)
def test_signs(number, expected):
    assert sign(number) == expected


def test_the_checkers_language():
    assert all(map(is_polynomial, [x**2 * y + Q(1, 2), x]))
    assert not any(map(is_polynomial, [1 / x, sqrt(x), x**k, exp(x) ** 2, (x + E) ** 2]))
    conditions = tuple(side_conditions(log(x) / y**2 + (x + 1) ** k + t**2))
    assert conditions in permutations([(x, False), (y, True), (x + 1, False)])
    assert identical((x**2 / x + 1) ** (k + 2), (x + 1) ** k * (x + 1) ** 2)
    assert identical(((x**2 - 1) / (x - 1)) ** k, (x + 1) ** k)
    assert not identical(x**k, y**k) and not identical(x ** (k + Q(1, 2)), x**k)
