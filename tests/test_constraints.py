from fractions import Fraction as Q
from itertools import chain, combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import lists, matroids, shares

import ocrs
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.families import nonisomorphic_families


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


def test_exactly_the_matroids_pass_as_bases():
    def accepted(family):
        tops = [A for A in family if not any(A != B and A & B == A for B in family)]
        try:
            ocrs.BasesMatroid([[e for e in range(4) if A >> e & 1] for A in tops], range(4))
        except ocrs.InputError:
            return False
        return True

    assert sum(map(accepted, nonisomorphic_families(4))) == len(matroids_on(4, loops=True)) == 17


def test_the_fano_plane_needs_characteristic_two():
    vectors = {k: [k & 1, k >> 1 & 1, k >> 2] for k in range(1, 8)}
    for field, bases in (2, 28), (3, 29), (None, 29):
        M = ocrs.LinearMatroid(vectors, field)
        assert sum(B in M for B in combinations(vectors, 3)) == bases


def test_a_networkx_graph_gives_its_edges():
    assert ocrs.GraphicMatroid(nx.petersen_graph()).rank() == 9
    assert len(ocrs.Matching(nx.MultiGraph(["uv", "uv"])).elements) == 2


def test_an_element_that_fits_nowhere_is_never_selectable():
    both = ocrs.Intersection(ocrs.Knapsack([2, 1, 0]), ocrs.Matching({0: "uv", 1: "uv", 2: "ww"}))
    assert both.never_selectable() == {0, 2}


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: ocrs.UniformMatroid("aab", 1), "lists 'a' twice"),
        (lambda: ocrs.UniformMatroid("ab", -1), "the rank must be a whole number"),
        (lambda: ocrs.PartitionMatroid([("ab", 1), ("a", 1)]), "two parts"),
        (lambda: ocrs.LaminarMatroid([("ab", 1), ("bc", 1)]), "overlap"),
        (lambda: ocrs.GraphicMatroid({"a": "uvw"}), "two ends"),
        (lambda: ocrs.Matching(3), "must give each element"),
        (lambda: ocrs.LinearMatroid({"a": [1], "b": [1, 2]}), "'a' has length 1, but 'b' has 2"),
        (lambda: ocrs.LinearMatroid({"a": [1]}, field=4), "prime"),
        (lambda: ocrs.LinearMatroid({"a": ["1/2"]}, field=2), "divides by 2"),
        (lambda: ocrs.BasesMatroid([]), "at least one"),
        (lambda: ocrs.BasesMatroid(["a", "bc"]), "differ in size"),
        (lambda: ocrs.OracleMatroid("a", lambda S: False), "empty set"),
        (lambda: ocrs.Knapsack([-1]), "negative"),
        (lambda: ocrs.Knapsack([1], capacity=0), "positive"),
        (lambda: ocrs.Intersection(ocrs.Knapsack([1]), ocrs.Knapsack([1, 1])), "lacks {1}"),
        (lambda: ocrs.UniformMatroid("ab", 1).rank("z"), "not in the ground set"),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=cause.replace("{", r"\{")):
        build()
