"""What is expected of an entry: a claim holds, an erratum is refuted, and so is each control."""

from proofs_checks.evidence.entries import Entry
from proofs_checks.evidence.sentences import witness_sentence


def entry_faults(entry: Entry) -> list[str]:
    """A sentence for each way in which an entry goes against expectation."""
    name = entry["id"]
    faults = [
        f"{name}: the control was not rejected: {control['statement']}"
        for control in entry["controls"]
        if not control["rejected"]
    ]
    is_refuted = entry["verdict"] == "refuted"
    is_erratum = "repair" in entry
    if is_refuted and not is_erratum:
        faults.append(f"{name} is false: {_failure(entry)}")
    if is_erratum and not is_refuted:
        faults.append(f"{name} is listed as an erratum, but no witness was found")
    return faults


def _failure(entry: Entry) -> str:
    return witness_sentence(entry["witness"]) if "witness" in entry else "it has no witness"
