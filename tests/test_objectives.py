import re
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import lists, matroids, objectives, shares

import ocrs
from ocrs import SetFunction
from ocrs.exact.lp import equation, maximize
from ocrs.objectives.reduction import reduced, sampled_reduced
from proofs_checks.universes.cones import facets, rays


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
        (lambda S: len(S) - 1, "must not be negative, but f({}) = -1"),
        (lambda S: len(S) ** 2, "f({'a'}) + f({'b'}) = 2 is less than f({'a', 'b'}) + f({}) = 4"),
        (lambda S: float("nan"), "f fails at {}"),
    ],
)
def test_a_function_that_a_theorem_cannot_use_is_refused_with_its_sets(value, message):
    scheme, f = (
        ocrs.greedy_scheme(ocrs.UniformMatroid("ab", 1), [0.5, 0.5]),
        SetFunction("ab", value),
    )
    for use in ocrs.completion_scheme, ocrs.promised_value:
        with pytest.raises(ocrs.InputError, match=re.escape(message)):
            use(scheme, f)


def test_an_incomplete_table_and_other_elements_are_refused():
    with pytest.raises(ocrs.InputError, match=re.escape("no value for {'b'}")):
        SetFunction.from_table({"": 0, "a": 1, "ab": 1})
    with pytest.raises(ocrs.InputError, match="share their elements"):
        SetFunction("ab", len).over("ac")


def test_the_estimate_covers_the_exact_extension():
    f, x = SetFunction.cut(nx.petersen_graph()), [Fraction(k, 10) for k in range(10)]
    estimate = f.estimate_multilinear(x, seed=1)
    assert estimate.low < f.multilinear(x) < estimate.high < estimate.low + 0.2
    assert estimate == f.estimate_multilinear(x, seed=1)


@given(objectives(5), lists(shares(), 5))
def test_reduction_and_pruning_never_lose_value(f, x):
    assert f.multilinear(reduced(f, x)) >= f.multilinear(x)
    assert f(f.prune(f.elements)) >= f(f.elements)


def test_reduction_by_sampling_goes_past_the_exact_limit():
    f = SetFunction.cut(nx.star_graph(19))
    kept = sampled_reduced(f, [0.9] + [0.05] * 19, loss="1/10", seed=0)
    assert {e for e, p in kept.items() if p} == {0}


def test_the_cones_have_their_known_numbers_of_rays():
    assert len(rays(4)) == 222
    # The polymatroid cones have 1, 3, 8 and 41 rays. The constant function is one more.
    assert [len(rays(n, monotone=True)) for n in range(1, 5)] == [2, 4, 9, 42]
    assert all(sum(w * f[S] for S, w in row.items()) >= 0 for f in rays(4) for row in facets(4))


@given(objectives(4))
def test_every_submodular_function_is_a_mix_of_rays(f):
    rows = [equation({ray: ray[S] for ray in rays(4)}, value) for S, value in enumerate(f.table)]
    mix = maximize({}, [row for pair in rows for row in pair]).point
    assert tuple(sum(w * ray[S] for ray, w in mix.items()) for S in range(16)) == f.table
