from fractions import Fraction as Q
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import ocrs
import proofs_checks
from ocrs.exact.subsets import power_set
from proofs_checks.universes import constraints, families
from proofs_checks.universes.catalogue import catalogue_slices, from_ranks, matroids_on
from proofs_checks.universes.grids import grid
from proofs_checks.universes.kernel.chains import STUCK, chains
from proofs_checks.universes.matroid_points import matroid_grids


def count(n, loops):
    return sum(len(shelf.ranks()) for shelf in catalogue_slices(range(n, n + 1), 1000, loops))


def test_the_number_of_matroids():
    assert [count(n, True) for n in range(9)] == [1, 2, 4, 8, 17, 38, 98, 306, 1724]
    assert sum(count(n, False) for n in range(1, 9)) == 1723


def test_every_table_of_ranks_is_a_matroid():
    for shelf in catalogue_slices(range(1, 9), 1000):
        r, A = shelf.ranks(), np.arange(1 << shelf.n)
        assert (r[:, 0] == 0).all() and (r[:, -1] == shelf.rank).all()
        for e, g in product([1 << i for i in range(shelf.n)], repeat=2):
            gain = r[:, A | e] - r
            assert ((gain == 0) | (gain == 1)).all() and (gain[:, A | g] <= gain).all()


def test_no_two_matroids_are_isomorphic():
    listed = [M.sets(M.elements) for M in matroids_on(5, loops=True)]
    assert len(families.up_to_isomorphism(listed, 5)) == 38


def test_the_dedekind_numbers():
    assert [len(families.subfamilies(power_set(n))) for n in range(6)] == [2, 3, 6, 20, 168, 7581]
    assert [len(families.shapes(n)) + 1 for n in range(5)] == [2, 3, 5, 10, 30]


def test_the_number_of_graphs():
    assert [len(constraints.graphs(n)) + 1 for n in range(2, 7)] == [2, 4, 11, 34, 156]
    assert [len(constraints.multigraphs(m)) for m in range(1, 6)] == [1, 3, 8, 23, 66]


def test_renaming_gives_the_labelled_matroids():
    named = [
        sum(len([*constraints.relabellings(M)]) for M in matroids_on(n, True)) for n in (2, 3, 4)
    ]
    assert named == [5, 16, 68]


@pytest.mark.parametrize("constraint", constraints.constraints_on(3))
def test_a_grid_is_the_points_that_pass_the_membership_test(constraint):
    inside = [
        y for y in product(range(4), repeat=3) if not constraint.violation([Q(v, 3) for v in y])
    ]
    assert list(map(tuple, grid(constraint, 3).tolist())) == inside


@pytest.mark.parametrize("whole", [False, True])
def test_the_kernel_lists_the_same_points(whole):
    for shelf in catalogue_slices(range(1, 7), 1):
        y = grid(from_ranks(shelf.ranks()[0]), 3)
        y = y if whole else y[y.sum(axis=1) == 3 * shelf.rank]
        assert sorted(chains(shelf.ranks(), 3, Q(1), Q(1), whole).y.tolist()) == y.tolist()


def depths(sizes, denominator, b):
    universe = matroid_grids(sizes, denominator, [b])
    found = (case.chains.depth for chunk in universe.chunks for case in universe.cases(chunk))
    return sum(np.bincount(depth, minlength=4) for depth in found)


def test_the_sizes_of_the_large_universes():
    assert depths(range(1, 9), 3, Q(1, 2)).sum() == 5_895_686
    assert depths(range(7, 8), 4, Q(1, 4))[3] == 64


def test_the_kernel_reports_a_chain_that_never_ends():
    loop = chains(np.array([[0, 0]], dtype=np.int8), 1, Q(1, 2), Q(1, 2), False)
    assert (loop.depth.tolist(), loop.least.at((0,))) == ([STUCK], 0)


def test_the_kernel_checks_its_overflow_bound_first():
    ranks = np.array([ocrs.UniformMatroid(range(8), 1).ranks], dtype=np.int8)
    with pytest.raises(OverflowError):
        chains(ranks, 3, Q(1, 100), Q(1, 100), False)


def test_no_compiled_code_is_kept_on_disk():
    for package in ocrs, proofs_checks:
        folder = Path(package.__file__).parent
        assert not [p for p in folder.rglob("*.py") if "cache=" in p.read_text(encoding="utf-8")]
        assert not list(folder.rglob("*.nbi"))
