from fractions import Fraction as Q
from itertools import product

import pytest

from proofs_checks.evidence.describe import describe
from proofs_checks.universes.constraints import constraints_on
from proofs_checks.universes.grids import grid


@pytest.mark.parametrize("constraint", constraints_on(3), ids=describe)
def test_a_grid_is_the_points_that_pass_the_membership_test(constraint):
    inside = [
        y for y in product(range(4), repeat=3) if not constraint.violation([Q(v, 3) for v in y])
    ]
    assert list(map(tuple, grid(constraint, 3).tolist())) == inside
