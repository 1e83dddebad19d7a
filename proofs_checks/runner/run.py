"""One run of the suite: several notebooks at a time, with progress and a closing table."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from shutil import rmtree
from threading import Event
from time import monotonic

from rich.console import Console
from rich.progress import BarColumn, Progress, TimeElapsedColumn
from rich.table import Table

from proofs_checks.evidence.universe import Profile
from proofs_checks.paper.results import NOTEBOOK_OF
from proofs_checks.report import cards
from proofs_checks.runner import ledger
from proofs_checks.runner.execute import CrashError, Notebook, execute, source_of
from proofs_checks.runner.verifier import CHECKPOINTS, SCHEDULER, WORKERS

# These start first, so that no core is left idle while the last notebook runs.
SLOWEST = {NOTEBOOK_OF[result] for result in ("1.9", "1.12", "1.15", "1.19", "3.10")}


def run(
    names: Sequence[str], profile: str, out: Path, jobs: int, seconds: float, scheduler: str = ""
) -> int:
    """Execute the notebooks into `out`, write the ledger, and return the exit status."""
    console, cancelled = Console(highlight=False, markup=False), Event()
    progress = Progress(
        "{task.description}", BarColumn(), TimeElapsedColumn(),
        console=console, transient=True, disable=not console.is_terminal,
    )  # fmt: skip

    deep, kept = profile == Profile.DEEP, out.resolve() / "checkpoints"
    # A deep notebook has sweeps long enough for all cores. A second one fills the gaps between.
    at_once, workers = (min(2, jobs), jobs) if deep else (jobs, max(1, jobs // len(names)))

    def one(name: str) -> Notebook:
        task, start = progress.add_task(name), monotonic()
        try:
            notebook = execute(
                source_of(name),
                out / "notebooks" / f"{name}.ipynb",
                {"profile": profile},
                seconds=seconds,
                environment={
                    WORKERS: str(workers),
                    SCHEDULER: scheduler,
                    CHECKPOINTS: str(kept / name) if deep else "",
                },
                on_progress=lambda done, cells: progress.update(task, completed=done, total=cells),
                cancelled=cancelled,
            )
        finally:
            progress.remove_task(task)
        console.print(f"ran {name} in {monotonic() - start:.0f} s")
        return notebook

    with progress, ThreadPoolExecutor(at_once) as pool:
        order = sorted(names, key=lambda name: name not in SLOWEST)
        running = {pool.submit(one, name): name for name in order}
        try:
            executed = {running[done]: done.result() for done in as_completed(running)}
        except CrashError as crash:
            complain(f"crashed: {crash}" + "\nRun the same command to go on." * deep)
            return 3
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)
    found = ledger.assemble(profile, executed)
    ledger.write(found, out / "ledger.json")
    for name in names if deep else ():
        rmtree(kept / name, ignore_errors=True)
    _report(found, console)
    return 1 if found["faults"] else 0


def complain(message: str) -> None:
    """One line on standard error."""
    Console(stderr=True, highlight=False, markup=False, soft_wrap=True).print(message)


def _report(found: ledger.Ledger, console: Console) -> None:
    table = Table(box=None, pad_edge=False)
    for column in cards.COLUMNS:
        table.add_column(
            column.replace(" ", "\n"), justify="left" if column == "result" else "right"
        )
    for row in cards.counts(found["claims"]):
        table.add_row(*row)
    console.print(table)
    for fault in found["faults"]:
        complain(f"FAILED: {fault}")
    if not found["faults"]:
        scope = "" if found["complete"] else " of the chosen notebooks"
        console.print(
            f"All {len(found['claims'])} claims{scope} have their expected verdicts "
            f"({found['profile']} profile). Assumed: {len(found['assumed'])}."
        )
