import pytest
from prover_examples import k, t, x, y
from sympy import Dummy, E, Float, I, Pow, Symbol, exp, log, oo, pi, sin, sqrt, zoo
from sympy import Rational as Q

from proofs_checks.prover.algebra import identical
from proofs_checks.prover.terms import RefusedError, derivative, read, side_conditions, substitute

pytestmark = pytest.mark.mutation

UNREADABLE = {
    "a function": sin(x),
    "a constant": pi,
    "an imaginary number": I,
    "infinity": oo,
    "a division by zero": zoo,
    "a float": Float(2),
    "a float as an exponent": x**2.0,
    "a logarithm with a base": log(x, Q(1, 2), evaluate=False),
    "a relation": x > 0,
    "a string": "x",
}


@pytest.mark.parametrize("expr", UNREADABLE.values(), ids=UNREADABLE)
def test_what_is_not_in_the_language_is_refused(expr):
    with pytest.raises(RefusedError, match="outside the language"):
        read(expr)


@pytest.mark.parametrize("symbol", [Symbol("z"), Symbol("n", integer=True)], ids=str)
def test_a_variable_is_real_and_nothing_more(symbol):
    with pytest.raises(RefusedError, match="declared real"):
        read(symbol)


def test_variables_of_the_same_name_stay_apart():
    assert not identical(read(Dummy("x", real=True)), read(Dummy("x", real=True)))


@pytest.mark.parametrize(
    ("expr", "conditions"),
    [
        pytest.param(t**2 + exp(x) + E + Pow(y, 1, evaluate=False), [], id="none"),
        pytest.param(y**-2, [(y, True)], id="a divisor"),
        pytest.param(Pow(y, 0, evaluate=False), [(y, True)], id="the exponent 0"),
        pytest.param((x + 1) ** k, [(x + 1, False)], id="a real power"),
        pytest.param(1 / log(x), [(log(x), True), (x, False)], id="one inside another"),
    ],
)
def test_side_conditions(expr, conditions):
    expected = [(read(part), any_sign) for part, any_sign in conditions]
    assert list(side_conditions(read(expr))) == expected


def test_a_substitution_leaves_other_variables_and_cancels_nothing():
    term = substitute(read(x / y + k), {read(x): read(y)})
    assert identical(term, read(1 + k))
    assert list(side_conditions(term)) == [(read(y), True)]


@pytest.mark.parametrize(
    "expr",
    [y + 3, t**3 * y * exp(y * t), t**-2, log(t**2 + 1), (1 + t) ** (k * t), sqrt(t) + t],
    ids=str,
)
def test_derivatives_agree_with_sympy(expr):
    assert identical(derivative(read(expr), read(t)), read(expr.diff(t)))


def test_a_power_follows_the_chain_rule():
    assert identical(derivative(read((2 * t + 1) ** 3 + y**2), read(t)), read(6 * (2 * t + 1) ** 2))


def test_the_derivative_of_a_first_power_is_defined_at_zero():
    slope = derivative(read(Pow(t, 1, evaluate=False)), read(t))
    assert slope == read(Q(1))
