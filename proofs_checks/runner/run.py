"""One run of the suite: execute several notebooks at a time, and write their ledger."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from shutil import rmtree
from threading import Event

from proofs_checks.evidence.universe import Profile
from proofs_checks.paper.results import NOTEBOOK_OF
from proofs_checks.report import terminal
from proofs_checks.runner import ledger
from proofs_checks.runner.execute import CrashError, Notebook, execute, source_of
from proofs_checks.runner.settings import SweepSettings
from proofs_checks.runner.status import Status

# These start first, so that no core is left idle while the last notebook runs.
SLOWEST = {NOTEBOOK_OF[result] for result in ("1.9", "1.12", "1.15", "1.19", "3.10")}


def run(
    names: Sequence[str], profile: str, out: Path, jobs: int, seconds: float, scheduler: str = ""
) -> Status:
    """Execute the named notebooks into `out`, write the ledger, and return the exit status."""
    deep = profile == Profile.DEEP
    if deep:
        # One notebook's sweeps keep all cores busy. A second one fills the gaps between them.
        notebooks_at_once = min(2, jobs)
        checkpoints = out.resolve() / "checkpoints"
        settings = {name: SweepSettings(jobs, scheduler, checkpoints / name) for name in names}
    else:
        notebooks_at_once = jobs
        workers = max(1, jobs // len(names))
        settings = {name: SweepSettings(workers, scheduler) for name in names}

    try:
        executed = _execute_all(settings, profile, out, notebooks_at_once, seconds)
    except CrashError as crash:
        terminal.print_crash(str(crash), resumable=deep)
        return Status.CRASH

    outcome = ledger.assemble(profile, executed)
    ledger.write(outcome, out / "ledger.json")
    for setting in settings.values():
        if setting.checkpoints is not None:
            rmtree(setting.checkpoints, ignore_errors=True)
    terminal.print_outcome(outcome)
    return Status.FAULT if outcome["faults"] else Status.AS_EXPECTED


def _execute_all(
    settings: dict[str, SweepSettings], profile: str, out: Path, at_once: int, seconds: float
) -> dict[str, Notebook]:
    """Execute each notebook that `settings` names. The first crash or interrupt ends them all."""
    cancelled = Event()
    bars = terminal.progress_bars()

    def execute_one(name: str) -> Notebook:
        with terminal.notebook_bar(bars, name) as advance:
            return execute(
                source_of(name),
                out / "notebooks" / f"{name}.ipynb",
                {"profile": profile},
                seconds=seconds,
                environment=settings[name].as_environment(),
                on_progress=advance,
                cancelled=cancelled,
            )

    slow = [name for name in settings if name in SLOWEST]
    quick = [name for name in settings if name not in SLOWEST]
    with bars, ThreadPoolExecutor(at_once) as pool:
        try:
            name_of = {pool.submit(execute_one, name): name for name in slow + quick}
            return {name_of[future]: future.result() for future in as_completed(name_of)}
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)
