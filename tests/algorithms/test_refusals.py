"""What is refused, and the whole message that says why."""

from fractions import Fraction as Q

import numpy as np
import pytest
from scipy import stats

import ocrs
from ocrs.applications.benchmarks import expected_worst
from ocrs.applications.continuous_greedy import concave_extension
from ocrs.applications.distributions import distribution
from ocrs.schemes.chain import exact_chain

ONE, TWO = ocrs.UniformMatroid("abc", 1), ocrs.UniformMatroid("abc", 2)
PATH, SACK = ocrs.Matching({"a": "st", "b": "tu", "c": "uv"}), ocrs.Knapsack({"a": 1})
ZEROS, ONES, SIZE = [0] * 3, [1] * 3, ocrs.SetFunction("abc", len)
GREEDY, SURE = ocrs.greedy_scheme(ONE, ZEROS, 1), [{1: 1}] * 3


def free(n):
    return ocrs.OracleMatroid(range(n), lambda S: True)


def seats(n, rank=1):
    return ocrs.UniformMatroid(range(n), rank)


def grains(n):
    return ocrs.Knapsack([Q(1, 2 * n + k) for k in range(n)], capacity=Q(1, 4))


def values(k):
    return dict.fromkeys(range(1, k + 1), Q(1, k))


def prophet(law):
    return ocrs.prophet_plan(ONE, [law] * 3)


def probing(n, **options):
    return ocrs.probing_plan(seats(n, n), seats(n, n), [1] * n, [1] * n, **options)


def offered(run, *offers):
    return [run.offer(*offer) for offer in offers]


def market():
    return ocrs.unit_demand_plan(ONE, SURE, {"Ada": "abc"}).start(0)


class Jagged(stats.rv_continuous):
    def _stats(self):
        return 1, None, None, None

    def _isf(self, q):
        return q * np.nan


class Strange(ocrs.Constraint):
    packing = loads = None


WRONG = [
    (
        lambda: ocrs.matroid_scheme(ONE, [0.3, 0.3, 0], 0.5),
        "x is outside b·P for b = 1/2: it puts 3/5 on {'a', 'b', 'c'}, more than b times "
        "their capacity, 1; the least b that would do is 3/5",
    ),
    (
        lambda: ocrs.matroid_scheme(ocrs.GraphicMatroid(["uv", "uv"]), [0.3, 0.3], 0.5),
        "x is outside b·P for b = 1/2: it puts 3/5 on {0, 1}, more than b times their rank, "
        "1; the least b that would do is 3/5",
    ),
    (
        lambda: ocrs.sampled_matroid_scheme(ONE, [0.3, 0.3, 0], 0.5),
        "x is outside b·P for b = 1/2: it puts 3/5 on {'a', 'b', 'c'}, more than b times "
        "their capacity, 1; the least b that would do is 3/5",
    ),
    (
        lambda: ocrs.greedy_scheme(ONE, [1, 1, 0]),
        "x is outside b·P for b = 1: it puts 2 on {'a', 'b', 'c'}, more than b times their "
        "capacity, 1; no b would do, since that would take b = 2",
    ),
    (
        lambda: ocrs.scale(ocrs.matroid_scheme, ONE, [1, 1, 0], 0),
        "x is outside b·P for b = 1: it puts 2 on {'a', 'b', 'c'}, more than b times their "
        "capacity, 1; no b would do, since that would take b = 2",
    ),
    (
        lambda: ocrs.knapsack_scheme(ocrs.Knapsack([0]), [1], 0.5),
        "x is outside b·P for b = 1/2: it puts 1 on {0}, more than b times the bound on one "
        "element, 1; the least b that would do is 1",
    ),
    (
        lambda: ocrs.matching_scheme(PATH, [1, 1, 0], 1),
        "x is outside b·P for b = 1: it puts 2 on {'a', 'b'}, more than b times the room at "
        "the vertex 't', 1; no b would do, since that would take b = 2",
    ),
    (
        lambda: ocrs.matroid_scheme(ocrs.UniformMatroid("a", 0), [1], 1),
        "x is outside b·P for b = 1: it puts 1 on {'a'}, more than b times their capacity, 0;"
        " no b would do: these elements fit nowhere, so their x must be 0",
    ),
    (
        lambda: exact_chain(ONE, dict.fromkeys("abc", Q(1)), Q(1, 2)),
        "every element of {'a', 'b', 'c'} is spanned with probability above b: x is outside "
        "b·P, or the constraint is no matroid",
    ),
    (lambda: ocrs.matroid_scheme(ONE, {"a": 0}, 1), "x has no entry for {'b', 'c'}"),
    (lambda: ocrs.matroid_scheme(ONE, [0], 1), "x has length 1, but the ground set has 3"),
    (lambda: ocrs.matroid_scheme(ONE, [0, -1, 0], 1), "x['b'] must lie in [0, 1], and it is -1"),
    (lambda: ocrs.greedy_scheme(ONE, {0.1, 0.2, 0.3}), "x must be a mapping or a list, not a set"),
    (
        lambda: ocrs.greedy_scheme(seats(11), np.ones(11) / 11),
        "x is outside b·P for b = 1: it puts 100000000000000001/100000000000000000 on {0, 1, "
        "10, 2, 3, 4, 5, 6, 7, 8, 9}, more than b times their capacity, 1; no b would do, "
        "since that would take b = 100000000000000001/100000000000000000 (a decimal is read "
        'exactly: write a third as "1/3", or round down)',
    ),
    (lambda: ocrs.UniformMatroid(5, 2), "the ground set must be a collection of elements, not 5"),
    (lambda: ocrs.greedy_scheme(Strange("a"), [0], 1), "the paper has no scheme for a Strange"),
    (lambda: ocrs.matroid_scheme(ONE, ZEROS, 2), "b must lie in [0, 1], and it is 2"),
    (lambda: ocrs.sampled_matroid_scheme(ONE, ZEROS, 2), "b must lie in [0, 1], and it is 2"),
    (lambda: ocrs.matching_scheme(PATH, ZEROS, 2), "b must lie in [0, 1], and it is 2"),
    (lambda: ocrs.scale(ocrs.matroid_scheme, ONE, ZEROS, 2), "b must lie in [0, 1], and it is 2"),
    (lambda: ocrs.probing_plan(ONE, TWO, ONES, ONES, b=2), "b must lie in [0, 1], and it is 2"),
    (
        lambda: ocrs.knapsack_scheme(SACK, [0], 0.6),
        "b must lie in [0, 1/2] for a knapsack, and it is 3/5",
    ),
    (lambda: ocrs.knapsack_scheme(SACK, [0], None), "b must be a number, not None"),
    (
        lambda: ocrs.sampled_matroid_scheme(ONE, ZEROS, 1, epsilon=0),
        "epsilon and failure must be positive: sampling is never exact",
    ),
    (
        lambda: ocrs.sampled_matroid_scheme(ONE, ZEROS, 1, failure=0),
        "epsilon and failure must be positive: sampling is never exact",
    ),
    (
        lambda: ocrs.sampled_matroid_scheme(ONE, ZEROS, 1, epsilon=2),
        "epsilon must lie in [0, 1], and it is 2",
    ),
    (
        lambda: ocrs.sampled_matroid_scheme(ONE, ZEROS, 1, failure=2),
        "failure must lie in [0, 1], and it is 2",
    ),
    (
        lambda: ocrs.combine(GREEDY, ocrs.matroid_scheme(ONE, [0, 1, 0], 1)),
        "schemes combine only at one x, and they differ at 'b'",
    ),
    (
        lambda: ocrs.half_sampled(ocrs.half_sampled(GREEDY)),
        "half-sampling needs a greedy or an element-monotone scheme",
    ),
    (
        lambda: ocrs.completion_scheme(ocrs.half_sampled(GREEDY), SIZE),
        "π′ needs a greedy or an element-monotone scheme",
    ),
    (
        lambda: ocrs.completion_scheme(GREEDY, SIZE, loss=1, failure=0),
        "loss and failure must be positive: sampling is never exact",
    ),
    (
        lambda: offered(GREEDY.start(), "a", "a"),
        "'a' was offered before, and that decision is final",
    ),
    (lambda: GREEDY.start().offer("z"), "'z' is not in the ground set"),
    (lambda: prophet({1: 0.5, 2: 0.4}), "the probabilities of values['a'] sum to 9/10, not to 1"),
    (
        lambda: prophet(dict.fromkeys(range(3), 1 / 3)),
        "the probabilities of values['a'] sum to 9999999999999999/10000000000000000, not to 1"
        ' (a decimal is read exactly: write a third as "1/3", or round down)',
    ),
    (lambda: prophet([]), "the probabilities of values['a'] sum to 0, not to 1"),
    (lambda: prophet({-1: 1}), "values['a'] has the negative value -1"),
    (
        lambda: prophet({"one": 1}),
        "a value of values['a'] must be a finite number such as 3, 0.25 or 1/3, not 'one'",
    ),
    (
        lambda: prophet({1: 2}),
        "the probability of 1 in values['a'] must lie in [0, 1], and it is 2",
    ),
    (
        lambda: prophet([[1, 0.5, 0.5]]),
        "values['a'] must hold pairs [value, probability], not [1, 0.5, 0.5]",
    ),
    (
        lambda: prophet([[1, 0.5], "11"]),
        "values['a'] must hold pairs [value, probability], not '11'",
    ),
    (lambda: prophet([[1, 0.5], 1]), "values['a'] must hold pairs [value, probability], not 1"),
    (lambda: prophet(3), "values['a'] must list values with their probabilities, not 3"),
    (lambda: prophet("3"), "values['a'] must list values with their probabilities, not '3'"),
    (lambda: distribution(3), "the distribution must list values with their probabilities, not 3"),
    (
        lambda: prophet(stats.uniform(-0.5)),
        "values['a'] takes negative values, or has wrong parameters: it starts at -0.5",
    ),
    (lambda: prophet(stats.pareto(1)), "values['a'] has an infinite mean"),
    (
        lambda: prophet(stats.pareto),
        "values['a'] needs its parameters, as in scipy.stats.pareto(3)",
    ),
    (
        lambda: prophet(Jagged(a=0)()),
        "the quantiles of a continuous distribution could not be integrated",
    ),
    (
        lambda: prophet({1: 1}).start().offer("a", -1),
        "the value of 'a' must not be negative, and it is -1",
    ),
    (
        lambda: prophet({1: 1}).start().offer("a", None),
        "the value of 'a' must be a number, not None",
    ),
    (lambda: prophet({1: 1}).start().quote("z"), "'z' is not in the ground set"),
    (
        lambda: prophet({1: 1}).start("x"),
        "a seed must be a whole number or a random generator, not 'x'",
    ),
    (lambda: prophet({1: 1}).simulate(1), "samples must be a whole number, 2 or more, and it is 1"),
    (lambda: prophet({1: 1}).best_online("aa"), "the order lists 'a' twice"),
    (lambda: prophet({1: 1}).best_online("z"), "{'z'}: not in the ground set"),
    (lambda: ocrs.prophet_plan(ONE, {"a": {1: 1}}), "values has no entry for {'b', 'c'}"),
    (
        lambda: ocrs.pricing_plan(ONE, SURE, "profit"),
        "the objective must be one of revenue, welfare, surplus, not 'profit'",
    ),
    (
        lambda: ocrs.unit_demand_plan(ONE, SURE, {1: "ab"}),
        "the buyers must share out exactly the elements, but not {'c'}",
    ),
    (
        lambda: ocrs.unit_demand_plan(ONE, SURE, ["abc"]),
        "buyers must map each buyer to the elements that it chooses from",
    ),
    (lambda: market().menu("Bo"), "'Bo' is not a buyer who is still to come"),
    (lambda: market().answer("Ada", "z"), "'z' is not on the menu {}"),
    (
        lambda: ocrs.probing_plan(ONE, SACK, ONES, ONES),
        "inner and outer must share their elements, but not {'b', 'c'}",
    ),
    (
        lambda: ocrs.probing_plan(ONE, TWO, [1, 1, 2], ONES),
        "p['c'] must lie in [0, 1], and it is 2",
    ),
    (
        lambda: ocrs.probing_plan(ONE, TWO, ONES, [1]),
        "weights has length 1, but the ground set has 3",
    ),
    (
        lambda: ocrs.probing_plan(ONE, TWO, ONES, ONES, [1]),
        "deadlines has length 1, but the ground set has 3",
    ),
    (
        lambda: ocrs.probing_plan(ONE, TWO, ONES, ONES, [1, 0, 2]),
        "the deadline of 'b' must be a whole number, 1 or more, and it is 0",
    ),
    (
        lambda: ocrs.probing_plan(ONE, TWO, ONES, SIZE, steps=0),
        "steps must be a whole number, 1 or more, and it is 0",
    ),
    (
        lambda: ocrs.probing_plan(ONE, TWO, ONES, ocrs.SetFunction("abc", lambda S: 3 - len(S))),
        "f must be monotone, but f({}) = 3 is more than f({'a'}) = 2",
    ),
    (lambda: probing(1).simulate(1), "samples must be a whole number, 2 or more, and it is 1"),
    (
        lambda: offered(probing(2, deadlines=[1, 2]).start(), (1, bool), (0, bool)),
        "0 is due at 1, and must come before those due at 2",
    ),
    (
        lambda: offered(probing(1).start(), (0, bool), (0, bool)),
        "0 was offered before, and that decision is final",
    ),
]
TOO_LARGE = [
    (
        lambda: prophet(stats.bernoulli(0.5)).optimum(),
        "exact analysis needs distributions with listed, exact values",
    ),
    (
        lambda: ocrs.matroid_scheme(free(17), [0] * 17, 1),
        "the exact chain handles at most 16 elements, and this has 17; sampled_matroid_scheme"
        " has no such limit",
    ),
    (
        lambda: ocrs.greedy_scheme(seats(17), [0] * 17, 1).law,
        "exact analysis handles at most 16 elements, and this has 17",
    ),
    (
        lambda: ocrs.element_monotone(ocrs.greedy_scheme(seats(11), [0] * 11, 1)).law,
        "the exact analysis of an element-monotone scheme handles at most 10 elements, and "
        "this has 11",
    ),
    (
        lambda: ocrs.greedy_scheme(seats(16), [0] * 16).law,
        "exact analysis handles at most 2,097,152 outcomes, and this has 2,162,688",
    ),
    (
        lambda: ocrs.greedy_scheme(grains(400), [0.01] * 400, 0.5).selectability(),
        "the exact analysis of one knapsack item would take too many steps",
    ),
    (
        lambda: prophet(stats.zipf(2.2)),
        "values['a'] spreads over more than 10,000 values; pass samples of it",
    ),
    (
        lambda: prophet(stats.expon()).worst_case(),
        "exact analysis needs distributions with listed, exact values",
    ),
    (
        lambda: ocrs.prophet_plan(PATH, SURE).estimate_optimum(),
        "the optimum can be sampled only for a single matroid",
    ),
    (
        lambda: ocrs.prophet_plan(seats(17), [{1: 1}] * 17).optimum(),
        "exact analysis handles at most 16 elements, and this has 17",
    ),
    (
        lambda: ocrs.prophet_plan(seats(4), [values(40)] * 4).optimum(),
        "the exact optimum would take too many steps",
    ),
    (
        lambda: expected_worst([(1, frozenset([0]))], [[(1, 1)]] * 25),
        "the exact worst case would take too many steps",
    ),
    (
        lambda: expected_worst([(1, frozenset([0]))], [list(values(40).items())] * 4),
        "the exact worst case would take too many steps",
    ),
    (
        lambda: ocrs.unit_demand_plan(seats(4), [values(30)] * 4, {0: range(4)}).worst_case(),
        "the exact worst case would take too many steps",
    ),
    (
        lambda: probing(13).optimum(),
        "the best adaptive policy handles at most 12 elements, and this has 13",
    ),
    (
        lambda: probing(13).worst_case(),
        "the exact worst case handles at most 12 elements, and this has 13",
    ),
    (lambda: probing(9).worst_case(), "the exact worst case would take too many steps"),
    (
        lambda: concave_extension([], [0] * 11),
        "the concave extension f⁺ handles at most 10 elements, and this has 11",
    ),
]


@pytest.mark.parametrize(("call", "message"), WRONG, ids=range(len(WRONG)))
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message and not isinstance(refusal.value, ocrs.TooLargeError)


@pytest.mark.parametrize(("call", "message"), TOO_LARGE, ids=range(len(TOO_LARGE)))
def test_too_much_work_is_refused_with_its_limit(call, message):
    with pytest.raises(ocrs.TooLargeError) as refusal:
        call()
    assert str(refusal.value) == message
