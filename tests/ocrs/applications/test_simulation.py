import math
from fractions import Fraction as Q

import pytest
from scipy import stats
from small_plans import (
    BOTH,
    HALF,
    ONE_OF_TWO,
)

import ocrs

pytestmark = pytest.mark.mutation


def test_samples_of_a_sure_thing_are_exact():
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("abc", 2), [{1: 1}, {5: 1}, {3: 1}], b=1)
    assert plan.simulate(2) == plan.estimate_optimum(2) == ocrs.Estimate(8, 8, 8)
    probing = ocrs.probing_plan(BOTH, BOTH, [1, 1], [2, 3], b=1)
    assert probing.simulate(2) == ocrs.Estimate(5, 5, 5)


def test_intervals_are_narrow_and_hold_the_exact_value():
    posted = ocrs.pricing_plan(ONE_OF_TWO, [{1: HALF, 4: HALF}, {0: HALF, 2: HALF}], "welfare", b=1)
    probing = ocrs.probing_plan(ONE_OF_TWO, BOTH, [HALF, HALF], [1, 4], b=1)
    shifted = ocrs.probing_plan(
        BOTH, BOTH, [HALF, HALF], ocrs.SetFunction("ab", lambda S: 5 + len(S)), b=1
    )
    for estimate, exact in [
        (posted.simulate(seed=0), posted.worst_case()),
        (posted.estimate_optimum(seed=0), posted.optimum()),
        (probing.simulate(seed=0), Q(3, 2)),
        (shifted.simulate(seed=0), 6),
    ]:
        assert exact - 0.3 < estimate.low < exact < estimate.high + 1e-9 < exact + 0.3


@pytest.mark.parametrize(
    "odds",
    [
        pytest.param(10**3, id="one in a thousand"),
        pytest.param(10**4, id="one in ten thousand"),
        pytest.param(10**6, id="one in a million"),
    ],
)
def test_an_interval_allows_for_a_rare_large_value(odds):
    one = ocrs.UniformMatroid(range(4), 1)
    plan = ocrs.prophet_plan(one, [{0: 1 - Q(1, odds), 100 * odds: Q(1, odds)}, *[{1: 1}] * 3])
    probing = ocrs.probing_plan(
        one, ocrs.UniformMatroid(range(4), 4), [Q(1, odds), 1, 1, 1], [100 * odds, 1, 1, 1]
    )
    for estimate, exact in [
        (plan.estimate_optimum(2000, seed=0), plan.optimum()),
        (plan.simulate(2000, seed=0), plan.worst_case()),
        (probing.simulate(2000, seed=0), probing.worst_case()),
    ]:
        assert 0 < estimate.low <= float(exact) <= estimate.high <= 101


def test_a_simulation_has_students_interval():
    plan = ocrs.probing_plan(ONE_OF_TWO, BOTH, [Q(1, 4), HALF], [8, 8], b="3/4")
    posted = ocrs.prophet_plan(ONE_OF_TWO, [{0: HALF, 8: HALF}] * 2, b="3/4")
    for sample in plan.simulate, posted.simulate, posted.estimate_optimum:
        estimate = sample(400, seed=1)
        # Each run is worth 0 or 8. The total gain's error widens one side only.
        margin = stats.t.ppf(0.995, 399) * math.sqrt(estimate.value * (8 - estimate.value) / 399)
        sides = sorted([estimate.value - estimate.low, estimate.high - estimate.value])
        assert sides[0] == pytest.approx(margin) and margin < sides[1] < 3 * margin


def test_an_estimate_keeps_within_the_proved_bounds():
    rare = Q(1, 10**6)
    posted = ocrs.prophet_plan(ONE_OF_TWO, [{0: 1 - rare, 8 / rare: rare}, {0: 1}])
    assert posted.simulate(9, seed=0) == ocrs.Estimate(2, 2, 8)
    smooth = ocrs.prophet_plan(BOTH, [stats.uniform(0, 2)] * 2, b=1)
    estimate = smooth.simulate(2, seed=0)
    assert (estimate.low, estimate.high) == (smooth.relaxation.low, smooth.relaxation.high)


def test_a_thousand_samples_by_default():
    posted = ocrs.prophet_plan(ONE_OF_TWO, [{0: HALF, 8: HALF}] * 2)
    probing = ocrs.probing_plan(ONE_OF_TWO, BOTH, [HALF, HALF], [1, 2])
    for sample in posted.simulate, posted.estimate_optimum, probing.simulate:
        assert sample(seed=0) == sample(1000, seed=0)
