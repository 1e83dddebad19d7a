from fractions import Fraction as Q

import numpy as np
import pytest

from proofs_checks.universes.catalogue import CatalogueSlice
from proofs_checks.universes.matroid_points import MatroidGrid, by_chain, matroid_grids


def points_by_depth(sizes, denominator, b):
    universe = matroid_grids(sizes, denominator, [b])
    cases = (case for chunk in universe.chunks for case in universe.cases(chunk))
    return sum(np.bincount(case.chains.depth, minlength=4) for case in cases)


def test_the_sizes_of_the_large_universes():
    assert points_by_depth(range(1, 9), 3, Q(1, 2)).sum() == 5_895_686
    assert points_by_depth(range(7, 8), 4, Q(1, 4))[3] == 64


def test_points_are_grouped_by_chain_for_one_matroid_only():
    two_matroids = MatroidGrid(CatalogueSlice(3, 2).ranks(), 2, Q(1, 2), whole=False)
    with pytest.raises(ValueError, match="one matroid at a time, not for 2"):
        list(by_chain(two_matroids))
