"""The map from the paper's statements and displays to the claims."""

from collections import Counter
from pathlib import Path

import nbformat
import pytest

from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.paper.audit import DISPLAYS, REASONS
from proofs_checks.paper.results import NOTEBOOKS, RESULTS, statement_claims
from proofs_checks.runner import ledger

LINKS = [(sign, name) for d in DISPLAYS for sign, name in d.links if name not in REASONS]


def test_no_display_is_missing():
    # Counted in the paper's source: Sections 2, 3 and 4 have 25, 22 and 19 displays.
    section = {"1.10": "3", "1.12": "4", "1.15": "4", "1.18": "4"}
    found = [section.get(display.result, display.result[0]) for display in DISPLAYS]
    assert found == ["2"] * 25 + ["3"] * 22 + ["4"] * 19
    assert all(display.result in RESULTS and display.links for display in DISPLAYS)


def test_each_relation_has_a_claim_of_its_own():
    times = Counter(name for _, name in LINKS)
    assert times.keys() <= CLAIMS.keys() and set(times.values()) == {1}


def test_a_link_of_a_chain_is_checked_with_its_printed_sign():
    checked = {name: CLAIMS[name].variant.get("relation") for _, name in LINKS}
    chained = [(sign, name) for sign, name in LINKS if checked[name]]
    assert len(chained) > 50 and chained == [(checked[name], name) for _, name in chained]


def test_a_printed_relation_is_never_mapped_to_its_repair():
    mapped = {name for _, name in LINKS}
    both = {(c.id, c.repair) for c in CLAIMS.values() if {c.id, c.repair} <= mapped}
    assert not both


@pytest.mark.parametrize("result", RESULTS)
def test_a_statement_has_a_claim_that_must_hold(result):
    assert not any(CLAIMS[name].repair for name in statement_claims(result))


def test_a_case_that_a_claim_counts_is_reached():
    folder = Path(__file__).parent.parent / "notebooks"
    executed = {name: nbformat.read(folder / f"{name}.ipynb", 4) for name in NOTEBOOKS}
    counted = [
        found for found in ledger.assemble("standard", executed)["claims"] if "branches" in found
    ]
    assert counted and not [found["id"] for found in counted if 0 in found["branches"].values()]
