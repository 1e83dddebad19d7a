"""The map from the paper's displays to the claims."""

from collections import Counter

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.paper.audit import DISPLAYS, Exempt
from proofs_checks.paper.results import RESULTS

SIGNS = [sign for display in DISPLAYS for sign in display.signs]
CHECKED_SIGNS = [sign for sign in SIGNS if not isinstance(sign.checked_by, Exempt)]


def test_no_display_is_missing():
    # Counted in the paper's source: Sections 2, 3 and 4 have 25, 22 and 19 displays.
    proved_in = {"1.10": "3", "1.12": "4", "1.15": "4", "1.18": "4"}
    results = [display.result for display in DISPLAYS if RESULTS[display.result].source is None]
    sections = [proved_in.get(result, result[0]) for result in results]
    assert sections == ["2"] * 25 + ["3"] * 22 + ["4"] * 19
    assert all(display.result in RESULTS and display.signs for display in DISPLAYS)


def test_each_relation_has_a_claim_of_its_own():
    times = Counter(sign.checked_by for sign in CHECKED_SIGNS)
    assert times.keys() <= CLAIMS.keys()
    assert set(times.values()) == {1}


def test_a_link_of_a_chain_is_checked_with_its_printed_sign():
    links = [sign for sign in CHECKED_SIGNS if "relation" in CLAIMS[sign.checked_by].variant]
    printed = {sign.checked_by: sign.symbol for sign in links}
    checked = {name: CLAIMS[name].variant["relation"] for name in printed}
    assert len(printed) > 50
    assert checked == printed


def test_a_printed_relation_is_never_mapped_to_its_repair():
    mapped = {sign.checked_by for sign in CHECKED_SIGNS}
    assert [name for name in mapped if CLAIMS[name].repair in mapped] == []
