"""The tests of the schemes, the applications and the prover. `make mutants` runs only these."""

import pytest

from ocrs.applications import benchmarks, curves, probing
from ocrs.schemes import choose, scheme
from proofs_checks.prover import checker

CACHES = (
    benchmarks.maximal,
    checker._side_conditions,
    choose._best_b,
    curves.ironed,
    probing.endings,
    scheme.selectable,
)


@pytest.fixture(autouse=True)
def _cold_caches():
    """An answer that an earlier test left behind must not hide a fault."""
    for function in CACHES:
        function.cache_clear()
