"""A fault in the library must refute the claim that is there to notice it."""

import pytest
from quick_checks import quick_witness

from ocrs import Coins
from ocrs.schemes import knapsack


@pytest.mark.parametrize("name", ["2.9/run", "2.9/selectable"])
def test_the_library_as_it_is_passes(name):
    assert quick_witness(name) is None


def test_a_coin_tossed_the_wrong_way(monkeypatch):
    def draw(self, rng):
        return self._only_small if Coins.of(rng).toss(self.p_big) else self._only_big

    monkeypatch.setattr(knapsack.KnapsackScheme, "draw", draw)
    assert quick_witness("2.9/run")


def test_plain_greedy_that_boasts_nothing(monkeypatch):
    monkeypatch.setattr(knapsack.KnapsackScheme, "draw", lambda self, rng: self.knapsack)
    monkeypatch.setattr(knapsack, "guarantee", lambda b: 0)
    assert quick_witness("2.9/selectable")
