from fractions import Fraction as Q

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from small_plans import BOTH, HALF, ONE_OF_THREE, ONE_OF_TWO, SURE_VALUES
from strategies import constraints, distributions, lists

import ocrs
from ocrs.applications.curves import OBJECTIVES
from ocrs.applications.offers import Offer
from proofs_checks.claims.thm_1_15_pricing.truthful_mechanisms import best_truthful

pytestmark = pytest.mark.mutation


def test_posted_prices():
    plan = ocrs.pricing_plan(ONE_OF_TWO, [{1: HALF, 4: HALF}] * 2, b="1/3")
    assert plan.lotteries == dict.fromkeys("ab", ((1, Offer(4)),))
    assert (plan.relaxation, plan.optimum(), plan.worst_case()) == (4, 3, 4 * (1 - Q(25, 36)))
    thrifty = ocrs.pricing_plan(BOTH, [{0: HALF, 1: HALF}, {1: Q(3, 4), 2: Q(1, 4)}])
    # No sale that adds nothing, and each that adds a little.
    assert thrifty.x == {"a": HALF, "b": 1}


def test_the_monopoly_price_of_a_uniform_value_is_one_half():
    plan = ocrs.pricing_plan(ocrs.UniformMatroid("a", 1), [stats.uniform()])
    assert [(p, offer.price) for p, offer in plan.lotteries["a"]] == [(1, Q(1, 2))]


@settings(max_examples=15)
@given(constraints(2), lists(distributions(), 2), st.sampled_from(list(OBJECTIVES)))
def test_the_optimum_is_that_of_the_lp_over_truthful_mechanisms(constraint, values, name):
    best = best_truthful(constraint.sets(range(2)), values, OBJECTIVES[name])
    assert ocrs.pricing_plan(constraint, values, name).optimum() == best.value


def test_a_pricing_plan_shows_its_prices():
    plan = ocrs.pricing_plan(ONE_OF_TWO, [{1: HALF, 4: HALF}, {0: 1}])
    assert repr(plan) == "<PricingPlan: 2 elements, guarantee = 1/4, relaxation = 2>"
    table = plan._repr_html_()
    assert "<th>element</th><th>x</th><th>price</th>" in table
    assert "<td>a</td><td>1/2</td><td>4</td>" in table
    assert "<td>b</td><td>0</td><td>no offer</td>" in table


def test_an_unknown_objective_is_refused():
    with pytest.raises(ocrs.InputError) as refusal:
        ocrs.pricing_plan(ONE_OF_THREE, SURE_VALUES, "profit")
    assert (
        str(refusal.value) == "the objective must be one of revenue, welfare, surplus, not 'profit'"
    )
