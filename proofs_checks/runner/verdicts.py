"""From the tally of a check to its verdict, and to its entry in the ledger."""

from fractions import Fraction
from typing import cast

from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.declarations import declaration_of
from proofs_checks.evidence.entries import (
    CauseEntry,
    Certificate,
    ComparedValues,
    ControlEntry,
    Entry,
    LeastRatio,
    Number,
    ProofEntry,
    SeriesPoint,
    Slack,
    StepEntry,
    Verdict,
    Witness,
)
from proofs_checks.evidence.registry import Claim
from proofs_checks.evidence.tally import RatioObservation, Tally, UndecidedError
from proofs_checks.paper.causes import Cause
from proofs_checks.paper.results import RESULTS

READABLE_STEPS = 20
"""The most steps that a certificate should have, if it is to be shown as an example."""


def verdict(claim: Claim, tally: Tally) -> Verdict:
    """What the run has shown. A check that compared nothing has shown nothing, and is an error."""
    if tally.witness:
        return "refuted"
    if tally.comparisons and claim.over:
        return "sampled" if claim.sampling else "exhausted"
    if tally.comparisons:
        raise UndecidedError(
            f"{claim.id} ({claim.statement}) has no universe, so it must yield proofs alone"
        )
    if tally.proofs:
        return "proved"
    raise UndecidedError(f"{claim.id} ({claim.statement}) compared nothing and proved nothing")


def claim_entry(claim: Claim, tally: Tally, universe: str, controls: list[ControlEntry]) -> Entry:
    """Everything that the ledger says about one claim. `universe` describes what was covered."""
    entry = Entry(
        id=claim.id,
        result=claim.result,
        statement=claim.statement,
        verdict=verdict(claim, tally),
        notebook=claim.notebook,
        source=declaration_of(claim).module,
        uses=list(RESULTS[claim.result].uses),
        universe=universe or "all real values that satisfy the hypotheses",
        instances=tally.instances if claim.over else 0,
        comparisons=tally.comparisons,
        proofs=tally.proofs,
        controls=controls,
    )
    if claim.repair and claim.cause and claim.where:
        entry["repair"] = claim.repair
        entry["cause"] = _cause_entry(claim.cause)
        entry["kind"] = claim.cause.kind
        entry["where"] = claim.where
    if claim.sampling:
        entry["seed"] = claim.sampling.seed
        entry["error_probability"] = str(claim.sampling.error)
    if tally.witness:
        # The search stopped here, so the rest of the tally covers only a part of the universe.
        entry["witness"] = cast(Witness, tally.witness.seen)
        return entry
    if tally.branches:
        entry["branches"] = dict(sorted(tally.branches.items()))
    if tally.certificates:
        certificates = [cast(Certificate, proof.seen) for proof in tally.certificates]
        entry["certificates"] = [_example(certificates)] if claim.over else certificates
    if tally.tightest:
        entry["slack"] = _least_slack(tally)
    if series := _series(tally):
        entry["series"] = series
    if tally.least_ratio:
        entry["ratio"] = _ratio_entry(tally.least_ratio)
    if claim.without:
        entry["without"] = claim.without
    return entry


def control_entry(control: Claim, tally: Tally) -> ControlEntry:
    """What became of a wrong variant."""
    entry = ControlEntry(statement=control.statement, rejected=verdict(control, tally) == "refuted")
    if tally.witness:
        entry["witness"] = cast(Witness, tally.witness.seen)
    if control.without:
        entry["without"] = control.without
    return entry


def _ratio_entry(least: RatioObservation) -> LeastRatio:
    earned, promised = least.ratio.earned, least.ratio.promised
    if isinstance(promised, ExpSum):
        exact = "1" if earned == promised else f"({earned})/({promised})"
        number = Number(exact=exact, float=float(earned) / float(promised))
    else:
        number = _number(earned / Fraction(promised))
    return LeastRatio(**number, at=cast(ComparedValues, least.seen))


def _cause_entry(cause: Cause) -> CauseEntry:
    entry = CauseEntry(title=cause.title, explanation=cause.explanation, repair=cause.repair)
    if cause.proof:
        steps = [StepEntry(text=step.text, claims=list(step.claims)) for step in cause.proof.steps]
        entry["proof"] = ProofEntry(statement=cause.proof.statement, steps=steps)
    return entry


def _example(certificates: list[Certificate]) -> Certificate:
    """The longest certificate that is still readable, or the first if none is."""
    readable = [proof for proof in certificates if len(proof["steps"]) <= READABLE_STEPS]
    return max(readable, key=lambda proof: len(proof["steps"]), default=certificates[0])


def _least_slack(tally: Tally) -> Slack:
    least = min(tally.tightest.values(), key=lambda tightest: (tightest.slack, tightest.chunk))
    return Slack(**_number(least.slack), at=cast(ComparedValues, least.seen))


def _series(tally: Tally) -> list[SeriesPoint]:
    """The least slack for each value of the parameter that the comparisons name, if any."""
    points = []
    for key in sorted(key for key in tally.tightest if key is not None):
        tightest = tally.tightest[key]
        compared = cast(ComparedValues, tightest.seen)
        points.append(SeriesPoint(key=str(key), slack=_number(tightest.slack), at=compared))
    return points


def _number(value: Scalar) -> Number:
    return Number(exact=str(value), float=float(value))
