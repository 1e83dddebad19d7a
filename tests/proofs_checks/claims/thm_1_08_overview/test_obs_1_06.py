"""A fault in the library must refute the claim that is there to notice it."""

import pytest
from quick_checks import quick_witness

from ocrs.schemes.scale import ScaledScheme


@pytest.mark.parametrize("name", ["1.6/run", "1.6/observation"])
def test_a_draw_that_does_not_thin(monkeypatch, name):
    monkeypatch.setattr(ScaledScheme, "draw", lambda self, rng: self.inner.draw(rng))
    assert quick_witness(name)
