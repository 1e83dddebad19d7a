import re
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import lists, matroids

import ocrs
from ocrs import SetFunction
from ocrs.objectives.set_function import objective_for


def all_sets(elements):
    return [frozenset(S) for k in range(len(elements) + 1) for S in combinations(elements, k)]


@given(lists(st.integers(0, 3), 8))
def test_a_violation_is_named_exactly_if_there_is_one(values):
    sets = all_sets("abc")
    f = SetFunction.from_table(dict(zip(sets, values, strict=True)))
    crossing = {(A, B) for A in sets for B in sets if f(A) + f(B) < f(A | B) + f(A & B)}
    falling = {(A, B) for A in sets for B in sets if A < B and f(A) > f(B)}
    assert f.submodularity_violation() in (crossing or {None})
    assert f.monotonicity_violation() in (falling or {None})


@given(matroids(5))
def test_a_rank_function_is_monotone_and_submodular(matroid):
    f = SetFunction.rank(matroid)
    assert (f.submodularity_violation(), f.monotonicity_violation()) == (None, None)


def test_the_standard_functions():
    assert SetFunction.linear({"a": 0.1, "b": "1/5"})("ab") == Fraction(3, 10)
    assert SetFunction.coverage({"a": "xy", "b": "yz"}, {"y": 5})("ab") == 7
    assert SetFunction.cut(nx.path_graph(3))([1]) == 2
    arc = SetFunction.cut(nx.DiGraph([(0, 1, {"weight": 3})]))
    assert (arc([0]), arc([1])) == (3, 0)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        pytest.param(lambda S: len(S) - 1, "must not be negative, but f({}) = -1", id="negative"),
        pytest.param(
            lambda S: len(S) ** 2,
            "f({'a'}) + f({'b'}) = 2 is less than f({'a', 'b'}) + f({}) = 4",
            id="not submodular",
        ),
        pytest.param(lambda S: float("nan"), "f fails at {}", id="not a number"),
    ],
)
def test_a_function_that_a_theorem_cannot_use_is_refused_with_its_sets(value, message):
    scheme = ocrs.greedy_scheme(ocrs.UniformMatroid("ab", 1), [0.5, 0.5])
    f = SetFunction("ab", value)
    for use in ocrs.completion_scheme, ocrs.promised_value:
        with pytest.raises(ocrs.InputError, match=re.escape(message)):
            use(scheme, f)


def test_an_incomplete_table_and_other_elements_are_refused():
    with pytest.raises(ocrs.InputError, match=re.escape("no value for {'b'}")):
        SetFunction.from_table({"": 0, "a": 1, "ab": 1})
    with pytest.raises(ocrs.InputError, match=re.escape("{'c'} are in the constraint but not")):
        SetFunction("ab", len).over("ac")


def test_the_estimate_covers_the_exact_extension():
    f, x = SetFunction.cut(nx.petersen_graph()), [Fraction(k, 10) for k in range(10)]
    estimate = f.estimate_multilinear(x, seed=1)
    assert estimate.low < f.multilinear(x) < estimate.high < estimate.low + 0.2
    assert estimate == f.estimate_multilinear(x, seed=1)


REFUSALS = {
    "a set listed twice": (
        lambda: SetFunction.from_table({"": 0, "a": 1, "b": 1, "ab": 1, "ba": 2}),
        "the table lists the set {'a', 'b'} twice",
    ),
    "an element that f lacks": (
        lambda: SetFunction("a", len).over("abc"),
        "the elements {'b', 'c'} are in the constraint but not in the ground set of f",
    ),
    "an element that the constraint lacks": (
        lambda: SetFunction("abc", len).over("a"),
        "the elements {'b', 'c'} are in the ground set of f but not in the constraint",
    ),
    "a weight that is no number": (
        lambda: SetFunction.linear({"a": None}),
        "the weight of 'a' must be a number, not None",
    ),
    "not monotone": (
        lambda: SetFunction("abc", lambda S: 3 - len(S)).require_submodular(monotone=True),
        "f must be monotone, but f({}) = 3 is more than f({'a'}) = 2",
    ),
    "not a function": (
        lambda: objective_for([1, 2], "ab"),
        "f must be a SetFunction or a function, not a list",
    ),
}


@pytest.mark.parametrize(("call", "message"), REFUSALS.values(), ids=REFUSALS)
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message and not isinstance(refusal.value, ocrs.TooLargeError)


def test_pruning_follows_the_order_of_the_elements():
    anyone = SetFunction("ab", lambda S: min(len(S), 1))
    assert (anyone.prune("ab"), anyone.over("ba").prune("ab")) == ({"a"}, {"b"})


def test_the_table_in_jupyter_shows_the_value_of_each_single_element():
    assert SetFunction.linear({"tea": "1/2", "cake": 4})._repr_html_().splitlines() == [
        "<p><b>SetFunction: 2 elements</b></p>",
        "<table>",
        "<tr><th>element</th><th>value on its own</th></tr>",
        "<tr><td>tea</td><td>1/2</td></tr>",
        "<tr><td>cake</td><td>4</td></tr>",
        "</table>",
    ]
