from itertools import chain, combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import constraints, lists, shares

import ocrs

TRIANGLE = {"a": "uv", "b": "vw", "c": "wu"}
REPRS = {
    "<UniformMatroid: 3 elements, rank = 3>": ocrs.UniformMatroid("abc", 7),
    "<PartitionMatroid: 3 elements, parts = 2>": ocrs.PartitionMatroid([("ab", 1), ("c", 1)]),
    "<LaminarMatroid: 3 elements, parts = 1>": ocrs.LaminarMatroid([("ab", 1)], "abc"),
    "<GraphicMatroid: 3 elements, vertices = 3>": ocrs.GraphicMatroid(TRIANGLE),
    "<LinearMatroid: 1 element, dimension = 2, field = GF(3)>": ocrs.LinearMatroid([[1, 2]], 3),
    "<BasesMatroid: 2 elements, rank = 1, bases = 2>": ocrs.BasesMatroid("ab"),
    "<OracleMatroid: 2 elements>": ocrs.OracleMatroid("ab", lambda S: True),
    "<Minor: 2 elements, of = GraphicMatroid, contracted = 1>": ocrs.GraphicMatroid(
        TRIANGLE
    ).contract("a"),
    "<Matching: 3 elements, vertices = 3>": ocrs.Matching(TRIANGLE),
    "<Knapsack: 1 element, capacity = 5/2>": ocrs.Knapsack([1], 2.5),
    "<Intersection: 1 element, parts = Knapsack ∩ Matching>": ocrs.Intersection(
        ocrs.Knapsack([1]), ocrs.Matching(["uv"])
    ),
}


@pytest.mark.parametrize("text", REPRS)
def test_a_constraint_has_a_short_repr_and_a_row_for_each_element(text):
    constraint = REPRS[text]
    assert repr(constraint) == text
    assert constraint._repr_html_().count("<tr>") == 1 + len(constraint.elements)


@given(constraints(4), lists(shares(), 4))
def test_the_inequalities_cut_out_the_polytope(constraint, x):
    sums = [
        (sum(w * x[e] for e, w in row.weights.items()), row.bound)
        for row in constraint.inequalities()
    ]
    assert all(left <= right for left, right in sums) == (constraint.violation(x) is None)


@given(constraints(4), st.permutations(range(4)))
def test_a_permuted_element_takes_over_the_role_of_its_source(constraint, source):
    permuted = constraint.permuted(dict(enumerate(source)))
    for subset in chain.from_iterable(combinations(range(4), k) for k in range(5)):
        assert (subset in permuted) == ([source[e] for e in subset] in constraint)


def test_a_description_names_bases_loops_edges_and_sizes():
    both = ocrs.Intersection(
        ocrs.BasesMatroid("a", "ab"),
        ocrs.Knapsack({"a": 1, "b": 3}, 4),
        ocrs.Matching({"a": "uv", "b": "vw"}),
    )
    assert both.description() == (
        "matroid with bases {a} and loops {b} and knapsack with sizes 1/4 3/4 "
        "and matching with edges u–v v–w"
    )
