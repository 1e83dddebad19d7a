import pytest
from committed_notebooks import STORED_LEDGER

from proofs_checks.report import cards
from proofs_checks.runner import ledger

ENTRY_WITH_VERDICT = {entry["verdict"]: entry for entry in ledger.read(STORED_LEDGER)["claims"]}


@pytest.mark.parametrize(
    ("stored", "shown", "headline"),
    [
        pytest.param("proved", "proved", "**✓ Proved", id="a claim that holds"),
        pytest.param("refuted", "refuted", "**✗ refuted as printed", id="an erratum"),
        pytest.param("proved", "refuted", "**‼ UNEXPECTED: refuted", id="a false claim"),
        pytest.param("refuted", "proved", "**‼ UNEXPECTED: proved", id="a true erratum"),
    ],
)
def test_the_headline_says_whether_the_verdict_was_expected(stored, shown, headline):
    assert cards.claim(ENTRY_WITH_VERDICT[stored] | {"verdict": shown}).startswith(headline)


@pytest.mark.parametrize(
    ("exact", "approximation", "text"),
    [
        pytest.param("1/4", 0.25, "1/4", id="short"),
        pytest.param("1/2*exp(-1)", 0.18394, "1/2·exp(-1) ≈ 0.1839", id="with a product"),
        pytest.param("1" * 20 + "/" + "7" * 20, 1 / 7, "0.1429…", id="too long"),
    ],
)
def test_a_number_is_exact_while_it_is_short(exact, approximation, text):
    assert cards.number({"exact": exact, "float": approximation}) == text
