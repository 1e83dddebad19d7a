from fractions import Fraction as Q

import pytest
from small_plans import HALF, IRREGULAR, ONE_OF_THREE, ONE_OF_TWO, SURE_VALUES

import ocrs

pytestmark = pytest.mark.mutation


def test_a_sale():
    plan = ocrs.pricing_plan(ocrs.UniformMatroid("abcd", 1), [{4: 1}, {0: 1}, {0: 1}, {0: 1}], b=1)
    sale = plan.start(0)
    assert sale.quote("b") is None and not sale.answer("b", True) and not sale.offer("c", 0)
    assert sale.quote("a").price == 4 and not plan.start(0).offer("a", 3)
    assert not plan.start(0).answer("a", False)
    assert sale.offer("a", 4) and sale.selected == ["a"]
    full = ocrs.pricing_plan(ONE_OF_TWO, [{1: HALF, 4: HALF}] * 2, b=1).start(0)
    assert full.answer("a", True) and full.quote("b") is None


def test_a_price_is_drawn_from_its_lottery():
    plan = ocrs.pricing_plan(ONE_OF_TWO, [IRREGULAR, {0: Q(2, 5), 3: Q(3, 5)}], b=1)
    prices = [plan.start(seed).prices["a"].price for seed in range(300)]
    assert set(prices) == {2, 10} and 170 < prices.count(10) < 230


def test_a_sale_shows_how_far_it_is():
    sale = ocrs.pricing_plan(ONE_OF_TWO, [{1: HALF, 4: HALF}] * 2, b=1).start(0)
    assert repr(sale) == "<Sale: 0 of 2 elements settled, selected {}>"
    sale.offer("b", 4)
    assert repr(sale) == "<Sale: 1 of 2 elements settled, selected {'b'}>"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, SURE_VALUES).start().offer("a", -1),
            "the value of 'a' must not be negative, and it is -1",
            id="negative value",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, SURE_VALUES).start().offer("a", None),
            "the value of 'a' must be a number, not None",
            id="no value",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, SURE_VALUES).start().quote("z"),
            "'z' is not in the ground set",
            id="unknown element",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)
