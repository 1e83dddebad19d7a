"""The pages of the docs that are made from the ledger of a complete run."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from proofs_checks.evidence.entries import VERDICTS, Entry, Ledger
from proofs_checks.paper.audit import DISPLAYS, Exempt, Sign
from proofs_checks.paper.results import RESULTS, Result, ordered_results
from proofs_checks.report import cards
from proofs_checks.report.citations import citation
from proofs_checks.report.errata import errata
from proofs_checks.report.errata_summary import in_brief, kind_counts
from proofs_checks.report.markdown import bullets, escape, table
from proofs_checks.report.page_parts import (
    NO_BREAK_SPACE,
    NOTEBOOK_FOLDER,
    entries_by_id,
    page,
    result_link,
)


def results(ledger: Ledger) -> str:
    """The page that lists every result with its evidence."""
    see = (
        "[Evidence](evidence.md) says what each verdict means. "
        f"[Errata](errata.md): {in_brief(ledger['claims'])}."
    )
    return page("Results", see, results_table(ledger), tightness_section(ledger))


def tightness_section(ledger: Ledger, folder: str = NOTEBOOK_FOLDER) -> str:
    """For each statement that promises a share: its least ratio, and the parts that it needs."""
    key = (
        "A ratio of 1 means that some instance meets the bound. A larger one is the least that was "
        "found, on the grids or by a search beyond them, so the truth may be lower. A part is "
        "shown necessary if the statement's own check fails without it. For a part that is "
        "not, the notebook says what was searched."
    )
    header = ["Result", "Claim", "Earned ÷ promised", "Shown necessary", "Not shown necessary"]
    entries = entries_by_id(ledger)
    rows = []
    for result in ordered_results():
        unneeded = [e for e in entries.values() if e["result"] == result.id and "without" in e]
        for entry in (entries[name] for name in result.checked_by):
            if "ratio" in entry:
                needed = [c["without"] for c in entry["controls"] if "without" in c]
                spared = [e["without"] for e in unneeded if e["without"] not in needed]
                link, least = result_link(result, folder), cards.ratio(entry["ratio"])
                rows.append([link, f"`{entry['id']}`", least, _parts(needed), _parts(spared)])
    blocks = ["## How tight, and what is needed", key, table(header, rows)]
    return "\n\n".join(blocks)


def _parts(names: Sequence[str]) -> str:
    return escape("; ".join(dict.fromkeys(names))) or "–"


def results_table(ledger: Ledger, folder: str = NOTEBOOK_FOLDER) -> str:
    """The table of results, with a key to it. Its links lead to the notebooks in `folder`."""
    entries = entries_by_id(ledger)
    key = (
        f"The {ledger['profile']} profile checks {len(entries)} claims: "
        f"{_verdict_counts(ledger['claims'])}. A gap, convention or slip counts once, however many "
        "claims show it. "
        "The verdict, the instances and the least slack are "
        "those of the result's statement, with any repair from the errata. The slack is the margin "
        "by which an inequality holds, so 0 means that some instance meets the bound. The last "
        "column also counts the steps of the proof."
    )
    header = ["Result", "Says", "Verdict", "Instances", "Least slack", "All its claims"]
    rows = [_result_row(result, entries, folder) for result in ordered_results()]
    blocks = [key, table(header, rows, right_aligned=("Instances", "Least slack"))]
    sources = [
        f"{result_link(result, folder)}: {citation(result.source)}."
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
        result_link(result, folder),
        escape(result.title),
        of_statement[0]["verdict"],
        f"{max(entry['instances'] for entry in of_statement):,}",
        cards.number(least_slack, longest=5) if least_slack else "–",
        _verdict_counts(of_result),
    ]


def _verdict_counts(entries: Sequence[Entry]) -> str:
    """How many claims have each verdict. The errata follow, counted by cause and not by claim."""
    verdicts = Counter(entry["verdict"] for entry in entries if "cause" not in entry)
    counts = [(verdicts[verdict], str(verdict)) for verdict in VERDICTS if verdicts[verdict]]
    return ", ".join(f"{n}{NO_BREAK_SPACE}{noun}" for n, noun in counts + kind_counts(entries))


def audit(ledger: Ledger) -> str:
    """The page that lists what is only assumed, and the claim for each displayed relation."""
    entries = entries_by_id(ledger)
    assumed_rows = [
        [f"`{item['id']}`", escape(item["statement"]), escape(item["reason"])]
        for item in ledger["assumed"]
    ]
    display_rows = []
    for display in DISPLAYS:
        signs = "<br>".join(_sign_text(sign, entries) for sign in display.signs)
        display_rows.append([result_link(RESULTS[display.result]), escape(display.about), signs])
    in_the_paper = [display for display in DISPLAYS if RESULTS[display.result].source is None]
    return page(
        "Audit",
        "## Assumed, not checked",
        table(["Item", "What is asserted", "Why there is no claim"], assumed_rows),
        "## Every display",
        f"Sections 2 to 4 of the paper have {len(in_the_paper)} displayed formulas. Here they are "
        "in order, with the claim that checks each relation sign. A definition is marked :=, and "
        "has a claim only if the text asserts something about what it defines. A relation "
        "that fails to the letter is marked with its kind, and explained in the "
        "[errata](errata.md).",
        table(["Result", "Display", "Relations"], display_rows),
    )


def _sign_text(sign: Sign, entries: Mapping[str, Entry]) -> str:
    symbol = escape(sign.symbol)
    if isinstance(sign.checked_by, Exempt):
        return f"{symbol} {sign.checked_by.value}"
    entry = entries[sign.checked_by]
    verdict: str = entry["verdict"]
    if verdict == "refuted":
        verdict = f"**{entry.get('kind', verdict)}**"
    return f"{symbol} `{sign.checked_by}` {verdict}"


PAGES: dict[str, Callable[[Ledger], str]] = {
    "results.md": results,
    "errata.md": errata,
    "audit.md": audit,
}
"""The name of each generated file in docs/, and the function that gives its text."""
