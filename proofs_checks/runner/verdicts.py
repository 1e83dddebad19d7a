"""From what a check found to its entry in the ledger."""

from typing import Any, TypeAlias

from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.declarations import declaration_of
from proofs_checks.evidence.registry import Claim
from proofs_checks.evidence.tally import Tally, UndecidedError
from proofs_checks.paper.results import RESULTS

Entry: TypeAlias = dict[str, Any]
MIME = "application/vnd.ocrs.claim+json"
"""The type under which a notebook's output carries an entry."""


def verdict(claim: Claim, tally: Tally) -> str:
    """What the run has shown. A check that compared nothing has shown nothing."""
    if tally.witness:
        return "refuted"
    if tally.comparisons and claim.over:
        return "sampled" if claim.sampling else "exhausted"
    if tally.proofs and not tally.comparisons:
        return "proved"
    raise UndecidedError(f"{claim.id} ({claim.statement}) checked nothing over a universe")


def entry(claim: Claim, tally: Tally, universe: str, controls: list[Entry]) -> Entry:
    """Everything that the ledger says about one claim."""
    found: Entry = {
        "id": claim.id,
        "result": claim.result,
        "statement": claim.statement,
        "verdict": verdict(claim, tally),
        "notebook": claim.notebook,
        "source": declaration_of(claim).module,
        "uses": RESULTS[claim.result].uses.split(),
        "universe": universe or "all real values that satisfy the hypotheses",
        "instances": tally.instances if claim.over else 0,
        "comparisons": tally.comparisons,
        "proofs": tally.proofs,
        "controls": controls,
    }
    if claim.cause:
        found |= {"repair": claim.repair, "cause": vars(claim.cause)}
    if claim.sampling:
        found |= {"seed": claim.sampling.seed, "error_probability": str(claim.sampling.error)}
    if tally.witness:
        return found | {"witness": tally.witness.seen}
    if tally.branches:
        found["branches"] = dict(sorted(tally.branches.items()))
    if tally.certificates:
        shown = [spot.seen for spot in tally.certificates]
        short = [c for c in shown if len(c["steps"]) <= 20] or shown[:1]
        found["certificates"] = [max(short, key=lambda c: len(c["steps"]))] if claim.over else shown
    if tally.tightest:
        least = min(tally.tightest.values(), key=lambda spot: (spot.slack, spot.chunk))
        found["slack"] = _number(least.slack) | {"at": least.seen}
    if series := sorted(key for key in tally.tightest if key is not None):
        found["series"] = [
            {"key": str(key), "slack": _number(tally.tightest[key].slack)}
            | {"at": tally.tightest[key].seen}
            for key in series
        ]
    return found


def control_entry(control: Claim, tally: Tally) -> Entry:
    """What became of a wrong variant."""
    found = {"statement": control.statement, "rejected": verdict(control, tally) == "refuted"}
    return found | ({"witness": tally.witness.seen} if tally.witness else {})


def faults(found: Entry) -> list[str]:
    """How an entry differs from what was expected of it."""
    name, refuted = found["id"], found["verdict"] == "refuted"
    wrong = [
        f"{name}: the control was not rejected: {control['statement']}"
        for control in found["controls"]
        if not control["rejected"]
    ]
    if refuted and "repair" not in found:
        wrong.append(f"{name} is false: {found.get('witness')}")
    if not refuted and "repair" in found:
        wrong.append(f"{name} is listed as an erratum, but no witness was found")
    return wrong


def _number(value: Scalar) -> Entry:
    return {"exact": str(value), "float": float(value)}
