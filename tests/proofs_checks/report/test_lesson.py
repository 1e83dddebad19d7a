from fractions import Fraction

import pytest
import sympy

import ocrs
from proofs_checks.report.lesson import confirm, latex

b = sympy.Symbol("b")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        pytest.param(Fraction(2, 3), "2/3", id="a short fraction"),
        pytest.param(Fraction(3, 1000), "0.003", id="a decimal that is exact"),
        pytest.param(Fraction(99999, 100001), r"0.99998\ldots", id="nearly 1"),
        pytest.param(Fraction(1, 3 * 10**6), r"3.33\ldots \cdot 10^{-7}", id="tiny"),
        pytest.param(ocrs.exp(Fraction(-1)), r"0.368\ldots", id="an exponential"),
        pytest.param(frozenset(), r"\varnothing", id="the empty set"),
        pytest.param(sympy.Symbol("b_big"), r"b_{\text{big}}", id="a word as a subscript"),
        pytest.param((1 - b) ** 2 * b, r"b \left(1 - b\right)^{2}", id="1 − b in that order"),
        pytest.param(-b / (b - 1), r"\frac{b}{1 - b}", id="a factor is turned"),
        pytest.param(b / (b - 1), r"\frac{b}{b - 1}", id="no sign comes to the front"),
    ],
)
def test_a_value_as_tex(value, text):
    assert latex(value) == text


@pytest.mark.parametrize(
    "truth",
    [
        pytest.param(False, id="false"),
        pytest.param(sympy.Symbol("b") > 0, id="undecided"),
        pytest.param([False], id="no truth value"),
    ],
)
def test_a_solution_that_is_not_borne_out_stops_the_notebook(truth):
    with pytest.raises(ValueError, match="does not bear out: It is 2"):
        confirm(truth, "It is 2.")
