import pytest
from command_line import EXAMPLES, commands_for


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_every_example_prints_a_table_and_a_plot(run_ocrs, file, tmp_path):
    for command in commands_for(file):
        status, out, err = run_ocrs(command, file, "--plot", plot := tmp_path / f"{command}.png")
        assert (status, err) == (0, "") and "element" in out
        assert plot.read_bytes().startswith(b"\x89PNG")
