"""A fault in a prophet rule's run must refute the claim about real runs."""

from quick_checks import quick_witness

from ocrs.applications.offers import Offer
from ocrs.applications.prophet import Threshold
from ocrs.applications.sale import Sale


def test_a_run_that_ignores_its_threshold(monkeypatch):
    monkeypatch.setattr(Sale, "offer", lambda sale, e, value: sale.answer(e, buys=True))
    assert quick_witness("1.12/run")


def test_a_tie_coin_that_is_tossed_the_wrong_way(monkeypatch):
    def lottery(threshold):
        at, above = Offer(threshold.value), Offer(threshold.value, strict=True)
        if threshold.tie in (0, 1):
            return ((1, at if threshold.tie else above),)
        return ((1 - threshold.tie, at), (threshold.tie, above))

    monkeypatch.setattr(Threshold, "lottery", lottery)
    assert quick_witness("1.12/run")
