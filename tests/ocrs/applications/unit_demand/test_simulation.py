from fractions import Fraction as Q
from types import SimpleNamespace

import pytest

import ocrs
from ocrs.applications.offers import Offer
from ocrs.applications.unit_demand.simulation import one_run

pytestmark = pytest.mark.mutation

BUYERS = {"Ada": ("aisle", "window"), "Bo": ("bunk",)}
PRICES = {"aisle": 4, "window": 9, "bunk": 5}


@pytest.mark.parametrize(
    ("seats", "values", "revenue"),
    [
        pytest.param(2, [5, 20, 0], 9, id="the highest utility wins"),
        pytest.param(2, [5, 10, 0], 4, id="a tie goes to the cheaper"),
        pytest.param(2, [5, 20, 5], 14, id="each buyer takes one"),
        pytest.param(1, [5, 20, 5], 5, id="the cheaper favourite comes first"),
        pytest.param(1, [3, 8, 4], 0, id="nothing is affordable"),
    ],
)
def test_one_run(seats, values, revenue):
    offers = {e: Offer(Q(price)) for e, price in PRICES.items()}
    sale = SimpleNamespace(prices=offers, family=ocrs.UniformMatroid(PRICES, seats))
    assert one_run(sale, BUYERS, dict(zip(PRICES, values, strict=True))).earned == revenue


def test_with_one_seat_the_simulation_meets_the_exact_worst_case():
    values = {"aisle": [0, 0, 0, 4], "window": [0, 0, 0, 9], "bunk": [0, 2]}
    plan = ocrs.unit_demand_plan(ocrs.UniformMatroid(values, 1), values, BUYERS, b=1)
    estimate = plan.simulate(5000, seed=0)
    assert estimate.low < plan.worst_case() < estimate.high < estimate.low + 0.4
    assert plan.notes == ()
