"""`make search`: look for the hard instances again, and write them as data."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from time import monotonic

from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS
from proofs_checks.universes.found import write_found


def main(argv: Sequence[str] | None = None) -> None:
    """Search for the chosen results, or for all."""
    available = [name for name in NOTEBOOKS if find_spec(f"{__package__}.{name}")]
    parser = argparse.ArgumentParser(prog="python -m proofs_checks.searches", description=__doc__)
    parser.add_argument("results", nargs="*", metavar="RESULT", help="such as 1.12 (default: all)")
    results = parser.parse_args(argv).results
    for result in results:
        if NOTEBOOK_OF.get(result) not in available:
            parser.error(f"there is no search for {result!r}")
    for notebook in dict.fromkeys(NOTEBOOK_OF[result] for result in results) or available:
        start = monotonic()
        files = import_module(f"{__package__}.{notebook}").search()
        for name, found in files.items():
            write_found(name, found)
        print(f"{notebook}: wrote {', '.join(files)} in {monotonic() - start:.0f} s", flush=True)


if __name__ == "__main__":
    main()
