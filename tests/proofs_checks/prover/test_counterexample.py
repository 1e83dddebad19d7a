from itertools import islice

import pytest
from prover_examples import MISTAKEN_FOR_ZERO, UNIT_INTERVAL, UNIT_SQUARE, x, y
from sympy import Rational as Q
from sympy import S, exp

from proofs_checks.prover import prove
from proofs_checks.prover.checker import Fact, truth
from proofs_checks.prover.counterexample import admissible_points

pytestmark = pytest.mark.mutation


@pytest.mark.parametrize(
    ("goal", "point"),
    [
        pytest.param((1, "≥", 2), {}, id="no variable"),
        pytest.param((x, "≥", y, UNIT_SQUARE), {"x": "0", "y": "1"}, id="a corner"),
        pytest.param((x, ">", 0, UNIT_INTERVAL), {"x": "0"}, id="a strict bound at an end"),
        pytest.param(
            (x + y, ">", 0, UNIT_SQUARE), {"x": "0", "y": "0"}, id="a strict bound at a corner"
        ),
        pytest.param(
            (x, "=", x**2, UNIT_INTERVAL), {"x": "1/2"}, id="an equation whose left side is larger"
        ),
        pytest.param(
            (x**2, "=", x, UNIT_INTERVAL), {"x": "1/2"}, id="an equation whose right side is larger"
        ),
        pytest.param((x, "<", 1000), {"x": "1000"}, id="a large value"),
        pytest.param((exp(x), "≥", 1 + x + x**2 / 2), {"x": "-1"}, id="a negative value"),
        pytest.param((x, "≤", 2000), {"x": "4001/2"}, id="above the last root"),
        pytest.param((x, "≥", -7), {"x": "-15/2"}, id="below the first root"),
        pytest.param(((x - 5) * (x - 6), "≥", 0), {"x": "11/2"}, id="between two roots"),
        pytest.param(((x - 5) ** 2, ">", 0), {"x": "5"}, id="at a double root"),
        pytest.param((1 / ((x - 5) * (x - 6)), ">", 0), {"x": "11/2"}, id="between two poles"),
        pytest.param((x**2 + y**2 + 1, "≥", x * y), None, id="true but beyond the search"),
    ],
)
def test_the_simplest_counterexample_is_given(goal, point):
    proof = prove(*goal)
    assert (proof.certificate, proof.counterexample) == (None, point)


def test_a_counterexample_hides_in_a_narrow_dip():
    proof = prove((x**2 - 2) ** 2, "≥", Q(1, 10**30), [(0, "≤", x)])
    assert (Q(proof.counterexample["x"]) ** 2 - 2) ** 2 < Q(1, 10**30)


def test_points_come_simplest_first_and_once_each():
    points = admissible_points(x, [Fact(y, strict=True)])
    first = [(point[x], point[y]) for point in islice(points, 5)]
    assert first == [(0, 1), (1, 1), (0, Q(1, 2)), (1, Q(1, 2)), (Q(1, 2), 1)]
    assert [truth(Fact(1 / x), {x: S(value)}) for value in (-1, 0, 1)] == [False, None, True]


@pytest.mark.parametrize(
    ("goal", "sentence"),
    [
        pytest.param(
            (1, "≥", 2), "The left side is 1, which is below the right side, 2.", id="no variable"
        ),
        pytest.param(
            (y / 3, "≤", x, UNIT_SQUARE),
            "At x = 0 and y = 1 the left side is 1/3, which is above the right side, 0.",
            id="two variables",
        ),
        pytest.param((exp(x), ">", 1 + x), "At x = 0 both sides are 1.", id="a strict bound"),
        pytest.param(
            (exp(x), "=", 1 + x),
            "At x = 1 the left side is about 2.718, which is above the right side, 2.",
            id="an irrational side",
        ),
        pytest.param(
            (exp(MISTAKEN_FOR_ZERO + x), "≤", 1),
            "At x = 0 the left side is about 1.0000000000000000000000000099416, "
            "which is above the right side, 1.",
            id="as many digits as tell the sides apart",
        ),
    ],
)
def test_a_counterexample_is_a_sentence(goal, sentence):
    assert prove(*goal).says == sentence
