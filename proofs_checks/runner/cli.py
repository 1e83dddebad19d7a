"""The `ocrs-verify` command."""

import argparse
import os
import signal
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path

from ocrs import __version__
from proofs_checks.evidence.universe import Profile
from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS

EPILOG = """\
exit status: 0 every claim ran and has its expected verdict; 1 one does not;
             2 bad usage; 3 a crash or a time-out

example: ocrs-verify 2.9 --profile quick
"""


def _positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"expected a positive whole number, not {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ocrs-verify",
        description="Check the paper's results: run their notebooks, and write a ledger.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    add = parser.add_argument
    add(
        "results", nargs="*", metavar="RESULT", help="such as 2.9; runs its notebook (default: all)"
    )
    add(
        "--profile",
        choices=list(map(str, Profile)),
        default="standard",
        help="size of the universes",
    )
    add("--out", type=Path, default=Path("build"), metavar="DIR", help="default: build")
    add("--jobs", type=_positive, default=cores, metavar="N", help="default: one for each core")
    add(
        "--timeout",
        type=_positive,
        metavar="SECONDS",
        help="per notebook (default: 1800; deep: 86400)",
    )
    add("--scheduler", default="", metavar="ADDRESS", help="a Dask scheduler to send the sweeps to")
    add("--version", action="version", version=f"ocrs {__version__}")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    args = parser.parse_intermixed_args(argv)
    chosen = {NOTEBOOK_OF.get(result, result) for result in args.results} or set(NOTEBOOKS)
    if unknown := sorted(chosen - NOTEBOOKS.keys()):
        parser.error(f"no result {unknown[0]!r}; choose from {', '.join(sorted(NOTEBOOK_OF))}")
    names = [name for name in NOTEBOOKS if name in chosen]
    if args.scheduler:
        from proofs_checks.runner.cluster import ClusterError, connect

        try:
            connect(args.scheduler).close()
        except ClusterError as error:
            parser.exit(2, f"{parser.prog}: {error}\n")
    try:
        (args.out / "notebooks").mkdir(parents=True, exist_ok=True)
        # Nothing of an earlier run may pass for a result of this one.
        for old in ["ledger.json", *(f"notebooks/{name}.ipynb" for name in names)]:
            (args.out / old).unlink(missing_ok=True)
    except OSError as error:
        parser.error(f"cannot write to {args.out}: {error.strerror}")
    seconds = args.timeout or (86_400 if args.profile == Profile.DEEP else 1800)
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        from proofs_checks.runner.run import run

        return run(names, args.profile, args.out, args.jobs, seconds, args.scheduler)
    except KeyboardInterrupt:
        parser.exit(130, "interrupted; no ledger was written\n")
    except OSError as error:  # such as a full disk
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 3
    except Exception:
        traceback.print_exc()
        return 3
    finally:
        signal.signal(signal.SIGTERM, previous)
