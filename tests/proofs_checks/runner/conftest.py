import pytest

from proofs_checks.runner import cli
from proofs_checks.runner.execute import read_executed


@pytest.fixture(scope="session")
def green_runs(tmp_path_factory):
    """The output folders of two runs of the knapsack notebook, with one worker and with two."""
    folders = []
    for jobs in "1", "2":
        out = tmp_path_factory.mktemp("run {1}")  # papermill would read the braces as a template
        assert cli.main(["2.8", "--profile", "quick", "--jobs", jobs, "--out", str(out)]) == 0
        folders.append(out)
    return folders


@pytest.fixture
def green_notebooks(green_runs):
    """The executed notebooks of those runs, read afresh so that a test may change them."""
    return [read_executed(out / "notebooks/thm_2_09_knapsack.ipynb") for out in green_runs]
