"""Schemes on instances small enough for paper. Each expected value can be had by hand."""

from fractions import Fraction as Q
from itertools import permutations, product
from random import Random

import numpy as np
import pytest

import ocrs
from ocrs.constraints.laminar import Unconstrained
from ocrs.schemes import sampled_chain
from ocrs.schemes.choose import best_b, scaled_scheme
from ocrs.schemes.listed import ListedScheme
from ocrs.schemes.matroid import needs_sampling
from ocrs.schemes.span_counts import span_counter

PRIZE = ocrs.UniformMatroid("ab", 1)
PATH = ocrs.Matching({"a": "st", "b": "tu", "c": "uv"})
DOUBLED = ocrs.GraphicMatroid({"heavy": "uv", "light": "uv", "left": "uw", "right": "vw"})
LAYERED = [Q(31, 64), Q(1, 64), Q(1, 4), Q(1, 4)]
SAMPLED = (
    "A matroid's chain was sampled. That costs ε = 1/20 of the guarantee, which then holds except "
    "with probability 1e-06."
)


def free(n):
    return ocrs.OracleMatroid(range(n), lambda S: True)


def accepted(scheme, order, seed=0):
    run = scheme.start(seed)
    return "".join(e[0] for e in order if run.offer(e))


class Loaded(Random):
    """Coins that always show one number."""

    def __new__(cls, shows):
        return super().__new__(cls)

    def __init__(self, shows):
        super().__init__(0)
        self.random = lambda: shows


@pytest.mark.parametrize(
    ("scheme", "b", "c"),
    [
        (lambda x: ocrs.matroid_scheme(PRIZE, x, "1/4"), Q(1, 4), Q(3, 4)),
        (
            lambda x: ocrs.matroid_scheme(ocrs.LinearMatroid({"a": [1], "b": [2]}), x, "1/4"),
            Q(1, 4),
            Q(3, 4),
        ),
        (lambda x: ocrs.sampled_matroid_scheme(PRIZE, x, "1/4"), Q(1, 4), Q(7, 10)),
        (lambda x: ocrs.sampled_matroid_scheme(PRIZE, x, 1), 1, 0),
        (
            lambda x: ocrs.knapsack_scheme(ocrs.Knapsack({"a": 1, "b": 1}), x, "1/4"),
            Q(1, 4),
            Q(1, 3),
        ),
        (
            lambda x: ocrs.matching_scheme(ocrs.Matching({"a": "uv", "b": "uv"}), x, "1/4"),
            Q(1, 4),
            ocrs.exp(Q(-1, 2)),
        ),
        (
            lambda x: ocrs.matching_scheme(
                ocrs.Matching({"a": "uv", "b": "uv"}), x, "1/4", deterministic=True
            ),
            Q(1, 4),
            Q(9, 16),
        ),
        (
            lambda x: ocrs.combine(*(ocrs.matroid_scheme(PRIZE, x, b) for b in ("1/4", "1/2"))),
            Q(1, 2),
            Q(3, 8),
        ),
        (lambda x: ocrs.greedy_scheme(PRIZE, x), 1, Q(1, 4)),
        (lambda x: scaled_scheme(PRIZE, x, "1/4"), 1, Q(3, 16)),
        (lambda x: scaled_scheme(PRIZE, x, 0), 1, 0),
        (lambda x: ocrs.greedy_scheme(Unconstrained("ab"), x, "1/4"), Q(1, 4), 1),
        (lambda x: ListedScheme(PRIZE, x, [(1, frozenset([0]))], 0), 1, 0),
    ],
)
def test_a_scheme_reports_its_point_and_its_constants(scheme, b, c):
    x = {"a": Q(1, 8), "b": Q(1, 16)}
    built = scheme(x)
    assert (built.x, built.b, built.guarantee, built.elements) == (x, b, c, ("a", "b"))
    assert built.selectability() == ocrs.selectability_by_definition(built)


def test_the_best_b_of_other_kinds():
    assert best_b(Unconstrained("ab")) == 1 and best_b(PATH) == Q(1, 2)
    # (1 − e^(−b))·(1 − b) peaks where b + e^b = 2.
    assert float(best_b(PRIZE, submodular=True)) == pytest.approx(0.442854, abs=1e-5)


def test_a_chain_reserves_room_for_its_inner_layer():
    scheme = ocrs.matroid_scheme(DOUBLED, LAYERED, "1/2")
    assert scheme.chain == (DOUBLED.ground, {"heavy", "light"}, set())
    assert list(scheme.selectability().values()) == [Q(63, 64), Q(33, 64), Q(3, 4), Q(3, 4)]
    run = scheme.start()
    assert [e for e in ("left", "right", "light", "heavy") if run.offer(e)] == ["left", "light"]
    assert scheme.characteristic(["left", "right", "light"]) == {"light"}


def test_an_element_spanned_with_probability_exactly_b_stays_outside():
    twins = ocrs.GraphicMatroid(["uv", "uv"])
    assert ocrs.matroid_scheme(twins, ["1/2", 0], "1/2").chain == ({0, 1}, set())


def test_the_chain_is_exact_up_to_16_elements_and_for_any_partition():
    assert [needs_sampling(M) for M in (free(16), free(17))] == [False, True]
    assert not needs_sampling(ocrs.UniformMatroid(range(17), 1))
    assert ocrs.matroid_scheme(ocrs.UniformMatroid([], 1), [], 1).chain == (set(),)


def test_every_wrapper_passes_on_the_note_that_a_chain_was_sampled():
    greedy = ocrs.greedy_scheme(free(17), [0] * 17)
    size = ocrs.SetFunction(range(17), len)
    wrappers = [
        greedy,
        ocrs.combine(greedy, ocrs.greedy_scheme(ocrs.UniformMatroid(range(17), 1), [0] * 17)),
        ocrs.half_sampled(greedy),
        ocrs.element_monotone(greedy),
        ocrs.completion_scheme(greedy, size, loss=1),
        ocrs.prophet_plan(free(17), [{0: 1}] * 17),
        ocrs.probing_plan(free(17), ocrs.UniformMatroid(range(17), 1), [0] * 17, [0] * 17),
        ocrs.probing_plan(ocrs.UniformMatroid(range(17), 1), free(17), [0] * 17, [0] * 17),
    ]
    assert {wrapper.notes for wrapper in wrappers} == {(SAMPLED,)}


def test_a_point_that_cannot_be_checked_gets_a_note(monkeypatch):
    def refuse(x, b):
        raise ocrs.TooLargeError("too large")

    monkeypatch.setattr(matroid := free(2), "require_inside", refuse)
    notes = ocrs.sampled_matroid_scheme(matroid, [0, 0], 1).notes
    assert notes == (SAMPLED, "It was not checked that x lies in b·P: too large.")


@pytest.mark.parametrize(
    ("chances", "inner", "rounds"),
    [
        ({"a": Q(61, 100), "b": 0}, {"a"}, "r rf rf"),  # clear even to the rough estimate
        ({"a": Q(60, 100), "b": 0}, {"a"}, "rf rf rf"),
        ({"a": Q(529, 1000), "b": Q(52, 100)}, set(), "rf"),  # within the leeway
        ({"a": Q(54, 100), "b": Q(53, 100)}, {"a", "b"}, "rf rf rf"),  # b joins once a does
        ({"a": Q(54, 100), "b": Q(52, 100)}, {"a"}, "rf rf rf"),
    ],
)
def test_the_sampler_looks_roughly_and_then_finely(monkeypatch, chances, inner, rounds):
    # Hoeffding's counts for errors of 4ε = 1/5 and 5ε/6 = 1/24, each failing with 10⁻⁶/(2·3³).
    kinds, asked = {925: "r", 21_310: "f"}, []

    def count(matroid, rest, S, x, samples, coins):
        asked.append(kinds[samples])
        return {e: samples * chances.get(e, 0) * ("c" in rest) for e in rest}

    monkeypatch.setattr(sampled_chain, "count_spanned", count)
    scheme = ocrs.sampled_matroid_scheme(ocrs.UniformMatroid("abc", 3), [0] * 3, "1/2")
    assert scheme.chain[1] == inner and "".join(asked) == rounds.replace(" ", "")


@pytest.mark.parametrize("samples", [1, 4096, 4097, 9000])
def test_exactly_so_many_samples_are_counted(samples):
    x, coins = {"a": 0, "b": 1, "c": Q(1, 2)}, np.random.default_rng(0)
    matroid = ocrs.PartitionMatroid([("ab", 1), ("c", 1)])
    hits = sampled_chain.count_spanned(matroid, list(x), frozenset(), x, samples, coins)
    assert hits == {"a": samples, "b": 0, "c": 0}


@pytest.mark.parametrize(
    "matroid",
    [
        ocrs.LaminarMatroid([("ab", 1), ("abc", 2), ("abcd", 2), ("ef", 1)], "abcdefg"),
        ocrs.GraphicMatroid(
            dict(zip("abcdefg", ["uv", "uv", "vw", "wu", "wx", "xu", "yz"], strict=True))
        ),
        ocrs.LinearMatroid({e: [1, i % 3, i % 2] for i, e in enumerate("abcdefg")}),
    ],
)
@pytest.mark.parametrize("S", ["", "a", "cf"])
def test_span_counts_follow_the_span(matroid, S):
    rest = [e for e in matroid.elements if e not in S]
    draws = np.array([*product([False, True], repeat=len(rest) - 1)] * 2)
    actives = [{e for e, on in zip(rest, row, strict=False) if on} for row in draws]
    right = [sum(e in matroid.span(A - {e} | set(S)) for A in actives) for e in rest]
    assert span_counter(matroid, rest, frozenset(S))(draws).tolist() == right


def test_a_knapsack_with_a_capacity():
    sizes = {"piano": 5, "harp": 3, "box": 2, "bag": 2, "pot": Q(4, 3), "boat": 6}
    x = [Q(1, 10), Q(1, 12), Q(1, 10), Q(1, 20), Q(3, 20), 0]
    scheme = ocrs.knapsack_scheme(ocrs.Knapsack(sizes, 5), x, "1/4")
    assert scheme.p_big == Q(8, 15)  # b_big = 3/20
    assert scheme.selectability() == {
        "piano": Q(8, 15) * Q(11, 12),
        "harp": Q(8, 15) * Q(9, 10),
        "box": Q(7, 15) * (1 - Q(1, 20) * Q(3, 20)),
        "bag": Q(7, 15) * (1 - Q(1, 10) * Q(3, 20)),
        "pot": Q(7, 15) * (1 - Q(1, 10) * Q(1, 20)),
        "boat": 0,
    }


@pytest.mark.parametrize(
    "sizes",
    ["1/2 1/2 1/2", "1/4 1/2 1/4 1/2", "1/3 1/3 1/3 1/2", "0 1/2 1/2", "1/4 7/20 7/20 7/20"],
)
def test_a_knapsack_may_be_filled_to_the_brim(sizes):
    knapsack = ocrs.Knapsack(sizes.split())
    scheme = ocrs.knapsack_scheme(knapsack, ["1/7"] * len(knapsack.elements), "1/4")
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)


def test_parallel_edges_count_once_and_a_loop_never_matches():
    graph = ocrs.Matching({"g": "uv", "twin": "vu", "next": "vw", "loop": "zz"})
    x, e = [Q(1, 4), Q(1, 8), 0, 0], ocrs.exp
    assert ocrs.matching_scheme(graph, x, 1).selectability() == {
        "g": 4 * (1 - e(Q(-1, 4))) * e(Q(-1, 8)),
        "twin": 8 * (1 - e(Q(-1, 8))) * e(Q(-1, 4)),
        "next": e(Q(-3, 8)),
        "loop": 0,
    }
    fixed = ocrs.matching_scheme(graph, x, 1, deterministic=True).selectability()
    assert fixed == {"g": Q(7, 8), "twin": Q(3, 4), "next": Q(21, 32), "loop": 0}


@pytest.mark.parametrize(
    ("build", "below", "above"),
    [
        (lambda: ocrs.matching_scheme(PATH, [0.5, 0, 0.5], 1), (0.78, "ac"), (0.79, "b")),
        (
            lambda: ocrs.greedy_scheme(ocrs.UniformMatroid("abc", 2), [0] * 3),
            (0.49, "ab"),
            (0.5, ""),
        ),
        (
            lambda: ocrs.knapsack_scheme(ocrs.Knapsack({"a": 1, "b": 0.5, "c": 0.5}), [0] * 3, 0),
            (0.49, "a"),
            (0.5, "bc"),
        ),
    ],
)
def test_a_coin_turns_at_its_probability(build, below, above):
    for coin, kept in below, above:
        assert accepted(build(), "abc", Loaded(coin)) == kept


def test_a_listed_scheme_draws_from_its_list():
    law = [(Q(1, 4), frozenset([0, 1, 2, 3, 4])), (Q(3, 4), frozenset([0, 2]))]
    scheme = ListedScheme(ocrs.UniformMatroid("abc", 2), dict.fromkeys("abc", Q(0)), law, 0)
    assert scheme.maximal_sets() == [(Q(1, 4), [{"a", "b"}, {"c"}]), (Q(3, 4), [{"b"}])]
    assert [accepted(scheme, "abc", Loaded(coin)) for coin in (0.24, 0.26)] == ["ab", "b"]
    assert [(p, F.sets("abc")) for p, F in scheme.families()] == law


def test_an_element_monotone_scheme_minds_rejected_elements_too():
    greedy = ocrs.matching_scheme(PATH, [Q(1, 2), Q(1, 3), Q(1, 4)], 1, deterministic=True)
    cautious = ocrs.element_monotone(greedy)
    assert (accepted(greedy, "abc"), accepted(cautious, "abc")) == ("ac", "a")
    assert cautious.selectability() == {"a": Q(2, 3), "b": Q(3, 8), "c": Q(2, 3)}
    count = ocrs.SetFunction("abc", len)
    assert ocrs.expected_value(cautious, count, "abc") == Q(1, 2) + Q(1, 6) + Q(1, 6)
    assert ocrs.expected_value(greedy, count, "abc") == Q(1, 2) + Q(1, 6) + Q(5, 24)
    assert ocrs.expected_value(ocrs.half_sampled(greedy), count, "abc") == Q(7, 16)
    assert (cautious.guarantee, cautious.x) == (greedy.guarantee, greedy.x)


def test_the_conversion_by_parts_is_stricter():
    # One matroid fears the pair {a, b}, which the other never lets in.
    both = ocrs.Intersection(
        ocrs.UniformMatroid("abc", 2), ocrs.PartitionMatroid([("ab", 1), ("c", 1)])
    )
    greedy = ocrs.greedy_scheme(both, [0.25] * 3, 0.5)
    whole, parts = ocrs.element_monotone(greedy), ocrs.element_monotone(greedy, by_parts=True)
    assert (accepted(whole, "abc"), accepted(parts, "abc")) == ("ac", "a")
    assert (whole.selectability()["c"], parts.selectability()["c"]) == (1, Q(15, 16))


def test_pi_prime_evens_out_the_order_and_drops_what_harms():
    three, x = ocrs.UniformMatroid("abc", 1), [Q(1, 2), Q(1, 4), Q(1, 8)]
    greedy = ocrs.greedy_scheme(three, x, "7/8")
    f = ocrs.SetFunction("abc", lambda S: 9 + len(S) - 2 * ("b" in S))
    for scheme in (
        ocrs.completion_scheme(greedy, f),
        ocrs.completion_scheme(greedy, f, loss="1/10", seed=0),
    ):
        assert scheme.reduced == {"a": Q(1, 2), "b": 0, "c": Q(1, 8)}
        assert (scheme.guarantee, scheme.game().x) == (Q(1, 8), x)
        for order in permutations("abc"):
            assert ocrs.expected_value(scheme, f, order) == 9 + Q(1, 2) * Q(7, 8) + Q(1, 8) * Q(
                1, 2
            )
        # a gets in unless it imagines c, and b is as good as absent. c then meets the real a.
        assert {accepted(scheme, "bac", seed) for seed in range(40)} == {"", "a"}


def test_half_sampling_keeps_each_element_by_its_own_coin():
    scheme = ocrs.half_sampled(ocrs.greedy_scheme(ocrs.UniformMatroid("abc", 2), [0] * 3, 0.5))
    runs = [accepted(scheme, "abc", seed) for seed in range(400)]
    assert set(runs) == {"", "a", "b", "ab"} and 70 < runs.count("ab") < 130
    assert scheme.guarantee == Q(1, 8)


def test_a_capacity_need_not_be_whole():
    scheme = ocrs.knapsack_scheme(ocrs.Knapsack([1, 1, 1], "5/2"), ["1/8"] * 3, "1/4")
    assert set(scheme.selectability().values()) == {Q(2, 3) * Q(63, 64)}


def test_the_wrappers_take_an_element_monotone_scheme():
    cautious = ocrs.element_monotone(ocrs.greedy_scheme(PRIZE, [Q(1, 2), Q(1, 4)], "3/4"))
    count = ocrs.SetFunction("ab", len)
    values = {
        cautious: Q(5, 8),
        ocrs.half_sampled(cautious): Q(5, 16),
        ocrs.completion_scheme(cautious, count): Q(1, 2),
    }
    for scheme, right in values.items():
        assert ocrs.expected_value(scheme, count, "ab") == right
        assert ocrs.online_adversary(scheme, count).value == right
    assert ocrs.almighty_adversary(cautious, count).value == Q(5, 8)
    assert ocrs.almighty_adversary(ocrs.half_sampled(cautious), count).value == Q(9, 32)


def test_sixteen_elements_get_the_exact_chain():
    parallel = ocrs.GraphicMatroid(["uv"] * 16)
    assert ocrs.matroid_scheme(parallel, [0] * 16, 1).chain == (parallel.ground, set())
