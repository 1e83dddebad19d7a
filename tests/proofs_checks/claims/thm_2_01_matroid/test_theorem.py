"""A fault in the library must refute the claim that is there to notice it."""

import pytest
from quick_checks import quick_witness

from ocrs.schemes import matroid
from ocrs.schemes.scheme import GreedyRun


@pytest.mark.parametrize("name", ["2.1/run", "2.6/run"])
def test_a_run_that_ignores_its_chain(monkeypatch, name):
    def start(self, seed=None):
        return GreedyRun(self.matroid, self.matroid)

    monkeypatch.setattr(matroid.ChainScheme, "start", start)
    assert quick_witness(name)


@pytest.mark.parametrize("name", ["2.1/run", "2.1/selectable", "2.1/strip"])
def test_a_chain_of_one_layer(monkeypatch, name):
    monkeypatch.setattr(matroid, "exact_chain", lambda M, x, b: (M.ground, frozenset()))
    assert quick_witness(name)
