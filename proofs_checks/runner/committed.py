"""Keeping the committed notebooks and pages current: `python -m proofs_checks.runner.committed`."""

import argparse
import sys
from base64 import b64decode
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat

from proofs_checks.evidence.entries import Ledger
from proofs_checks.report.cell_roles import jupyter_folding, role_of
from proofs_checks.report.pages import PAGES
from proofs_checks.runner import ledger
from proofs_checks.runner.execute import KERNELSPEC, Notebook, read_executed


def stripped(executed: Notebook) -> Notebook:
    """The notebook without what differs between runs: ids, times, paths and versions.

    The cells are changed in place.
    """
    cells = [cell for cell in executed.cells if "injected-parameters" not in _tags(cell)]
    for index, cell in enumerate(cells):
        cell.id = f"cell-{index}"
        cell.metadata = {"tags": _tags(cell)} if _tags(cell) else {}
        if cell.cell_type == "code":
            cell.metadata |= jupyter_folding(role_of(cell.source, _tags(cell)))
    code_cells = [cell for cell in cells if cell.cell_type == "code"]
    for count, cell in enumerate(code_cells, start=1):
        cell.execution_count = count
        cell.outputs = _with_streams_joined(cell.outputs)
        for output in cell.outputs:
            if "execution_count" in output:
                output.execution_count = count
    metadata = {"kernelspec": KERNELSPEC, "language_info": {"name": "python"}}
    return nbformat.v4.new_notebook(cells=cells, metadata=metadata)


def _with_streams_joined(outputs: list[Any]) -> list[Any]:
    """The kernel sends printed text in pieces, and where it cuts depends on timing."""
    joined: list[Any] = []
    for output in outputs:
        if output.output_type == "stream" and joined and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


def readme_figure(notebook: Notebook) -> bytes | None:
    """The picture of the cell that is tagged for the README, if the notebook has one."""
    for cell in notebook.cells:
        if "readme" in _tags(cell):
            return b64decode(cell.outputs[0].data["image/png"])
    return None


def _tags(cell: Any) -> list[str]:
    return list(cell.metadata.get("tags", []))


def staleness(committed: Notebook, fresh: Notebook) -> str | None:
    """How a committed notebook differs from a fresh run, if it does. Pictures are not compared."""
    if [cell.source for cell in committed.cells] != [cell.source for cell in fresh.cells]:
        return "its source differs"
    old = _comparable_entries(committed)
    new = _comparable_entries(fresh)
    for name in [*old, *new]:
        if old.get(name) != new.get(name):
            return f"the entry of {name} differs"
    return None


def _comparable_entries(notebook: Notebook) -> dict[str, dict[str, object]]:
    # Another machine's LP solver may find another certificate for the same verdict.
    return {entry["id"]: {**entry, "certificates": None} for entry in ledger.entries_in(notebook)}


def refresh(run: Ledger, build: Path, checkout: Path) -> None:
    """Replace the committed notebooks, pages and README figure by those of a run."""
    for name in run["notebooks"]:
        fresh = stripped(read_executed(_notebook_path(build, name)))
        nbformat.write(fresh, _notebook_path(checkout, name))
        if picture := readme_figure(fresh):
            (checkout / "docs/guarantees.png").write_bytes(picture)
    for path, text in _pages(run, checkout).items():
        path.write_text(text, encoding="utf-8")


def stale_files(run: Ledger, build: Path, checkout: Path) -> list[str]:
    """A sentence for each committed notebook or page that differs from a run."""
    stale = []
    for name in run["notebooks"]:
        path = _notebook_path(checkout, name)
        if not path.exists():
            stale.append(f"{path} is missing")
            continue
        fresh = stripped(read_executed(_notebook_path(build, name)))
        if reason := staleness(read_executed(path), fresh):
            stale.append(f"{path} is stale: {reason}")
    for path, text in _pages(run, checkout).items():
        if not path.exists():
            stale.append(f"{path} is missing")
        elif path.read_text(encoding="utf-8") != text:
            stale.append(f"{path} is stale")
    return stale


def _notebook_path(root: Path, name: str) -> Path:
    return root / "notebooks" / f"{name}.ipynb"


def _pages(run: Ledger, checkout: Path) -> dict[Path, str]:
    """The text of each generated page. A run of only some notebooks gives no pages."""
    if not run["complete"]:
        return {}
    return {checkout / "docs" / name: page(run) for name, page in PAGES.items()}


def main(argv: Sequence[str] | None = None) -> int:
    """Compare the committed notebooks and pages with a finished run, or replace them by it."""
    parser = argparse.ArgumentParser(description=main.__doc__)
    parser.add_argument("action", choices=["check", "refresh"])
    parser.add_argument("build", type=Path, help="the folder that ocrs-verify wrote to")
    parser.add_argument("checkout", type=Path, help="the root of the repository")
    args = parser.parse_args(argv)
    try:
        run = ledger.read(args.build / "ledger.json")
    except (OSError, ValueError) as error:
        parser.error(f"cannot read the ledger of a finished run: {error}")
    if run["profile"] != "standard" or run["faults"]:
        parser.error("this needs a run of the standard profile that has no faults")
    if args.action == "refresh":
        refresh(run, args.build, args.checkout)
        return 0
    if stale := stale_files(run, args.build, args.checkout):
        print(*stale, "Run `make notebooks`, and commit the result.", sep="\n", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
