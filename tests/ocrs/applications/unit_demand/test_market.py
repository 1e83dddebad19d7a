import pytest
from small_plans import BOTH, ONE_OF_THREE, SURE_VALUES, TWO_OF_THREE, VALUES

import ocrs

pytestmark = pytest.mark.mutation


def test_a_buyer_sees_a_menu_once():
    plan = ocrs.unit_demand_plan(TWO_OF_THREE, VALUES, {"first": "ab", "second": "c"})
    market = next(m for m in map(plan.start, range(99)) if "b" in m.menu("first"))
    with pytest.raises(ocrs.InputError, match="not on the menu"):
        market.answer("first", "c")
    market.answer("first", "b")
    assert market.selected == ["b"]
    with pytest.raises(ocrs.InputError, match="has answered before"):
        market.menu("first")


def market():
    return ocrs.unit_demand_plan(ONE_OF_THREE, SURE_VALUES, {"Ada": "abc"}).start(0)


def test_a_market_shows_how_far_it_is():
    run = ocrs.unit_demand_plan(BOTH, [{1: 1}] * 2, {"Ada": "a", "Bo": "b"}, b=1).start(0)
    run.answer("Bo", "b")
    assert repr(run) == "<Market: 1 of 2 buyers settled, selected {'b'}>"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: market().menu("Bo"), "'Bo' is not one of the buyers", id="unknown buyer"
        ),
        pytest.param(
            lambda: market().answer("Ada", "z"),
            "'z' is not on the menu of 'Ada', which is {}",
            id="choice off the menu",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)
