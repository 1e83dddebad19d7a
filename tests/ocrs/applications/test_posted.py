from fractions import Fraction as Q
from itertools import permutations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from small_plans import ONE_OF_THREE, ONE_OF_TWO, SURE_VALUES, TWO_OF_THREE, VALUES, seats
from strategies import constraints, distributions, lists

import ocrs
from ocrs.applications.curves import OBJECTIVES, ironed

pytestmark = pytest.mark.mutation


@settings(max_examples=25)
@given(st.data(), st.integers(1, 5), st.sampled_from(["prophet", *OBJECTIVES]))
def test_both_links_hold_off_the_grid(data, n, kind):
    instance = data.draw(constraints(n)), data.draw(lists(distributions(), n))
    plan = ocrs.prophet_plan(*instance) if kind == "prophet" else ocrs.pricing_plan(*instance, kind)
    assert (
        plan.guarantee * plan.relaxation <= plan.worst_case() <= plan.optimum() <= plan.relaxation
    )


@pytest.mark.parametrize(
    "make",
    [
        pytest.param(ocrs.prophet_plan, id="prophet"),
        pytest.param(ocrs.pricing_plan, id="pricing"),
    ],
)
def test_real_runs_in_the_worst_order_average_the_worst_case(make):
    plan, rng, total = make(TWO_OF_THREE, VALUES, b="2/3"), Random(0), 0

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
    assert abs(total / 2000 - plan.worst_case()) < Q(1, 4)
    simulated, optimum = plan.simulate(4000, seed=0), plan.estimate_optimum(4000, seed=0)
    assert simulated.low < plan.worst_case() < simulated.high
    assert optimum.low < plan.optimum() < optimum.high


def test_an_element_that_fits_nowhere_is_never_planned_for():
    too_big = ocrs.Knapsack({"a": 2, "b": 1})
    assert ocrs.prophet_plan(too_big, [{100: 1}, {1: 1}]).relaxation == 1
    assert (
        ocrs.probing_plan(too_big, ocrs.UniformMatroid("ab", 2), [0.1, 1], [100, 1]).relaxation == 1
    )


def test_the_optimum_of_a_discrete_scipy_law_can_be_sampled():
    estimate = ocrs.prophet_plan(ONE_OF_TWO, [stats.bernoulli(0.5)] * 2).estimate_optimum(seed=0)
    assert estimate.low < 0.75 < estimate.high


def test_a_sampled_value_ties_with_a_price_that_no_float_equals():
    plan = ocrs.pricing_plan(seats(1), [{"1/3": 1}], b=1)
    assert plan.simulate(2, seed=0) == ocrs.Estimate(1 / 3, 1 / 3, 1 / 3)


def test_showing_a_large_plan_irons_nothing_and_lists_few_rows():
    plan = ocrs.prophet_plan(seats(30, 30), [{k: 1} for k in range(30)], b=1)
    ironed.cache_clear()
    assert repr(plan) == "<ProphetPlan: 30 elements, guarantee = 0, relaxation = 435>"
    assert "and 10 more" in plan._repr_html_()
    assert ironed.cache_info().misses == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, SURE_VALUES).start("x"),
            "a seed must be a whole number or a random generator, not 'x'",
            id="a word for a seed",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, SURE_VALUES).simulate(1),
            "samples must be a whole number, 2 or more, and it is 1",
            id="one sample",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ocrs.InputError) as refusal:
        call()
    assert str(refusal.value) == message
    assert not isinstance(refusal.value, ocrs.TooLargeError)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, [stats.bernoulli(0.5)] * 3).optimum(),
            "exact analysis needs listed values with exact probabilities, but values['a'] "
            "came from scipy",
            id="optimum of a scipy law",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(ONE_OF_THREE, [stats.expon()] * 3).worst_case(),
            "exact analysis needs listed values with exact probabilities, but values['a'] "
            "came from scipy",
            id="worst case of a continuous law",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(
                ocrs.Matching(["st", "tu", "uv"]), SURE_VALUES
            ).estimate_optimum(),
            "the optimum can be sampled only for a single matroid",
            id="sampled optimum of a matching",
        ),
        pytest.param(
            lambda: ocrs.prophet_plan(seats(17), [{1: 1}] * 17).optimum(),
            "exact analysis handles at most 16 elements, and this has 17",
            id="optimum of 17 elements",
        ),
    ],
)
def test_too_much_work_is_refused_with_its_limit(call, message):
    with pytest.raises(ocrs.TooLargeError) as refusal:
        call()
    assert str(refusal.value) == message
