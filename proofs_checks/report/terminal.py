"""What `ocrs-verify` prints: progress while it runs, and a table at the end."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from rich.console import Console
from rich.progress import BarColumn, Progress, TimeElapsedColumn
from rich.table import Table

from proofs_checks.evidence.entries import Ledger
from proofs_checks.report.errata_summary import errata_in, in_brief
from proofs_checks.report.summaries import COLUMNS, COUNT_COLUMNS, summary_rows


def progress_bars() -> Progress:
    """A display for the notebooks that are running. It draws nothing in a pipe or a log."""
    console = _console()
    return Progress(
        "{task.description}",
        BarColumn(),
        TimeElapsedColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    )


@contextmanager
def notebook_bar(bars: Progress, name: str) -> Iterator[Callable[[int, int], None]]:
    """Show a bar while a notebook runs, and its time once it has run to the end.

    It yields a function to call with the number of finished cells and the number of all cells.
    """
    task = bars.add_task(name)
    start = monotonic()

    def advance(finished: int, total: int) -> None:
        bars.update(task, completed=finished, total=total)

    try:
        yield advance
    finally:
        bars.remove_task(task)
    bars.console.print(f"ran {name} in {monotonic() - start:.0f} s")


def print_outcome(ledger: Ledger) -> None:
    """The closing table, and then each fault, or a line that says that there is none."""
    table = Table(box=None, pad_edge=False)
    for column in COLUMNS:
        heading = column.replace(" ", "\n")  # so that the table fits in 80 columns
        table.add_column(heading, justify="right" if column in COUNT_COLUMNS else "left")
    for row in summary_rows(ledger["claims"]):
        table.add_row(*row)
    console = _console()
    console.print(table)
    if errata_in(ledger["claims"]):
        console.print(f"Errata: {in_brief(ledger['claims'])}.")
    for fault in ledger["faults"]:
        _print_error(f"FAILED: {fault}")
    if not ledger["faults"]:
        scope = "claims" if ledger["complete"] else "claims of the chosen notebooks"
        console.print(
            f"All {len(ledger['claims'])} {scope} have their expected verdicts "
            f"({ledger['profile']} profile). Assumed, not checked: {len(ledger['assumed'])}."
        )


def print_crash(reason: str, resumable: bool) -> None:
    """Say why a notebook did not reach its end, and whether the work so far is kept."""
    _print_error(f"crashed: {reason}")
    if resumable:
        _print_error("The finished chunks are saved. Run the same command to go on.")


def _console() -> Console:
    return Console(highlight=False, markup=False)


def _print_error(message: str) -> None:
    Console(stderr=True, highlight=False, markup=False, soft_wrap=True).print(message)
