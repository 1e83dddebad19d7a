"""Keeping the committed notebooks and pages current: `python -m proofs_checks.runner.committed`."""

import argparse
import sys
from base64 import b64decode
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat

from proofs_checks.report.pages import PAGES
from proofs_checks.runner import ledger
from proofs_checks.runner.execute import KERNELSPEC, Notebook


def stripped(executed: Notebook) -> Notebook:
    """The notebook without what differs between runs: ids, times, paths and versions."""
    cells = [c for c in executed.cells if "injected-parameters" not in c.metadata.get("tags", [])]
    count = 0
    for i, cell in enumerate(cells):
        cell.id = f"cell-{i}"
        cell.metadata = {"tags": cell.metadata.tags} if cell.metadata.get("tags") else {}
        count += cell.cell_type == "code"
        for holder in [cell, *cell.get("outputs", [])]:
            if "execution_count" in holder:
                holder.execution_count = count
    metadata = {"kernelspec": KERNELSPEC, "language_info": {"name": "python"}}
    return nbformat.v4.new_notebook(cells=cells, metadata=metadata)


def readme_figure(notebook: Notebook) -> bytes | None:
    """The picture of the cell that is tagged for the README, if the notebook has one."""
    tagged = (cell for cell in notebook.cells if "readme" in cell.metadata.get("tags", []))
    return next((b64decode(cell.outputs[0].data["image/png"]) for cell in tagged), None)


def staleness(committed: Notebook, fresh: Notebook) -> str | None:
    """What a committed notebook says that the fresh run does not. Pictures are not compared."""
    if [cell.source for cell in committed.cells] != [cell.source for cell in fresh.cells]:
        return "its source differs"
    old, new = _verdicts(committed), _verdicts(fresh)
    changed = [name for name in old | new if old.get(name) != new.get(name)]
    return f"the entry of {changed[0]} differs" if changed else None


def _verdicts(notebook: Notebook) -> dict[str, Any]:
    # Another machine's LP solver may find another certificate for the same verdict.
    return {found["id"]: found | {"certificates": None} for found in ledger.entries_in(notebook)}


def main(argv: Sequence[str] | None = None) -> int:
    """Compare the committed notebooks with a finished run, or replace them by it."""
    parser = argparse.ArgumentParser(description=main.__doc__)
    parser.add_argument("action", choices=["check", "refresh"])
    parser.add_argument("build", type=Path)
    parser.add_argument("checkout", type=Path)
    args = parser.parse_args(argv)
    found = ledger.read(args.build / "ledger.json")
    if found["profile"] != "standard" or found["faults"]:
        parser.error("the committed notebooks stand for a green run of the standard profile")
    stale = []
    for name in found["notebooks"]:
        fresh = stripped(nbformat.read(args.build / "notebooks" / f"{name}.ipynb", 4))
        path = args.checkout / "notebooks" / f"{name}.ipynb"
        if args.action == "refresh":
            nbformat.write(fresh, path)
            if picture := readme_figure(fresh):
                (args.checkout / "docs/guarantees.png").write_bytes(picture)
        elif why := staleness(nbformat.read(path, 4), fresh) if path.exists() else "it is missing":
            stale.append(f"{path} is stale: {why}")
    for name, page in PAGES.items() if found["complete"] else ():
        path, text = args.checkout / "docs" / name, page(found)
        if args.action == "refresh":
            path.write_text(text, encoding="utf-8")
        elif not path.exists() or path.read_text(encoding="utf-8") != text:
            stale.append(f"{path} is stale")
    if stale:
        print(*stale, "Run `make notebooks`, and commit the result.", sep="\n", file=sys.stderr)
    return 1 if stale else 0


if __name__ == "__main__":
    sys.exit(main())
