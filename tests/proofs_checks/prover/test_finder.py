import pytest
from prover_examples import POSITIVE, UNIT_INTERVAL, UNIT_SQUARE, k, t, x, y
from sympy import E, exp, log, sqrt
from sympy import Rational as Q

from proofs_checks.prover import prove
from proofs_checks.prover.checker import Fact, Step, check
from proofs_checks.prover.finder import Finder, NotFoundError, unit_interval
from proofs_checks.prover.terms import RefusedError

pytestmark = pytest.mark.mutation


@pytest.mark.parametrize(
    "goal",
    [
        pytest.param((exp(x - 1), "≥", x), id="a tangent at 1"),
        pytest.param((exp(x), ">", x, UNIT_INTERVAL), id="a strict path"),
        pytest.param((log(x), "≤", x - 1, [(1, "≤", x)]), id="a logarithm"),
        pytest.param((x ** (k + 1), "=", x * x**k, POSITIVE), id="an identity of real powers"),
        pytest.param((x * exp(-2 * x), "≤", 1 / (2 * E), UNIT_INTERVAL), id="a turning point"),
        pytest.param(((x + 1) ** k * (y + 1), ">", 0, UNIT_SQUARE), id="a real power as a factor"),
        pytest.param((1 / (x - 2), "<", 0, UNIT_INTERVAL), id="a negative divisor"),
        pytest.param((1 / x**2, ">", 0, [(x, "<", 0)]), id="a squared negative divisor"),
        pytest.param((exp(2 * x + 2), "≥", 1, [(-1, "≤", x)]), id="the zero of an exponent"),
    ],
)
def test_more_is_proved(goal):
    assert prove(*goal).certificate


def test_a_square_root_is_factored_out():
    assert prove(y * sqrt(x), "≤", sqrt(x), [(0, "<", x), (y, "≤", 1)]).certificate


def test_a_strict_bound_from_the_two_ends_of_an_interval():
    given = (*unit_interval(x), Fact(y, strict=True), Fact(k, strict=True))
    fact = Fact((1 - x) * y + x * k, strict=True)
    step = Finder(given).by_interval_ends(fact)
    check(step, given)
    assert step.fact == fact
    for hopeless in Fact(fact.expr), Fact(x**2 + y, strict=True), Fact(y + k, strict=True):
        with pytest.raises(NotFoundError):
            Finder(given).by_interval_ends(hopeless)


def test_roots_outside_the_range_do_no_harm():
    sides = tuple(Step(fact, "given") for fact in unit_interval(x))
    fact = Fact((x + 1) * (2 - x) / 4, strict=True)
    given = unit_interval(x)
    check(Step(fact, "roots", sides, (x, Q(0), Q(1))), given)
    assert Finder(tuple(given)).by_roots(fact).fact == fact
    with pytest.raises(RefusedError):
        check(Step(Fact(-fact.expr), "roots", sides, (x, Q(0), Q(1))), given)


def test_a_path_that_starts_at_zero_proves_nothing_strict():
    with pytest.raises(NotFoundError):
        Finder(tuple(unit_interval(x))).along(Fact(exp(x) - 1, strict=True), exp(t * x) - 1, t)
