"""A fault in the library must refute the claim that is there to notice it."""

import pytest
from quick_checks import quick_witness

from ocrs import Within
from ocrs.schemes.matching import DeterministicMatchingScheme, MatchingScheme


@pytest.mark.parametrize("name", ["2.7/run", "2.7/selectable"])
def test_a_draw_that_keeps_every_edge(monkeypatch, name):
    monkeypatch.setattr(MatchingScheme, "draw", lambda self, rng: self.graph)
    assert quick_witness(name)


@pytest.mark.parametrize("name", ["2.7/remark-run", "2.7/remark-selectable"])
def test_a_deterministic_scheme_that_drops_an_edge(monkeypatch, name):
    def draw(self, rng):
        return Within(self.graph, self.elements[1:])

    monkeypatch.setattr(DeterministicMatchingScheme, "draw", draw)
    assert quick_witness(name)
