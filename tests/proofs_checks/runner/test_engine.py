"""Every executor gives the same tallies."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from proofs_checks.evidence.universe import Profile
from proofs_checks.runner.engine import local_executor, sweep


@pytest.mark.parametrize(
    "ids",
    [
        pytest.param(["1.18/theorem", "1.18/relaxation"], id="claims that hold"),
        pytest.param(["1.12/tie-as-printed"], id="an erratum"),
    ],
)
def test_neither_order_nor_threads_change_the_slack_or_the_witness(ids):
    with ThreadPoolExecutor(3) as threads:
        assert sweep(ids, Profile.QUICK, threads) == sweep(ids, Profile.QUICK, None)


def test_worker_processes_find_the_same():
    ids = ["2.9/big-item-union-bound", "2.9/big-item-mass"]
    assert sweep(ids, Profile.QUICK, local_executor(2)) == sweep(ids, Profile.QUICK, None)
