"""The `ocrs` command: its arguments and exit status."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from random import Random

from ocrs import __version__
from ocrs.cli import commands, report
from ocrs.cli.document import MOST_BYTES, parse
from ocrs.cli.progress import progress
from ocrs.cli.stream import select
from ocrs.errors import InputError

ONE = '"constraints": [{"type": "uniform", "rank": 1}]'
POINT = f'{{{ONE},\n   "x": {{"a": "1/4", "c": 0.25}}, "b": "1/2"}}'
VALUES = f'{{{ONE},\n   "values": {{"a": [[1, 1]], "c": [[0, "3/4"], [4, "1/4"]]}}}}'
PROBING = (
    '{"inner": [{"type": "uniform", "rank": 1}], "outer": [{"type": "uniform", "rank": 2}],\n'
    '   "p": {"a": 0.5, "c": 1}, "weights": {"a": 4, "c": 1}, "deadlines": {"a": 1, "c": 2}}'
)
COMMANDS = {
    "selectability": ("each element's chance under the paper's scheme", POINT),
    "best": ("the best greedy scheme at a point", POINT),
    "prophet": ("thresholds for values that arrive one by one", VALUES),
    "pricing": ("posted prices for buyers who arrive one by one", VALUES),
    "probe": ("what to probe, and in which order", PROBING),
    "select": ("run the scheme on the active elements of standard input, one a line", POINT),
}


def _samples(text: str) -> int:
    if not text.isdecimal() or int(text) < 2:
        raise argparse.ArgumentTypeError(f"expected a whole number, 2 or more, not {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    def epilog(name: str) -> str:
        return f"example: ocrs {name} my.json, where my.json holds\n  {COMMANDS[name][1]}"

    raw = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="ocrs",
        description="Online contention resolution schemes for your own instance.",
        epilog=f"{epilog('selectability')}\n\nexit status: 0 done; 2 bad input",
        formatter_class=raw,
    )
    parser.add_argument("--version", action="version", version=f"ocrs {__version__}")
    choices = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (about, _) in COMMANDS.items():
        own = choices.add_parser(
            name, help=about, description=about, epilog=epilog(name), formatter_class=raw
        )
        own.add_argument("file", type=Path, metavar="FILE", help="an instance, as JSON")
        own.add_argument("--json", action="store_true", help="print JSON, for programs")
        if name == "select":
            own.add_argument("--seed", type=int, metavar="N", help="default: fresh coins")
            own.set_defaults(plot=None, samples=None)
        else:
            own.add_argument(
                "--plot", type=Path, metavar="FILE", help="save a chart: .png, .svg or .pdf"
            )
            own.add_argument(
                "--seed", type=int, default=0, metavar="N", help="for sampling (default: 0)"
            )
            own.add_argument("--samples", type=_samples, metavar="N", help="for each estimate")
    return parser


def _run(args: argparse.Namespace) -> None:
    if args.plot:
        from ocrs.cli import plot

        plot.require_format(args.plot)
    try:
        with args.file.open("rb") as source, progress() as stage:
            root, options = (
                parse(source.read(MOST_BYTES + 1)),
                commands.Options(Random(args.seed), args.samples, stage),
            )
            if args.command == "select":
                file, scheme = commands.scheme_of(root, options)
            else:
                found = getattr(commands, args.command)(root, options)
    except (InputError, OSError) as error:
        raise InputError(f"{args.file}: {getattr(error, 'strerror', None) or error}") from None
    if args.command == "select":
        for note in scheme.notes:
            print(f"ocrs: {note}", file=sys.stderr)
        select(file, scheme.start(options.rng), sys.stdin.buffer, args.json)
        return
    try:
        found.notes += plot.draw(found, args.plot) if args.plot else []
    finally:  # a chart that cannot be saved does not cost the result
        print(report.as_json(found)) if args.json else report.show(found)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    args = _parser().parse_args(argv)
    sys.set_int_max_str_digits(0)  # an exact answer can be long, and the reader limits its input
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        _run(args)
        sys.stdout.flush()
    except InputError as error:
        message = report.printable(str(error))
        print(
            f"ocrs: {message if len(message) < 1000 else message[:700] + ' ... ' + message[-200:]}",
            file=sys.stderr,
        )
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return 0
