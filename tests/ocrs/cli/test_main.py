import json
import subprocess
import sys

import pytest
import sympy
from command_line import CASES, ONE, POINT, answer

from ocrs.cli.arguments import COMMANDS


def same(found, expected):
    if isinstance(expected, str):
        exact = sympy.sympify(found["exact"])
        return (exact - sympy.sympify(expected)).expand() == 0 and found["float"] == pytest.approx(
            float(exact)
        )
    if isinstance(expected, float):
        return float(sympy.sympify(found["exact"])) == pytest.approx(expected) == found["float"]
    if isinstance(expected, dict):
        return all(same(found[key], value) for key, value in expected.items())
    return found == expected


@pytest.mark.parametrize("file", CASES, ids=lambda file: file.stem)
def test_every_case_gives_its_expected_values(run_ocrs, file):
    for key, expected in json.loads(file.read_text())["expected"].items():
        command = {"deterministic": "best", "randomized": "best", "optimum": "probe"}.get(
            key, "selectability"
        )
        if key.endswith("_optimum"):
            command, key = key.split("_")
        assert same(answer(run_ocrs, command, file)[key], expected)


def test_help_imports_nothing_heavy():
    script = "import sys, ocrs.cli.main; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "ocrs" in loaded and not {"numpy", "sympy", "rich", "networkx"} & set(loaded.split())


def test_other_bad_input(run_ocrs, tmp_path):
    wrong = {"constraints": ONE, "values": {"a": [[1, 0.5]]}}
    assert (
        "values['a']: the probabilities of the distribution sum to 1/2"
        in run_ocrs("prophet", wrong)[2]
    )
    late = json.loads(COMMANDS["probe"][1]) | {"deadlines": {"a": 0, "c": 1}}
    assert "deadlines['a']: it must be a whole number, 1 or more" in run_ocrs("probe", late)[2]
    assert "No such file" in run_ocrs("best", tmp_path / "none.json")[2]
    assert "must end in" in run_ocrs("best", POINT, "--plot", tmp_path / "chart.json")[2]
    assert (
        "5 elements are always within reach"
        in run_ocrs("best", {"constraints": [], "x": dict.fromkeys("abcdef", 0)})[2]
    )
