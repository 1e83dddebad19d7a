import pytest

from proofs_checks.runner import cli

BAD_USAGE = {
    "an unknown result": (["9.9"], "no result '9.9'; choose from 1.6, 1.8, 1.9, 1.10"),
    "an unknown profile": (["--profile", "fast"], "invalid choice"),
    "no jobs": (["--jobs", "0"], "a positive whole number"),
    "a file for a folder": (["--out", __file__], "cannot write to"),
}


@pytest.mark.parametrize(("argv", "message"), BAD_USAGE.values(), ids=BAD_USAGE)
def test_bad_usage_exits_2(argv, message, capsys):
    with pytest.raises(SystemExit) as stop:
        cli.main(argv)
    assert stop.value.code == 2
    assert message in capsys.readouterr().err
