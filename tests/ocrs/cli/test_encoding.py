import io
import sys

import pytest
from command_line import EXAMPLES, ONE, commands_for


@pytest.fixture
def through_a_pipe(run_ocrs, monkeypatch):
    def run(encoding, command, content):
        pipe = io.TextIOWrapper(io.BytesIO(), encoding)
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", pipe)
            patch.setattr(sys, "stderr", pipe)
            run_ocrs(command, content)
        pipe.seek(0)
        return pipe.read()

    return run


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.name)
def test_no_sign_is_shown_by_its_number(through_a_pipe, encoding, file):
    text = through_a_pipe(encoding, commands_for(file)[0], file)
    assert "guarantee" in text and "\\" not in text


def test_names_stay_apart_and_columns_in_line(through_a_pipe):
    content = {"constraints": ONE, "x": {"é": "1/12", "座": "1/12"}, "b": 0.5}
    rows = [
        row
        for row in through_a_pipe("cp1252", "selectability", content).splitlines()
        if "1/12 ~" in row
    ]
    assert [row.split()[0] for row in rows] == ["é", "\\u5ea7"]
    assert len({row.index("~") for row in rows}) == 1


def test_an_error_is_readable_too(through_a_pipe):
    content = {"constraints": ONE, "x": {"a": 1, "b": 1}}
    assert "x is outside b*P" in through_a_pipe("ascii", "selectability", content)
