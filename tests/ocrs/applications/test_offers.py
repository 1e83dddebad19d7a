from fractions import Fraction as Q

import pytest

from ocrs.applications.offers import Offer, format_lottery

pytestmark = pytest.mark.mutation


def test_an_offer_is_taken_at_its_price_unless_it_is_strict():
    taken = [Offer(2, strict).taken_at(value) for strict in (False, True) for value in (1, 2, 3)]
    assert taken == [False, True, True, False, False, True]


@pytest.mark.parametrize(
    ("lottery", "text"),
    [
        pytest.param(((Q(1), Offer(Q(4))),), "4", id="one price"),
        pytest.param(((Q(1), Offer(Q(4), strict=True)),), "just above 4", id="strict"),
        pytest.param(((Q(1), None),), "no offer", id="no offer"),
        pytest.param(
            ((Q(2, 3), Offer(Q(10))), (Q(1, 3), Offer(Q(2)))),
            "10 with probability 2/3, or 2 with probability 1/3",
            id="two prices",
        ),
    ],
)
def test_a_lottery_is_shown_in_words(lottery, text):
    assert format_lottery(lottery) == text
