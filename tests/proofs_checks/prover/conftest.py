import pytest

from proofs_checks.prover import checker


@pytest.fixture(autouse=True)
def _cold_side_conditions():
    """An answer that an earlier test left behind must not hide a fault."""
    checker._side_conditions.cache_clear()
