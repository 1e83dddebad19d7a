from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import laminar, lists

import ocrs
from ocrs.schemes.span_counts import span_counter

pytestmark = pytest.mark.mutation

multigraphs = lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), 9).map(ocrs.GraphicMatroid)
MATROIDS = {
    "laminar": ocrs.LaminarMatroid([("ab", 1), ("abc", 2), ("abcd", 2), ("ef", 1)], "abcdefg"),
    "graphic": ocrs.GraphicMatroid(
        {"a": "uv", "b": "uv", "c": "vw", "d": "wu", "e": "wx", "f": "xu", "g": "yz"}
    ),
    "linear": ocrs.LinearMatroid({e: [1, i % 3, i % 2] for i, e in enumerate("abcdefg")}),
}


@given(st.one_of(multigraphs, laminar(9)), st.frozensets(st.integers(0, 7), max_size=3))
def test_span_counts(matroid, S):
    rest = [e for e in matroid.elements if e not in S]
    draws = np.random.default_rng(0).random((40, len(rest) - 1)) < 0.4
    general = span_counter.dispatch(ocrs.Matroid)(matroid, rest, S)(draws)
    assert span_counter(matroid, rest, S)(draws).tolist() == general.tolist()


@pytest.mark.parametrize("name", MATROIDS)
@pytest.mark.parametrize("S", [pytest.param("", id="nothing"), "a", "cf"])
def test_span_counts_follow_the_span(name, S):
    matroid = MATROIDS[name]
    rest = [e for e in matroid.elements if e not in S]
    draws = np.array([*product([False, True], repeat=len(rest) - 1)] * 2)
    active_sets = [{e for e, on in zip(rest, row, strict=False) if on} for row in draws]
    expected = [sum(e in matroid.span(A - {e} | set(S)) for A in active_sets) for e in rest]
    assert span_counter(matroid, rest, frozenset(S))(draws).tolist() == expected
