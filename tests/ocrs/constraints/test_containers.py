from fractions import Fraction as Q

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sage_stand_ins import QQ, RR, ZZ, Mod, Vector

import ocrs
from ocrs.exact.numbers import rational

SEATS = ocrs.UniformMatroid("ab", 1)
PATH = nx.Graph([(0, 1, {"x": 0.25, "colour": "red"}), (1, 2, {"x": 0.5, "colour": "blue"})])


@pytest.mark.parametrize(
    "x",
    [
        pytest.param(pd.Series({"b": 0.2, "a": 0.1}), id="a Series goes by label"),
        pytest.param(pd.Series({"a": 0.1, "b": 0.2}, dtype="float32"), id="float32"),
        pytest.param(pd.Series({"a": 0.1, "b": 0.2}, dtype="Float64"), id="nullable floats"),
        pytest.param([np.array(0.1), np.float16(0.2)], id="NumPy scalars"),
        pytest.param(Vector([QQ(1, 10), RR(0.2)]), id="SageMath"),
    ],
)
def test_vectors(x):
    assert SEATS.point(x) == {"a": Q(1, 10), "b": Q(1, 5)}


def test_the_numbers_of_sagemath():
    assert [rational(n) for n in (ZZ(2), QQ(1, 8), RR(1 / 3))] == [2, Q(1, 8), rational(1 / 3)]
    assert ocrs.Knapsack(Vector([ZZ(1), ZZ(0)]), ZZ(2)).sizes == {0: 1, 1: 0}
    scheme = ocrs.greedy_scheme(ocrs.UniformMatroid("ab", ZZ(1)), [QQ(1, 8)] * 2, QQ(1, 4))
    assert scheme.guarantee == Q(3, 4) and scheme.start(ZZ(0)).offer("a")
    assert ocrs.exp(QQ(-1, 2)) * ZZ(2) == 2 * ocrs.exp("-1/2")
    with pytest.raises(ocrs.OutsidePolytopeError):
        ocrs.greedy_scheme(SEATS, [QQ(1), QQ(1, 10**9)])


@pytest.mark.parametrize(
    "edges",
    [PATH, PATH.edges, PATH.edges(data=True), PATH.edges(data="x")],
    ids=["graph", "edges", "edges with data", "edges with one attribute"],
)
@pytest.mark.parametrize("kind", [ocrs.Matching, ocrs.GraphicMatroid])
def test_the_views_of_a_graph(kind, edges):
    graph = kind(edges)
    assert graph.ends == {(0, 1): (0, 1), (1, 2): (1, 2)} and {(1, 0)} in graph
    for x in PATH.edges(data="x"), {(2, 1): 0.5, (1, 0): 0.25, (0, 1): 0.25}:
        assert graph.point(x) == {(0, 1): 0.25, (1, 2): 0.5}


def test_residues_need_their_field():
    vectors = [[Mod(a, 2) for a in row] for row in ([1, 1, 0], [0, 1, 1], [1, 0, 1])]
    assert ocrs.LinearMatroid(vectors, field=2).rank() == 2
    with pytest.raises(ocrs.InputError, match="modulo 2, so pass that as the field"):
        ocrs.LinearMatroid(vectors)


def test_a_multigraph_and_the_data_of_nodes():
    graph = nx.MultiGraph([(0, 1), (0, 1)])
    for edges in graph.edges, graph.edges(keys=True, data=True):
        assert ocrs.Matching(edges).subset([(1, 0, 1)]) == {(0, 1, 1)}
    assert ocrs.Knapsack(PATH.nodes(data="size", default=3)).sizes == {0: 3, 1: 3, 2: 3}
    assert ocrs.Knapsack(PATH.degree).sizes == {0: 1, 1: 2, 2: 1}


def test_an_undirected_edge_may_be_named_from_either_end_in_every_run():
    graph = ocrs.Intersection(ocrs.UniformMatroid(PATH.edges, 2), ocrs.GraphicMatroid(PATH))
    sure = {(1, 0): [5], (2, 1): [4]}
    scheme = ocrs.greedy_scheme(graph, [1, 1], b=1)
    run, sale = scheme.start(0), ocrs.prophet_plan(graph, sure, b=1).start(0)
    probing = ocrs.probing_plan(graph, graph, [1, 1], {(1, 0): 1, (2, 1): 1}, b=1).start(0)
    market = ocrs.unit_demand_plan(graph, sure, {"Ada": sure}, b=1).start(0)
    assert run.offer((1, 0)) and sale.offer((1, 0), 5) and probing.offer((1, 0), lambda e: True)
    market.answer("Ada", (1, 0))
    assert run.selected == sale.selected == probing.selected == market.selected == [(0, 1)]
    assert ocrs.expected_value(scheme, len, [(2, 1)]) == 1
    assert ocrs.prophet_plan(graph, sure, b=1).simulate(2, order=[(2, 1)]).value == 4
    with pytest.raises(ocrs.InputError, match="offered before"):
        run.offer((0, 1))


def test_a_table_of_edges_has_a_row_for_each():
    edges = pd.DataFrame({"from": ["u", "w"], "to": ["v", "z"]}, index=["a", "b"])
    assert ocrs.Matching(edges).ends == {"a": ("u", "v"), "b": ("w", "z")}


def test_objectives_and_buyers_from_pandas():
    assert ocrs.SetFunction.linear(pd.Series({"a": 1, "b": 2}))("ab") == 3
    assert ocrs.SetFunction.coverage({"a": ["u"]}, pd.Series({"u": 4, "v": 1}))("a") == 4
    plan = ocrs.unit_demand_plan(SEATS, [[1], [2]], pd.Series({"Ada": ["a", "b"]}))
    assert plan.buyers == {"Ada": ("a", "b")}


SQUARE = pd.DataFrame([[1, 2], [3, 4]])
REFUSED = {
    "a Series without labels": (lambda: SEATS.point(pd.Series([0, 0])), r"pass list\(x\)"),
    "a repeated label": (lambda: ocrs.Knapsack(pd.Series([1, 2], [7, 7])), "two entries for 7"),
    "rows or columns": (
        lambda: ocrs.prophet_plan(ocrs.UniformMatroid([0, 1], 1), SQUARE),
        r"dict\(values\) for a column .* dict\(values.T\) for a row",
    ),
    "vectors in a table": (lambda: ocrs.LinearMatroid(SQUARE), "its rows or its columns"),
    "a sparse vector": (lambda: ocrs.LinearMatroid([{0: 1, 5: 1}]), "zeros included"),
    "a set of sizes": (lambda: ocrs.Knapsack({1, 2}), "not a set"),
    "neighbours": (lambda: ocrs.Matching(nx.cycle_graph(3).adj), "pass the graph itself"),
    "a directed edge, reversed": (
        lambda: ocrs.Matching(nx.DiGraph([(0, 1)]).edges).subset([(1, 0)]),
        "not in the ground set",
    ),
    "two entries for an edge": (
        lambda: ocrs.Matching(PATH).point({(0, 1): 0, (1, 0): 1, (1, 2): 0}),
        "one in each direction",
    ),
    "parallel edges without keys": (
        lambda: ocrs.Matching(nx.MultiGraph(["uv", "uv"]).edges(data=True)),
        "keys=True",
    ),
    "a duration": (lambda: ocrs.Knapsack([np.timedelta64(2, "h")]), "the duration 2 hours"),
}


@pytest.mark.parametrize(("build", "cause"), REFUSED.values(), ids=REFUSED)
def test_what_might_be_misread_is_refused(build, cause):
    with pytest.raises(ocrs.InputError, match=cause):
        build()
