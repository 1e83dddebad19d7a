"""A real Dask scheduler and its workers, on the loopback interface."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import pytest

from proofs_checks.evidence.universe import Profile
from proofs_checks.runner import cli, cluster, engine, ledger
from proofs_checks.runner.fingerprint import FINGERPRINT, PACKAGES, digest

ROOT = Path(__file__).parents[3]


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class LocalCluster:
    """A scheduler that starts without workers. `cleanup` ends all its processes."""

    def __init__(self, folder, cleanup):
        self.folder = folder
        self.cleanup = cleanup
        file = folder / "scheduler.json"
        free_ports = ["--port", "0", "--dashboard-address", "127.0.0.1:0"]
        self._start(["scheduler", *free_ports, "--scheduler-file", file], ROOT)
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start_worker(self, code=ROOT):
        return self._start(["worker", self.address, "--nthreads", "1", "--no-nanny"], code)

    def _start(self, arguments, code):
        process = subprocess.Popen(
            [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": str(code)},
            stderr=subprocess.DEVNULL,
        )
        self.cleanup.callback(process.wait)
        self.cleanup.callback(process.kill)
        return process


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    with ExitStack() as cleanup:
        yield LocalCluster(tmp_path_factory.mktemp("dask"), cleanup)


@pytest.fixture(scope="module")
def other_code(tmp_path_factory):
    """A copy of both packages, with one comment added."""
    root = tmp_path_factory.mktemp("other")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, root / package)
    assert digest(root) == FINGERPRINT
    with (root / "ocrs/schemes/__init__.py").open("a") as source:
        source.write("# edited\n")
    return root


def verify(out, *flags):
    return cli.main(["1.18", "--profile", "quick", "--out", str(out), *flags])


def test_a_cluster_gives_the_same_ledger_even_if_a_worker_dies(dask, tmp_path):
    from distributed import Client

    doomed = dask.start_worker()
    survivor = dask.start_worker()
    with Client(dask.address) as client, ThreadPoolExecutor(1) as background:
        client.wait_for_workers(2, timeout=90)
        address_of = {pid: address for address, pid in client.run(os.getpid).items()}

        def is_in_mid_sweep():
            tasks = client.processing()
            return tasks.get(address_of[doomed.pid]) and sum(map(len, tasks.values())) > 3

        def kill_in_mid_sweep():
            wait_until(is_in_mid_sweep)
            doomed.kill()

        killed = background.submit(kill_in_mid_sweep)
        assert verify(tmp_path / "cluster", "--scheduler", dask.address) == 0
        killed.result()
        survivor.kill()
        wait_until(lambda: not client.nthreads())
    assert verify(tmp_path / "local", "--jobs", "1") == 0
    from_cluster = ledger.read(tmp_path / "cluster/ledger.json")
    assert from_cluster == ledger.read(tmp_path / "local/ledger.json")


def test_a_worker_with_other_code_is_refused(dask, other_code, tmp_path, capsys, monkeypatch):
    dask.start_worker(code=other_code)
    monkeypatch.setattr(cluster, "WAIT_SECONDS", 90)
    with pytest.raises(SystemExit, match="2"):
        verify(tmp_path, "--scheduler", dask.address)
    assert "another version of ocrs" in capsys.readouterr().err
    with pytest.raises(RuntimeError, match="another version"):  # as for one that joins later
        engine.check_chunk("other", ["1.18/family"], Profile.QUICK, 0)


def test_an_unreachable_scheduler_is_a_clear_error(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(cluster, "WAIT_SECONDS", 1)
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))  # the port is ours, and nothing listens on it
        _, port = held.getsockname()
        with pytest.raises(SystemExit, match="2"):
            verify(tmp_path, "--scheduler", f"tcp://127.0.0.1:{port}")
    assert "no Dask scheduler answers" in capsys.readouterr().err
