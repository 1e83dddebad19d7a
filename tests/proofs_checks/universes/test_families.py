from ocrs.analysis.best import subfamilies
from ocrs.exact.subsets import power_set
from proofs_checks.universes.families import nonisomorphic_families


def test_the_dedekind_numbers():
    assert [len(subfamilies(power_set(n))) for n in range(6)] == [2, 3, 6, 20, 168, 7581]
    assert [len(nonisomorphic_families(n)) + 1 for n in range(5)] == [2, 3, 5, 10, 30]
