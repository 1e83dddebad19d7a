"""One sweep, any engine: map the chunks of a universe over an executor, and merge the tallies."""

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
    """A claim's universe. A purely symbolic claim has one empty case."""
    return over(profile) if over else Universe("", [None])


def sweep(
    ids: Sequence[str], profile: Profile, executor: Executor | None, folder: Path | None = None
) -> list[Tally]:
    """Check claims that share a universe in one pass over it. `folder` keeps the finished
    chunks."""
    chunks = range(len(universe(CLAIMS[ids[0]].over, profile).chunks))
    store = Checkpoints(folder, repr((FINGERPRINT, str(profile), [*ids]))) if folder else None
    done = {chunk: saved for chunk in chunks if store and (saved := store.load(chunk))}
    for chunk, tallies in _map(ids, profile, [c for c in chunks if c not in done], executor):
        done[chunk] = tallies
        if store:
            store.save(chunk, tallies)
    totals = [Tally() for _ in ids]
    for chunk in chunks:  # in this order, whichever finished first
        for total, tally in zip(totals, done[chunk], strict=True):
            total.merge(tally)
    return totals


def _map(
    ids: Sequence[str], profile: Profile, chunks: list[int], executor: Executor | None
) -> Iterator[tuple[int, list[Tally]]]:
    if executor is None:
        yield from ((chunk, _work(FINGERPRINT, ids, profile, chunk)) for chunk in chunks)
        return
    # The last chunks are the largest. Starting with them leaves no core idle at the end.
    futures = {executor.submit(_work, FINGERPRINT, ids, profile, c): c for c in reversed(chunks)}
    try:
        yield from ((futures[future], future.result()) for future in as_completed(futures))
    finally:
        for future in futures:
            future.cancel()


def _work(code: str, ids: Sequence[str], profile: Profile, chunk: int) -> list[Tally]:
    if code != FINGERPRINT:
        raise RuntimeError("a worker has another version of ocrs or its libraries")
    claims = [CLAIMS[name] for name in ids]
    term_values = TermValues()
    checks = [partial(claim.check, term_values=term_values) for claim in claims]
    return sweep_chunk(checks, universe(claims[0].over, profile), chunk)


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
