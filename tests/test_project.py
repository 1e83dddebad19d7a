"""The repository holds together: notebooks, claims, environments and the wheel."""

import ast
import json
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import nbformat
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import ocrs
from proofs_checks.evidence.registry import CLAIMS, CONTROLS
from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS, RESULTS
from proofs_checks.report import cards
from proofs_checks.report.pages import PAGES
from proofs_checks.runner import ledger
from proofs_checks.runner.committed import readme_figure
from proofs_checks.runner.execute import read_source, source_of

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_every_result_has_a_control_and_rests_on_known_results():
    assert {CLAIMS[name].result for name, controls in CONTROLS.items() if controls} == set(RESULTS)
    assert {used for result in RESULTS.values() for used in result.uses.split()} <= set(RESULTS)


def test_every_repair_is_a_claim_that_must_hold():
    repairs = [CLAIMS[claim.repair] for claim in CLAIMS.values() if claim.repair]
    assert repairs and not any(repair.repair for repair in repairs)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_committed_notebook_is_green_and_clean(name):
    notebook = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4)
    assert ledger.notebook_faults(name, ledger.entries_in(notebook)) == []
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [out for out in outputs if out.output_type == "error" or out.get("name") == "stderr"]
    assert any("image/png" in out.get("data", {}) for out in outputs)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_cell_is_over_ten_lines(name):
    cells = [cell.source for cell in read_source(source_of(name)).cells if cell.cell_type == "code"]
    assert not [
        cell for cell in cells if sum(map(bool, cell.splitlines())) > 10 and "import" not in cell
    ]


def test_no_verdict_rests_on_an_assert():
    for folder in "ocrs", "proofs_checks", "notebooks":
        for path in (ROOT / folder).rglob("*.py"):
            assert not any(
                isinstance(n, ast.Assert) for n in ast.walk(ast.parse(path.read_bytes()))
            )


def test_the_conda_environment_is_in_step():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    wanted = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["lab"]]
    assert {*conda, *pip["pip"]} == {*wanted, f"python{PROJECT['requires-python']}", "pip", "-e ."}


def test_the_lock_file_is_in_step():
    pins = map(Requirement, (ROOT / "requirements.lock").read_text().splitlines())
    locked = {pin.name: next(iter(pin.specifier)).version for pin in pins}
    extras = [line for extra in PROJECT["optional-dependencies"].values() for line in extra]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        assert locked[canonicalize_name(wanted.name)] in wanted.specifier


def test_the_wheel_runs_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site := tmp_path / "site")
    script = (
        "from proofs_checks.runner import cli, execute\n"
        "print(execute.source_of('any'))\n"
        "raise SystemExit(cli.main(['2.7', '--profile', 'quick', '--jobs', '1']))"
    )
    environment = os.environ | {"PYTHONPATH": str(site)}
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith(str(site))
    assert ledger.read(tmp_path / "build/ledger.json")["claims"]


def test_all_the_papers_results_are_covered():
    # Sections 1 to 4 number 19, 11, 14 and 10 items. Twelve of them are definitions.
    definitions = [
        "1.1",
        "1.2",
        "1.3",
        "1.4",
        "1.5",
        "1.7",
        "2.10",
        "3.1",
        "3.2",
        "3.8",
        "3.9",
        "4.5",
    ]
    numbered = {f"{s}.{k + 1}" for s, count in enumerate((19, 11, 14, 10), 1) for k in range(count)}
    assert set(RESULTS) == numbered - set(definitions) and len(RESULTS) == 42
    theorems = [number for number, result in RESULTS.items() if result.kind == "Theorem"]
    assert len({NOTEBOOK_OF[number] for number in theorems}) == len(theorems) == 13


def test_a_stored_ledger_of_format_1_opens_whole():
    path = ROOT / "tests/stored/ledger-1.json"
    stored = ledger.read(path)
    assert stored == json.loads(path.read_text(encoding="utf-8"))
    assert {found["verdict"] for found in stored["claims"]} == set(cards.VERDICTS)
    assert all(found["id"] in cards.claim(found) for found in stored["claims"])


def test_the_generated_pages_follow_the_committed_notebooks():
    executed = {name: nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4) for name in NOTEBOOKS}
    found = ledger.assemble("standard", executed)
    for name, page in PAGES.items():
        assert page(found) == (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_readme_shows_the_overviews_figure():
    overview = nbformat.read(ROOT / "notebooks/thm_1_08_overview.ipynb", 4)
    assert readme_figure(overview) == (ROOT / "docs/guarantees.png").read_bytes()


def test_the_api_page_has_every_public_name():
    listed = re.findall(r"^\.\. auto\w+:: (\w+)", (ROOT / "book/api.md").read_text(), re.MULTILINE)
    assert sorted(listed) == sorted([*ocrs.__all__, "proofs_checks"])


def test_the_guide_shows_its_example_as_it_is():
    assert (ROOT / "examples/seats.json").read_text() in (ROOT / "docs/command.md").read_text(
        "utf-8"
    )
