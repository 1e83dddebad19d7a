import pytest
from committed_notebooks import ROOT, committed_ledger

from proofs_checks.report.pages import PAGES, errata


@pytest.mark.parametrize("name", PAGES)
def test_the_generated_pages_follow_the_committed_notebooks(name):
    assert PAGES[name](committed_ledger()) == (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_errata_say_that_every_result_stands_only_if_it_does():
    ledger = committed_ledger()
    assert "Every result stands" in errata(ledger)
    for entry in ledger["claims"]:
        if "cause" in entry and entry["cause"]["title"] == "Loops":
            entry["cause"]["survives"] = False
    assert "Every result stands" not in errata(ledger)
    assert "**Not shown to stand:**" in errata(ledger)
