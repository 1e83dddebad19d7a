import re
from fractions import Fraction as Q
from itertools import chain, combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import lists, matroids, shares

import ocrs


def subsets(elements):
    return map(
        frozenset, chain.from_iterable(combinations(elements, k) for k in range(len(elements) + 1))
    )


@given(matroids(5))
def test_rank_span_and_minors_match_their_definitions(M):
    for S in subsets(M.elements):
        rank = max(len(I) for I in subsets(S) if I in M)
        assert M.rank(S) == M.restrict(S).rank() == rank
        assert M.span(S) == {e for e in M.elements if M.rank(S | {e}) == rank}
        minor = M.contract(S)
        assert all(minor.rank(T) == M.rank(S | T) - rank for T in subsets(minor.elements))


@given(st.sampled_from([5, 11]).flatmap(lambda n: st.tuples(matroids(n), lists(shares(), n))))
def test_membership_names_the_most_violated_set(pair):
    M, x = pair
    least_b = max(sum(x[e] for e in S) / M.rank(S) for S in subsets(M.elements) if S)
    assert M.violation(x, least_b) is None
    if least_b:
        load = M.violation(x, least_b - Q(1, 10**20))
        assert load.least_b == least_b
        assert sum(x[e] for e in load.elements) == least_b * M.rank(load.elements)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(
            lambda: ocrs.OracleMatroid("a", lambda S: False),
            "empty set",
            id="oracle refuses the empty set",
        ),
        pytest.param(
            lambda: ocrs.UniformMatroid("ab", 1).rank("z"),
            "not in the ground set",
            id="unknown element",
        ),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
