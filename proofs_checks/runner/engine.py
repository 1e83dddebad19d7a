"""Sweeps: map the chunks of a universe over any executor, and merge their tallies."""

import atexit
import multiprocessing
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from functools import cache, partial
from pathlib import Path
from threading import Thread

import proofs_checks.claims  # noqa: F401 (a worker must register the claims too)
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.evidence.sweep import sweep_chunk
from proofs_checks.evidence.tally import Tally
from proofs_checks.evidence.terms import TermValues
from proofs_checks.evidence.universe import Profile, Universe, UniverseOf
from proofs_checks.runner.checkpoints import Checkpoints
from proofs_checks.runner.fingerprint import FINGERPRINT


@cache
def universe(over: UniverseOf | None, profile: Profile) -> Universe:
    """A claim's universe. A purely symbolic claim gets one with a single case, None."""
    if over is None:
        return Universe("", [None])
    return over(profile)


def sweep(
    ids: Sequence[str], profile: Profile, executor: Executor | None, folder: Path | None = None
) -> list[Tally]:
    """Check claims that share a universe in one pass over it, and return a tally for each.

    Without an executor, this process does the work. With a `folder`, each finished chunk is saved
    there, and the chunks that are already there are not computed again.
    """
    chunks = range(len(universe(CLAIMS[ids[0]].over, profile).chunks))
    finished: dict[int, list[Tally]] = {}
    checkpoints = None
    if folder is not None:
        checkpoints = Checkpoints(folder, key=repr((FINGERPRINT, str(profile), list(ids))))
        for chunk in chunks:
            if saved := checkpoints.load(chunk):
                finished[chunk] = saved

    remaining = [chunk for chunk in chunks if chunk not in finished]
    for chunk, tallies in _check_chunks(ids, profile, remaining, executor):
        finished[chunk] = tallies
        if checkpoints is not None:
            checkpoints.save(chunk, tallies)

    totals = [Tally() for _ in ids]
    for chunk in chunks:  # in this order, whichever finished first
        for total, tally in zip(totals, finished[chunk], strict=True):
            total.merge(tally)
    return totals


def _check_chunks(
    ids: Sequence[str], profile: Profile, chunks: list[int], executor: Executor | None
) -> Iterator[tuple[int, list[Tally]]]:
    """Yield pairs `(chunk, tallies)`, in the order in which the chunks are finished."""
    if executor is None:
        for chunk in chunks:
            yield chunk, check_chunk(FINGERPRINT, ids, profile, chunk)
        return
    # The last chunks are the largest. Starting with them leaves no core idle at the end.
    chunk_of = {
        executor.submit(check_chunk, FINGERPRINT, ids, profile, chunk): chunk
        for chunk in reversed(chunks)
    }
    try:
        for future in as_completed(chunk_of):
            yield chunk_of[future], future.result()
    finally:
        for future in chunk_of:
            future.cancel()


def check_chunk(fingerprint: str, ids: Sequence[str], profile: Profile, chunk: int) -> list[Tally]:
    """A worker's task: a tally for each claim on one chunk. `fingerprint` is the sender's."""
    if fingerprint != FINGERPRINT:
        raise RuntimeError("a worker has another version of ocrs or its libraries")
    claims = [CLAIMS[name] for name in ids]
    term_values = TermValues()
    checks = [partial(claim.check, term_values=term_values) for claim in claims]
    return sweep_chunk(checks, universe(claims[0].over, profile), chunk)


@cache
def local_executor(workers: int) -> Executor | None:
    """This process's pool of workers, or None if it is to do the work itself."""
    if workers == 1:
        return None
    pool = ProcessPoolExecutor(
        workers, mp_context=multiprocessing.get_context("spawn"), initializer=_exit_with_parent
    )
    atexit.register(pool.shutdown, cancel_futures=True)
    return pool


def _exit_with_parent() -> None:
    """Make this worker end as soon as its parent does, even if the parent is killed."""

    def wait_and_exit() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=wait_and_exit, daemon=True).start()
