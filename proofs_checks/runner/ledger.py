"""The ledger: the claims read back from executed notebooks, held against those registered."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any, TypeAlias

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.registry import CONTROLS, assumed_in, claims_of
from proofs_checks.paper.results import NOTEBOOKS
from proofs_checks.runner.verdicts import MIME, Entry, faults

FORMAT = 1
Ledger: TypeAlias = dict[str, Any]


def entries_in(notebook: Any) -> list[Entry]:
    """The claims that an executed notebook's outputs carry."""
    outputs = (output for cell in notebook["cells"] for output in cell.get("outputs", []))
    return [output["data"][MIME] for output in outputs if MIME in output.get("data", {})]


def notebook_faults(name: str, entries: list[Entry]) -> list[str]:
    """Every way in which a notebook's claims differ from what the registry expects."""
    shown, due = Counter(found["id"] for found in entries), Counter(c.id for c in claims_of(name))
    wrong = [f"{name} never checked {missed}" for missed in due - shown]
    wrong += [f"{name} shows {extra} twice, or without owning it" for extra in shown - due]
    for found in entries:
        wrong += faults(found)
        if len(found["controls"]) < len(CONTROLS.get(found["id"], [])):
            wrong.append(f"{found['id']} did not run all its controls")
    controlled = {found["result"] for found in entries if found["controls"]}
    return wrong + [
        f"{result} has no control" for result in NOTEBOOKS[name] if result not in controlled
    ]


def assemble(profile: str, executed: Mapping[str, Any]) -> Ledger:
    """The ledger of a run. `complete` says whether it covers every notebook."""
    entries = {name: entries_in(executed[name]) for name in NOTEBOOKS if name in executed}
    wrong = [fault for name, own in entries.items() for fault in notebook_faults(name, own)]
    return {
        "format": FORMAT,
        "profile": profile,
        "complete": len(entries) == len(NOTEBOOKS),
        "notebooks": list(entries),
        "faults": wrong,
        "claims": [found for own in entries.values() for found in own],
        "assumed": [asdict(item) for name in entries for item in assumed_in(name)],
    }


def write(ledger: Ledger, path: Path) -> None:
    """Write the file whole, or not at all."""
    draft = path.with_suffix(".partial")
    draft.write_text(json.dumps(ledger, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    draft.replace(path)


def read(path: Path) -> Ledger:
    """A stored ledger."""
    ledger: Ledger = json.loads(path.read_text(encoding="utf-8"))
    if ledger.get("format") != FORMAT:
        raise ValueError(
            f"{path} has format {ledger.get('format')}, and this release reads {FORMAT}"
        )
    return ledger
