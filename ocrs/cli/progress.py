"""Saying what a long computation is doing, on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic


@contextmanager
def progress(every: float = 5) -> Iterator[Callable[[str], None]]:
    """Yields a function that names the stage. A terminal gets a spinner, and a log a line at
    times."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

        columns = SpinnerColumn(), "{task.description}", TimeElapsedColumn()
        with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task("reading")
            yield lambda stage: bar.update(task, description=stage)
        return
    stages, done, start = ["reading"], Event(), monotonic()

    def tell() -> None:
        while not done.wait(every):
            print(f"ocrs: {stages[-1]} ({monotonic() - start:.0f} s)", file=sys.stderr, flush=True)

    Thread(target=tell, daemon=True).start()
    try:
        yield stages.append
    finally:
        done.set()
