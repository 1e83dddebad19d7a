from fractions import Fraction
from itertools import product
from math import comb, prod
from random import Random

import pytest
from tuning_cases import nested, random_point

import ocrs
from ocrs.analysis.estimates import enclose_selectability
from ocrs.schemes import convolution
from ocrs.schemes.convolution import knapsack_room, laminar_room, room_after_earlier
from ocrs.schemes.matroid import ChainScheme
from ocrs.schemes.plain import PlainScheme

pytestmark = pytest.mark.mutation
SEEDS = pytest.mark.parametrize("seed", range(25), ids="seed {}".format)


def chance(x, event):
    return sum(
        prod(p if heads else 1 - p for p, heads in zip(x.values(), coins, strict=True))
        for coins in product([False, True], repeat=len(x))
        if event([e for e, heads in zip(x, coins, strict=True) if heads])
    )


@SEEDS
def test_the_laminar_formula_is_the_definition(seed):
    rng = Random(seed)
    matroid = nested(rng, 7)
    x = random_point(rng, matroid.elements)
    exact = ocrs.selectability_by_definition(PlainScheme(matroid, x))
    assert laminar_room(matroid, x) == exact


@SEEDS
def test_it_is_for_any_chain(seed):
    rng = Random(seed)
    matroid = nested(rng, 6)
    order = rng.sample(matroid.elements, 6)
    chain = tuple(frozenset(order[:count]) for count in (6, 3, 1, 0))
    scheme = ChainScheme(matroid, random_point(rng, matroid.elements), 1, 0, chain)
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)


@SEEDS
def test_rounding_goes_down_and_not_far(seed):
    rng = Random(seed)
    matroid = nested(rng, 12)
    x = {e: Fraction(rng.random()) / 3 for e in matroid.elements}
    exact, rounded = laminar_room(matroid, x), laminar_room(matroid, x, round_down=True)
    assert all(0 <= exact[e] - rounded[e] < Fraction(1, 10**14) for e in x)


@SEEDS
def test_a_knapsack_has_room_if_all_that_can_fit_do(seed):
    rng = Random(seed)
    sizes = {e: rng.randint(1, 11) for e in range(6)}
    x = random_point(rng, sizes)

    def has_room(e):
        return lambda A: sizes[e] + sum(sizes[g] for g in A if g != e and sizes[g] <= 10) <= 10

    assert knapsack_room(sizes, 10, x) == {e: chance(x, has_room(e)) for e in x}


def test_an_item_of_no_size_always_has_room():
    assert knapsack_room({0: 0, 1: 2, 2: 2}, 2, dict.fromkeys(range(3), Fraction(1)))[0] == 1


@pytest.mark.parametrize("capacity", range(4), ids="capacity {}".format)
def test_room_after_the_earlier_ones(capacity):
    x = {e: Fraction(e + 1, 7) for e in range(6)}
    for e, found in room_after_earlier(capacity, x).items():
        exact = chance({g: x[g] for g in range(e)}, lambda A: len(A) < capacity)
        assert 0 <= exact - found < Fraction(1, 10**14)


def test_thousands_of_equal_elements_follow_the_binomial_law():
    n, p = 3000, Fraction(1, 100)
    scheme = ocrs.greedy_scheme(ocrs.UniformMatroid(range(n), 50), [p] * n, b="3/5")
    binomial = sum(comb(n - 1, k) * p**k * (1 - p) ** (n - 1 - k) for k in range(50))
    assert set(scheme.selectability().values()) == {binomial}


def test_parts_may_be_nested_deeper_than_python_recurses():
    chain = ocrs.LaminarMatroid([(range(k + 1), 1) for k in range(1100)])
    x = dict.fromkeys(chain.elements, Fraction(1, 1000))
    assert float(laminar_room(chain, x, round_down=True)[0]) == pytest.approx(0.999**1099)


@pytest.mark.parametrize("b", [None, "9/10"], ids=["scaled", "with b"])
def test_an_enclosure_holds_the_exact_value(b):
    rng = Random(0)
    scheme = ocrs.greedy_scheme(
        ocrs.UniformMatroid(range(40), 6), [rng.random() / 5 for _ in range(40)], b
    )
    exact = scheme.selectability()
    for e, interval in enclose_selectability(scheme).items():
        assert interval.low <= exact[e] <= interval.high < interval.low + 1e-12


def test_fractions_that_would_fill_the_memory_are_refused(monkeypatch):
    monkeypatch.setattr(convolution, "EXACT_BITS", 1000)
    x = {e: Fraction(1, 1000 + e) for e in range(20)}
    with pytest.raises(ocrs.TooLargeError, match="as a fraction"):
        laminar_room(ocrs.UniformMatroid(x, 1), x)
