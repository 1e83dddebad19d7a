"""The pages of the docs that are made from the ledger of a complete run."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from proofs_checks.evidence.entries import VERDICTS, Entry, Ledger
from proofs_checks.paper.audit import DISPLAYS, Exempt, Sign
from proofs_checks.paper.results import NOTEBOOK_OF, RESULTS, Result, ordered_results
from proofs_checks.report import cards
from proofs_checks.report.citations import citation
from proofs_checks.report.markdown import bullets, escape, table
from proofs_checks.report.witnesses import witness_text

NO_BREAK_SPACE = "\u00a0"
NOTEBOOK_FOLDER = "../notebooks"  # as seen from docs/


def results(ledger: Ledger) -> str:
    """The page that lists every result with its evidence."""
    see = "[Evidence](evidence.md) says what each verdict means. See also the [errata](errata.md)."
    return _page("Results", see, results_table(ledger), tightness_section(ledger))


def tightness_section(ledger: Ledger, folder: str = NOTEBOOK_FOLDER) -> str:
    """For each statement that promises a share: its least ratio, and the parts that it needs."""
    key = (
        "A ratio of 1 means that some instance meets the bound. A larger one is the least that was "
        "found, on the grids or by a search beyond them, so the truth may be lower. A part is "
        "shown necessary if the statement's own check fails without it. For a part that is "
        "not, the notebook says what was searched."
    )
    header = ["Result", "Claim", "Earned ÷ promised", "Shown necessary", "Not shown necessary"]
    entries = _entries_by_id(ledger)
    rows = []
    for result in ordered_results():
        unneeded = [e for e in entries.values() if e["result"] == result.id and "without" in e]
        for entry in (entries[name] for name in result.checked_by):
            if "ratio" in entry:
                needed = [c["without"] for c in entry["controls"] if "without" in c]
                spared = [e["without"] for e in unneeded if e["without"] not in needed]
                link, least = _link(result, folder), cards.ratio(entry["ratio"])
                rows.append([link, f"`{entry['id']}`", least, _parts(needed), _parts(spared)])
    blocks = ["## How tight, and what is needed", key, table(header, rows)]
    return "\n\n".join(blocks)


def _parts(names: Sequence[str]) -> str:
    return escape("; ".join(dict.fromkeys(names))) or "–"


def results_table(ledger: Ledger, folder: str = NOTEBOOK_FOLDER) -> str:
    """The table of results, with a key to it. Its links lead to the notebooks in `folder`."""
    entries = _entries_by_id(ledger)
    key = (
        f"The {ledger['profile']} profile checks {len(entries)} claims: "
        f"{_verdict_counts(ledger['claims'])}. The verdict, the instances and the least slack are "
        "those of the result's statement, with any repair from the errata. The slack is the margin "
        "by which an inequality holds, so 0 means that some instance meets the bound. The last "
        "column also counts the steps of the proof."
    )
    header = ["Result", "Says", "Verdict", "Instances", "Least slack", "All its claims"]
    rows = [_result_row(result, entries, folder) for result in ordered_results()]
    blocks = [key, table(header, rows, right_aligned=("Instances", "Least slack"))]
    sources = [
        f"{_link(result, folder)}: {citation(result.source)}."
        for result in ordered_results()
        if result.source
    ]
    if sources:
        blocks += ["These results are from other papers:", bullets(sources)]
    return "\n\n".join(blocks)


def _result_row(result: Result, entries: Mapping[str, Entry], folder: str) -> list[str]:
    of_statement = [entries[name] for name in result.checked_by]
    of_result = [entry for entry in entries.values() if entry["result"] == result.id]
    slacks = [entry["slack"] for entry in of_statement if "slack" in entry]
    least_slack = min(slacks, key=lambda slack: slack["float"], default=None)
    return [
        _link(result, folder),
        escape(result.title),
        of_statement[0]["verdict"],
        f"{max(entry['instances'] for entry in of_statement):,}",
        cards.number(least_slack, longest=5) if least_slack else "–",
        _verdict_counts(of_result),
    ]


def _verdict_counts(entries: Sequence[Entry]) -> str:
    counts = Counter(entry["verdict"] for entry in entries)
    return ", ".join(
        f"{counts[verdict]}{NO_BREAK_SPACE}{verdict}" for verdict in VERDICTS if counts[verdict]
    )


def errata(ledger: Ledger) -> str:
    """The page that lists the refuted claims, by cause."""
    refuted = [entry for entry in ledger["claims"] if entry["verdict"] == "refuted"]
    by_cause: dict[str, list[Entry]] = {}
    for result in ordered_results():
        for entry in refuted:
            if entry["result"] == result.id:
                by_cause.setdefault(entry["cause"]["title"], []).append(entry)
    entries = _entries_by_id(ledger)
    sections = [_cause_section(of_cause, entries) for of_cause in by_cause.values()]
    return _page("Errata", _errata_preface(refuted), *sections)


def _errata_preface(refuted: Sequence[Entry]) -> str:
    sentences = [
        "We read the long version of the paper, arXiv:1508.00142v2, and checked each sentence to "
        "the letter. Those below fail that test. Most are edge cases that a careful reader would "
        "mend in passing."
    ]
    if all(entry["cause"]["survives"] for entry in refuted):
        sentences.append("Every result stands once they are repaired.")
    sentences.append("We did not read the journal version, which may have mended them already.")
    how_to_read = (
        "Each sentence is restated in our words. Its witness is the first instance on which it "
        "fails, in a search from small to large. In a witness the elements are 0, 1, 2, ..., and a "
        "set function f is given by its values on ∅, {0}, {1}, {0,1}, {2} and so on. Slips of the "
        "pen are not listed."
    )
    return " ".join(sentences) + "\n\n" + how_to_read


def _cause_section(of_cause: Sequence[Entry], entries: Mapping[str, Entry]) -> str:
    cause = of_cause[0]["cause"]
    affected = dict.fromkeys(entry["result"] for entry in of_cause)
    links = ", ".join(_link(RESULTS[result]) for result in affected)
    outcome = "Stands once repaired" if cause["survives"] else "Not shown to stand"
    blocks = [
        f"## {escape(cause['title'])}",
        escape(cause["explanation"]),
        f"**Repair.** {escape(cause['repair'])}",
        f"**{outcome}:** {links}.",
    ]
    for entry in of_cause:
        repair = entries[entry["repair"]]
        blocks.append(
            f"- `{entry['id']}` {escape(entry['statement'])}\n"
            f"  - *Witness:* {witness_text(entry['witness'])}.\n"
            f"  - *Instead,* `{repair['id']}` {escape(repair['statement'])}"
        )
    return "\n\n".join(blocks)


def audit(ledger: Ledger) -> str:
    """The page that lists what is only assumed, and the claim for each displayed relation."""
    entries = _entries_by_id(ledger)
    assumed_rows = [
        [f"`{item['id']}`", escape(item["statement"]), escape(item["reason"])]
        for item in ledger["assumed"]
    ]
    display_rows = []
    for display in DISPLAYS:
        signs = "<br>".join(_sign_text(sign, entries) for sign in display.signs)
        display_rows.append([_link(RESULTS[display.result]), escape(display.about), signs])
    in_the_paper = [display for display in DISPLAYS if RESULTS[display.result].source is None]
    return _page(
        "Audit",
        "## Assumed, not checked",
        table(["Item", "What is asserted", "Why there is no claim"], assumed_rows),
        "## Every display",
        f"Sections 2 to 4 of the paper have {len(in_the_paper)} displayed formulas. Here they are "
        "in order, with the claim that checks each relation sign. A definition is marked :=, and "
        "has a claim only if the text asserts something about what it defines. The "
        "[errata](errata.md) repair the refuted claims.",
        table(["Result", "Display", "Relations"], display_rows),
    )


def _sign_text(sign: Sign, entries: Mapping[str, Entry]) -> str:
    symbol = escape(sign.symbol)
    if isinstance(sign.checked_by, Exempt):
        return f"{symbol} {sign.checked_by.value}"
    verdict: str = entries[sign.checked_by]["verdict"]
    if verdict == "refuted":
        verdict = "**refuted**"
    return f"{symbol} `{sign.checked_by}` {verdict}"


def _page(title: str, *blocks: str) -> str:
    notice = "<!-- Made from the ledger by `make notebooks`. Do not edit. -->"
    return "\n\n".join([notice, f"# {title}", *blocks]) + "\n"


def _link(result: Result, folder: str = NOTEBOOK_FOLDER) -> str:
    """A result's name, as a link to its notebook."""
    name = escape(result.name).replace(" ", NO_BREAK_SPACE, 1)
    return f"[{name}]({folder}/{NOTEBOOK_OF[result.id]}.ipynb)"


def _entries_by_id(ledger: Ledger) -> dict[str, Entry]:
    return {entry["id"]: entry for entry in ledger["claims"]}


PAGES: dict[str, Callable[[Ledger], str]] = {
    "results.md": results,
    "errata.md": errata,
    "audit.md": audit,
}
"""The name of each generated file in docs/, and the function that gives its text."""
