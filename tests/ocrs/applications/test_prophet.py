from fractions import Fraction as Q

import pytest
from scipy import stats
from small_plans import ONE_OF_THREE, ONE_OF_TWO, SURE_VALUES

import ocrs
from ocrs.applications.offers import Offer
from ocrs.applications.prophet import Threshold

pytestmark = pytest.mark.mutation


def test_a_tie_coin_is_a_lottery_of_two_offers():
    assert Threshold(2, Q(1, 3)).lottery() == ((Q(1, 3), Offer(2)), (Q(2, 3), Offer(2, True)))
    assert Threshold(2, 0).lottery() == ((1, Offer(2, True)),)


def test_a_prophet_rule():
    plan = ocrs.prophet_plan(ONE_OF_TWO, {"a": {1: 1}, "b": {0: "3/4", 4: "1/4"}}, b="1/3")
    assert plan.x == {"a": Q(3, 4), "b": Q(1, 4)} and plan.guarantee == Q(2, 9)
    assert plan.thresholds == {"a": Threshold(1, Q(3, 4)), "b": Threshold(0, 0)}
    assert plan.relaxation == plan.optimum() == plan.best_online("ba") == Q(7, 4)
    assert plan.best_online() == 1 and plan.worst_case() == Q(1, 4) + Q(3, 4) * Q(1, 12) * 4


def test_a_prophet_plan_shows_its_thresholds():
    plan = ocrs.prophet_plan(ONE_OF_TWO, {"a": {1: 1}, "b": {0: "3/4", 4: "1/4"}})
    assert repr(plan) == "<ProphetPlan: 2 elements, guarantee = 1/4, relaxation = 7/4>"
    table = plan._repr_html_()
    assert "<th>element</th><th>x</th><th>threshold</th><th>tie</th>" in table
    assert "<td>a</td><td>3/4</td><td>1</td><td>3/4</td>" in table


def test_a_continuous_threshold_is_shown_rounded():
    table = ocrs.prophet_plan(ONE_OF_TWO, [stats.expon()] * 2)._repr_html_()
    assert "<td>a</td><td>1/2</td><td>0.6931…</td><td>0</td>" in table


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, SURE_VALUES).best_online("aa"),
            "the order lists 'a' twice",
            id="order with a repeat",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, SURE_VALUES).best_online("z"),
            "{'z'}: not in the ground set",
            id="order with a stranger",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, {"a": {1: 1}}),
            "values has no entry for {'b', 'c'}",
            id="missing distributions",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)
