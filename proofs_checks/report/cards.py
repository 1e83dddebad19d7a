"""A claim's card, as Markdown: its verdict, its sentence, and the evidence."""

from ocrs.formatting import format_count, format_number
from proofs_checks.evidence.entries import Certificate, Entry, Number
from proofs_checks.evidence.faults import entry_faults
from proofs_checks.paper.results import RESULTS
from proofs_checks.report.citations import citation
from proofs_checks.report.markdown import bullets, escape
from proofs_checks.report.witnesses import instance_text, witness_text


def claim(entry: Entry) -> str:
    """The card of a claim: a headline, a list of the main facts, and details that unfold."""
    blocks = [_headline(entry)]
    if facts := _facts(entry):
        blocks.append(bullets(facts))
    if details := _details(entry):
        blocks += [f"<details><summary>{_details_label(entry)}</summary>", *details, "</details>"]
    return "\n\n".join(blocks)


def number(value: Number, longest: int = 28) -> str:
    """A number of the ledger. If it has more than `longest` characters, only its decimal."""
    exact = value["exact"].replace("*", "·")  # Markdown would take * for emphasis
    return format_number(exact, value["float"], longest=longest)


def ratio(least: Number) -> str:
    """earned ÷ promised. A long one gets so many decimals that it does not read as 1."""
    if len(least["exact"]) <= 5:
        return number(least)
    decimals = next((k for k in range(3, 15) if round(least["float"], k) != 1), 15)
    return f"{least['float']:.{decimals}f}…"


def _headline(entry: Entry) -> str:
    is_erratum = "repair" in entry
    if entry_faults(entry):
        mark = "‼ UNEXPECTED:"
    elif is_erratum:
        mark = "✗"
    else:
        mark = "✓"
    verdict: str = entry["verdict"]
    if is_erratum and verdict == "refuted":
        verdict = "refuted as printed"
    return f"**{mark} {verdict}** `{entry['id']}` {escape(entry['statement'])}"


def _facts(entry: Entry) -> list[str]:
    """The lines that are always in view."""
    facts = []
    result = RESULTS.get(entry["result"])  # a later release's ledger may have more results
    if result and result.source:
        facts.append(f"Source: {citation(result.source)}.")
    if "witness" in entry:
        facts.append(f"Witness: {witness_text(entry['witness'])}.")
    if "repair" in entry:
        facts.append(f"Repair: {escape(entry['cause']['repair'])} See `{entry['repair']}`.")
    if "seed" in entry:
        facts.append(
            f"Seed {entry['seed']}; chance of a false alarm ≤ {entry['error_probability']}."
        )
    if "ratio" in entry:
        facts.append(f"Least earned ÷ promised: {ratio(entry['ratio'])}.")
    if "branches" in entry:
        counts = [f"{escape(branch)}: {times:,}" for branch, times in entry["branches"].items()]
        facts.append(f"Reached: {'; '.join(counts)}.")
    for control in entry["controls"]:
        outcome = "rejected" if control["rejected"] else "NOT REJECTED"
        kind = (
            f"Control without {escape(control['without'])}" if "without" in control else "Control"
        )
        facts.append(f"{kind}, {outcome}: {escape(control['statement'])}")
    return facts


def _details(entry: Entry) -> list[str]:
    """The paragraphs that are folded away."""
    details = []
    universe = escape(entry["universe"])
    if "witness" in entry:
        details.append(f"Searched: {universe}.")
    elif entry["instances"]:
        details.append(f"Universe: {universe}. {_work_done(entry)}.")
    if "ratio" in entry:
        details.append(f"Least ratio at: {instance_text(entry['ratio']['at']['instance'])}.")
    elif "slack" in entry:
        details.append(f"Tightest at: {instance_text(entry['slack']['at']['instance'])}.")
    for control in entry["controls"]:
        if control["rejected"]:
            statement = escape(control["statement"])
            details.append(f"Against “{statement}”: {witness_text(control['witness'])}.")
    details += [_certificate(certificate) for certificate in entry.get("certificates", [])]
    return details


def _work_done(entry: Entry) -> str:
    if entry["proofs"]:
        return format_count(entry["proofs"], "proof")
    return format_count(entry["comparisons"], "comparison")


def _details_label(entry: Entry) -> str:
    """The line that stands for the details while they are folded."""
    parts = []
    if entry["instances"]:
        parts.append(format_count(entry["instances"], "instance"))
    if "slack" in entry:
        parts.append(f"least slack {number(entry['slack'])}")
    if "certificates" in entry:
        parts.append("certificate")
    return ", ".join(parts) or "evidence"


def _certificate(certificate: Certificate) -> str:
    lines = [f"claim  {certificate['goal']}"]
    if certificate["given"]:
        lines.append(f"given  {', '.join(certificate['given'])}")
    return "\n".join(["```text", *lines, *certificate["steps"], "```"])
