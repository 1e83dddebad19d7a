"""Whether a result stands once its erratum is repaired. The claims of a run decide that."""

from collections.abc import Sequence, Set

from proofs_checks.evidence.entries import Entry
from proofs_checks.evidence.faults import entry_faults


def with_survival(entries: Sequence[Entry]) -> list[Entry]:
    """The entries, with `survives` set in the cause of each erratum."""
    holding = {e["id"] for e in entries if e["verdict"] != "refuted" and not entry_faults(e)}
    settled = []
    for entry in entries:
        copy = entry.copy()
        if "kind" in entry:
            copy["cause"] = entry["cause"].copy()
            copy["cause"]["survives"] = _is_repaired(entry, holding)
        settled.append(copy)
    return settled


def _is_repaired(erratum: Entry, holding: Set[str]) -> bool:
    """Its repair must hold. A gap also needs a written proof, and the claims of all its steps."""
    proof = erratum["cause"].get("proof")
    if erratum["kind"] == "gap" and proof is None:
        return False
    of_steps = [name for step in proof["steps"] for name in step["claims"]] if proof else []
    return all(name in holding for name in [erratum["repair"], *of_steps])
