import math
from fractions import Fraction
from itertools import permutations
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from strategies import constraints, distributions, lists, objectives, shares

import ocrs
from ocrs.applications.curves import OBJECTIVES, ironed
from ocrs.applications.distributions import distribution
from proofs_checks.claims.mechanisms import best_truthful

ONE, TWO = ocrs.UniformMatroid("abc", 1), ocrs.UniformMatroid("abc", 2)
VALUES = {"a": {2: "3/5", 3: "3/10", 10: "1/10"}, "b": {3: "1/2", 9: "1/2"}, "c": {0: 0.5, 4: 0.5}}
sizes = st.integers(1, 5)


@settings(max_examples=25)
@given(st.data(), sizes, st.sampled_from(["prophet", *OBJECTIVES]))
def test_both_links_hold_off_the_grid(data, n, kind):
    instance = data.draw(constraints(n)), data.draw(lists(distributions(), n))
    plan = ocrs.prophet_plan(*instance) if kind == "prophet" else ocrs.pricing_plan(*instance, kind)
    assert (
        plan.guarantee * plan.relaxation <= plan.worst_case() <= plan.optimum() <= plan.relaxation
    )


@settings(max_examples=15)
@given(constraints(2), lists(distributions(), 2), st.sampled_from(list(OBJECTIVES)))
def test_the_optimum_is_that_of_the_lp_over_truthful_mechanisms(constraint, values, name):
    best = best_truthful(constraint.sets(range(2)), values, OBJECTIVES[name])
    assert ocrs.pricing_plan(constraint, values, name).optimum() == best.value


@settings(max_examples=25)
@given(st.data(), st.integers(1, 4), st.booleans(), st.booleans())
def test_probing_off_the_grid(data, n, submodular, timed):
    draw = data.draw
    weights = draw(objectives(n, monotone=True) if submodular else lists(st.integers(-3, 9), n))
    deadlines = draw(lists(st.integers(1, n + 1), n)) if timed else None
    inner, outer = draw(constraints(n)), draw(constraints(n))
    plan = ocrs.probing_plan(inner, outer, draw(lists(shares(), n)), weights, deadlines, steps=4)
    assert (
        plan.guarantee * plan.relaxation <= plan.worst_case() <= plan.optimum() <= plan.relaxation
    )
    for seed in range(20):
        run, coins = plan.start(seed), Random(seed)
        for e in plan.order:
            run.offer(e, lambda _, coins=coins: coins.random() < 0.5)
        assert run.probed in outer and run.selected in inner
        assert not timed or all(time <= deadlines[e] for time, e in enumerate(run.probed, 1))


@pytest.mark.parametrize("make", [ocrs.prophet_plan, ocrs.pricing_plan])
def test_real_runs_in_the_worst_order_average_the_worst_case(make):
    plan, rng, total = make(TWO, VALUES, b="2/3"), Random(0), 0

    def earned(seed, order, values):
        sale = plan.start(seed)
        return sum(
            plan.objective(values[e], sale.prices[e].price)
            for e in order
            if sale.offer(e, values[e])
        )

    for seed in range(2000):
        values = {e: rng.choices(*zip(*Z.atoms, strict=True))[0] for e, Z in plan.values.items()}
        total += min(earned(seed, order, values) for order in permutations("abc"))
    assert abs(total / 2000 - plan.worst_case()) < Fraction(1, 4)
    simulated, optimum = plan.simulate(4000, seed=0), plan.estimate_optimum(4000, seed=0)
    assert simulated.low < plan.worst_case() < simulated.high
    assert optimum.low < plan.optimum() < optimum.high


def test_inner_and_outer_may_list_their_elements_in_different_orders():
    ends = {"a": "st", "b": "tu", "c": "uv"}
    problem = {"a": 0.5, "b": 1, "c": 0.25}, {"a": 3, "b": 2, "c": 9}
    plans = [
        ocrs.probing_plan(TWO, ocrs.Matching({e: ends[e] for e in order}), *problem)
        for order in ("abc", "bca")
    ]
    assert len({(plan.worst_case(), plan.optimum()) for plan in plans}) == 1
    assert plans[1].simulate(3000, seed=0).high > float(plans[1].worst_case())


@pytest.mark.parametrize(
    ("law", "g"),
    [
        (stats.uniform(0, 2), lambda p: 2 * p * (1 - p / 2)),
        (stats.expon(), lambda p: p * (1 - math.log(p))),
        (stats.pareto(1.5), lambda p: 3 * p ** (1 / 3)),
    ],
)
def test_continuous_values_match_their_closed_forms(law, g):
    assert float(ironed(distribution(law), OBJECTIVES["welfare"])(Fraction(1, 4))) == pytest.approx(
        g(1 / 4)
    )
    plan = ocrs.prophet_plan(ONE, [law] * 3)
    assert plan.relaxation.low <= 3 * g(1 / 3) <= plan.relaxation.high < 1.01 * plan.relaxation.low
    assert plan.thresholds["a"].value == pytest.approx(law.isf(float(plan.x["a"])))
    assert plan.simulate(20_000, seed=0).low > float(plan.guarantee) * plan.relaxation.high
    with pytest.raises(ocrs.TooLargeError, match="listed"):
        plan.worst_case()


def test_the_monopoly_price_of_a_uniform_value_is_one_half():
    plan = ocrs.pricing_plan(ocrs.UniformMatroid("a", 1), [stats.uniform()])
    assert [(p, offer.price) for p, offer in plan.lotteries["a"]] == [(1, Fraction(1, 2))]


def test_samples_and_discrete_scipy_laws_are_distributions():
    assert distribution(np.array([0.5, 2.0, 2.0])).atoms == (
        (2, Fraction(2, 3)),
        (Fraction(1, 2), Fraction(1, 3)),
    )
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("a", 1), [stats.poisson(3)])
    assert isinstance(plan.relaxation, ocrs.Estimate) and plan.relaxation.value == pytest.approx(3)


def test_a_buyer_sees_a_menu_once():
    plan = ocrs.unit_demand_plan(TWO, VALUES, {"first": "ab", "second": "c"})
    market = next(m for m in map(plan.start, range(99)) if "b" in m.menu("first"))
    with pytest.raises(ocrs.InputError, match="not on the menu"):
        market.answer("first", "c")
    market.answer("first", "b")
    assert market.selected == ["b"]
    with pytest.raises(ocrs.InputError, match="still to come"):
        market.menu("first")


def test_an_element_that_fits_nowhere_is_never_planned_for():
    too_big = ocrs.Knapsack({"a": 2, "b": 1})
    assert ocrs.prophet_plan(too_big, [{100: 1}, {1: 1}]).relaxation == 1
    assert (
        ocrs.probing_plan(too_big, ocrs.UniformMatroid("ab", 2), [0.1, 1], [100, 1]).relaxation == 1
    )


def test_large_submodular_probing_says_that_it_sampled():
    f = ocrs.SetFunction.coverage({e: range(e, e + 3) for e in range(18)})
    plan = ocrs.probing_plan(
        *[ocrs.UniformMatroid(range(18), 2)] * 2, [0.5] * 18, f, steps=3, seed=0
    )
    assert plan.relaxation is None and "sampled" in plan.notes[0] and plan.simulate(seed=0).low > 0


@pytest.mark.parametrize("odds", [10**3, 10**4, 10**6])
def test_an_interval_allows_for_a_rare_large_value(odds):
    one = ocrs.UniformMatroid(range(4), 1)
    plan = ocrs.prophet_plan(
        one, [{0: 1 - Fraction(1, odds), 100 * odds: Fraction(1, odds)}, *[{1: 1}] * 3]
    )
    probing = ocrs.probing_plan(
        one, ocrs.UniformMatroid(range(4), 4), [Fraction(1, odds), 1, 1, 1], [100 * odds, 1, 1, 1]
    )
    for found, exact in [
        (plan.estimate_optimum(2000, seed=0), plan.optimum()),
        (plan.simulate(2000, seed=0), plan.worst_case()),
        (probing.simulate(2000, seed=0), probing.worst_case()),
    ]:
        assert 0 < found.low <= float(exact) <= found.high <= 101
