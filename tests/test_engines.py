"""Every engine gives the same result, and an interrupted sweep loses nothing."""

import errno
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import pytest

from proofs_checks.evidence.universe import Profile
from proofs_checks.runner import cli, cluster, engine, ledger, run
from proofs_checks.runner.execute import CrashError
from proofs_checks.runner.fingerprint import FINGERPRINT, digest

ROOT = Path(__file__).parent.parent
IDS, QUICK = ["1.18/theorem", "1.18/relaxation"], Profile.QUICK
SMALL = ["1.18/family"]  # three chunks


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


@pytest.fixture
def computed(monkeypatch):
    """The chunks that this process computes."""
    chunks, real = [], engine.sweep_chunk
    monkeypatch.setattr(engine, "sweep_chunk", lambda *args: chunks.append(args[2]) or real(*args))
    return chunks


def saved(folder):
    return sorted(path for path in folder.glob("*/*") if path.name.isdecimal())


@pytest.mark.parametrize("ids", [IDS, ["1.12/tie-as-printed"]])
def test_neither_order_nor_threads_change_the_slack_or_the_witness(ids):
    with ThreadPoolExecutor(3) as threads:
        assert engine.sweep(ids, QUICK, threads) == engine.sweep(ids, QUICK, None)


def test_a_killed_sweep_goes_on_from_its_finished_chunks(tmp_path, computed):
    script = (
        "import os, pathlib; from proofs_checks.runner import engine as e\n"
        "real = e.sweep_chunk\n"
        "e.sweep_chunk = lambda *args: os.kill(os.getpid(), 9) if args[2] == 2 else real(*args)\n"
        f"e.sweep({SMALL}, e.Profile.QUICK, None, pathlib.Path({str(tmp_path)!r}))"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
    resumed = engine.sweep(SMALL, QUICK, None, tmp_path)
    assert computed == [2] and resumed == engine.sweep(SMALL, QUICK, None)


def test_a_damaged_or_misplaced_chunk_is_recomputed(tmp_path, computed):
    whole = engine.sweep(SMALL, QUICK, None, tmp_path)
    first, second, third = saved(tmp_path)
    first.write_bytes(first.read_bytes()[:-1])
    shutil.copy(second, third)
    assert engine.sweep(SMALL, QUICK, None, tmp_path) == whole and computed[3:] == [0, 2]


def test_chunks_of_other_code_or_parameters_are_never_reused(tmp_path, computed, monkeypatch):
    engine.sweep(SMALL, QUICK, None, tmp_path)
    engine.sweep(SMALL, Profile.STANDARD, None, tmp_path)
    monkeypatch.setattr(engine, "FINGERPRINT", "edited")
    engine.sweep(SMALL, QUICK, None, tmp_path)
    assert computed == [0, 1, 2, 0, 1, 2, 3, 0, 1, 2]


def test_a_full_disk_leaves_only_whole_chunks(tmp_path, computed, monkeypatch):
    def fills_up(path, data, real=Path.write_bytes):
        real(path, data if len(computed) < 2 else data[:10])
        if len(computed) == 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as full, pytest.raises(OSError, match="No space"):
        full.setattr(Path, "write_bytes", fills_up)
        engine.sweep(SMALL, QUICK, None, tmp_path)
    assert [path.name for path in tmp_path.glob("*/*")] == ["0"]
    engine.sweep(SMALL, QUICK, None, tmp_path)
    assert computed == [0, 1, 1, 2]


@pytest.mark.parametrize("profile", ["standard", "deep"])
def test_a_partial_run_leaves_no_ledger_and_only_a_deep_one_keeps_chunks(
    tmp_path, monkeypatch, profile
):
    def crash(*args, environment, **options):
        folders.append(environment["OCRS_CHECKPOINTS"])
        raise CrashError("the kernel died")

    folders = []
    (tmp_path / "ledger.json").write_text("old")
    monkeypatch.setattr(run, "execute", crash)
    assert cli.main(["1.18", "--profile", profile, "--out", str(tmp_path)]) == 3
    assert not (tmp_path / "ledger.json").exists() and bool(folders[0]) == (profile == "deep")


@pytest.fixture(scope="module")
def other_code(tmp_path_factory):
    root = tmp_path_factory.mktemp("other")
    for name in "ocrs", "proofs_checks":
        shutil.copytree(ROOT / name, root / name)
    assert digest(root) == FINGERPRINT
    with (root / "ocrs/schemes/chain.py").open("a") as source:
        source.write("# edited\n")
    return root


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    """A real scheduler on loopback. Yields its address, and a function that starts a worker."""
    folder = tmp_path_factory.mktemp("dask")
    with ExitStack() as stack:

        def start(*arguments, code=ROOT):
            command = [
                sys.executable,
                "-m",
                "dask",
                *arguments,
                "--host",
                "127.0.0.1",
                "--no-dashboard",
            ]
            environment = os.environ | {"PYTHONPATH": str(code)}
            process = subprocess.Popen(
                command, cwd=folder, env=environment, stderr=subprocess.DEVNULL
            )
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        note = folder / "scheduler.json"
        start(
            "scheduler",
            "--port",
            "0",
            "--dashboard-address",
            "127.0.0.1:0",
            "--scheduler-file",
            note,
        )
        wait_until(lambda: note.exists() and note.read_text().endswith("}"))
        address = json.loads(note.read_text())["address"]
        yield (
            address,
            lambda **where: start("worker", address, "--nthreads", "1", "--no-nanny", **where),
        )


def verify(out, *flags):
    return cli.main(["1.18", "--profile", "quick", "--out", str(out), *flags])


def test_a_cluster_gives_the_same_ledger_even_if_a_worker_dies(dask, tmp_path):
    from distributed import Client

    address, start_worker = dask
    doomed, survivor = start_worker(), start_worker()
    with Client(address) as client, ThreadPoolExecutor(1) as background:
        client.wait_for_workers(2, timeout=90)
        (victim,) = (worker for worker, pid in client.run(os.getpid).items() if pid == doomed.pid)

        def kill_midway():
            wait_until(
                lambda: (
                    len(client.processing().get(victim, ())) > 0
                    and sum(map(len, client.processing().values())) > 3
                )
            )
            doomed.kill()

        killed = background.submit(kill_midway)
        assert verify(tmp_path / "cluster", "--scheduler", address) == 0
        killed.result()
        survivor.kill()
        wait_until(lambda: not client.nthreads())
    assert verify(tmp_path / "local", "--jobs", "1") == 0
    assert ledger.read(tmp_path / "cluster/ledger.json") == ledger.read(
        tmp_path / "local/ledger.json"
    )


def test_a_worker_with_other_code_is_refused(dask, other_code, tmp_path, capsys, monkeypatch):
    address, start_worker = dask
    start_worker(code=other_code)
    monkeypatch.setattr(cluster, "PATIENCE", 90)
    with pytest.raises(SystemExit, match="2"):
        verify(tmp_path, "--scheduler", address)
    assert "another version of ocrs" in capsys.readouterr().err
    with pytest.raises(RuntimeError, match="another version"):  # as for one that joins later
        engine._work("other", SMALL, QUICK, 0)


def test_an_unreachable_scheduler_is_a_clear_error(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 1)
    with socket.socket() as ours, pytest.raises(SystemExit, match="2"):
        ours.bind(("127.0.0.1", 0))  # held, and never listening
        verify(tmp_path, "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}")
    assert "no Dask scheduler answers" in capsys.readouterr().err
