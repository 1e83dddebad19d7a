from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import constraints, instances, objectives

import ocrs
from ocrs.constraints.family import Family

PATH = ocrs.Matching({"a": "st", "b": "tu", "c": "uv", "d": "vw"})
WEIGHTS = ocrs.SetFunction.linear({"a": 1, "b": 2, "c": 3, "d": 1})
GREEDY = ocrs.matching_scheme(PATH, [0.5] * 4, 1, deterministic=True)
ADVERSARIES = ocrs.almighty_adversary, ocrs.online_adversary, ocrs.offline_adversary


def average(play):
    """The exact value of a strategy against GREEDY, through real runs."""
    actives = [
        {e for e, on in zip("abcd", bits, strict=True) if on} for bits in product((0, 1), repeat=4)
    ]
    return sum(WEIGHTS(play(GREEDY.start(0), active)) for active in actives) / 16


def test_all_three_adversaries_differ_and_each_strategy_attains_its_value():
    almighty, online, offline = (adversary(GREEDY, WEIGHTS) for adversary in ADVERSARIES)
    assert [16 * attack.value for attack in (almighty, online, offline)] == [31, 32, 33]

    def adaptively(run, active):
        history = []
        for _ in range(4):
            e = online.strategy(history)
            history.append((e, e in active, run.offer(e, e in active)))
        return run.selected

    def in_order(order):
        return lambda run, active: [e for e in order(active) if run.offer(e, e in active)]

    assert average(adaptively) == online.value
    assert average(in_order(lambda _: offline.strategy)) == offline.value
    assert average(in_order(lambda active: almighty.strategy(active, 0))) == almighty.value


@pytest.mark.parametrize(
    "history", [[("z", True, True)], [("a", True, False)], [("a", False, True)]]
)
def test_an_impossible_history_is_refused(history):
    with pytest.raises(ocrs.InputError):
        ocrs.online_adversary(GREEDY, WEIGHTS).strategy(history)


@settings(max_examples=15)
@given(instances(most=3), st.data())
def test_the_theorems_hold_off_the_grid(instance, data):
    greedy = ocrs.greedy_scheme(*instance)
    f = data.draw(objectives(len(greedy.elements)))
    halved, completed = ocrs.half_sampled(greedy), ocrs.completion_scheme(greedy, f)
    almighty, online, offline = (adversary(halved, f).value for adversary in ADVERSARIES)
    assert ocrs.promised_value(halved, f) <= almighty <= online <= offline
    assert ocrs.online_adversary(completed, f).value >= ocrs.promised_value(completed, f)


def test_a_greedy_scheme_promises_nothing_for_a_falling_function():
    with pytest.raises(ocrs.InputError, match="must be monotone"):
        ocrs.promised_value(GREEDY, ocrs.SetFunction("abcd", lambda S: 4 - len(S)))


CUT = ocrs.SetFunction.cut(nx.Graph(["ab", "ac", "ad", "cd"]))
RANDOM = ocrs.matching_scheme(PATH, [0.75, 0.25, 0.5, 0.5], 1)


@pytest.mark.parametrize(
    "scheme",
    [ocrs.half_sampled(RANDOM), ocrs.element_monotone(RANDOM), ocrs.completion_scheme(RANDOM, CUT)],
)
def test_runs_follow_the_game_that_the_adversaries_analyse(scheme):
    runs, counts = 500, Counter()
    for bits in product((0, 1), repeat=4):
        active = dict(zip("abcd", bits, strict=True))
        chance = prod(scheme.x[e] if on else 1 - scheme.x[e] for e, on in active.items())
        for k in range(runs):
            run = scheme.start(hash((bits, k)))
            counts.update({e: chance / runs for e in "cadb" if run.offer(e, active[e])})
            assert run.selected in PATH
    for e in "abcd":
        exact = ocrs.expected_value(
            scheme, ocrs.SetFunction("abcd", lambda S, e=e: int(e in S)), "cadb"
        )
        assert abs(counts[e] - Fraction(float(exact))) < Fraction(1, 40)


@given(st.integers(1, 6).flatmap(constraints), st.data())
def test_each_quick_test_of_selectability_agrees_with_the_search(constraint, data):
    active = data.draw(st.frozensets(st.sampled_from(constraint.elements)))
    for e in constraint.elements:
        assert constraint.selectable(e, active) == Family.welcomes(constraint, active - {e})(e)


@given(instances(), st.integers(0, 99), st.data())
def test_the_characteristic_crs_is_accepted_in_any_order(instance, seed, data):
    scheme = ocrs.greedy_scheme(*instance)
    order = data.draw(st.lists(st.sampled_from(scheme.elements), unique=True))
    run = scheme.start(seed)
    assert scheme.characteristic(order, seed) <= {e for e in order if run.offer(e)}


def test_too_large_a_game_is_refused_at_once():
    scheme = ocrs.greedy_scheme(ocrs.Knapsack([0.1] * 12), [0.1] * 12)
    with pytest.raises(ocrs.TooLargeError):
        ocrs.online_adversary(scheme, ocrs.SetFunction(range(12), len))
