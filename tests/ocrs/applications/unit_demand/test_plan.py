from fractions import Fraction as Q

import pytest
from small_plans import BOTH, HALF, ONE_OF_THREE, SURE_VALUES

import ocrs

pytestmark = pytest.mark.mutation


def test_unit_demand_buyers_take_what_they_like_best():
    values = {"a": {0: Q(3, 4), 9: Q(1, 4)}, "b": {0: Q(3, 4), 4: Q(1, 4)}, "c": {0: HALF, 2: HALF}}
    plan = ocrs.unit_demand_plan(
        ocrs.UniformMatroid("abc", 1), values, {"Ada": "ab", "Bo": "c"}, b=1
    )
    assert (plan.guarantee, plan.relaxation) == (0, Q(17, 4))
    # Bo comes first if he would buy. Else Ada gains nothing either way, and takes the cheaper.
    assert plan.worst_case() == HALF * 2 + HALF * (Q(1, 4) * 4 + Q(3, 4) * Q(1, 4) * 9)
    market = plan.start(0)
    assert (market.menu("Ada"), market.menu("Bo")) == ({"a": 9, "b": 4}, {"c": 2})
    market.answer("Bo", None)
    market.answer("Ada", "b")
    assert market.selected == ["b"]


def test_a_unit_demand_plan_shows_its_buyers_and_prices():
    plan = ocrs.unit_demand_plan(BOTH, [{3: 1}, {5: 1}], {"Ada": "a", "Bo": "b"}, b=HALF)
    assert repr(plan) == "<UnitDemandPlan: 2 elements, buyers = 2, guarantee = 1/4, relaxation = 8>"
    table = plan._repr_html_()
    assert "<th>element</th><th>buyer</th><th>x</th><th>price</th>" in table
    assert "<td>b</td><td>Bo</td><td>1</td><td>5</td>" in table


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.unit_demand_plan(ONE_OF_THREE, SURE_VALUES, {1: "ab"}),
            "each element must belong to a buyer, but none has {'c'}",
            id="element without a buyer",
        ),
        pytest.param(
            lambda: ocrs.unit_demand_plan(ONE_OF_THREE, SURE_VALUES, {"Ada": "abcz"}),
            "the buyer 'Ada' wants 'z', which is not in the ground set",
            id="unknown element",
        ),
        pytest.param(
            lambda: ocrs.unit_demand_plan(ONE_OF_THREE, SURE_VALUES, {"Ada": "ab", "Bo": "bc"}),
            "'b' belongs to two buyers, 'Ada' and 'Bo'; give each an element of its own",
            id="element with two buyers",
        ),
        pytest.param(
            lambda: ocrs.unit_demand_plan(ONE_OF_THREE, SURE_VALUES, ["abc"]),
            "buyers must map each buyer to the elements that it chooses from",
            id="a list of buyers",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)
