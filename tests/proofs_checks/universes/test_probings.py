"""What a probing case says about itself."""

from dataclasses import replace
from fractions import Fraction

import pytest

from ocrs import UniformMatroid
from proofs_checks.universes.probings import WeightedProbing

ONE_OF_TWO = UniformMatroid(range(2), 1)
TIE = WeightedProbing(ONE_OF_TWO, ONE_OF_TWO, [Fraction(1)] * 2, [1, 1], b=Fraction(1, 2))


def test_the_plan_scales_the_optimum_that_a_case_names():
    plan = replace(TIE, x_star=[Fraction(1, 4), Fraction(3, 4)]).plan
    assert plan.x == {0: Fraction(1, 8), 1: Fraction(3, 8)}


def test_a_point_that_is_not_optimal_is_refused():
    with pytest.raises(ValueError, match="x_star is worth 1/2, and the optimum is 1"):
        _ = replace(TIE, x_star=[Fraction(1, 4)] * 2).plan


@pytest.mark.parametrize(
    ("changes", "binds"),
    [
        pytest.param({}, True, id="no deadlines"),
        pytest.param({"deadlines": [1, 1]}, True, id="both due first"),
        pytest.param({"deadlines": [2, 1]}, False, id="time for both"),
        pytest.param({"outer": UniformMatroid(range(2), 2)}, False, id="both may be probed"),
    ],
)
def test_every_constraint_binds(changes, binds):
    assert replace(TIE, **changes).every_constraint_binds is binds
