from fractions import Fraction

import pytest

from proofs_checks.report import figures


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        pytest.param(Fraction(1, 3), "1/3", id="a short fraction"),
        pytest.param(Fraction(1, 12), "1/12 ≈ 0.08333", id="a longer fraction"),
        pytest.param(1 / 3, "0.3333…", id="a float"),
        pytest.param(12345, "12345", id="an integer"),
        pytest.param(True, "True", id="a truth value"),
        pytest.param({"b", "a"}, "{a, b}", id="a set"),
        pytest.param([Fraction(1, 2), "a"], "(1/2, a)", id="a list"),
    ],
)
def test_a_table_shows_a_value(value, cell):
    table = figures.table("key", {"value": {"e": value}})
    assert table.data == f"| key | value |\n| --- | --- |\n| e | {cell} |"
