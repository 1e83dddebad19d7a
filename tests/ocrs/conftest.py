import io
import json
import sys
from pathlib import Path

import pytest

from ocrs.cli.main import main


@pytest.fixture
def run_ocrs(tmp_path, capsys, monkeypatch):
    """Run a command on a file, bytes, text or JSON value. Returns status, output and errors."""

    def as_file(content):
        if isinstance(content, Path):
            return content
        if not isinstance(content, bytes | str):
            content = json.dumps(content)
        path = tmp_path / "my.json"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def run(command, content, *flags, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main([command, str(as_file(content)), *map(str, flags)])
        return status, *capsys.readouterr()

    return run
