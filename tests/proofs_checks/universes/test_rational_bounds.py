from fractions import Fraction as Q

from ocrs.exact.exponentials import exp
from proofs_checks.universes.rational_bounds import STEP, rational_bound


def test_a_rational_is_its_own_bound():
    assert rational_bound(Q(1, 3)) == rational_bound(Q(1, 3), up=True) == Q(1, 3)


def test_the_bounds_hold_where_a_float_rounds_across_them():
    too_small_for_floats = exp(-100)
    assert rational_bound(1 - too_small_for_floats) == 1 - STEP
    assert rational_bound(1 + too_small_for_floats, up=True) == 1 + STEP
