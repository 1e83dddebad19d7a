from dataclasses import replace

import pytest
from prover_examples import MISTAKEN_FOR_ZERO, t, x, y
from sympy import Add, E, exp, log, sin, sqrt
from sympy import Rational as Q

from proofs_checks.prover.checker import Fact, Step, check, truth
from proofs_checks.prover.finder import unit_interval
from proofs_checks.prover.terms import RefusedError

pytestmark = pytest.mark.mutation


def hypothesis(expr):
    return Step(Fact(expr), "given")


def number(value):
    return Step(Fact(Q(value), value > 0), "number")


def derived(expr, *premises, strict=False):
    """The sum of the premises, written as `expr`."""
    return Step(Fact(expr, strict), "sum", premises)


X_IN_RANGE = (hypothesis(x), hypothesis(1 - x))
X_PLUS_ONE = derived(x + 1, hypothesis(x), number(1), strict=True)
X_TIMES_T = Step(Fact(x * t), "product", (hypothesis(x), hypothesis(t)))
ONE_PLUS_T = derived(1 + t, number(1), hypothesis(t), strict=True)
LOGARITHMS_DEFINED = tuple(Step(Fact(1 + exp(-n), True), "number") for n in (30, 31))

VALID = {
    "given": hypothesis(1 - x),
    "given: rewritten": hypothesis((x + 1) ** 2 - x**2 - x - 1),
    "number: zero": number(0),
    "number: positive": Step(Fact(3 - E, True), "number"),
    "number: positive, not strictly": Step(Fact(3 - E), "number"),
    "square": Step(Fact(y**2 - 2 * y + 1), "square", data=(y - 1,)),
    "square: a negative divisor": Step(
        Fact((x + 1) ** -2), "square", data=(1 / (-x - 1),), domain=(X_PLUS_ONE,)
    ),
    "power: exp": Step(Fact(exp(y), True), "power"),
    "power: real": Step(Fact((x + 1) ** y, True), "power", domain=(X_PLUS_ONE,)),
    "sum: empty": derived(Q(0)),
    "sum: strict": X_PLUS_ONE,
    "product: strict": Step(Fact(2 * x + 2, True), "product", (number(2), X_PLUS_ONE)),
    "quotient: strict": Step(
        Fact(2 / (x + 1), True), "quotient", (number(2), X_PLUS_ONE), domain=(X_PLUS_ONE,)
    ),
    "roots": Step(Fact(x**2 - x + Q(1, 3), True), "roots", X_IN_RANGE, (x, Q(0), Q(1))),
    "path: strict": Step(Fact(1 + x, True), "path", (number(1), hypothesis(x)), (1 + t * x, t)),
    "path: the slope assumes t ≥ 0": Step(
        Fact(x / 2), "path", (number(0), X_TIMES_T), (x * t**2 / 2, t)
    ),
    "path: the slope assumes t ≤ 1": Step(
        Fact(Q(1, 2)), "path", (number(0), hypothesis(1 - t)), (t - t**2 / 2, t)
    ),
    "path: the domain assumes t ≥ 0": Step(
        Fact(log(2)),
        "path",
        (
            number(0),
            Step(Fact(1 / (1 + t)), "quotient", (number(1), ONE_PLUS_T), domain=(ONE_PLUS_T,)),
        ),
        (log(1 + t), t),
        domain=(ONE_PLUS_T, number(2)),
    ),
}


@pytest.mark.parametrize("step", VALID.values(), ids=VALID)
def test_the_checker_accepts_a_step_and_not_its_opposite(step):
    check(step, unit_interval(x))
    with pytest.raises(RefusedError):
        check(replace(step, fact=Fact(-step.fact.expr, strict=True)), unit_interval(x))


def test_a_strict_hypothesis_gives_both_facts():
    for strict in False, True:
        check(Step(Fact(x, strict), "given"), [Fact(x, strict=True)])
    with pytest.raises(RefusedError):
        check(hypothesis(-x), [Fact(x, strict=True)])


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
        pytest.param(
            Step(Fact(Q(1)), "path", (number(0), number(1)), (t + 1, t + 1)),
            id="path: along no variable",
        ),
        pytest.param(
            Step(Fact(Q(0)), "path", (number(0), number(0)), (Q(0), Q(-1))),
            id="path: along a number",
        ),
        pytest.param(Step(Fact(y), "path", (number(0), number(0)), (y,)), id="path: too few data"),
        pytest.param(
            Step(Fact(-1 / (2 * t - 1)), "path", (number(1), number(0)), (-1 / (2 * t - 1), t)),
            id="path: across a pole",
        ),
        pytest.param(
            Step(Fact(x + 1), "roots", X_IN_RANGE, (x, Q(-1, 2), Q(1))), id="roots: another low end"
        ),
        pytest.param(Step(Fact(y + 1), "roots", X_IN_RANGE, (x, Q(0), Q(1))), id="roots: in y"),
        pytest.param(
            Step(Fact(x + 1), "roots", (hypothesis(x), number(0)), (x, Q(0), x)),
            id="roots: an end that is no number",
        ),
        pytest.param(
            Step(Fact(1 - y), "roots", (number(0), number(0)), (Q(0), Q(0), Q(0))),
            id="roots: in a number",
        ),
        pytest.param(Step(Fact(x), "given", (number(1),)), id="given: with a premise"),
        pytest.param(
            Step(Fact(x), "quotient", (hypothesis(x), Step(Fact(Q(1)), "number"))),
            id="quotient: by what is not known to be positive",
        ),
        pytest.param(derived(x + y, hypothesis(x), hypothesis(y)), id="a forged second premise"),
        pytest.param(
            Step(Fact(1 / x**2), "square", data=(1 / x,), domain=(hypothesis(1 - x), X_PLUS_ONE)),
            id="the domain of another divisor",
        ),
        pytest.param(
            Step(Fact(1 / x**2), "square", data=(-1 / x,), domain=(derived(-x),)),
            id="a forged negative divisor",
        ),
        pytest.param(
            Step(Fact((x - 1) ** -2), "square", data=(1 / (x - 1),), domain=(hypothesis(1 - x),)),
            id="a negative divisor that may be zero",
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


def test_zero_is_not_positive_by_a_number_that_sympy_takes_for_zero():
    tiny = Add(exp(MISTAKEN_FOR_ZERO, evaluate=False), -1, evaluate=False)
    positive = Step(Fact(tiny, True), "number", domain=LOGARITHMS_DEFINED)
    check(positive, [])
    with pytest.raises(RefusedError, match="the rule 'sum'"):
        check(derived(Q(0), positive, strict=True), [])


def test_a_number_that_sympy_takes_for_zero_makes_no_identity():
    forged = Step(Fact(exp(x) - exp(MISTAKEN_FOR_ZERO + x)), "sum", domain=LOGARITHMS_DEFINED)
    with pytest.raises(RefusedError, match="the rule 'sum'"):
        check(forged, [])


def test_a_path_does_not_start_where_sympy_thinks():
    """g(0) is negative, but sympy makes it 0."""
    g = 1 - exp(MISTAKEN_FOR_ZERO - t)
    slope = Step(Fact(exp(MISTAKEN_FOR_ZERO - t)), "power")
    domain = LOGARITHMS_DEFINED
    premises = (number(0), replace(slope, domain=domain))
    forged = Step(Fact(1 - exp(MISTAKEN_FOR_ZERO - 1)), "path", premises, (g, t), domain)
    with pytest.raises(RefusedError, match="the rule 'path'"):
        check(forged, [])


@pytest.mark.parametrize(
    ("fact", "value", "expected"),
    [
        pytest.param(Fact(x), 0, True, id="zero"),
        pytest.param(Fact(x, True), 0, False, id="zero, strictly"),
        pytest.param(Fact(x, True), 1, True, id="positive"),
        pytest.param(Fact(x), -1, False, id="negative"),
        pytest.param(Fact(1 / x), 0, None, id="a pole"),
        pytest.param(Fact(x**y), 1, None, id="a variable with no value"),
        pytest.param(Fact(2**x), 10**9, None, id="too large"),
        pytest.param(Fact(1 - exp(MISTAKEN_FOR_ZERO + x)), 0, False, id="zero to sympy"),
    ],
)
def test_truth_at_a_point(fact, value, expected):
    assert truth(fact, {x: Q(value)}) is expected
