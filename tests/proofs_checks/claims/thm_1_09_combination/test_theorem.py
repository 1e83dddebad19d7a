"""A fault in the library must refute the claim that is there to notice it."""

import pytest
from quick_checks import quick_witness

from ocrs.schemes.combine import CombinedScheme


@pytest.mark.parametrize("name", ["1.9/run", "1.9/theorem"])
@pytest.mark.parametrize("used", [pytest.param(0, id="first"), pytest.param(1, id="second")])
def test_a_draw_that_uses_one_scheme(monkeypatch, name, used):
    monkeypatch.setattr(CombinedScheme, "draw", lambda self, rng: self.schemes[used].draw(rng))
    assert quick_witness(name)
