"""The verdicts of one cell, as Markdown. What passed as expected folds into a line."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ocrs.formatting import format_count
from proofs_checks.evidence.entries import Entry
from proofs_checks.evidence.faults import entry_faults
from proofs_checks.paper.results import NOTEBOOKS, RESULTS
from proofs_checks.report import cards
from proofs_checks.report.markdown import folded
from proofs_checks.report.typesetting import as_html

EVIDENCE_IN_WORDS = {
    "proved": "proved",
    "exhausted": "checked exactly on small instances",
    "sampled": "tested by sampling",
}
ERRATUM_IN_WORDS = {
    "gap": "A gap in the printed proof",
    "convention": "True only with a convention that the paper takes for granted",
    "slip": "A slip in the printed text",
}


def verdict_lines(entries: Sequence[Entry]) -> str:
    """A notebook's own theorem and each fault stay open. A run of other claims takes one line."""
    blocks: list[str] = []
    for (stays_open, cause), group in groupby(entries, key=_how_to_show):
        run = list(group)
        if stays_open:
            blocks += map(_open_card, run)
        elif cause:
            erratum = ERRATUM_IN_WORDS.get(run[0].get("kind", ""), "An erratum")
            blocks.append(_fold(f"✗ {erratum}: {as_html(cause)}", run))
        else:
            blocks.append(_fold(_passed(run), run))
    return "\n\n".join(blocks)


def _how_to_show(entry: Entry) -> tuple[bool, str]:
    """Whether a claim stays open, and the title of its cause if it is an erratum."""
    own_results = NOTEBOOKS[entry["notebook"]]
    is_the_theorem = bool(own_results) and entry["id"] in own_results[0].checked_by
    cause = entry["cause"]["title"] if "cause" in entry else ""
    return is_the_theorem or bool(entry_faults(entry)), cause


def _open_card(entry: Entry) -> str:
    tone = "refuted" if entry_faults(entry) else entry["verdict"]
    return f'<blockquote class="claim {tone}">\n\n{cards.claim(entry)}\n\n</blockquote>'


def _fold(summary: str, run: Sequence[Entry]) -> str:
    tone = "refuted" if "cause" in run[0] else "passed"
    body = "\n\n<hr>\n\n".join(map(cards.unfolded_claim, run))
    return folded(summary, body, css_class=f"claim {tone}")


def _passed(run: Sequence[Entry]) -> str:
    """The line that stands for claims that hold."""
    if len(run) == 1:
        how = cards.how_it_holds(run[0])
        return f"✓ {how.capitalize()}: {as_html(run[0]['statement'])}"
    counts = Counter(EVIDENCE_IN_WORDS[entry["verdict"]] for entry in run)
    about = dict.fromkeys(RESULTS[entry["result"]].name for entry in run)
    claims = f"{format_count(len(run), 'claim')} about {' and '.join(about)}"
    if len(counts) == 1:
        return f"✓ {claims}, {next(iter(counts))}"
    kinds = ", ".join(f"{count} {kind}" for kind, count in counts.items())
    return f"✓ {claims}: {kinds}"
