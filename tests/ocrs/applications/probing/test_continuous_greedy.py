import math
from fractions import Fraction as Q
from random import Random

import pytest
from small_plans import (
    BOTH,
    HALF,
    ONE_OF_TWO,
)

import ocrs
from ocrs.applications.probing.continuous_greedy import concave_extension, marginal_gains

pytestmark = pytest.mark.mutation

COVER = ocrs.SetFunction.coverage({"a": "xy", "b": "y"})


def test_the_concave_extension_may_correlate():
    assert concave_extension(COVER.table, [HALF, HALF]) == Q(3, 2)
    assert concave_extension(COVER.table, [HALF, 1]) == Q(3, 2)
    assert marginal_gains(COVER, [HALF, Q(1, 4)], None) == [Q(7, 8), Q(3, 8)]


def test_the_continuous_greedy_path_turns_when_a_gain_fades():
    f = ocrs.SetFunction.linear({"a": 4, "b": 3})
    plan = ocrs.probing_plan(BOTH, ONE_OF_TWO, [HALF, HALF], f, b="9/10", steps=3)
    # a gains 4·(1 − x_a/2), which is below 3 after two steps.
    assert plan.x == {"a": Q(3, 5), "b": Q(3, 10)} and plan.relaxation == 2 and not plan.notes
    assert plan.guarantee == (1 - ocrs.exp(Q(-9, 10)) - HALF * Q(81, 100) / 3) * Q(1, 10)
    assert ocrs.probing_plan(BOTH, BOTH, [1, 1], f, b=1, steps=1).guarantee == 0


def test_by_default_the_steps_cost_a_twentieth_of_b_squared():
    plan = ocrs.probing_plan(ONE_OF_TWO, BOTH, [1, 1], COVER)
    b = plan.b
    assert 1 - b == pytest.approx(math.expm1(b), abs=1e-4)
    assert plan.guarantee == (1 - ocrs.exp(-b) - b**2 / 20) * (1 - b)
    assert ocrs.probing_plan(BOTH, ONE_OF_TWO, [0, 0], COVER).b == b


def test_past_ten_elements_the_gains_are_sampled():
    f = ocrs.SetFunction.linear(dict(enumerate(range(1, 12))))
    assert marginal_gains(f, [0] * 10 + [1], Random(0)) == [*range(1, 11), 0]
    seats = ocrs.UniformMatroid(range(11), 1)
    plan = ocrs.probing_plan(seats, seats, [1] * 11, f, b=1, steps=1)
    assert plan.relaxation is None and plan.simulate(2) == ocrs.Estimate(11, 11, 11)
    assert plan.notes == (
        "Gains were sampled. The guarantee leaves out their error, and (R2) is not solved.",
    )


def test_ten_elements_are_still_exact():
    seats, f = ocrs.UniformMatroid(range(10), 1), ocrs.SetFunction(range(10), len)
    assert marginal_gains(f, [Q(1, 3)] * 10, None) == [Q(2, 3)] * 10
    plan = ocrs.probing_plan(seats, seats, [1] + [0] * 9, f, b=1, steps=1)
    assert (plan.relaxation, plan.notes) == (1, ())


def test_the_concave_extension_of_11_elements_is_refused():
    with pytest.raises(ocrs.TooLargeError) as refusal:
        concave_extension([], [0] * 11)
    assert (
        str(refusal.value)
        == "the concave extension f⁺ handles at most 10 elements, and this has 11"
    )
