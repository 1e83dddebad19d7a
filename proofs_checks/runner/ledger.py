"""The ledger: the claims read back from executed notebooks, held against those registered."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, cast

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.entries import FORMAT, MIME, AssumedEntry, Entry, Ledger
from proofs_checks.evidence.faults import entry_faults
from proofs_checks.evidence.registry import CONTROLS, assumed_in, claims_of
from proofs_checks.evidence.repairs import with_survival
from proofs_checks.paper.results import NOTEBOOKS


def entries_in(notebook: Any) -> list[Entry]:
    """The entries that an executed notebook's outputs carry."""
    outputs = [output for cell in notebook["cells"] for output in cell.get("outputs", [])]
    return [entry for output in outputs for entry in output.get("data", {}).get(MIME, [])]


def assumed_entries(notebooks: Iterable[str]) -> list[AssumedEntry]:
    """What the results of these notebooks assume."""
    return [
        AssumedEntry(id=assumption.id, statement=assumption.statement, reason=assumption.reason)
        for name in notebooks
        for assumption in assumed_in(name)
    ]


def notebook_faults(name: str, entries: Sequence[Entry]) -> list[str]:
    """A sentence for each way in which a notebook's entries differ from what is registered."""
    shown = Counter(entry["id"] for entry in entries)
    expected = Counter(claim.id for claim in claims_of(name))
    faults = [f"{name} never checked {missing}" for missing in expected - shown]
    for extra in shown - expected:
        if extra in expected:
            faults.append(f"{name} shows {extra} twice")
        else:
            faults.append(f"{name} shows {extra}, which is not one of its claims")
    for entry in entries:
        faults += entry_faults(entry)
        if len(entry["controls"]) < len(CONTROLS.get(entry["id"], [])):
            faults.append(f"{entry['id']} did not run all its controls")
    with_controls = {entry["result"] for entry in entries if entry["controls"]}
    for result in NOTEBOOKS[name]:
        if result.id not in with_controls:
            faults.append(f"{result.name} has no control")
    return faults


def assemble(profile: str, executed: Mapping[str, Any]) -> Ledger:
    """The ledger of a run, from its executed notebooks by name."""
    names = [name for name in NOTEBOOKS if name in executed]
    claims: list[Entry] = []
    faults: list[str] = []
    for name in names:
        entries = entries_in(executed[name])
        claims += entries
        faults += notebook_faults(name, entries)
    return Ledger(
        format=FORMAT,
        profile=profile,
        complete=len(names) == len(NOTEBOOKS),
        notebooks=names,
        faults=faults,
        claims=with_survival(claims),
        assumed=assumed_entries(names),
    )


def write(ledger: Ledger, path: Path) -> None:
    """Write the file whole, or not at all."""
    draft = path.with_suffix(".partial")
    draft.write_text(json.dumps(ledger, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    draft.replace(path)


def read(path: Path) -> Ledger:
    """A stored ledger. Raises ValueError if the file is not one, or has another format."""
    stored = json.loads(path.read_text(encoding="utf-8"))
    if not isinstance(stored, dict) or "format" not in stored:
        raise ValueError(f"{path} is not a ledger: it has no key 'format'")
    if stored["format"] != FORMAT:
        raise ValueError(
            f"{path} has format {stored['format']!r}, and this release reads format {FORMAT}"
        )
    return cast(Ledger, stored)
