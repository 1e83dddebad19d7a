from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import relabellings


def test_renaming_gives_the_labelled_matroids():
    def labelled_matroids(n):
        return [labelled for M in matroids_on(n, loops=True) for labelled in relabellings(M)]

    assert [len(labelled_matroids(n)) for n in (2, 3, 4)] == [5, 16, 68]
