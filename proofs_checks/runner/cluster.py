"""A Dask cluster as an executor."""

from concurrent.futures import Executor
from contextlib import suppress
from functools import cache
from typing import Any

from proofs_checks.runner.fingerprint import FINGERPRINT

PATIENCE = 5  # seconds for a scheduler to answer, and for a first worker to join
# Sent as text, because a worker with other code may not have this module.
ASK = "__import__('proofs_checks.runner.fingerprint', fromlist=['_']).FINGERPRINT"


class ClusterError(RuntimeError):
    """The cluster cannot be used. The message says why."""


def connect(address: str) -> Any:
    """A client of a scheduler that has workers, all with this very code."""
    try:
        from distributed import Client
    except ImportError:
        raise ClusterError("--scheduler needs Dask: pip install 'ocrs[dask]'") from None
    try:
        client = Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise ClusterError(f"no Dask scheduler answers at {address}: {error}") from None
    with suppress(TimeoutError):
        client.wait_for_workers(1, timeout=PATIENCE)
    answers = client.run(eval, ASK, {}, on_error="return")
    if wrong := sorted(worker for worker, answer in answers.items() if answer != FINGERPRINT):
        client.close()
        raise ClusterError(
            f"the worker {wrong[0]} has another version of ocrs or its libraries, or none. Install "
            "the same code with requirements.lock there, and restart the worker"
        )
    if not answers:
        client.close()
        raise ClusterError(f"the Dask scheduler at {address} has no workers")
    return client


@cache
def cluster_executor(address: str) -> Executor:
    """The scheduler hands the chunks of a worker that dies to the others."""
    executor: Executor = connect(address).get_executor(pure=False)
    return executor
