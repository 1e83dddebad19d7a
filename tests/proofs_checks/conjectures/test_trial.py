from fractions import Fraction

import pytest

import ocrs
from ocrs.files.reader import InstanceFile
from proofs_checks import try_scheme


def everything(constraint, x, b):
    yield 1, constraint


def the_papers(constraint, x, b):
    return [(p, F.__contains__) for p, F in ocrs.greedy_scheme(constraint, x, b).families()]


@pytest.mark.parametrize(
    ("universe", "c"),
    [
        pytest.param("matroids", "3/4", id="matroids"),
        pytest.param("matchings", ocrs.exp(-0.5), id="matchings"),
        pytest.param("knapsacks", "1/3", id="knapsacks"),
    ],
)
def test_the_papers_schemes_are_exhausted(universe, c):
    verdict = try_scheme(the_papers, universe, c, b="1/4", elements=3, denominator=2, save=None)
    assert verdict and verdict.outcome == "exhausted" and verdict.instances > 30


def test_the_smallest_counterexample_is_saved_and_overwrites_nothing(tmp_path):
    (taken := tmp_path / "bad.json").write_text("mine")
    verdict = try_scheme(everything, "matchings", "3/4", b="1/2", save=taken)
    assert not verdict and (verdict.outcome, verdict.least) == ("refuted", Fraction(1, 2))
    assert (taken.read_text(), verdict.file.name) == ("mine", "bad-2.json")
    file = InstanceFile.read(verdict.file, elements_from="x", required=["constraints"])
    assert file.names.elements == ("0", "1") and "01" not in file.constraint("constraints")


def test_own_constraints_make_a_universe_and_an_empty_one_is_an_error():
    assert try_scheme(everything, [ocrs.UniformMatroid("ab", 1)], "1/2", b="1/2").instances == 15
    for universe in [], "graphs":
        with pytest.raises(ocrs.InputError):
            try_scheme(everything, universe, 0)


def test_a_file_that_cannot_be_written_does_not_cost_the_verdict(tmp_path):
    verdict = try_scheme(everything, "single item", "1/2", save=tmp_path / "missing/bad.json")
    assert (verdict.outcome, verdict.file) == ("refuted", None) and "not saved" in verdict.reason
