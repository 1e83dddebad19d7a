"""One claim for a reader, as Markdown: its verdict, its sentence, and the evidence."""

from ocrs.formatting import format_count, format_number
from proofs_checks.evidence.entries import Certificate, ControlEntry, Entry, Number
from proofs_checks.evidence.faults import entry_faults
from proofs_checks.paper.results import RESULTS
from proofs_checks.report.citations import citation
from proofs_checks.report.markdown import bullets, folded
from proofs_checks.report.typesetting import as_markdown
from proofs_checks.report.witnesses import instance_text, witness_text


def claim(entry: Entry) -> str:
    """The card of a claim: a headline, a list of the main facts, and evidence that unfolds."""
    blocks = [_headline(entry)]
    if facts := _facts(entry):
        blocks.append(bullets(facts))
    if evidence := _evidence(entry):
        blocks.append(folded(_evidence_label(entry), *evidence))
    return "\n\n".join(blocks)


def unfolded_claim(entry: Entry) -> str:
    """The same with nothing folded, for a place that is folded itself."""
    return "\n\n".join([_headline(entry), *_facts(entry), *_evidence(entry)])


def how_it_holds(entry: Entry) -> str:
    """The kind of evidence that a claim has, in a few words."""
    if entry["verdict"] == "sampled":
        return "passed a statistical test"
    if entry["verdict"] == "exhausted":
        return f"checked exactly on {format_count(entry['instances'], 'instance')}"
    if entry["instances"]:
        return f"proved for each of {format_count(entry['instances'], 'case')}"
    return "proved"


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
    if entry_faults(entry):
        verdict = f"‼ UNEXPECTED: {entry['verdict']}"
    elif "repair" in entry:
        verdict = "✗ refuted as printed"
    else:
        verdict = f"✓ {how_it_holds(entry).capitalize()}"
    return f"**{verdict}:** {as_markdown(entry['statement'])} `{entry['id']}`"


def _facts(entry: Entry) -> list[str]:
    """The lines that an open card keeps in view."""
    facts = []
    result = RESULTS.get(entry["result"])  # a later release's ledger may have more results
    if result and result.source:
        facts.append(f"Source: {citation(result.source)}.")
    if "witness" in entry:
        facts.append(f"{witness_text(entry['witness'])}.")
    if "repair" in entry:
        facts.append(f"Repair: {as_markdown(entry['cause']['repair'])} See `{entry['repair']}`.")
    if "ratio" in entry:
        facts.append(f"The tightest case gets {ratio(entry['ratio'])} times what is promised.")
    needed = [c["without"] for c in entry["controls"] if "without" in c and c["rejected"]]
    if needed:
        parts = as_markdown("; ".join(dict.fromkeys(needed)))
        facts.append(f"This check fails if the algorithm goes without any of these: {parts}.")
    for control in entry["controls"]:
        if not control["rejected"]:
            facts.append(f"A wrong variant was NOT REJECTED: “{as_markdown(control['statement'])}”")
    return facts


def _evidence(entry: Entry) -> list[str]:
    """The paragraphs that an open card folds away."""
    paragraphs = []
    universe = as_markdown(entry["universe"])
    if "witness" in entry:
        paragraphs.append(f"Searched: {universe}.")
    elif entry["instances"]:
        paragraphs.append(f"Covered, in {_work_done(entry)}: {universe}.")
    if "seed" in entry:
        error = entry["error_probability"]
        paragraphs.append(f"The seed is {entry['seed']}. A false alarm has a chance of ≤ {error}.")
    if "branches" in entry:
        counts = [f"{as_markdown(name)}: {times:,}" for name, times in entry["branches"].items()]
        paragraphs.append(f"How often each case came up: {'; '.join(counts)}.")
    if "ratio" in entry:
        paragraphs.append(f"Least ratio at: {instance_text(entry['ratio']['at']['instance'])}.")
    elif "slack" in entry:
        at = instance_text(entry["slack"]["at"]["instance"])
        paragraphs.append(f"The least slack is {number(entry['slack'])}, at: {at}.")
    for certificate in entry.get("certificates", []):
        paragraphs += _certificate(certificate)
    if rejected := [_control(control) for control in entry["controls"] if control["rejected"]]:
        paragraphs += ["The same check rejects these wrong variants:", bullets(rejected)]
    return paragraphs


def _control(control: ControlEntry) -> str:
    statement = as_markdown(control["statement"])
    return f"✗ *False:* “{statement}” {witness_text(control['witness'])}."


def _work_done(entry: Entry) -> str:
    if entry["proofs"]:
        return format_count(entry["proofs"], "proof")
    return format_count(entry["comparisons"], "comparison")


def _evidence_label(entry: Entry) -> str:
    if "witness" in entry:
        return "What was searched"
    label = "The certificate" if "certificates" in entry else "What was covered"
    return f"{label}, and the wrong variants" if entry["controls"] else label


def _certificate(certificate: Certificate) -> list[str]:
    if "explanation" in certificate:
        return certificate["explanation"]
    lines = [f"claim  {certificate['goal']}"]  # a ledger of the first release has only the steps
    if certificate["given"]:
        lines.append(f"given  {', '.join(certificate['given'])}")
    return ["\n".join(["```text", *lines, *certificate["steps"], "```"])]
