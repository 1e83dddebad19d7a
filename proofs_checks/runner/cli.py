"""The `ocrs-verify` command.

The modules that do the work are slow to import, so they are imported only when there is work to do.
"""

import argparse
import os
import signal
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path

from ocrs import __version__
from proofs_checks.evidence.universe import Profile
from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS, ordered_results
from proofs_checks.runner.status import Status

TIMEOUT = 1800  # seconds for each notebook
DEEP_TIMEOUT = 86_400

EPILOG = """\
exit status:
  0    every claim ran and has its expected verdict
  1    a claim did not run, or has another verdict
  2    bad usage, or a cluster that cannot be used
  3    a notebook crashed or timed out
  130  the run was interrupted

example: ocrs-verify 2.9 --profile quick
"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    args = parser.parse_intermixed_args(argv)
    notebooks = _chosen_notebooks(parser, args.results)
    if args.scheduler:
        _check_cluster(parser, args.scheduler)
    try:
        _clear_earlier_output(args.out, notebooks)
    except OSError as error:
        parser.error(f"cannot write to {args.out}: {error.strerror}")
    default_timeout = DEEP_TIMEOUT if args.profile == Profile.DEEP else TIMEOUT
    seconds = args.timeout or default_timeout

    # SIGTERM is to act like Ctrl-C, so that the kernels are ended too.
    previous_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        from proofs_checks.runner.run import run

        return run(notebooks, args.profile, args.out, args.jobs, seconds, args.scheduler)
    except KeyboardInterrupt:
        parser.exit(Status.INTERRUPTED.value, "interrupted; no ledger was written\n")
    except OSError as error:  # such as a full disk
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return Status.CRASH
    except Exception:
        traceback.print_exc()
        return Status.CRASH
    finally:
        signal.signal(signal.SIGTERM, previous_handler)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ocrs-verify",
        description="Check the paper's results: run their notebooks, and write a ledger.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "results",
        nargs="*",
        metavar="RESULT",
        help="a result such as 2.9, whose notebook is to run (default: all notebooks)",
    )
    parser.add_argument(
        "--profile",
        choices=[profile.value for profile in Profile],
        default="standard",
        help="how many instances each claim is checked on (default: standard)",
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("build"),
        metavar="DIR",
        help="the folder for the ledger and the executed notebooks (default: build)",
    )
    parser.add_argument(
        "--jobs",
        type=_positive_integer,
        default=_usable_cores(),
        metavar="N",
        help="how many cores to use (default: all)",
    )
    parser.add_argument(
        "--timeout",
        type=_positive_integer,
        metavar="SECONDS",
        help=f"the limit for each notebook (default: {TIMEOUT}; deep profile: {DEEP_TIMEOUT})",
    )
    parser.add_argument(
        "--scheduler",
        default="",
        metavar="ADDRESS",
        help="a Dask scheduler, whose workers are to check the instances",
    )
    parser.add_argument("--version", action="version", version=f"ocrs {__version__}")
    return parser


def _positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"expected a positive whole number, not {text!r}")
    return int(text)


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _chosen_notebooks(parser: argparse.ArgumentParser, names: Sequence[str]) -> list[str]:
    """The notebooks to run, in reading order. Each name is that of a result or of a notebook."""
    if not names:
        return list(NOTEBOOKS)
    chosen = set()
    for name in names:
        if name in NOTEBOOK_OF:
            chosen.add(NOTEBOOK_OF[name])
        elif name in NOTEBOOKS:
            chosen.add(name)
        else:
            known = ", ".join(result.id for result in ordered_results())
            parser.error(f"no result {name!r}; choose from {known}")
    return [notebook for notebook in NOTEBOOKS if notebook in chosen]


def _check_cluster(parser: argparse.ArgumentParser, address: str) -> None:
    from proofs_checks.runner.cluster import ClusterError, connect

    try:
        connect(address).close()
    except ClusterError as error:
        parser.exit(Status.BAD_USAGE.value, f"{parser.prog}: {error}\n")


def _clear_earlier_output(out: Path, notebooks: Sequence[str]) -> None:
    """Nothing of an earlier run may pass for a result of this one."""
    (out / "notebooks").mkdir(parents=True, exist_ok=True)
    (out / "ledger.json").unlink(missing_ok=True)
    for name in notebooks:
        (out / "notebooks" / f"{name}.ipynb").unlink(missing_ok=True)
