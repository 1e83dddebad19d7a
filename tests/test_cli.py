import io
import json
import select
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
import sympy
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ocrs.cli.main import COMMANDS, main

ROOT = Path(__file__).parent.parent
CASES = sorted((ROOT / "tests/cases").glob("*.json"))
ONE = [{"type": "uniform", "rank": 1}]
POINT = {"constraints": ONE, "x": {"a": 0.3, "c": 0}, "b": 0.3}


@pytest.fixture
def ocrs(tmp_path, capsys, monkeypatch):
    """Run a command on a file, bytes, text or JSON value. Returns status, output and errors."""

    def run(command, content, *flags, stdin=b""):
        if not isinstance(content, Path):
            text = content if isinstance(content, bytes | str) else json.dumps(content)
            (content := tmp_path / "my.json").write_bytes(
                text.encode() if isinstance(text, str) else text
            )
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        return main([command, str(content), *map(str, flags)]), *capsys.readouterr()

    return run


def answer(ocrs, command, content, *flags):
    status, out, err = ocrs(command, content, "--json", *flags)
    assert status == 0, err
    return json.loads(out)


def commands_for(file):
    keys = json.loads(file.read_text())
    return (
        ["probe"]
        if "p" in keys
        else ["prophet", "pricing"]
        if "values" in keys
        else ["selectability", "best"]
    )


def same(found, expected):
    if isinstance(expected, str):
        exact = sympy.sympify(found["exact"])
        return (exact - sympy.sympify(expected)).expand() == 0 and found["float"] == pytest.approx(
            float(exact)
        )
    if isinstance(expected, float):
        return float(sympy.sympify(found["exact"])) == pytest.approx(expected) == found["float"]
    if isinstance(expected, dict):
        return all(same(found[key], value) for key, value in expected.items())
    return found == expected


@pytest.mark.parametrize("file", CASES, ids=lambda file: file.stem)
def test_every_case_gives_its_expected_values(ocrs, file):
    for key, expected in json.loads(file.read_text())["expected"].items():
        command = {"deterministic": "best", "randomized": "best", "optimum": "probe"}.get(
            key, "selectability"
        )
        if key.endswith("_optimum"):
            command, key = key.split("_")
        assert same(answer(ocrs, command, file)[key], expected)


@pytest.mark.parametrize(
    "file", sorted((ROOT / "examples").glob("*.json")), ids=lambda file: file.stem
)
def test_every_example_prints_a_table_and_a_plot(ocrs, file, tmp_path):
    for command in commands_for(file):
        status, out, err = ocrs(command, file, "--plot", plot := tmp_path / f"{command}.png")
        assert (status, err) == (0, "") and "element" in out
        assert plot.read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("command", COMMANDS)
def test_the_example_in_each_help_text_works(ocrs, command):
    assert ocrs(command, COMMANDS[command][1])[0] == 0


def test_help_imports_nothing_heavy():
    script = "import sys, ocrs.cli.main; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "ocrs" in loaded and not {"numpy", "sympy", "rich", "networkx"} & set(loaded.split())


NAMES = {
    "constraints": [{"type": "knapsack", "sizes": {"é": 1, "座席": 0.25}}],
    "x": {"é": 0.1, "座席": 0.2},
    "b": 0.25,
}
TEXT = json.dumps(NAMES, ensure_ascii=False, indent=1)


@pytest.mark.parametrize(
    "saved",
    [
        *(
            TEXT.encode(code)
            for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("0.25", '"1/4"').replace("0.1", '" 1e-1 "'),
        TEXT.replace("knapsack", "KnapSack"),
        TEXT.replace("é", unicodedata.normalize("NFD", "é"), 1),
        json.dumps(NAMES | {"format": 1, "comment": "any", "expected": [[{}]]}),
    ],
    ids=range(10),
)
def test_a_file_means_the_same_however_it_was_saved(ocrs, saved):
    assert answer(ocrs, "selectability", saved) == answer(ocrs, "selectability", NAMES)


def with_constraint(**constraint):
    return POINT | {"constraints": [constraint]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ('{"x": {"a": 1,}}', "line 1, column 15: not JSON: a comma"),
        ("[]", "the top level: expected an object, not a list"),
        ('{"x": {"é": 1}}'.encode("latin-1"), "line 1: this is not UTF-8"),
        ('{"constraints": [], "x": {"a": 0, "a": 1}}', "x: duplicate key 'a'"),
        ({"constraint": ONE, "x": {}}, "unknown key 'constraint'; did you mean 'constraints'?"),
        ({"x": {"a": 0}}, "the key 'constraints' is missing"),
        (POINT | {"x": {}}, "x: there are no elements"),
        (POINT | {"x": {"a": float("nan")}}, "x['a']: it must be a finite number"),
        (POINT | {"x": {"a": True}}, "x['a']: expected a number, not true"),
        (POINT | {"x": {"a": "1/0"}}, "x['a']: it must be a finite number"),
        (POINT | {"x": {"\ud800": 0}}, "not valid Unicode"),
        (POINT | {"b": 2}, "b: it must lie in [0, 1]"),
        (POINT | {"format": 2}, "format: this release reads format 1"),
        (
            POINT | {"x": {"a": 0.3, "c": 0.2}},
            "on {'a', 'c'}, more than b times their capacity, 1; the least b that would do is 1/2",
        ),
        (
            with_constraint(type="graphc"),
            "constraints[0].type: unknown type 'graphc'; did you mean 'graphic'?",
        ),
        (
            with_constraint(type="uniform", rnak=1),
            "constraints[0]: unknown key 'rnak'; did you mean 'rank'?",
        ),
        (
            with_constraint(type="uniform", rank=1.5),
            "constraints[0].rank: it must be a whole number",
        ),
        (
            with_constraint(type="matching", edges={"a": ["u", "v"]}),
            "constraints[0].edges: missing {'c'}",
        ),
        (
            with_constraint(type="graphic", edges={"a": [1], "c": [1, 2]}),
            "edges['a']: expected 2 items",
        ),
        (
            with_constraint(type="knapsack", sizes={"a": 1, "c": 1, "C": 1}),
            "'C' is not an element of x",
        ),
        (
            with_constraint(type="partition", parts=[{"elements": ["a"], "capacity": 1}]),
            "parts: missing {'c'}",
        ),
        (
            with_constraint(type="bases", bases=[["a"], ["a", "c"]]),
            "constraints[0]: the bases are no matroid",
        ),
        (with_constraint(type="linear", vectors={"a": [1], "c": [1]}, field=4), "must be a prime"),
        ("[" * 10**5, "nested more than 20 deep"),
        ('{"constraints": [], "x": {"a": 1e999999999}}', "x['a']: it has more than 400 digits"),
        (POINT | {"x": {str(k): f"1/{10**300 + k}" for k in range(99)}}, "common denominator"),
        (b" " * (2**25 + 1), "larger than 32 MiB"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_wrong_file_names_the_place_and_the_cause(ocrs, content, message):
    status, out, err = ocrs("selectability", content)
    assert (status, out, err.count("\n")) == (2, "", 1) and "my.json: " in err and message in err


def test_other_bad_input(ocrs, tmp_path):
    wrong = {"constraints": ONE, "values": {"a": [[1, 0.5]]}}
    assert (
        "values['a']: the probabilities of the distribution sum to 1/2" in ocrs("prophet", wrong)[2]
    )
    late = json.loads(COMMANDS["probe"][1]) | {"deadlines": {"a": 0, "c": 1}}
    assert "deadlines['a']: it must be a whole number, 1 or more" in ocrs("probe", late)[2]
    assert "No such file" in ocrs("best", tmp_path / "none.json")[2]
    assert "must end in" in ocrs("best", POINT, "--plot", tmp_path / "chart.json")[2]
    assert (
        "5 elements are always within reach"
        in ocrs("best", {"constraints": [], "x": dict.fromkeys("abcdef", 0)})[2]
    )


def test_an_element_that_fits_nowhere_is_reported(ocrs):
    content = with_constraint(type="knapsack", sizes={"a": 1, "c": 2})
    for command in "selectability", "best":
        found = answer(ocrs, command, content)
        assert found["never_selectable"] == ["c"] and found["selectability"]["c"]["exact"] == "0"


def test_names_stay_text(ocrs, tmp_path):
    names = ["[bold]a[/bold]", "$\\frac{$", "\x1b[2J", ":smile:", "_座席"]
    content = {"constraints": ONE, "x": dict.fromkeys(names, 0.1)}
    status, out, err = ocrs("selectability", content, "--plot", plot := tmp_path / "names.svg")
    assert (status, err) == (0, "") and "\x1b" not in out
    assert all(
        name.replace("\x1b", "\\x1b") in text for name in names for text in (out, plot.read_text())
    )


def test_past_exact_analysis_numbers_are_estimates_or_left_out(ocrs):
    ring = [{"type": "matching", "edges": {str(k): [k, (k + 1) % 30] for k in range(30)}}]
    few = [{"type": "uniform", "rank": 9}]
    values = {str(k): [[k, 0.5], [0, 0.5]] for k in range(30)}
    found = answer(
        ocrs,
        "selectability",
        {"constraints": ring + few, "x": dict.fromkeys(values, 0.2)},
        "--samples",
        200,
    )
    assert (
        set(found["selectability"]["0"]) == {"float", "low", "high"}
        and "estimate" in found["notes"][0]
    )
    found = answer(ocrs, "prophet", {"constraints": few, "values": values}, "--samples", 200)
    assert found["worst_case"]["high"] < found["optimum"]["low"] < found["relaxation"]["float"]
    found = answer(ocrs, "pricing", {"constraints": ring, "values": values}, "--samples", 200)
    assert not {"optimum", "worst_case"} & set(found) and "left out" in found["notes"][0]


@pytest.mark.parametrize("code", ["utf-8", "utf-8-sig", "utf-16"])
def test_select_answers_each_line(ocrs, code):
    status, out, err = ocrs("select", POINT, "--seed", 1, stdin="c\r\n\r\n a\r\nc".encode(code))
    assert (status, out) == (2, "accept c\nreject a\n") and "line 4: 'c' was offered before" in err


def test_select_answers_before_it_reads_on():
    script = "import sys; from ocrs.cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", script, "select", ROOT / "examples/network.json", "--json"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as process:
        for name, accepted in ("main", True), ("spare", False):
            process.stdin.write(f"{name}\n".encode())
            assert select.select([process.stdout], [], [], 60)[0]
            assert json.loads(process.stdout.readline()) == {"element": name, "accepted": accepted}
    assert process.returncode == 0


junk = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers(-2, 9)
    | st.sampled_from(["a", "1/3", "", "1e400", "bases"])
    | st.text(max_size=3),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["a", "type", "rank", "x"]), inner, max_size=2)
    ),
    max_leaves=4,
)


def mutated(data, value):
    """The value with one part replaced or dropped."""
    if not isinstance(value, dict | list) or not value or not data.draw(st.integers(0, 7)):
        return data.draw(junk)
    key, copy = (
        data.draw(st.sampled_from([*value] if isinstance(value, dict) else range(len(value)))),
        value.copy(),
    )
    copy[key] = mutated(data, value[key])
    if not data.draw(st.integers(0, 7)):
        del copy[key]
    return copy


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(CASES), st.data())
def test_no_file_makes_the_reader_crash(ocrs, file, data):
    content = {
        key: value
        for key, value in json.loads(file.read_text()).items()
        if key not in ("expected", "comment")
    }
    text = json.dumps(mutated(data, content)).encode()
    cut = data.draw(st.integers(0, 8 * len(text)))
    status, out, err = ocrs(
        commands_for(file)[0],
        text[:cut] + data.draw(st.binary(max_size=2)) * (cut < len(text)) + text[cut:],
        "--json",
    )
    assert (status, err) == (0, "") or (status, out, err.count("\n")) == (2, "", 1)


def test_an_empty_list_of_constraints_costs_nothing(ocrs):
    found = answer(ocrs, "probe", {"inner": ONE, "outer": [], "p": {"a": 1}, "weights": {"a": 1}})
    assert (found["guarantee"]["exact"], found["outer"]) == ("1/4", [])
