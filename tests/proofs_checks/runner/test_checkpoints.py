"""An interrupted sweep loses nothing, and reuses nothing that it should not."""

import errno
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from proofs_checks.evidence.universe import Profile
from proofs_checks.runner import engine

IDS = ["1.18/family"]  # three chunks in the quick profile, and four in the standard one


def sweep_into(folder, profile=Profile.QUICK):
    return engine.sweep(IDS, profile, None, folder)


@pytest.fixture
def computed(monkeypatch):
    """The chunks that this process has computed, in order."""
    chunks = []
    sweep_chunk = engine.sweep_chunk

    def recording(checks, universe, chunk):
        chunks.append(chunk)
        return sweep_chunk(checks, universe, chunk)

    monkeypatch.setattr(engine, "sweep_chunk", recording)
    return chunks


def test_a_killed_sweep_goes_on_from_its_finished_chunks(tmp_path, computed):
    script = f"""
import os, pathlib, signal
from proofs_checks.runner import engine

def dies_at_chunk_2(checks, universe, chunk, sweep_chunk=engine.sweep_chunk):
    if chunk == 2:
        os.kill(os.getpid(), signal.SIGKILL)
    return sweep_chunk(checks, universe, chunk)

engine.sweep_chunk = dies_at_chunk_2
engine.sweep({IDS}, engine.Profile.QUICK, None, pathlib.Path({str(tmp_path)!r}))
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
    resumed = sweep_into(tmp_path)
    assert computed == [2]
    assert resumed == sweep_into(None)


def test_a_damaged_or_misplaced_chunk_is_recomputed(tmp_path, computed):
    whole = sweep_into(tmp_path)
    first, second, third = sorted(tmp_path.glob("*/*"))
    first.write_bytes(first.read_bytes()[:-1])
    shutil.copy(second, third)
    computed.clear()
    assert sweep_into(tmp_path) == whole
    assert computed == [0, 2]


def test_chunks_of_other_code_or_parameters_are_never_reused(tmp_path, computed, monkeypatch):
    sweep_into(tmp_path)
    sweep_into(tmp_path, Profile.STANDARD)
    monkeypatch.setattr(engine, "FINGERPRINT", "edited")
    sweep_into(tmp_path)
    assert computed == [0, 1, 2, 0, 1, 2, 3, 0, 1, 2]


def test_a_full_disk_leaves_only_whole_chunks(tmp_path, computed, monkeypatch):
    write_bytes = Path.write_bytes

    def fills_up_at_chunk_1(path, data):
        if computed[-1] == 1:
            write_bytes(path, data[:10])
            raise OSError(errno.ENOSPC, "No space left on device")
        write_bytes(path, data)

    with monkeypatch.context() as full_disk, pytest.raises(OSError, match="No space"):
        full_disk.setattr(Path, "write_bytes", fills_up_at_chunk_1)
        sweep_into(tmp_path)
    assert [path.name for path in tmp_path.glob("*/*")] == ["0"]
    sweep_into(tmp_path)
    assert computed == [0, 1, 1, 2]
