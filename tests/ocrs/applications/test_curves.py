from fractions import Fraction as Q

import pytest
from small_plans import HALF, IRREGULAR

from ocrs.applications.curves import OBJECTIVES, ironed
from ocrs.applications.distributions import distribution
from ocrs.applications.offers import Offer

pytestmark = pytest.mark.mutation


def test_ironing_skips_a_price_that_a_lottery_beats():
    curve = ironed(distribution(IRREGULAR), OBJECTIVES["revenue"])
    assert [curve(q) for q in (0, Q(1, 10), Q(2, 5), 1)] == [0, 1, Q(4, 3), 2]
    assert [(p, offer.price) for p, offer in curve.lottery(Q(2, 5))] == [
        (Q(2, 3), 10),
        (Q(1, 3), 2),
    ]
    assert curve.lottery(Q(1, 20)) == ((HALF, None), (HALF, Offer(10)))
    assert curve.segments() == [(Q(1, 10), 10), (Q(9, 10), Q(10, 9))]


@pytest.mark.parametrize(
    ("g", "earned"),
    [
        pytest.param(OBJECTIVES["welfare"], [1, Q(19, 10), Q(31, 10)], id="welfare"),
        pytest.param(OBJECTIVES["surplus"], [Q(7, 10), Q(3, 2), Q(31, 10)], id="surplus"),
        pytest.param(
            lambda value, price: value**2 + price,
            [11, Q(139, 10), Q(171, 10)],
            id="not linear in the value",
        ),
    ],
)
def test_curves_of_other_objectives(g, earned):
    assert [ironed(distribution(IRREGULAR), g)(q) for q in (Q(1, 10), Q(2, 5), 1)] == earned


@pytest.mark.parametrize(
    ("middle", "lottery"),
    [
        pytest.param(5, [(1, 5)], id="above"),
        pytest.param(Q(14, 3), [(1, Q(14, 3))], id="on"),
        pytest.param(Q(9, 2), [(HALF, 6), (HALF, 4)], id="below"),
    ],
)
def test_a_price_stays_unless_it_lies_below_the_chord(middle, lottery):
    # The prices 6 and 4 earn 3 at q = 1/2, and 4 at q = 1. The middle one sells with 3/4.
    curve = ironed(distribution({6: HALF, middle: Q(1, 4), 4: Q(1, 4)}), OBJECTIVES["revenue"])
    assert [(p, offer.price) for p, offer in curve.lottery(Q(3, 4))] == lottery
