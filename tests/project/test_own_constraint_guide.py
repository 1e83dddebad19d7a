"""The guide's example works from outside the package, with public names alone."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import ocrs

ROOT = Path(__file__).parents[2]
GUIDE, EXAMPLE = ROOT / "docs/own-constraint.md", ROOT / "examples/bookings.py"


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)


def python(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)])}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def command(folder, *arguments):
    script = "import sys; from ocrs.cli.main import main; sys.exit(main())"
    return python(folder, "-c", script, *arguments)


def install(folder, entry_points):
    """What pip leaves behind of a package with these entry points."""
    (record := folder / "bookings-1.0.dist-info").mkdir(exist_ok=True)
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: bookings\nVersion: 1.0\n")
    lines = [f"{name} = {target}" for name, target in entry_points.items()]
    (record / "entry_points.txt").write_text("\n".join(["[ocrs.kinds]", *lines]))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A user's folder, in which the guide has been followed."""
    folder = tmp_path_factory.mktemp("outside")
    shutil.copy(EXAMPLE, folder)
    done = python(folder, "-X", "utf8", "-m", "doctest", "-v", GUIDE)
    assert done.returncode == 0, done.stdout
    assert "star.json" in done.stdout
    return folder


def test_the_guide_shows_the_example_as_it_is():
    assert EXAMPLE.read_text(encoding="utf-8").endswith("\n\n".join(blocks("python")))


def test_the_example_uses_only_public_names():
    source = EXAMPLE.read_text(encoding="utf-8")
    imports = [n.module for n in ast.walk(ast.parse(source)) if isinstance(n, ast.ImportFrom)]
    assert not [module for module in imports if module.startswith("ocrs")]
    assert set(re.findall(r"\bocrs\.(\w+)", source)) <= set(ocrs.__all__)


def test_the_command_reads_the_new_kind_once_it_is_installed(folder):
    install(folder, {})
    assert "unknown type 'bookings'" in command(folder, "selectability", "star.json").stderr
    (declared,) = blocks("toml")
    install(folder, tomllib.loads(declared)["project"]["entry-points"]["ocrs.kinds"])
    report = json.loads(command(folder, "selectability", "star.json", "--json").stdout)
    assert report["guarantee"]["exact"] == "exp(-1)"
    assert report["selectability"]["all"]["exact"] == "27/64"
    assert report["schemes"] == [{"type": "BookingScheme"}]


def test_a_kind_that_cannot_be_loaded_is_named(folder):
    install(folder, {"bookings": "bookings:MISSING"})
    done = command(folder, "selectability", "star.json")
    assert done.returncode == 2 and "the kind bookings:MISSING cannot be loaded" in done.stderr


def test_every_plan_takes_the_new_kind(folder):
    script = """
import ocrs, bookings
ocrs.register_kind(bookings.KIND)
lessons = bookings.Bookings({"a": "rs", "b": "st", "c": "t"})
values = [{0: 0.5, 9: 0.5}, {4: 1}, {2: 0.5, 3: 0.5}]
for plan in (
    ocrs.pricing_plan(lessons, values),
    ocrs.unit_demand_plan(lessons, values, {1: "ac", 2: "b"}),
    ocrs.probing_plan(lessons, lessons, [0.5, 1, 0.25], [3, 1, 2], [1, 2, 2]),
):
    print(0 < plan.guarantee * plan.relaxation <= plan.worst_case() < plan.relaxation)
"""
    done = python(folder, "-c", script)
    assert done.stdout.split() == ["True"] * 3, done.stderr
