"""Whatever the library builds can be saved, or sent to another process, and then runs alike."""

import pickle

import networkx
import pytest
from scipy import stats

import ocrs

VALUES = {"a": [1, 2, 9], "b": {3: "1/2", 9: "1/2"}, "c": {0: 0.5, 4: 0.5}}
P = {"a": "1/4", "b": "1/2", "c": 1}
X = ["1/8", "1/8", "1/8"]
SEATS = ocrs.UniformMatroid("abc", 2)
TRIANGLE = {"a": "uv", "b": "vw", "c": "wu"}


class Foreign:
    def groundset(self):
        return frozenset("abc")

    def rank(self, subset):
        return min(len(subset), 2)


CONSTRAINTS = {
    "uniform": SEATS,
    "laminar": ocrs.LaminarMatroid([("abc", 2), ("ab", 1)]),
    "graphic": ocrs.GraphicMatroid(TRIANGLE),
    "linear": ocrs.LinearMatroid({"a": [1, 0], "b": [0, 1], "c": [1, 1]}),
    "bases": ocrs.BasesMatroid(["ab", "ac"]),
    "minor": ocrs.UniformMatroid("abcd", 2).contract("d"),
    "permuted": SEATS.permuted({"a": "b", "b": "c", "c": "a"}),
    "foreign": Foreign(),
    "matching": ocrs.Matching(TRIANGLE),
    "knapsack": ocrs.Knapsack({"a": 1, "b": 2, "c": 3}, 4),
    "intersection": ocrs.Intersection(SEATS, ocrs.Matching(TRIANGLE)),
}
PLANS = {
    "prophet": lambda constraint: ocrs.prophet_plan(constraint, VALUES),
    "pricing": lambda constraint: ocrs.pricing_plan(constraint, VALUES, "surplus"),
    "unit demand": lambda constraint: ocrs.unit_demand_plan(constraint, VALUES, {1: "ab", 2: "c"}),
    "probing": lambda constraint: ocrs.probing_plan(constraint, SEATS, P, [3, 2, 1], [1, 2, 2]),
}
OBJECTIVES = {
    "linear": ocrs.SetFunction.linear({"a": 1, "b": 2, "c": 3}),
    "coverage": ocrs.SetFunction.coverage(TRIANGLE),
    "cut": ocrs.SetFunction.cut(networkx.path_graph("abc")),
    "rank": ocrs.SetFunction.rank(SEATS),
    "table": ocrs.SetFunction.from_table({"": 0, "a": 1}),
}
SCHEMES = {
    "greedy": lambda greedy: greedy,
    "element-monotone": ocrs.element_monotone,
    "half-sampled": ocrs.half_sampled,
    "completion": lambda greedy: ocrs.completion_scheme(greedy, len),
    "best": lambda greedy: ocrs.best_scheme(greedy.constraint, X).randomized,
}


def each(name, cases):
    return pytest.mark.parametrize(name, cases.values(), ids=cases)


def copy_of(original):
    return pickle.loads(pickle.dumps(original))


@each("build", PLANS)
@each("constraint", CONSTRAINTS)
def test_a_plan_that_was_used(build, constraint):
    plan = build(constraint)
    estimate = plan.simulate(20, seed=1)
    copy = copy_of(plan)
    assert (copy.guarantee, copy.relaxation) == (plan.guarantee, plan.relaxation)
    assert copy.simulate(20, seed=1) == estimate


@pytest.mark.parametrize("tune", ["worst", "random"])
def test_tuned_plans(tune):
    for plan in (
        ocrs.prophet_plan(CONSTRAINTS["knapsack"], VALUES, tune=tune, seed=0),
        ocrs.pricing_plan(CONSTRAINTS["matching"], VALUES, tune=tune, seed=0),
        ocrs.unit_demand_plan(SEATS, VALUES, {1: "ab", 2: "c"}, tune=tune, seed=0),
        ocrs.probing_plan(SEATS, SEATS, P, [3, 2, 1], tune=tune, seed=0),
    ):
        assert copy_of(plan).simulate(20, seed=1) == plan.simulate(20, seed=1)


def test_a_plan_with_distributions_from_scipy():
    plan = ocrs.pricing_plan(SEATS, [stats.expon(), stats.poisson(3), stats.uniform(0, 4)])
    assert copy_of(plan).simulate(20, seed=1) == plan.simulate(20, seed=1)


def test_a_sale_goes_on_where_it_was_saved():
    sale = ocrs.prophet_plan(ocrs.UniformMatroid("abc", 1), VALUES, b=1).start(seed=0)
    assert sale.offer("a", 100)
    assert not copy_of(sale).offer("b", 100)


@each("f", OBJECTIVES)
def test_an_objective(f):
    assert copy_of(f).table == f.table


@each("build", SCHEMES)
@each("constraint", CONSTRAINTS)
def test_a_scheme(build, constraint):
    scheme = build(ocrs.greedy_scheme(constraint, X))
    for seed in range(5):
        run, run_of_copy = scheme.start(seed), copy_of(scheme).start(seed)
        assert [run.offer(e) for e in "abc"] == [run_of_copy.offer(e) for e in "abc"]


def test_an_error_comes_back_from_another_process():
    with pytest.raises(ocrs.OutsidePolytopeError) as raised:
        ocrs.greedy_scheme(SEATS, [1, 1, 1])
    assert str(copy_of(raised.value)) == str(raised.value)
