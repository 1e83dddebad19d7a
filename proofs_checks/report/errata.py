"""The errata page: first the gaps with their proofs, then the conventions and the slips."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from textwrap import indent

from proofs_checks.evidence.entries import Entry, Ledger, ProofEntry
from proofs_checks.paper.causes import Kind
from proofs_checks.paper.results import RESULTS, ordered_results
from proofs_checks.report.errata_summary import Erratum, errata_in, headline, in_words
from proofs_checks.report.markdown import bullets, folded, table
from proofs_checks.report.page_parts import entries_by_id, page, result_link
from proofs_checks.report.typesetting import as_html, as_markdown
from proofs_checks.report.witnesses import witness_text

SCOPE = (
    "We read the long version of the paper, arXiv:1508.00142v2, and restate it in our own words. "
    "We did not read the journal version, which may have settled these points already. A *witness* "
    "is an instance on which a sentence fails. Its elements are 0, 1, 2, ..., and a set function f "
    "is given by its values on ∅, {0}, {1}, {0,1}, {2} and so on."
)
ABOUT_GAPS = (
    "A gap is a step of a proof that needs a new argument. We call it repaired only if that "
    "argument is written out here for all sizes, and the claims named beside its steps hold. The "
    "claims check the steps on small instances; the argument itself is for the reader to judge."
)
MINOR_SECTIONS: dict[Kind | None, tuple[str, str]] = {
    "convention": (
        "Conventions",
        "These are readings that the paper takes for granted, and not errors. A program has to be "
        "told them.",
    ),
    "slip": (
        "Slips",
        "In each case the text nearby shows what is meant. We list the slips that a claim checks, "
        "and leave out misprints such as a stray index.",
    ),
    None: ("Not sorted by kind", "The ledgers of release 0.1.0 give no kinds."),
}
"""The heading and the opening words for each kind that is listed in a table."""


def errata(ledger: Ledger) -> str:
    """The page that lists the errata of a complete run."""
    entries = entries_by_id(ledger)
    found = errata_in(
        entry
        for result in ordered_results()
        for entry in entries.values()
        if entry["result"] == result.id
    )
    blocks = [f"**{headline(ledger['claims'])}.** {_outcome(found)}", SCOPE]
    if gaps := [erratum for erratum in found if erratum.kind == "gap"]:
        overview = [f"{_results(gap)}: {as_markdown(gap.cause['title'])}." for gap in gaps]
        blocks += ["## Gaps", ABOUT_GAPS, bullets(overview), *map(_gap_section, gaps)]
    for kind, (heading, opening) in MINOR_SECTIONS.items():
        if of_kind := [erratum for erratum in found if erratum.kind == kind]:
            blocks += [
                f"## {heading}",
                opening,
                _short_table(of_kind),
                "The reasons and witnesses:",
            ]
            blocks += [_folded_witnesses(erratum, entries) for erratum in of_kind]
    return page("Errata", *blocks)


def _outcome(found: Sequence[Erratum]) -> str:
    kinds = [erratum.kind for erratum in found]
    sentences = []
    if None not in kinds:
        conventions = in_words(kinds.count("convention"), "tacit convention")
        slips = in_words(kinds.count("slip"), "slip")
        sentences.append(f"We also note {conventions} and {slips}.")
    if unrepaired := [erratum for erratum in found if not erratum.is_repaired]:
        sentences.append(f"Not shown to stand: {_results(*unrepaired)}.")
    else:
        sentences.append("With the repairs and readings below, every result stands.")
    return " ".join(sentences)


def _gap_section(gap: Erratum) -> str:
    cause = gap.cause
    blocks = [f"### {as_markdown(cause['title'])}", as_markdown(cause["explanation"])]
    for where, in_one_place in groupby(gap.entries, key=lambda entry: entry["where"]):
        facts = []
        for entry in in_one_place:
            facts.append(f"*Printed:* {as_markdown(entry['statement'])}")
            facts.append(f"*Witness* (`{entry['id']}`): {_witness(entry)}")
        blocks += [f"**{as_markdown(where)}.**", bullets(facts)]
    blocks.append(f"**Repair.** {as_markdown(cause['repair'])}")
    if "proof" in cause:
        blocks.append(_written_proof(cause["proof"]))
    if gap.is_repaired:
        blocks.append(f"This closes the gap in {_results(gap)}.")
    elif "proof" in cause:
        blocks.append(f"**Not shown to stand:** {_results(gap)}. Not all of these claims hold.")
    else:
        blocks.append(f"**Not shown to stand:** {_results(gap)}. No proof is written out.")
    return "\n\n".join(blocks)


def _written_proof(proof: ProofEntry) -> str:
    blocks = [f"**Proof.** {proof['statement']}"]
    for number, step in enumerate(proof["steps"], start=1):
        marker = f"{number}. "
        text = f"{step['text'].strip()}\n\n*Checked by* {_mentions(step['claims'])}."
        # Indented, a step's further paragraphs and displays stay in its item of the list.
        blocks.append(marker + indent(text, " " * len(marker)).lstrip())
    return "\n\n".join(blocks)


def _short_table(of_kind: Sequence[Erratum]) -> str:
    """Two columns of running text, so that it fits a narrow screen."""
    rows = []
    for erratum in of_kind:
        reading = as_markdown(erratum.cause["repair"])
        if not erratum.is_repaired:
            reading += " **Not shown to stand.**"
        rows.append([f"**{as_markdown(erratum.cause['title'])}**<br>{_results(erratum)}", reading])
    return table(["What, and where", "How to read it"], rows)


def _folded_witnesses(erratum: Erratum, entries: Mapping[str, Entry]) -> str:
    blocks = [as_markdown(erratum.cause["explanation"])]
    for entry in erratum.entries:
        repair = entries[entry["repair"]]
        facts = [
            f"*To the letter:* {as_markdown(entry['statement'])}",
            f"*Witness* (`{entry['id']}`): {_witness(entry)}",
            f"*As meant* (`{repair['id']}`): {as_markdown(repair['statement'])}",
        ]
        where = entry.get("where", RESULTS[entry["result"]].name)
        blocks += [f"**{as_markdown(where)}.**", bullets(facts)]
    return folded(as_html(erratum.cause["title"]), *blocks)


def _witness(entry: Entry) -> str:
    return witness_text(entry["witness"]) + "."


def _results(*errata: Erratum) -> str:
    """Links to the results that these errata concern."""
    ids = dict.fromkeys(entry["result"] for erratum in errata for entry in erratum.entries)
    return ", ".join(result_link(RESULTS[result]) for result in ids)


def _mentions(ids: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in ids)
