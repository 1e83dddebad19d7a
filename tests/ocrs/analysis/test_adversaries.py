from fractions import Fraction as Q
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from small_schemes import PRIZE, refusal, seats, size_refusal
from strategies import instances, objectives

import ocrs

pytestmark = pytest.mark.mutation

PATH = ocrs.Matching({"a": "st", "b": "tu", "c": "uv", "d": "vw"})
WEIGHTS = ocrs.SetFunction.linear({"a": 1, "b": 2, "c": 3, "d": 1})
GREEDY = ocrs.matching_scheme(PATH, [0.5] * 4, 1, deterministic=True)
ADVERSARIES = ocrs.almighty_adversary, ocrs.online_adversary, ocrs.offline_adversary


def average(play):
    """The exact value of a strategy against GREEDY, through real runs."""
    active_sets = [set(A) for size in range(5) for A in combinations("abcd", size)]
    return sum(WEIGHTS(play(GREEDY.start(0), active)) for active in active_sets) / 16


def test_all_three_adversaries_differ_and_each_strategy_attains_its_value():
    almighty, online, offline = (adversary(GREEDY, WEIGHTS) for adversary in ADVERSARIES)
    assert [16 * attack.value for attack in (almighty, online, offline)] == [31, 32, 33]

    def play_almighty(run, active):
        return [e for e in almighty.strategy(active, 0) if run.offer(e, e in active)]

    def play_online(run, active):
        history = []
        for _ in range(4):
            e = online.strategy(history)
            history.append((e, e in active, run.offer(e, e in active)))
        return run.selected

    def play_offline(run, active):
        return [e for e in offline.strategy if run.offer(e, e in active)]

    assert average(play_almighty) == almighty.value
    assert average(play_online) == online.value
    assert average(play_offline) == offline.value


def test_the_repr_of_an_attack_shows_no_address():
    scheme = ocrs.greedy_scheme(PRIZE, [0.5, 0.5], b=1)
    assert [repr(adversary(scheme, len)) for adversary in ADVERSARIES] == [
        "Attack(value=Fraction(3, 4), strategy=<function worst_order>)",
        "Attack(value=Fraction(3, 4), strategy=<function next_element>)",
        "Attack(value=Fraction(3, 4), strategy=('a', 'b'))",
    ]


def test_a_plain_function_is_an_objective():
    scheme = ocrs.greedy_scheme(PRIZE, [0.5, 0.5], b=1)
    assert ocrs.online_adversary(scheme, len).value == Q(3, 4)


HISTORIES = {
    "an unknown element": (
        [("z", True, True)],
        "the history names 'z', which is unknown or has arrived before",
    ),
    "an element twice": (
        [("a", True, True), ("a", True, False)],
        "the history names 'a', which is unknown or has arrived before",
    ),
    "rejected though it fits": (
        [("a", True, False)],
        "the history says that 'a' was rejected, which cannot happen there",
    ),
    "accepted though inactive": (
        [("a", False, True)],
        "the history says that 'a' was accepted, which cannot happen there",
    ),
    "complete": (
        [(e, False, False) for e in "abcd"],
        "every element has arrived, so none can come next",
    ),
}


@pytest.mark.parametrize("name", HISTORIES)
def test_an_impossible_history_is_refused(name):
    history, message = HISTORIES[name]
    assert refusal(ocrs.online_adversary(GREEDY, WEIGHTS).strategy, history) == message


@pytest.mark.parametrize(
    ("order", "message"),
    [
        pytest.param("aa", "the order lists 'a' twice", id="an element twice"),
        pytest.param("z", "{'z'}: not in the ground set", id="an unknown element"),
    ],
)
def test_a_wrong_order_is_refused(order, message):
    assert refusal(ocrs.expected_value, GREEDY, WEIGHTS, order) == message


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


def test_too_large_a_game_is_refused_at_once():
    scheme = ocrs.greedy_scheme(ocrs.Knapsack([0.1] * 12), [0.1] * 12)
    assert size_refusal(ocrs.online_adversary, scheme, len) == (
        "the exact analysis of arrival orders handles at most 8 elements, and this has 12"
    )


@pytest.mark.parametrize(
    ("adversary", "goal"),
    [
        pytest.param(ocrs.offline_adversary, "the worst order", id="offline"),
        pytest.param(ocrs.online_adversary, "the online adversary's strategy", id="online"),
        pytest.param(ocrs.almighty_adversary, "the almighty adversary's orders", id="almighty"),
    ],
)
def test_a_scheme_with_too_many_coins_is_refused_at_once(adversary, goal):
    scheme = ocrs.greedy_scheme(seats(8), [0.1] * 8)
    assert (
        size_refusal(adversary, scheme, len) == f"the search for {goal} would take too many steps"
    )
