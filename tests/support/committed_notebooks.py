"""The executed notebooks that are committed, and the ledger that they add up to."""

from pathlib import Path

from proofs_checks.paper.results import NOTEBOOKS
from proofs_checks.runner import ledger
from proofs_checks.runner.execute import read_executed

ROOT = Path(__file__).parents[2]
STORED_LEDGER = ROOT / "tests/stored/ledger-1.json"


def committed_notebook(name):
    return read_executed(ROOT / "notebooks" / f"{name}.ipynb")


def committed_ledger():
    return ledger.assemble("standard", {name: committed_notebook(name) for name in NOTEBOOKS})
