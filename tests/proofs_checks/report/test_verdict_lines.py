import re

import pytest
from committed_notebooks import committed_notebook

from proofs_checks.report.verdict_lines import verdict_lines
from proofs_checks.runner import ledger

ENTRIES = {
    entry["id"]: entry for entry in ledger.entries_in(committed_notebook("thm_2_09_knapsack"))
}
STEP = ENTRIES["2.9/big-item-mass"]
PROVED_STEP = ENTRIES["2.9/big-item-algebra"]


def in_view(*entries):
    return re.sub(r"</summary>.*?</details>", "", verdict_lines(entries), flags=re.DOTALL)


def test_a_run_of_passing_steps_is_one_line():
    [line] = in_view(STEP, PROVED_STEP).splitlines()
    assert line.endswith(
        "✓ 2 claims about Theorem 2.9: 1 checked exactly on small instances, 1 proved"
    )


def test_a_single_step_shows_its_sentence_typeset():
    assert "✓ Proved: p<sub>big</sub>·(1 − 2·b<sub>big</sub>) ≥" in in_view(PROVED_STEP)


@pytest.mark.parametrize(
    "entry",
    [
        pytest.param(ENTRIES["2.9/selectable"], id="the theorem"),
        pytest.param(STEP | {"verdict": "refuted"}, id="a false step"),
        pytest.param(
            STEP | {"controls": [{"statement": "Wrong.", "rejected": False}]},
            id="a control that passes",
        ),
    ],
)
def test_it_stays_open_among_passing_steps(entry):
    assert f"`{entry['id']}`" in in_view(PROVED_STEP, entry, PROVED_STEP)


def test_an_erratum_is_never_under_a_tick():
    lines = in_view(STEP, ENTRIES["2.9/big-item-counts-itself"]).split("\n\n")
    assert ["✓" in line for line in lines] == [True, False] and "✗" in lines[1]


def test_a_control_is_folded_and_marked_as_false():
    assert "fair coin" not in in_view(PROVED_STEP)
    assert "✗ *False:* “A fair coin" in verdict_lines([PROVED_STEP])
