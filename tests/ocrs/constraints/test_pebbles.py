from hypothesis import given
from hypothesis import strategies as st
from strategies import lists, shares

import ocrs
from ocrs.constraints.pebbles import overfull

multigraphs = lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), 9).map(
    lambda e: dict(enumerate(e))
)


@given(multigraphs, lists(shares(), 9), shares().filter(bool))
def test_the_pebble_game_finds_only_violated_sets_and_misses_none(ends, x, b):
    graph = ocrs.GraphicMatroid(ends)
    found = list(overfull(ends, graph.point(x), b))
    for U in found:
        assert sum(x[e] for e in ends if U.issuperset(ends[e])) > b * (len(U) - 1)
    assert bool(found) == (graph.violation(x, b) is not None)
