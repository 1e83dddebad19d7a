from dataclasses import replace

import pytest
from prover_examples import MISTAKEN_FOR_ZERO, POSITIVE, UNIT_INTERVAL, UNIT_SQUARE, x
from sympy import Rational as Q
from sympy import Symbol, exp, log, sin

from proofs_checks.prover import prove
from proofs_checks.prover.checker import Fact, check
from proofs_checks.prover.finder import unit_interval
from proofs_checks.prover.prove import certify
from proofs_checks.prover.terms import RefusedError

pytestmark = pytest.mark.mutation


def test_a_division_by_zero_is_not_proved_away():
    assert prove((1 - exp(-x)) / x, "≤", 1, UNIT_SQUARE).certificate is None
    assert prove(1 / x, "=", 1 / x, UNIT_SQUARE).certificate is None


def test_contradictory_hypotheses_prove_nothing():
    with pytest.raises(ValueError, match="vacuous"):
        prove(x, "≥", 2, [(1, "≤", x, "≤", 0)])


def test_floats_and_hidden_assumptions_are_refused():
    with pytest.raises(TypeError, match=r"^no float may decide a verdict$"):
        prove(x, "≤", 1.5, UNIT_SQUARE)
    with pytest.raises(RefusedError, match="declared real"):
        prove(Symbol("p", positive=True) ** 2, "≥", 0)


def test_a_certificate_is_tied_to_its_goal_and_hypotheses():
    step = certify(Fact(x - x**2), unit_interval(x))
    check(step, unit_interval(x))
    with pytest.raises(RefusedError):
        check(step, [Fact(x)])
    with pytest.raises(RefusedError):
        check(replace(step, fact=Fact(x - x**2 - Q(1, 10**30))), unit_interval(x))


def test_a_proof_says_what_it_is_about():
    for goal in (x, "≤", 1), (x, "≥", 1), (1 / x, "=", 1 / x):
        proof = prove(*goal, UNIT_INTERVAL)
        assert (proof.goal, proof.given) == ("{} {} {}".format(*goal), ("0 ≤ x", "x ≤ 1"))


def test_a_string_is_no_expression():
    for sides in ("x", "≤", 1), (1, "≤", "x"):
        with pytest.raises(ValueError):
            prove(*sides)


def test_a_number_that_sympy_takes_for_zero_refutes_the_goal():
    proof = prove(10**30 * exp(MISTAKEN_FOR_ZERO - x), "≤", 10**30, [(0, "≤", x)])
    assert (proof.certificate, proof.counterexample) == (None, {"x": "0"})


def test_a_number_that_sympy_takes_for_zero_refutes_no_true_goal():
    assert prove(exp(MISTAKEN_FOR_ZERO + x), ">", 1, [(0, "≤", x)]).counterexample is None


@pytest.mark.parametrize(
    "goal",
    [
        pytest.param((x, "≤", 0, [(x + 0.5, "≤", Q(1, 2) + Q(1, 10**20))]), id="in a hypothesis"),
        pytest.param((x + 0.5, "≥", x + 0.5), id="on both sides"),
        pytest.param((x, "≥", 0, POSITIVE, lambda t: 1.0 * t * x), id="in a hint"),
    ],
)
def test_a_float_is_refused_before_it_can_cancel(goal):
    with pytest.raises(TypeError, match="no float"):
        prove(*goal)


@pytest.mark.parametrize(
    "goal",
    [
        pytest.param(((x * x - 1) / (x - 1), "=", x + 1), id="removable"),
        pytest.param((1 / x + x, ">", 1 / x, UNIT_INTERVAL), id="on both sides"),
        pytest.param((1 / ((x + 1) ** 2 - x**2 - 2 * x - 1), "≥", 0), id="everywhere"),
        pytest.param((log(x) ** 2, "≥", 0), id="of a logarithm"),
    ],
)
def test_a_pole_gives_neither_a_proof_nor_a_counterexample(goal):
    proof = prove(*goal)
    assert (proof.certificate, proof.counterexample) == (None, None)


def test_a_pole_that_the_hypotheses_exclude_does_no_harm():
    assert prove((x * x - 1) / (x - 1), "=", x + 1, [(1, "<", x)]).certificate


def test_a_proof_states_the_goal_as_sympy_handed_it_over():
    assert prove(x / x, "=", 1).goal == "1 = 1"


def test_an_unknown_function_is_refused_even_if_it_cancels():
    with pytest.raises(RefusedError, match="outside the language"):
        prove(x, "≥", 0, [(sin(x), "≤", sin(x) + x)])
