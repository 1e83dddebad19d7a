import pytest
from command_line import ONE, answer

PAIRS = {"Ada": [[2, "2/3"], [8.5, "1/3"]], "Bo": [[3, 1]]}
FILES = {
    "long.csv": "who;bid\nAda;2\nBo;3\nAda;8,5\nAda;2\n",
    "wide.csv": "Ada,Bo\n2,3\n8.5,3\n2,3\n",
    "bo.csv": "3\n3\n",
    "gaps.csv": "Ada,Bo\n2,3\n8.5,\n2,\n",
    "thousands.csv": "Ada\n1.250\n",
}
LONG = {"csv": "long.csv", "column": "bid", "by": "who"}


@pytest.fixture(autouse=True)
def _files_beside_the_instance(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


def instance(values):
    return {"constraints": ONE, "values": values}


@pytest.mark.parametrize(
    "values",
    [
        pytest.param({"Ada": [2, 8.5, "2"], "Bo": {"samples": [3]}}, id="inline"),
        pytest.param(LONG, id="a row for each bid"),
        pytest.param("wide.csv", id="a column for each element"),
        pytest.param({"csv": "wide.csv", "column": ["Ada", "Bo"]}, id="named columns"),
        pytest.param({"Ada": LONG, "Bo": "bo.csv"}, id="a file for each element"),
        pytest.param({"Ada": "wide.csv", "Bo": {"csv": "wide.csv", "column": "Bo"}}, id="shared"),
    ],
)
def test_samples_mean_what_their_frequencies_mean(run_ocrs, values):
    expected = answer(run_ocrs, "pricing", instance(PAIRS))
    assert answer(run_ocrs, "pricing", instance(values)) == expected


def test_blank_cells_get_a_note(run_ocrs):
    report = answer(run_ocrs, "prophet", instance("gaps.csv"))
    assert report["relaxation"]["exact"] == "29/6"
    assert "In the values of {Bo}, blank cells were left out." in report["notes"]


def test_the_decimal_mark_can_be_given(run_ocrs):
    report = answer(run_ocrs, "prophet", instance({"csv": "thousands.csv", "decimal": ","}))
    assert report["relaxation"]["exact"] == "1250"


def test_elements_may_be_called_like_the_keys(run_ocrs):
    report = answer(run_ocrs, "prophet", instance({"csv": [[1, 1]], "samples": [[2, 1]]}))
    assert list(report["x"]) == ["csv", "samples"]


def test_rounded_decimals_in_a_file_get_a_note(run_ocrs):
    thirds = instance({"a": [[v, 1 / 3] for v in (1, 2, 6)]})
    report = answer(run_ocrs, "prophet", thirds)
    assert report["relaxation"]["exact"] == "3" and "by rounding" in report["notes"][0]
    point = {"constraints": ONE, "x": {"a": 0.1 + 0.2, "b": 0.7, "c": -1e-12}}
    for command in "selectability", "best":
        assert "moved inside" in answer(run_ocrs, command, point)["notes"][0]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        pytest.param("[5, 1]", 'first write {"samples": [...]}', id="a pair without brackets"),
        pytest.param("[2, 0.5, 3, 0.5]", "or values with their prob", id="two such pairs"),
        pytest.param("[1,5, 2,25, 3]", "write 1.5 for 1,5", id="decimal commas"),
        pytest.param("[[1, 0.5], 2]", "['a'][1]: expected a list", id="pairs and samples"),
        pytest.param('{"2": 0.5, "3": 0.5}', "expected pairs [value, probability]", id="an object"),
        pytest.param("[]", "has no values", id="nothing"),
        pytest.param('[[1, "1/2"], [2, "4999999999/10000000000"]]', "not to 1", id="fractions"),
        pytest.param('"none.csv"', "none.csv: No such file", id="no file"),
        pytest.param('{"csv": "."}', "not a plain file", id="a folder"),
        pytest.param('"wide.csv"', "{'Ada', 'Bo'}, but none for 'a'", id="no such column"),
        pytest.param('"thousands.csv"', "line 2, column 'Ada': '1.250' is 1.25", id="ambiguous"),
        pytest.param('{"csv": "bo.csv", "colum": 1}', "did you mean 'column'?", id="misspelt"),
    ],
)
def test_wrong_values_name_the_place_and_the_cause(run_ocrs, values, message):
    status, _, err = run_ocrs("prophet", f'{{"constraints": [], "values": {{"a": {values}}}}}')
    assert status == 2 and "values['a']" in err and message in err
