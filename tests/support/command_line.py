"""Small instance files, and reading what the `ocrs` command answers."""

import json
from pathlib import Path

ROOT = Path(__file__).parents[2]
CASES = sorted((ROOT / "tests/cases").glob("*.json"))
EXAMPLES = sorted((ROOT / "examples").glob("*.json"))
ONE = [{"type": "uniform", "rank": 1}]
POINT = {"constraints": ONE, "x": {"a": 0.3, "c": 0}, "b": 0.3}


def with_constraint(**constraint):
    return POINT | {"constraints": [constraint]}


def answer(run_ocrs, command, content, *flags):
    status, out, err = run_ocrs(command, content, "--json", *flags)
    assert status == 0, err
    return json.loads(out)


def commands_for(file):
    keys = json.loads(file.read_text())
    if "p" in keys:
        return ["probe"]
    if "values" in keys:
        return ["prophet", "pricing"]
    return ["selectability", "best"]
