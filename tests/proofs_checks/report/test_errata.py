"""The errata page, and the headline that it shares with the other reports."""

import pytest
from committed_notebooks import STORED_LEDGER

from proofs_checks.evidence.repairs import with_survival
from proofs_checks.report.errata import errata
from proofs_checks.report.errata_summary import headline, in_brief, kind_counts
from proofs_checks.runner import ledger

STEP = {"text": "First,\n\n$$a_1 = b_1.$$", "claims": ["2.9/repair"]}
PROOF = {"statement": "Let $x_e > 0$.", "steps": [STEP]}
REPAIR = {
    "id": "2.9/repair",
    "result": "2.9",
    "statement": "It holds.",
    "verdict": "exhausted",
    "controls": [],
}


def refuted(kind, title, name="printed", **cause):
    return REPAIR | {
        "id": f"2.9/{title}-{name}",
        "verdict": "refuted",
        "kind": kind,
        "where": "Section 2.3, last display",
        "repair": "2.9/repair",
        "cause": {"title": title, "explanation": "Why.", "repair": "How.", **cause},
        "witness": {"instance": {"n": "7"}, "left": "0", "relation": "≥", "right": "1"},
    }


def gaps(proved, unproved):
    with_proof = [refuted("gap", f"proved-{i}", proof=PROOF) for i in range(proved)]
    return with_proof + [refuted("gap", f"open-{i}") for i in range(unproved)]


def page_of(*entries):
    return errata({"claims": with_survival(entries)})


@pytest.mark.parametrize(
    ("proved", "unproved", "expected"),
    [
        (4, 0, "Four gaps, all repaired"),
        (2, 2, "Four gaps, two of them repaired"),
        (2, 0, "Two gaps, both repaired"),
        (1, 0, "One gap, repaired"),
        (0, 1, "One gap, not shown to be repaired"),
        (0, 0, "No gaps found"),
    ],
)
def test_the_headline_counts_the_gaps_that_have_a_proof(proved, unproved, expected):
    assert headline(with_survival([REPAIR, *gaps(proved, unproved)])) == expected


def test_errata_are_counted_by_cause_and_a_false_claim_is_not_one():
    false_claim = REPAIR | {"id": "2.9/false", "verdict": "refuted"}
    slips = [refuted("slip", "same", "first"), refuted("slip", "same", "second")]
    entries = with_survival([REPAIR, false_claim, *slips, *gaps(2, 0)])
    assert kind_counts(entries) == [(2, "gaps"), (1, "slip")]
    assert in_brief(entries) == "two gaps, both repaired; one slip"


def test_the_page_says_that_every_result_stands_only_if_it_does():
    assert "every result stands" in page_of(REPAIR, *gaps(1, 0))
    without_proof = page_of(REPAIR, *gaps(1, 1))
    failed_slip = page_of(REPAIR | {"verdict": "refuted"}, refuted("slip", "typo"))
    for text in without_proof, failed_slip:
        assert "every result stands" not in text
        assert "Not shown to stand: [Theorem\u00a02.9]" in text


def test_gaps_lead_in_the_open_and_other_witnesses_are_folded():
    text = page_of(REPAIR, refuted("slip", "typo"), refuted("convention", "tacit"), *gaps(1, 0))
    marks = ["## Gaps", "`2.9/proved-0-printed`", "## Conventions", "<details>", "`2.9/tacit-"]
    marks += ["</details>", "## Slips", "`2.9/typo-printed`"]
    assert sorted(marks, key=text.index) == marks


def test_a_step_keeps_its_tex_and_stays_in_its_item():
    item = "1. First,\n\n   $$a_1 = b_1.$$\n\n   *Checked by* `2.9/repair`."
    assert item in page_of(REPAIR, *gaps(1, 0))


def test_a_ledger_without_kinds_is_shown_whole_and_denies_no_gap():
    stored = ledger.read(STORED_LEDGER)
    text = errata(stored)
    listed = [entry["id"] for entry in stored["claims"] if entry["verdict"] == "refuted"]
    assert listed and all(f"`{name}`" in text for name in listed)
    assert "**Not sorted by kind.**" in text
