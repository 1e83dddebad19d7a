"""Rules for all source files and examples."""

import ast
import runpy
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_no_verdict_rests_on_an_assert():
    for folder in "ocrs", "proofs_checks", "notebooks":
        for path in (ROOT / folder).rglob("*.py"):
            assert not any(
                isinstance(n, ast.Assert) for n in ast.walk(ast.parse(path.read_bytes()))
            )


def test_the_commands_guide_shows_its_example_as_it_is():
    assert (ROOT / "examples/seats.json").read_text() in (ROOT / "docs/command.md").read_text(
        "utf-8"
    )


def test_the_example_on_a_real_graph():
    found = runpy.run_path(ROOT / "examples/karate_club.py")
    assert found["pairs"] and found["pairs"] in found["plan"].constraint
