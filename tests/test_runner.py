"""A green papermill run proves little. Each test here springs one known trap."""

import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest

from proofs_checks.runner import cli, committed, ledger, run
from proofs_checks.runner.execute import execute, source_of

PARAMETERS = '# %% tags=["parameters"]\nprofile = "standard"\n'
KNAPSACK = source_of("thm_2_09_knapsack").read_text(encoding="utf-8")


def notebook(folder, *cells, head=PARAMETERS):
    path = folder / "trial.py"
    path.write_text(head + "".join(f"\n# %%\n{cell}\n" for cell in cells), encoding="utf-8")
    return path


def printed(source, parameters=None, **options):
    done = execute(
        source, source.with_suffix(".ipynb"), parameters or {}, **{"seconds": 120} | options
    )
    return "".join(
        out.get("text", "") for cell in done.cells for out in cell.get("outputs", [])
    ).strip()


@pytest.fixture
def verify(tmp_path, monkeypatch, capsys):
    """Run the command with another source in place of the knapsack notebook."""

    def verify(text, *flags):
        (source := tmp_path / "thm_2_09_knapsack.py").write_text(text, encoding="utf-8")
        monkeypatch.setattr(run, "source_of", lambda _: source)
        status = cli.main(
            ["2.9", "--profile", "quick", "--jobs", "1", "--out", str(tmp_path), *flags]
        )
        return status, capsys.readouterr().err

    return verify


@pytest.fixture(scope="module")
def green(tmp_path_factory):
    """Two runs of one real notebook, with different numbers of workers."""
    folders = [tmp_path_factory.mktemp("run {1}") for _ in range(2)]
    for jobs, out in enumerate(folders, 1):
        assert cli.main(["2.8", "--profile", "quick", "--jobs", str(jobs), "--out", str(out)]) == 0
    return folders


def executed(out):
    return nbformat.read(out / "notebooks/thm_2_09_knapsack.ipynb", 4)


def test_the_ledger(green):
    found = ledger.read(green[0] / "ledger.json")
    assert (found["format"], found["profile"], found["complete"]) == (1, "quick", False)
    claims = {claim["id"]: claim for claim in found["claims"]}
    assert claims["2.9/big-item-algebra"]["verdict"] == "proved"
    assert claims["2.9/selectable"]["instances"] > 0
    assert all(control["rejected"] for control in claims["2.9/selectable"]["controls"])
    assert claims[claims["2.9/big-item-counts-itself"]["repair"]]["verdict"] == "exhausted"


def test_ids_times_and_paths_are_stripped(green):
    first, second = (nbformat.writes(committed.stripped(executed(out))) for out in green)
    assert first == second
    assert "/tmp" not in first and "papermill" not in first


def test_a_changed_source_or_verdict_is_stale(green):
    fresh, edited, rejudged = (committed.stripped(executed(green[0])) for _ in range(3))
    assert committed.staleness(edited, fresh) is None
    edited.cells[0].source += "!"
    ledger.entries_in(rejudged)[0]["verdict"] = "proved"
    assert committed.staleness(edited, fresh) == "its source differs"
    assert committed.staleness(rejudged, fresh) == "the entry of 2.9/plain-version differs"


@pytest.mark.parametrize(
    ("name", "change", "fault"),
    [
        ("2.9/selectable", {"verdict": "refuted"}, "2.9/selectable is false"),
        ("2.9/big-item-counts-itself", {"verdict": "exhausted"}, "no witness was found"),
        ("2.8/proposition", {"controls": []}, "2.8 has no control"),
        ("2.8/proposition", {"controls": [{"statement": "", "rejected": False}]}, "not rejected"),
        ("2.9/formula", {"id": "2.9/selectable"}, "shows 2.9/selectable twice"),
    ],
)
def test_an_unexpected_entry_is_a_fault(green, name, change, fault):
    entries = [e | change if e["id"] == name else e for e in ledger.entries_in(executed(green[0]))]
    assert any(fault in found for found in ledger.notebook_faults("thm_2_09_knapsack", entries))


def test_exit_zero_in_a_cell_does_not_pass(verify):
    status, errors = verify(
        KNAPSACK.replace('verify("2.9/big-load"', 'raise SystemExit(0)\nverify("2.9/big-load"')
    )
    assert status == 1
    assert "never checked 2.9/selectable" in errors


def test_a_false_claim_is_red_under_python_optimize(verify, monkeypatch, tmp_path):
    monkeypatch.setenv("PYTHONOPTIMIZE", "1")
    status, errors = verify(
        KNAPSACK.replace("sizes[e] > Fraction(1, 2)", "sizes[e] >= Fraction(1, 2)")
    )
    assert status == 1
    assert "2.9/plain-version is false" in errors
    assert ledger.read(tmp_path / "ledger.json")["faults"]


@pytest.mark.parametrize(
    "head", ['# %%\nprofile = "standard"\n', PARAMETERS.replace("profile", "profil")]
)
def test_a_missing_tag_or_misspelt_parameter_is_an_error(verify, head):
    status, errors = verify(head)
    assert status == 3
    assert "thm_2_09_knapsack: no cell tagged 'parameters' sets profile" in errors


def test_rationals_arrive_as_strings(tmp_path):
    source = notebook(tmp_path, "print(repr(b))", head='# %% tags=["parameters"]\nb = "1/2"\n')
    assert printed(source, {"b": "0.1"}) == "'0.1'"
    with pytest.raises(TypeError, match="must be strings"):
        printed(source, {"b": 0.1})


def test_the_users_own_kernel_and_startup_files_do_not_run(tmp_path, monkeypatch):
    (spec := tmp_path / "kernels/python3").mkdir(parents=True)
    (spec / "kernel.json").write_text(
        json.dumps({"argv": ["false"], "display_name": "", "language": "python"})
    )
    (startup := tmp_path / "profile_default/startup").mkdir(parents=True)
    (startup / "mine.py").write_text("mine = 1")
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    source = notebook(tmp_path, "import sys\nprint(sys.executable, 'mine' in globals())")
    assert printed(source) == f"{sys.executable} False"


def test_parallel_kernels_have_private_sockets(tmp_path):
    def connection(name):
        (folder := tmp_path / name).mkdir()
        return json.loads(
            printed(notebook(folder, "import ipykernel\nprint(ipykernel.get_connection_info())"))
        )

    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(connection, "abc"))
    assert {info["transport"] for info in found} == {"ipc"}
    assert len({info["ip"] for info in found}) == 3


def spawn(pids):
    return (
        "import os, subprocess, pathlib\nchild = subprocess.Popen(['sleep', '600']).pid\n"
        f"pathlib.Path({str(pids)!r}).write_text(f'{{os.getpid()}} {{child}}')"
    )


def all_end(pids):
    for _ in range(100):
        states = subprocess.run(
            ["ps", "-o", "stat=", "-p", pids.read_text().replace(" ", ",")], capture_output=True
        )
        if all(state.startswith(b"Z") for state in states.stdout.split()):
            return True
        time.sleep(0.1)
    return False


@pytest.mark.parametrize(
    ("cell", "flags", "reason"),
    [
        ("os._exit(0)", [], "DeadKernelError"),
        ("1 / 0", [], "cell 4 raised ZeroDivisionError"),
        ("while True: pass", ["--timeout", "8"], "no result within 8 seconds"),
    ],
)
def test_a_kernel_that_dies_or_hangs(verify, tmp_path, cell, flags, reason):
    (tmp_path / "ledger.json").write_text("{}")
    status, errors = verify(notebook(tmp_path, spawn(tmp_path / "pids"), cell).read_text(), *flags)
    assert status == 3
    assert f"thm_2_09_knapsack: {reason}" in errors
    assert all_end(tmp_path / "pids")
    assert not (tmp_path / "ledger.json").exists()


def test_a_terminated_run_leaves_no_kernel(tmp_path):
    source = notebook(tmp_path, spawn(pids := tmp_path / "pids"), "while True: pass")
    script = (
        "import pathlib; from proofs_checks.runner import cli, run\n"
        f"run.source_of = lambda _: pathlib.Path({str(source)!r})\n"
        f"cli.main(['2.9', '--out', {str(tmp_path)!r}])"
    )
    with subprocess.Popen([sys.executable, "-c", script]) as process:
        while not (pids.exists() and pids.read_text()) and process.poll() is None:
            time.sleep(0.1)
        os.kill(process.pid, signal.SIGTERM)
    assert process.returncode == 130
    assert all_end(pids)


@pytest.mark.parametrize(
    "argv", [["9.9"], ["--profile", "fast"], ["--jobs", "0"], ["--out", __file__]]
)
def test_bad_usage_exits_2(argv):
    with pytest.raises(SystemExit) as stop:
        cli.main(argv)
    assert stop.value.code == 2
