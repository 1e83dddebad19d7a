from fractions import Fraction as Q

import pytest

import ocrs
from proofs_checks.conjectures.instances import constraints_of, grid_instances

PAIRS = ocrs.PartitionMatroid([("ab", 1), ("cd", 1)])


class ListsOnlyTheWorst(ocrs.Constraint):
    def packing(self):
        return PAIRS.packing()

    def loads(self, x):
        return [max(PAIRS.loads(x), key=ocrs.Load.severity)]


def test_no_point_outside_the_polytope_is_tried():
    points = [
        [x for _, x in grid_instances([c], 4, Q(1, 2))] for c in (PAIRS, ListsOnlyTheWorst("abcd"))
    ]
    assert points[0] == points[1] and len(points[0]) == 15 * 15


def test_one_constraint_is_no_universe():
    with pytest.raises(ocrs.InputError, match="a name or a list of constraints"):
        constraints_of(PAIRS, 4, 4)
