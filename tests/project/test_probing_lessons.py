"""A reader who breaks the code of a probing chapter is told so by its claim."""

from functools import partial

import pytest

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Profile
from proofs_checks.runner.execute import read_source, source_of

CHAPTERS = {
    "1.17": ("thm_1_17_probing", "algorithm_1"),
    "1.18": ("thm_1_18_deadlines", "hire"),
    "1.19": ("thm_1_19_submodular_probing", "hire"),
}

LOOP_EDITS = [
    ("S | {e} not in F_in", "False"),
    ("S | {e} not in F_in", "Q | {e} not in F_in"),
    ("Q | {e} not in F_out", "False"),
    ("Q | {e} not in F_out", "S | {e} not in F_out"),
]

EDITS = [
    *((result, old, new) for result in ("1.17", "1.19") for old, new in LOOP_EDITS),
    ("1.17", "b * x_star[e]", "b * b * x_star[e]"),
    ("1.18", '("inner", S, F_in), ', ""),
    ("1.18", '("outer", Q, F_out), ', ""),
    ("1.18", """, ("calendar's", Q, F_time)""", ""),
    ("1.18", "Q, F_time)", "S, F_time)"),
    ("1.18", "sorted(order, key=deadlines.get)", "order"),
    ("1.19", "gains(f, p, x).items()", "gains(f, p, path[0]).items()"),
]


def witness_after_edit(result, old="", new=""):
    name, algorithm = CHAPTERS[result]
    cells = [cell.source for cell in read_source(source_of(name)).cells if cell.cell_type == "code"]
    parameters, imports, *rest = cells
    last = next(i for i, cell in enumerate(rest) if cell.startswith(f"def {algorithm}("))
    code = "\n".join(cell for cell in rest[: last + 1] if cell.startswith("def "))
    assert old in code
    names = {}
    exec("\n".join([parameters, imports, code.replace(old, new)]), names)
    claim = CLAIMS[f"{result}/plain-run"]
    check = partial(claim.function, make_plan=names["make_plan"], run_plan=names[algorithm])
    return search(check, claim.over(Profile.QUICK)).witness


@pytest.mark.parametrize("result", CHAPTERS)
def test_the_code_as_written_runs_like_the_library(result):
    assert witness_after_edit(result) is None


@pytest.mark.parametrize(("result", "old", "new"), EDITS)
def test_broken_code_is_refuted(result, old, new):
    assert witness_after_edit(result, old, new).seen["relation"] == "="
