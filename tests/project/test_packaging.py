"""The environments, the citation file and the wheel agree with pyproject.toml."""

import os
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import ocrs
from proofs_checks.runner import ledger

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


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


def test_the_citation_file_is_in_step():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert (citation["version"], citation["authors"]) == (ocrs.__version__, PROJECT["authors"])
