"""Plans on instances small enough for paper. Each expected value can be had by hand."""

import math
from fractions import Fraction as Q
from random import Random

import numpy as np
import pytest
from scipy import stats

import ocrs
from ocrs.applications import continuous_greedy as greedy
from ocrs.applications.benchmarks import best_online, expected_best, expected_worst
from ocrs.applications.curves import OBJECTIVES, ironed
from ocrs.applications.distributions import Offer, distribution
from ocrs.applications.probing import worst_value
from ocrs.applications.probing_problem import deadline_matroid
from ocrs.applications.prophet import Threshold
from ocrs.applications.unit_demand import _least
from ocrs.constraints.laminar import Unconstrained

PRIZE, BOTH = ocrs.UniformMatroid("ab", 1), Unconstrained("ab")
STUDENT = {2: Q(3, 5), 3: Q(3, 10), 10: Q(1, 10)}
HALF = Q(1, 2)


def test_an_offer_is_taken_at_its_price_unless_it_is_strict():
    taken = [Offer(2, strict).taken_at(value) for strict in (False, True) for value in (1, 2, 3)]
    assert taken == [False, True, True, False, False, True]


@pytest.mark.parametrize(
    ("x", "q", "tie"),
    [
        (0, 10, 0),
        (Q(1, 20), 10, HALF),
        (Q(1, 10), 3, 0),
        (Q(1, 5), 3, Q(1, 3)),
        (HALF, 2, Q(1, 6)),
        (1, 2, 1),
    ],
)
def test_thresholds(x, q, tie):
    assert distribution(STUDENT).threshold(x) == (q, tie)


def test_a_tie_coin_is_a_lottery_of_two_offers():
    assert Threshold(2, Q(1, 3)).lottery() == ((Q(1, 3), Offer(2)), (Q(2, 3), Offer(2, True)))
    assert Threshold(2, 0).lottery() == ((1, Offer(2, True)),)


def test_every_way_to_give_a_distribution():
    right = distribution({3: "3/4", 0: "1/4", 7: 0})
    assert (
        right.atoms == ((3, Q(3, 4)), (0, Q(1, 4))) and right.exact and distribution(right) is right
    )
    for given in ["3", 3, 3.0, "0"], ["0", "3", "3", "3"], [(3, 0.5), [0, 0.25], (3, "1/4")]:
        assert distribution(given) == right
    listed = stats.rv_discrete(values=([1, 4.5], [0.25, 0.75]))
    for law, atoms in [
        (stats.randint(2, 4), ((3, HALF), (2, HALF))),
        (stats.bernoulli(1), ((1, 1),)),
        (listed, ((Q(9, 2), Q(3, 4)), (1, Q(1, 4)))),
        (listed(loc=2), ((Q(13, 2), Q(3, 4)), (3, Q(1, 4)))),
    ]:
        assert (distribution(law).atoms, distribution(law).exact) == (atoms, False)
    tail = distribution(stats.geom(0.5)).atoms
    assert [value for value, _ in tail] == [*range(40, 0, -1)] and sum(p for _, p in tail) == 1


def test_ironing_skips_a_price_that_a_lottery_beats():
    curve = ironed(distribution(STUDENT), OBJECTIVES["revenue"])
    assert [curve(q) for q in (0, Q(1, 10), Q(2, 5), 1)] == [0, 1, Q(4, 3), 2]
    assert [(p, offer.price) for p, offer in curve.lottery(Q(2, 5))] == [
        (Q(2, 3), 10),
        (Q(1, 3), 2),
    ]
    assert curve.lottery(Q(1, 20)) == ((HALF, None), (HALF, Offer(10)))
    assert curve.segments() == [(Q(1, 10), 10), (Q(9, 10), Q(10, 9))]


@pytest.mark.parametrize(
    ("g", "earned"),
    [
        (OBJECTIVES["welfare"], [1, Q(19, 10), Q(31, 10)]),
        (OBJECTIVES["surplus"], [Q(7, 10), Q(3, 2), Q(31, 10)]),
        (lambda value, price: value**2 + price, [11, Q(139, 10), Q(171, 10)]),
    ],
)
def test_curves_of_other_objectives(g, earned):
    assert [ironed(distribution(STUDENT), g)(q) for q in (Q(1, 10), Q(2, 5), 1)] == earned


def test_the_benchmarks():
    atoms = [[(Q(1), HALF), (Q(5, 2), HALF)], [(Q(0), Q(2, 3)), (Q(4), Q(1, 3))]]
    one = frozenset([0, 1, 2])
    assert expected_best(one, atoms) == Q(4, 3) + Q(2, 3) * Q(7, 4)
    assert best_online(one, atoms, [0, 1]) == HALF * Q(4, 3) + HALF * Q(5, 2)
    assert best_online(one | {3}, atoms, [1, 0]) == Q(7, 4) + Q(4, 3)
    # The second is active with probability 1/3, and wins only if the first is not.
    gains = [[(Q(1), Q(1, 4))], [(Q(4), Q(1, 3))]]
    assert expected_worst([(HALF, one), (HALF, one)], gains) == Q(1, 4) + 1
    assert expected_worst([(HALF, one | {3}), (HALF, frozenset([0]))], [[], gains[1]]) == Q(2, 3)


def test_a_prophet_rule():
    plan = ocrs.prophet_plan(PRIZE, {"a": {1: 1}, "b": {0: "3/4", 4: "1/4"}}, b="1/3")
    assert plan.x == {"a": Q(3, 4), "b": Q(1, 4)} and plan.guarantee == Q(2, 9)
    assert plan.thresholds == {"a": Threshold(1, Q(3, 4)), "b": Threshold(0, 0)}
    assert plan.relaxation == plan.optimum() == plan.best_online("ba") == Q(7, 4)
    assert plan.best_online() == 1 and plan.worst_case() == Q(1, 4) + Q(3, 4) * Q(1, 12) * 4


def test_posted_prices():
    plan = ocrs.pricing_plan(PRIZE, [{1: HALF, 4: HALF}] * 2, b="1/3")
    assert plan.lotteries == dict.fromkeys("ab", ((1, Offer(4)),))
    assert (plan.relaxation, plan.optimum(), plan.worst_case()) == (4, 3, 4 * (1 - Q(25, 36)))
    thrifty = ocrs.pricing_plan(BOTH, [{0: HALF, 1: HALF}, {1: Q(3, 4), 2: Q(1, 4)}])
    assert thrifty.x == {
        "a": HALF,
        "b": 1,
    }  # no sale that adds nothing, and each that adds a little


def test_a_sale():
    plan = ocrs.pricing_plan(ocrs.UniformMatroid("abcd", 1), [{4: 1}, {0: 1}, {0: 1}, {0: 1}], b=1)
    sale = plan.start(0)
    assert sale.quote("b") is None and not sale.answer("b", True) and not sale.offer("c", 0)
    assert sale.quote("a").price == 4 and not plan.start(0).offer("a", 3)
    assert not plan.start(0).answer("a", False)
    assert sale.offer("a", 4) and sale.selected == ["a"]
    full = ocrs.pricing_plan(PRIZE, [{1: HALF, 4: HALF}] * 2, b=1).start(0)
    assert full.answer("a", True) and full.quote("b") is None


def test_a_price_is_drawn_from_its_lottery():
    plan = ocrs.pricing_plan(PRIZE, [STUDENT, {0: Q(2, 5), 3: Q(3, 5)}], b=1)
    prices = [plan.start(seed).prices["a"].price for seed in range(300)]
    assert set(prices) == {2, 10} and 170 < prices.count(10) < 230


def test_samples_of_a_sure_thing_are_exact():
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("abc", 2), [{1: 1}, {5: 1}, {3: 1}], b=1)
    assert plan.simulate(2) == plan.estimate_optimum(2) == ocrs.Estimate(8, 8, 8)
    probing = ocrs.probing_plan(BOTH, BOTH, [1, 1], [2, 3], b=1)
    assert probing.simulate(2) == ocrs.Estimate(5, 5, 5)


def test_intervals_are_narrow_and_hold_the_exact_value():
    posted = ocrs.pricing_plan(PRIZE, [{1: HALF, 4: HALF}, {0: HALF, 2: HALF}], "welfare", b=1)
    probing = ocrs.probing_plan(PRIZE, BOTH, [HALF, HALF], [1, 4], b=1)
    shifted = ocrs.probing_plan(
        BOTH, BOTH, [HALF, HALF], ocrs.SetFunction("ab", lambda S: 5 + len(S)), b=1
    )
    for found, exact in [
        (posted.simulate(seed=0), posted.worst_case()),
        (posted.estimate_optimum(seed=0), posted.optimum()),
        (probing.simulate(seed=0), Q(3, 2)),
        (shifted.simulate(seed=0), 6),
    ]:
        assert exact - 0.3 < found.low < exact < found.high + 1e-9 < exact + 0.3


def test_a_continuous_relaxation_says_what_its_grid_may_miss():
    plan = ocrs.prophet_plan(BOTH, [stats.uniform(0, 2)] * 2)
    # g(p) = 2p − p² lies (1/64)² above a chord of width 1/32. That is doubled, for each element.
    low, value, high = plan.relaxation.low, plan.relaxation.value, plan.relaxation.high
    assert (value, 2 - low, high - 2) == pytest.approx((2, 2e-8, 2e-8 + 4 / 64**2), rel=1e-6)
    assert plan.thresholds["a"] == Threshold(0, 0)
    draws = distribution(stats.uniform(1, 1)).draw(np.random.default_rng(0), 50)
    assert len(draws) == 50 and 1 < draws.min() < 1.2 < 1.8 < draws.max() < 2
    assert plan.estimate_optimum(200, seed=0).value == pytest.approx(2, abs=0.15)


def test_unit_demand_buyers_take_what_they_like_best():
    values = {"a": {0: Q(3, 4), 9: Q(1, 4)}, "b": {0: Q(3, 4), 4: Q(1, 4)}, "c": {0: HALF, 2: HALF}}
    plan = ocrs.unit_demand_plan(
        ocrs.UniformMatroid("abc", 1), values, {"Ada": "ab", "Bo": "c"}, b=1
    )
    assert (plan.guarantee, plan.relaxation) == (0, Q(17, 4))
    # Bo comes first if he would buy. Else Ada gains nothing either way, and takes the cheaper.
    assert plan.worst_case() == HALF * 2 + HALF * (Q(1, 4) * 4 + Q(3, 4) * Q(1, 4) * 9)
    market = plan.start(0)
    assert (market.menu("Ada"), market.menu("Bo")) == ({"a": 9, "b": 4}, {"c": 2})
    market.answer("Bo", None)
    market.answer("Ada", "b")
    assert market.selected == ["b"]


def test_a_unit_demand_buyer_prefers_a_bargain_and_each_buyer_pays():
    values = {"a": {0: HALF, 4: Q(1, 4), 5: Q(1, 4)}, "b": {0: HALF, 1: HALF}, "c": {3: 1}}
    plan = ocrs.unit_demand_plan(Unconstrained("abc"), values, {"Ada": "ab", "Bo": "c"}, b=1)
    assert plan.worst_case() == 3 + Q(1, 4) * 4 + Q(1, 4) * Q(5, 2) + HALF * HALF
    scaled = ocrs.unit_demand_plan(Unconstrained("c"), {"c": {3: 1}}, {"Bo": "c"}, b="1/3")
    assert (scaled.guarantee, scaled.worst_case()) == (Q(2, 9), 1)


def test_deadlines_make_a_matroid():
    matroid = deadline_matroid({"a": 2, "b": 1, "c": 2, "d": 9, "e": 1})
    assert [S in matroid for S in ("ab", "be", "abc", "acd", "bcd")] == [
        True,
        False,
        False,
        True,
        True,
    ]


def test_probing():
    p, weights = {"a": Q(1, 4), "b": HALF, "c": 1, "d": 1}, {"a": 12, "b": 6, "c": 4, "d": -1}
    plan = ocrs.probing_plan(ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2), p, weights)
    assert (plan.b, plan.guarantee, plan.order) == (Q(1, 3), Q(4, 27), tuple("abcd"))
    assert plan.x == {"a": Q(1, 3), "b": Q(1, 6), "c": Q(1, 6), "d": 0}
    assert (plan.relaxation, plan.optimum()) == (Q(13, 2), 6)


def test_the_adversary_wastes_a_probe_unless_deadlines_forbid_it():
    def plan(*deadlines):
        return ocrs.probing_plan(PRIZE, BOTH, [HALF, HALF], [1, Q(9, 2)], *deadlines, b=1)

    assert plan().worst_case() == plan([2, 2]).worst_case() == HALF + Q(9, 8)
    assert plan([2, 1]).worst_case() == Q(9, 4) + Q(1, 4) == plan().optimum()
    assert plan([2, 1]).order == ("b", "a")
    assert (plan([1, 1]).optimum(), plan([1, 2]).optimum()) == (Q(9, 4), Q(9, 4))
    assert ocrs.probing_plan(PRIZE, BOTH, [1, 1], [-1, -2]).optimum() == 0
    one_probe = ocrs.probing_plan(BOTH, PRIZE, [HALF, 1], [4, 2], b=1)
    assert one_probe.worst_case() == one_probe.optimum() == 2


def test_a_probing_run_minds_both_constraints():
    plan = ocrs.probing_plan(
        ocrs.UniformMatroid("abc", 1), Unconstrained("abc"), ["1/3"] * 3, [1] * 3, b=1
    )
    run = plan.start(0)
    assert [run.offer(e, lambda e: e != "a") for e in "abc"] == [False, True, False]
    assert (run.probed, run.selected) == (["a", "b"], ["b"])
    plan = ocrs.probing_plan(BOTH, BOTH, [1, 1], [1, Q(1, 2)], [2, 2], b="1/4")
    runs = [plan.start(seed) for seed in range(200)]
    assert 30 < sum(run.offer("b", bool) for run in runs) < 70
    assert all(run.offer("a", bool) == ("a" in run.candidates) for run in runs)


COVER = ocrs.SetFunction.coverage({"a": "xy", "b": "y"})


def test_the_concave_extension_may_correlate():
    assert greedy.concave_extension(COVER.table, [HALF, HALF]) == Q(3, 2)
    assert greedy.concave_extension(COVER.table, [HALF, 1]) == Q(3, 2)
    assert greedy.gains(COVER, [HALF, Q(1, 4)], None) == [Q(7, 8), Q(3, 8)]


def test_the_continuous_greedy_path_turns_when_a_gain_fades():
    f = ocrs.SetFunction.linear({"a": 4, "b": 3})
    plan = ocrs.probing_plan(BOTH, PRIZE, [HALF, HALF], f, b="9/10", steps=3)
    # a gains 4·(1 − x_a/2), which is below 3 after two steps.
    assert plan.x == {"a": Q(3, 5), "b": Q(3, 10)} and plan.relaxation == 2 and not plan.notes
    assert plan.guarantee == (1 - ocrs.exp(Q(-9, 10)) - HALF * Q(81, 100) / 3) * Q(1, 10)
    assert ocrs.probing_plan(BOTH, BOTH, [1, 1], f, b=1, steps=1).guarantee == 0


def test_by_default_the_steps_cost_a_twentieth_of_b_squared():
    plan = ocrs.probing_plan(PRIZE, BOTH, [1, 1], COVER)
    b = plan.b
    assert 1 - b == pytest.approx(math.expm1(b), abs=1e-4)
    assert plan.guarantee == (1 - ocrs.exp(-b) - b**2 / 20) * (1 - b)
    assert ocrs.probing_plan(BOTH, PRIZE, [0, 0], COVER).b == b


def test_past_ten_elements_the_gains_are_sampled():
    f = ocrs.SetFunction.linear(dict(enumerate(range(1, 12))))
    assert greedy.gains(f, [0] * 10 + [1], Random(0)) == [*range(1, 11), 0]
    seats = ocrs.UniformMatroid(range(11), 1)
    plan = ocrs.probing_plan(seats, seats, [1] * 11, f, b=1, steps=1)
    assert plan.relaxation is None and plan.simulate(2) == ocrs.Estimate(11, 11, 11)
    assert plan.notes == (
        "Gains were sampled. The guarantee leaves out their error, and (R2) is not solved.",
    )


def test_both_notes_are_kept():
    free, f = ocrs.OracleMatroid(range(17), lambda S: True), ocrs.SetFunction(range(17), len)
    plan = ocrs.probing_plan(Unconstrained(range(17)), free, [0] * 17, f, steps=1)
    assert [note.split()[0] for note in plan.notes] == ["A", "Gains"]


def test_ten_elements_are_still_exact():
    seats, f = ocrs.UniformMatroid(range(10), 1), ocrs.SetFunction(range(10), len)
    assert greedy.gains(f, [Q(1, 3)] * 10, None) == [Q(2, 3)] * 10
    plan = ocrs.probing_plan(seats, seats, [1] + [0] * 9, f, b=1, steps=1)
    assert (plan.relaxation, plan.notes) == (1, ())


def test_submodular_probing_keeps_to_deadlines():
    plan = ocrs.probing_plan(BOTH, BOTH, [1, 1], ocrs.SetFunction("ab", len), [1, 1], steps=2)
    assert plan.relaxation == plan.optimum() == 1


def test_the_optimum_of_a_discrete_scipy_law_can_be_sampled():
    found = ocrs.prophet_plan(PRIZE, [stats.bernoulli(0.5)] * 2).estimate_optimum(seed=0)
    assert found.low < 0.75 < found.high


def test_a_simulation_has_students_interval():
    plan = ocrs.probing_plan(PRIZE, BOTH, [Q(1, 4), HALF], [8, 8], b="3/4")
    posted = ocrs.prophet_plan(PRIZE, [{0: HALF, 8: HALF}] * 2, b="3/4")
    for sample in plan.simulate, posted.simulate, posted.estimate_optimum:
        found = sample(400, seed=1)
        # Each run is worth 0 or 8. The total gain's error widens one side only.
        margin = stats.t.ppf(0.995, 399) * math.sqrt(found.value * (8 - found.value) / 399)
        sides = sorted([found.value - found.low, found.high - found.value])
        assert sides[0] == pytest.approx(margin) and margin < sides[1] < 3 * margin


def test_unit_demand_with_a_lottery_and_a_buyer_who_passes():
    values = {"a": {0: Q(1, 4), 4: Q(3, 4)}, "b": {0: HALF, 2: HALF}, "c": {0: 1}}
    plan = ocrs.unit_demand_plan(ocrs.UniformMatroid("abc", 1), values, {e: e for e in "abc"}, b=1)
    # b is offered its price half the time, and then comes first.
    assert plan.worst_case() == Q(1, 4) * 2 + Q(3, 4) * Q(3, 4) * 4
    assert ocrs.unit_demand_plan(BOTH, [{1: 1}] * 2, {"Ada": "ab"}).relaxation == 1


def test_values_are_drawn_with_their_probabilities():
    draws = distribution(STUDENT).draw(np.random.default_rng(0), 2000)
    assert [np.mean(draws == v) for v in STUDENT] == pytest.approx([0.6, 0.3, 0.1], abs=0.04)


def test_a_bounded_scipy_law_keeps_its_rarest_value():
    assert distribution(stats.binom(50, 0.5)).atoms[0][0] == 50


@pytest.mark.parametrize(
    ("middle", "lottery"),
    [(5, [(1, 5)]), (Q(14, 3), [(1, Q(14, 3))]), (Q(9, 2), [(HALF, 6), (HALF, 4)])],
)
def test_a_price_stays_unless_it_lies_below_the_chord(middle, lottery):
    # The prices 6 and 4 earn 3 at q = 1/2, and 4 at q = 1. The middle one sells with 3/4.
    curve = ironed(distribution({6: HALF, middle: Q(1, 4), 4: Q(1, 4)}), OBJECTIVES["revenue"])
    assert [(p, offer.price) for p, offer in curve.lottery(Q(3, 4))] == lottery


def test_an_estimate_keeps_within_the_proved_bounds():
    rare = Q(1, 10**6)
    posted = ocrs.prophet_plan(PRIZE, [{0: 1 - rare, 8 / rare: rare}, {0: 1}])
    assert posted.simulate(9, seed=0) == ocrs.Estimate(2, 2, 8)
    smooth = ocrs.prophet_plan(BOTH, [stats.uniform(0, 2)] * 2, b=1)
    found = smooth.simulate(2, seed=0)
    assert (found.low, found.high) == (smooth.relaxation.low, smooth.relaxation.high)


def test_a_constant_shifts_a_simulation_and_leaves_its_width():
    def simulated(constant):
        f = ocrs.SetFunction("ab", lambda S: constant + len(S))
        return ocrs.probing_plan(PRIZE, BOTH, [HALF, HALF], f, b="1/2", steps=2).simulate(seed=0)

    plain, shifted = simulated(0), simulated(5)
    assert (shifted.low, shifted.high) == pytest.approx((plain.low + 5, plain.high + 5))


def test_a_thousand_samples_by_default():
    posted = ocrs.prophet_plan(PRIZE, [{0: HALF, 8: HALF}] * 2)
    probing = ocrs.probing_plan(PRIZE, BOTH, [HALF, HALF], [1, 2])
    for sample in posted.simulate, posted.estimate_optimum, probing.simulate:
        assert sample(seed=0) == sample(1000, seed=0)


def test_a_buyer_who_passes_does_not_put_sold_items_back():
    drawn = tuple((1, value, Offer(price)) for value, price in [(1, 1), (0, 1), (5, 5)])
    one_item = frozenset([0b000, 0b001, 0b010, 0b100])
    assert _least(one_item, drawn, ([0], [1], [2])) == 1


def test_only_a_candidate_can_waste_the_one_probe():
    free, one_probe = [(1, frozenset(range(4)))], [(1, frozenset(range(3)))]
    # Only the second element is worth anything. It is probed unless the first is a candidate.
    found = worst_value(free, one_probe, [Q(1, 3), HALF], [1, Q(1, 5)], [0, 0, 1, 1], (2, 2))
    assert found == Q(2, 3) * HALF * Q(1, 5)


def test_a_plan_without_a_relaxation_simulates_to_its_own_value():
    one, nothing = ocrs.UniformMatroid(range(11), 1), ocrs.SetFunction(range(11), lambda S: 0)
    plan = ocrs.probing_plan(one, one, [1] * 11, nothing, steps=2)
    assert plan.relaxation is None and plan.guarantee > 0
    assert plan.simulate(10, seed=0).high == 0
