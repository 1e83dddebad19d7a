from fractions import Fraction as Q

import numpy as np
import pytest

import ocrs
from proofs_checks.universes.catalogue import catalogue_slices, from_ranks
from proofs_checks.universes.grids import grid
from proofs_checks.universes.kernel.chains import STUCK, chains


@pytest.mark.parametrize("whole", [False, True], ids=["base polytope", "whole polytope"])
def test_the_kernel_lists_the_same_points(whole):
    for one_matroid in catalogue_slices(range(1, 7), width=1):
        ranks = one_matroid.ranks()
        y = grid(from_ranks(ranks[0]), 3)
        if not whole:
            y = y[y.sum(axis=1) == 3 * one_matroid.rank]
        assert sorted(chains(ranks, 3, Q(1), Q(1), whole).y.tolist()) == y.tolist()


def test_the_kernel_reports_a_chain_that_never_ends():
    loop = chains(np.array([[0, 0]], dtype=np.int8), 1, Q(1, 2), Q(1, 2), whole=False)
    assert (loop.depth.tolist(), loop.least.at((0,))) == ([STUCK], 0)


def test_the_kernel_checks_its_overflow_bound_first():
    ranks = np.array([ocrs.UniformMatroid(range(8), 1).ranks], dtype=np.int8)
    with pytest.raises(OverflowError):
        chains(ranks, 3, Q(1, 100), Q(1, 100), whole=False)
