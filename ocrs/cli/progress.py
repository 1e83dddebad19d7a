"""Saying what a long computation is doing, on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from threading import Event, Thread
from time import monotonic

FIRST_STAGE = "reading"
SECONDS_BETWEEN_LINES = 5


def progress() -> AbstractContextManager[Callable[[str], None]]:
    """A context with a function that names the stage. A terminal gets a spinner, a log lines."""
    return _spinner() if sys.stderr.isatty() else _log_lines()


@contextmanager
def _spinner() -> Iterator[Callable[[str], None]]:
    from rich.console import Console  # slow to import
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    columns = SpinnerColumn(), "{task.description}", TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(FIRST_STAGE)
        yield lambda stage: bar.update(task, description=stage)


@contextmanager
def _log_lines() -> Iterator[Callable[[str], None]]:
    stages = [FIRST_STAGE]
    finished = Event()
    start = monotonic()

    def keep_telling() -> None:
        while not finished.wait(SECONDS_BETWEEN_LINES):
            print(f"ocrs: {stages[-1]} ({monotonic() - start:.0f} s)", file=sys.stderr, flush=True)

    Thread(target=keep_telling, daemon=True).start()
    try:
        yield stages.append
    finally:
        finished.set()
