"""What the claims add up to, result by result: the table that closes a notebook or a run."""

from collections import Counter
from collections.abc import Sequence

from proofs_checks.evidence.entries import AssumedEntry, Entry
from proofs_checks.paper.results import RESULTS
from proofs_checks.report.markdown import bullets, escape, table

COUNT_COLUMNS = (
    "proved",
    "exhausted",
    "sampled",
    "errata",
    "controls rejected",
    "largest universe",
)
COLUMNS = ("result", *COUNT_COLUMNS)


def summary_rows(entries: Sequence[Entry]) -> list[list[str]]:
    """A row of `COLUMNS` for each result that has an entry. A count of 0 is left blank.

    The paper's results come first, and then those of other papers. Each group is in reading order.
    """
    rows = []
    for result in sorted(RESULTS.values(), key=lambda result: result.source is not None):
        of_result = [entry for entry in entries if entry["result"] == result.id]
        if of_result:
            rows.append([result.name, *(f"{n:,}" if n else "" for n in _counts(of_result))])
    return rows


def _counts(entries: Sequence[Entry]) -> list[int]:
    verdicts = Counter(entry["verdict"] for entry in entries)
    rejected = sum(control["rejected"] for entry in entries for control in entry["controls"])
    largest_universe = max(entry["instances"] for entry in entries)
    errata = sum("repair" in entry for entry in entries)
    return [
        verdicts["proved"],
        verdicts["exhausted"],
        verdicts["sampled"],
        errata,
        rejected,
        largest_universe,
    ]


def notebook_summary(entries: Sequence[Entry], assumed: Sequence[AssumedEntry]) -> str:
    """The close of a notebook, as Markdown: the table, and then what is only assumed."""
    blocks = [table(COLUMNS, summary_rows(entries), right_aligned=COUNT_COLUMNS)]
    if assumed:
        blocks += ["Assumed, not checked:", bullets(map(_assumption, assumed))]
    return "\n\n".join(blocks)


def _assumption(item: AssumedEntry) -> str:
    return f"`{item['id']}` {escape(item['statement'])} *{escape(item['reason'])}*"
