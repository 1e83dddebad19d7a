from hypothesis import given
from strategies import edges, lists, shares

import ocrs


@given(edges(12, vertices=7), lists(shares(), 12))
def test_the_least_b_of_a_larger_graph(ends, x):
    graph = ocrs.GraphicMatroid(ends)
    general = ocrs.OracleMatroid(ends, graph.__contains__)
    assert getattr(graph.violation(x, 0), "least_b", 0) == getattr(
        general.violation(x, 0), "least_b", 0
    )
