"""`simulate(order=...)` and `first_come()`, for the four kinds of plan."""

import pytest

import ocrs

pytestmark = pytest.mark.mutation

SEAT = ocrs.UniformMatroid(["poor", "rich"], 1)
VALUES = {"poor": {1: 1}, "rich": {9: 1}}
PLANS = {
    "prophet": lambda: ocrs.prophet_plan(SEAT, VALUES),
    "pricing": lambda: ocrs.pricing_plan(SEAT, VALUES),
    "unit demand": lambda: ocrs.unit_demand_plan(SEAT, VALUES, {e: [e] for e in VALUES}),
    "probing": lambda: ocrs.probing_plan(SEAT, SEAT, [1, 1], [1, 9]),
}
EACH_PLAN = pytest.mark.parametrize("build", PLANS.values(), ids=PLANS)


@EACH_PLAN
@pytest.mark.parametrize(
    ("order", "earned"),
    [
        pytest.param(None, 1, id="by default"),
        pytest.param(["poor", "rich"], 1, id="poor first"),
        pytest.param(["rich", "poor"], 9, id="rich first"),
        pytest.param(["rich"], 9, id="one stays away"),
    ],
)
def test_first_come_serves_the_first(build, order, earned):
    assert build().first_come().simulate(5, seed=0, order=order).value == earned


@EACH_PLAN
def test_a_random_order_is_drawn_afresh_for_each_run(build):
    estimate = build().first_come().simulate(400, seed=0, order="random")
    assert 4 < estimate.low < 5 < estimate.high < 6


@EACH_PLAN
def test_the_floor_is_not_claimed_if_some_stay_away(build):
    assert build().simulate(5, seed=0, order=["poor"]).value == 0


@EACH_PLAN
@pytest.mark.parametrize(
    ("order", "message"),
    [
        pytest.param("Random", 'must be "random" or a list', id="another word"),
        pytest.param(["rich", "rich"], "twice", id="a repeat"),
        pytest.param(["rich", "famous"], "famous", id="a stranger"),
        pytest.param({"rich", "poor"}, "no order", id="a set"),
        pytest.param(3, "collection", id="a number"),
    ],
)
def test_a_wrong_order(build, order, message):
    with pytest.raises(ocrs.InputError, match=message):
        build().simulate(5, order=order)


def test_deadlines_bind_every_order():
    plan = ocrs.probing_plan(SEAT, SEAT, [1, 1], [1, 9], deadlines=[1, 2]).first_come()
    assert plan.simulate(50, seed=0, order="random").value == 1
    with pytest.raises(ocrs.InputError, match="'rich' is due after 'poor'"):
        plan.simulate(5, order=["rich", "poor"])


def test_one_seed_gives_two_plans_the_same_values_and_orders():
    values = {e: range(1, 50) for e in SEAT.elements}
    by_value = ocrs.prophet_plan(SEAT, values).first_come()
    by_price = ocrs.pricing_plan(SEAT, values, "welfare").first_come()
    assert by_value.simulate(30, 4, "random") == by_price.simulate(30, 4, "random")
