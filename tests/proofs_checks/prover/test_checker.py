import pytest
from prover_examples import k, t, x, y
from sympy import E, exp, log, pi, sin, sqrt
from sympy import Rational as Q

from proofs_checks.prover.checker import Fact, Step, check, truth
from proofs_checks.prover.finder import unit_interval
from proofs_checks.prover.terms import RefusedError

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
    with pytest.raises(RefusedError):
        check(forged, unit_interval(x))


@pytest.mark.parametrize(
    ("step", "message"),
    [
        pytest.param(
            Step(Fact(1 / x), "given"), "nothing shows that 1/x is defined", id="undefined"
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
    with pytest.raises(RefusedError) as rejection:
        check(step, unit_interval(x))
    assert str(rejection.value) == message
