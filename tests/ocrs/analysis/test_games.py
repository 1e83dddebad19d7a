from fractions import Fraction as Q

import pytest

from ocrs.analysis.games import almighty_value, offline_values, online_value, reachable
from ocrs.schemes.game import greedy_game

pytestmark = pytest.mark.mutation

ONE_OF_TWO = frozenset({0b00, 0b01, 0b10})
GAME = greedy_game([(1, ONE_OF_TWO)], [Q(1, 2), Q(1, 3)])


def payoff(active, selected):
    return {0b00: 0, 0b01: 6, 0b10: 12}[selected]


def test_each_adversary_sends_the_cheap_element_first():
    assert offline_values(GAME, payoff) == {(0, 1): 3 + 2, (1, 0): 4 + 2}
    assert online_value(GAME, payoff) == almighty_value(GAME, payoff) == 5


@pytest.mark.parametrize(
    ("active", "selections"),
    [
        pytest.param(0b00, {0b00}, id="none active"),
        pytest.param(0b10, {0b10}, id="one active"),
        pytest.param(0b11, {0b01, 0b10}, id="both active"),
    ],
)
def test_the_order_decides_which_active_element_is_selected(active, selections):
    [(_, start)] = GAME.starts
    assert reachable(GAME, start, [None, None], active) == selections
