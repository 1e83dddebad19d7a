"""Mapping the chunks of a universe over worker processes, and merging what they find."""

import atexit
import multiprocessing
import os
from collections.abc import Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import cache, partial
from threading import Thread

import proofs_checks.claims  # noqa: F401 (a worker must register the claims too)
from proofs_checks.evidence.sweep import sweep_chunk
from proofs_checks.evidence.tally import Tally
from proofs_checks.evidence.universe import Profile, Universe, UniverseOf
from proofs_checks.registry import CLAIMS


@cache
def universe(over: UniverseOf | None, profile: Profile) -> Universe:
    """A claim's universe. A purely symbolic claim has one empty case."""
    return over(profile) if over else Universe("", [None])


def sweep(ids: Sequence[str], profile: Profile, executor: Executor | None) -> list[Tally]:
    """Check claims that share a universe in one pass over it."""
    chunks = range(len(universe(CLAIMS[ids[0]].over, profile).chunks))
    apply = executor.map if executor and len(chunks) > 1 else map
    totals = [Tally() for _ in ids]
    for tallies in apply(partial(_work, ids, profile), chunks):
        for total, tally in zip(totals, tallies, strict=True):
            total.merge(tally)
    return totals


def _work(ids: Sequence[str], profile: Profile, chunk: int) -> list[Tally]:
    claims = [CLAIMS[name] for name in ids]
    return sweep_chunk([c.check for c in claims], universe(claims[0].over, profile), chunk)


@cache
def local_executor(workers: int) -> Executor | None:
    """A pool of processes, or None if this process is to do the work itself."""
    if workers == 1:
        return None
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _follow_parent)
    atexit.register(pool.shutdown, cancel_futures=True)
    return pool


def _follow_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()
