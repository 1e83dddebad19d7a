import shutil
from copy import deepcopy

import nbformat
import pytest
from committed_notebooks import ROOT, committed_notebook

from proofs_checks.runner import committed, ledger


def test_ids_times_and_paths_are_stripped(green_notebooks):
    first, second = (nbformat.writes(committed.stripped(each)) for each in green_notebooks)
    assert first == second
    assert "/tmp" not in first and "papermill" not in first


def test_printed_text_is_joined_wherever_the_kernel_cut_it():
    pieces = [("stdout", "a"), ("stdout", "b"), ("stderr", "c"), ("stdout", "d")]
    outputs = [nbformat.v4.new_output("stream", name=name, text=text) for name, text in pieces]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])
    [cell] = committed.stripped(notebook).cells
    assert [output.text for output in cell.outputs] == ["ab", "c", "d"]


def test_a_changed_source_or_verdict_is_stale(green_notebooks):
    fresh = committed.stripped(green_notebooks[0])
    assert committed.staleness(deepcopy(fresh), fresh) is None

    edited = deepcopy(fresh)
    edited.cells[0].source += "!"
    assert committed.staleness(edited, fresh) == "its source differs"

    rejudged = deepcopy(fresh)
    entries = {entry["id"]: entry for entry in ledger.entries_in(rejudged)}
    entries["2.9/plain-version"]["verdict"] = "proved"
    assert committed.staleness(rejudged, fresh) == "the entry of 2.9/plain-version differs"


def test_a_refresh_makes_the_check_pass(green_runs, tmp_path, capsys):
    build = shutil.copytree(green_runs[0], tmp_path / "build")
    ledger.write(
        ledger.read(build / "ledger.json") | {"profile": "standard"}, build / "ledger.json"
    )
    (tmp_path / "notebooks").mkdir()
    folders = [str(build), str(tmp_path)]
    assert committed.main(["check", *folders]) == 1
    assert "thm_2_09_knapsack.ipynb is missing" in capsys.readouterr().err
    assert committed.main(["refresh", *folders]) == 0
    assert committed.main(["check", *folders]) == 0


def test_only_a_finished_run_of_the_standard_profile_will_do(green_runs, tmp_path, capsys):
    for build, message in (green_runs[0], "standard profile"), (tmp_path, "cannot read the ledger"):
        with pytest.raises(SystemExit, match="2"):
            committed.main(["refresh", str(build), str(tmp_path)])
        assert message in capsys.readouterr().err


def test_the_readme_shows_the_overviews_figure():
    overview = committed_notebook("thm_1_08_overview")
    assert committed.readme_figure(overview) == (ROOT / "docs/guarantees.png").read_bytes()
