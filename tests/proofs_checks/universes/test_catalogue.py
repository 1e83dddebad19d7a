from itertools import product

import numpy as np

from proofs_checks.universes.catalogue import catalogue_slices, matroids_on
from proofs_checks.universes.families import up_to_isomorphism


def count(n, loops):
    return sum(len(part.ranks()) for part in catalogue_slices(range(n, n + 1), 1000, loops))


def test_the_number_of_matroids():
    assert [count(n, loops=True) for n in range(9)] == [1, 2, 4, 8, 17, 38, 98, 306, 1724]
    assert sum(count(n, loops=False) for n in range(1, 9)) == 1723


def test_every_table_of_ranks_is_a_matroid():
    for part in catalogue_slices(range(1, 9), 1000):
        ranks = part.ranks()
        assert (ranks[:, 0] == 0).all()
        assert (ranks[:, -1] == part.rank).all()
        sets = np.arange(1 << part.n)
        singletons = [1 << e for e in range(part.n)]
        for e, g in product(singletons, repeat=2):
            gain = ranks[:, sets | e] - ranks
            assert ((gain == 0) | (gain == 1)).all()
            assert (gain[:, sets | g] <= gain).all()


def test_no_two_matroids_are_isomorphic():
    listed = [M.sets(M.elements) for M in matroids_on(5, loops=True)]
    assert len(up_to_isomorphism(listed, 5)) == 38
