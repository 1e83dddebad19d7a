import pytest

from ocrs.cli.arguments import COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_the_example_in_each_help_text_works(run_ocrs, command):
    assert run_ocrs(command, COMMANDS[command].example)[0] == 0
