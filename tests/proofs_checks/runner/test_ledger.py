import json

import pytest
from committed_notebooks import STORED_LEDGER, committed_ledger, committed_notebook

from proofs_checks.evidence.entries import VERDICTS
from proofs_checks.paper.results import NOTEBOOKS
from proofs_checks.report import cards
from proofs_checks.runner import ledger


def test_the_ledger(green_runs):
    written = ledger.read(green_runs[0] / "ledger.json")
    assert (written["format"], written["profile"], written["complete"]) == (1, "quick", False)
    entries = {entry["id"]: entry for entry in written["claims"]}
    assert entries["2.9/big-item-algebra"]["verdict"] == "proved"
    assert entries["2.9/selectable"]["instances"] > 0
    assert all(control["rejected"] for control in entries["2.9/selectable"]["controls"])
    repair = entries["2.9/big-item-counts-itself"]["repair"]
    assert entries[repair]["verdict"] == "exhausted"


UNEXPECTED = {
    "a false claim": ("2.9/selectable", {"verdict": "refuted"}, "2.9/selectable is false"),
    "a true erratum": ("2.9/big-item-counts-itself", {"verdict": "exhausted"}, "no witness was"),
    "no control": ("2.8/proposition", {"controls": []}, "2.8 has no control"),
    "a skipped control": ("2.9/selectable", {"controls": []}, "did not run all its controls"),
    "a true control": (
        "2.8/proposition",
        {"controls": [{"statement": "", "rejected": False}]},
        "not rejected",
    ),
    "shown twice": ("2.9/formula", {"id": "2.9/selectable"}, "shows 2.9/selectable twice"),
    "another notebook's claim": ("2.9/formula", {"id": "2.7/selectable"}, "not one of its claims"),
}


@pytest.mark.parametrize(("name", "change", "fault"), UNEXPECTED.values(), ids=UNEXPECTED)
def test_an_unexpected_entry_is_a_fault(green_notebooks, name, change, fault):
    entries = {entry["id"]: entry for entry in ledger.entries_in(green_notebooks[0])}
    entries[name].update(change)
    faults = ledger.notebook_faults("thm_2_09_knapsack", list(entries.values()))
    assert any(fault in sentence for sentence in faults)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_committed_notebook_is_green_and_clean(name):
    notebook = committed_notebook(name)
    assert ledger.notebook_faults(name, ledger.entries_in(notebook)) == []
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.output_type == "error"]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert any("image/png" in output.get("data", {}) for output in outputs)


def test_a_case_that_a_claim_counts_is_reached():
    counting = [entry for entry in committed_ledger()["claims"] if "branches" in entry]
    assert counting
    assert [entry["id"] for entry in counting if 0 in entry["branches"].values()] == []


def test_a_stored_ledger_of_format_1_opens_whole():
    stored = ledger.read(STORED_LEDGER)
    assert stored == json.loads(STORED_LEDGER.read_text(encoding="utf-8"))
    assert {entry["verdict"] for entry in stored["claims"]} == set(VERDICTS)
    assert all(entry["id"] in cards.claim(entry) for entry in stored["claims"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        pytest.param('{"format": 2}', "has format 2", id="a later format"),
        pytest.param("[]", "is not a ledger", id="other JSON"),
    ],
)
def test_another_file_is_refused(tmp_path, text, message):
    path = tmp_path / "ledger.json"
    path.write_text(text)
    with pytest.raises(ValueError, match=message):
        ledger.read(path)
