import pytest
from committed_notebooks import ROOT, committed_ledger

from proofs_checks.report.pages import PAGES


@pytest.mark.parametrize("name", PAGES)
def test_the_generated_pages_follow_the_committed_notebooks(name):
    assert PAGES[name](committed_ledger()) == (ROOT / "docs" / name).read_text(encoding="utf-8")
