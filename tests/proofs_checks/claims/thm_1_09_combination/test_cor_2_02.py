"""A fault in the library must refute the claim that is there to notice it."""

from quick_checks import quick_witness

from ocrs.schemes import matroid


def test_a_chain_of_one_layer(monkeypatch):
    monkeypatch.setattr(matroid, "exact_chain", lambda M, x, b: (M.ground, frozenset()))
    assert quick_witness("2.2/corollary")
