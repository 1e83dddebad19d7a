"""The algorithms for real sizes agree with the general ones."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from strategies import edges, laminar, lists, shares

import ocrs
from ocrs.constraints.pebbles import overfull
from ocrs.schemes.chain import exact_chain
from ocrs.schemes.span_counts import span_counter

multigraphs = lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), 9).map(
    lambda e: dict(enumerate(e))
)


@given(
    st.one_of(multigraphs.map(ocrs.GraphicMatroid), laminar(9)),
    st.frozensets(st.integers(0, 7), max_size=3),
)
def test_span_counts(matroid, S):
    rest = [e for e in matroid.elements if e not in S]
    draws = np.random.default_rng(0).random((40, len(rest) - 1)) < 0.4
    general = span_counter.dispatch(ocrs.Matroid)(matroid, rest, S)(draws)
    assert span_counter(matroid, rest, S)(draws).tolist() == general.tolist()


@given(multigraphs, lists(shares(), 9), shares().filter(bool))
def test_the_pebble_game_finds_only_violated_sets_and_misses_none(ends, x, b):
    graph = ocrs.GraphicMatroid(ends)
    found = list(overfull(ends, graph.point(x), b))
    for U in found:
        assert sum(x[e] for e in ends if U.issuperset(ends[e])) > b * (len(U) - 1)
    assert bool(found) == (graph.violation(x, b) is not None)


@given(edges(12, vertices=7), lists(shares(), 12))
def test_the_least_b_of_a_larger_graph(ends, x):
    graph = ocrs.GraphicMatroid(ends)
    general = ocrs.OracleMatroid(ends, graph.__contains__)
    assert getattr(graph.violation(x, 0), "least_b", 0) == getattr(
        general.violation(x, 0), "least_b", 0
    )


@given(st.integers(0, 6), lists(st.integers(0, 3), 2), lists(shares(), 6))
def test_a_partition_matroid_has_one_layer(cut, capacities, x):
    matroid = ocrs.PartitionMatroid(zip([range(cut), range(cut, 6)], capacities, strict=True))
    x = {e: 0 if e in matroid.never_selectable() else x[e] for e in matroid.elements}
    b = getattr(matroid.violation(x, 0), "least_b", 0)
    x, b = ({e: p / b for e, p in x.items()}, 1) if b > 1 else (x, b)
    assert ocrs.matroid_scheme(matroid, x, b).chain == exact_chain(matroid, x, b)
