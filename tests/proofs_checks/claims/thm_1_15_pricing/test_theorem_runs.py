"""A fault in a sale or a market must refute the claims about real runs."""

import pytest
from quick_checks import quick_witness

from ocrs.applications import sale
from ocrs.applications.unit_demand import Market


@pytest.mark.parametrize("name", ["1.15/run", "1.15/run-by-quotes", "1.16/run"])
def test_a_sale_that_always_takes_the_first_price(monkeypatch, name):
    monkeypatch.setattr(sale, "draw_offer", lambda lottery, rng: lottery[0][1])
    assert quick_witness(name)


def test_a_menu_that_shows_only_its_first_service(monkeypatch):
    menu = Market.menu
    monkeypatch.setattr(Market, "menu", lambda *given: dict(list(menu(*given).items())[:1]))
    assert quick_witness("1.16/run")
