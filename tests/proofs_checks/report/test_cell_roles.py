import pytest

from proofs_checks.report.cell_roles import role_of


@pytest.mark.parametrize(
    ("source", "tags", "role"),
    [
        pytest.param("p = 1\nshow('p', p)", [], "code", id="a derivation"),
        pytest.param("verify('a', plain=pack)", [], "code", id="a claim that is handed code"),
        pytest.param("verify('a')\nsay('so')", [], "prose", id="verdicts and prose"),
        pytest.param("plot = figures.axes()\nplot.grid()", [], "figure", id="a plot"),
        pytest.param("figures.table('e', {})", [], "figure", id="a table"),
        pytest.param("draw()", ["figure"], "figure", id="tagged as a figure"),
        pytest.param("import ocrs\nb = 1", [], "setup", id="imports"),
        pytest.param("say('so')", ["solution"], "solution", id="a solution"),
    ],
)
def test_the_role_of_a_cell(source, tags, role):
    assert role_of(source, tags) == role
