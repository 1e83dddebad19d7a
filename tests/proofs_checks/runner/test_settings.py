from pathlib import Path

import pytest

from proofs_checks.runner.settings import SweepSettings


@pytest.mark.parametrize(
    "settings",
    [
        pytest.param(SweepSettings(), id="the defaults"),
        pytest.param(SweepSettings(3, "an address", Path("a folder")), id="all set"),
    ],
)
def test_a_kernel_reads_what_the_runner_wrote(settings, monkeypatch):
    for name, value in settings.as_environment().items():
        monkeypatch.setenv(name, value)
    assert SweepSettings.from_environment() == settings
