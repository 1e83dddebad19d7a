"""A fault in the library must refute the claim that is there to notice it."""

from quick_checks import quick_witness

from ocrs.constraints.derived_families import Listed
from ocrs.schemes.knapsack import KnapsackScheme
from ocrs.schemes.listed import ListedScheme


def test_plain_greedy_for_a_knapsack(monkeypatch):
    monkeypatch.setattr(KnapsackScheme, "draw", lambda self, rng: self.knapsack)
    assert quick_witness("1.8/theorem")


def test_a_listed_scheme_that_always_draws_its_first_family(monkeypatch):
    def draw(self, rng):
        _, family = self.law[0]
        return Listed(family, self.elements)

    monkeypatch.setattr(ListedScheme, "draw", draw)
    assert quick_witness("1.8/best-scheme-run")
