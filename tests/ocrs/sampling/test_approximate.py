from fractions import Fraction as Q
from math import inf

import numpy as np
import pytest
from scipy import stats

import ocrs
from ocrs import Estimate

FOUR = Estimate(4.0, 2.0, 8.0)


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        pytest.param(Q(1, 2) * FOUR, (2, 1, 4), id="a fraction times it"),
        pytest.param(np.float64(-1) * FOUR, (-4, -8, -2), id="a negative factor"),
        pytest.param(sum([FOUR, FOUR]), (8, 4, 16), id="a sum"),
        pytest.param(10 - FOUR, (6, 2, 8), id="a difference"),
        pytest.param(abs(3 - FOUR), (1, 0, 5), id="a distance"),
        pytest.param(-FOUR / FOUR, (-1, -4, -0.25), id="a ratio"),
        pytest.param(1 / (FOUR - 3), (1, -inf, inf), id="the divisor may be 0"),
        pytest.param((3 - FOUR) ** 2, (1, 0, 25), id="a square"),
        pytest.param((3 - FOUR) ** 3, (-1, -125, 1), id="a cube"),
        pytest.param(FOUR**-1, (0.25, 0.125, 0.5), id="a negative power"),
        pytest.param(Estimate(4.0, -1.0, 9.0) ** Q(1, 2), (2, 0, 3), id="a root"),
    ],
)
def test_arithmetic_carries_the_interval_along(result, expected):
    assert (result.value, result.low, result.high) == expected


def test_it_compares_and_formats_as_its_value():
    assert Q(3) < FOUR <= 4 and FOUR >= 4.0 and FOUR > ocrs.exp(1) and not FOUR < FOUR
    assert FOUR == 4 and hash(FOUR) == hash(4) and FOUR != Estimate(4.0, 3.0, 5.0)
    assert (f"{FOUR:.2f}", f"{FOUR}") == ("4.00", "≈ 4 [2, 8]")
    assert (round(FOUR / 3, 1), int(FOUR), bool(FOUR * 0)) == (1.3, 4, False)
    with pytest.raises(TypeError):
        FOUR + "1"


@pytest.mark.parametrize(
    "constraint", [ocrs.UniformMatroid([0], 1), ocrs.Matching(["uv"])], ids=["matroid", "matching"]
)
def test_the_floor_of_a_plan_with_a_law_from_scipy(constraint):
    plan = ocrs.prophet_plan(constraint, [stats.uniform(0, 10)])
    floor = plan.guarantee * plan.relaxation
    assert floor.value == pytest.approx(5 * float(plan.guarantee))
    assert plan.guarantee < plan.relaxation and floor < plan.simulate(seed=0)
