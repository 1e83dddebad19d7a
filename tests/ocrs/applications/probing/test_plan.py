from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from small_plans import BOTH, HALF, ONE_OF_TWO, TWO_OF_THREE, seats
from strategies import constraints, lists, objectives, shares

import ocrs

pytestmark = pytest.mark.mutation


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


def test_inner_and_outer_may_list_their_elements_in_different_orders():
    ends = {"a": "st", "b": "tu", "c": "uv"}
    problem = {"a": 0.5, "b": 1, "c": 0.25}, {"a": 3, "b": 2, "c": 9}
    plans = [
        ocrs.probing_plan(TWO_OF_THREE, ocrs.Matching({e: ends[e] for e in order}), *problem)
        for order in ("abc", "bca")
    ]
    assert len({(plan.worst_case(), plan.optimum()) for plan in plans}) == 1
    assert plans[1].simulate(3000, seed=0).high > float(plans[1].worst_case())


def test_a_constant_shifts_a_simulation_and_leaves_its_width():
    def simulated(constant):
        f = ocrs.SetFunction("ab", lambda S: constant + len(S))
        return ocrs.probing_plan(ONE_OF_TWO, BOTH, [HALF, HALF], f, b="1/2", steps=2).simulate(
            seed=0
        )

    plain, shifted = simulated(0), simulated(5)
    assert (shifted.low, shifted.high) == pytest.approx((plain.low + 5, plain.high + 5))


def test_a_plan_without_a_relaxation_simulates_to_its_own_value():
    one, nothing = ocrs.UniformMatroid(range(11), 1), ocrs.SetFunction(range(11), lambda S: 0)
    plan = ocrs.probing_plan(one, one, [1] * 11, nothing, steps=2)
    assert plan.relaxation is None and plan.guarantee > 0
    assert plan.simulate(10, seed=0).high == 0


def test_a_probing_plan_shows_its_candidates_and_deadlines():
    plan = ocrs.probing_plan(BOTH, BOTH, [HALF, 1], [4, 1], b=HALF)
    assert repr(plan) == "<ProbingPlan: 2 elements, b = 1/2, guarantee = 1/2, relaxation = 3>"
    assert "<tr><th>element</th><th>p</th><th>x</th></tr>" in plan._repr_html_()
    table = ocrs.probing_plan(BOTH, BOTH, [HALF, 1], [4, 1], [2, 1], b="1/3")._repr_html_()
    assert "<th>x</th><th>deadline</th>" in table
    assert "<td>a</td><td>1/2</td><td>1/3</td><td>2</td>" in table


def test_a_plan_without_a_relaxation_shows_none_and_says_why():
    f = ocrs.SetFunction(range(11), len)
    plan = ocrs.probing_plan(seats(11), seats(11), [1] * 11, f, b=1, steps=1)
    assert repr(plan) == "<ProbingPlan: 11 elements, b = 1, guarantee = 0>"
    assert "Gains were sampled" in plan._repr_html_()


def test_one_sample_is_refused():
    with pytest.raises(ocrs.InputError) as refusal:
        ocrs.probing_plan(BOTH, BOTH, [1, 1], [1, 1]).simulate(1)
    assert str(refusal.value) == "samples must be a whole number, 2 or more, and it is 1"
