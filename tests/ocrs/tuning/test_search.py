import pickle
import runpy
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest
from scipy import stats
from tuning_cases import CONSTRAINTS, random_values

import ocrs
from ocrs.kinds.table import KINDS
from ocrs.tuning import search, trials

ROOT = Path(__file__).parents[3]
GOALS = pytest.mark.parametrize("goal", ["worst", "random"])


@pytest.fixture(autouse=True)
def _few_samples(monkeypatch):
    monkeypatch.setattr(trials, "MOST_SAMPLES", 600)
    monkeypatch.setattr(search, "MOST_RUNS", 30)


def probing(constraint, objective, **options):
    n = len(constraint.elements)
    outer = ocrs.UniformMatroid(range(n), n // 2)
    deadlines = [1 + e // 2 for e in range(n)]
    return ocrs.probing_plan(constraint, outer, ["1/2"] * n, objective, deadlines, **options)


def coverage(n):
    return ocrs.SetFunction.coverage({e: [e % 5, e % 7 + 3] for e in range(n)})


PLANS = {
    "prophet": ocrs.prophet_plan,
    "pricing": lambda c, values, **options: ocrs.pricing_plan(c, values, "surplus", **options),
    "unit demand": lambda c, values, **options: ocrs.unit_demand_plan(
        c, values, {k: [2 * k, 2 * k + 1] for k in range(len(values) // 2)}, **options
    ),
    "probing": lambda c, values, **options: probing(c, list(map(sum, values)), **options),
    "submodular": lambda c, values, **options: probing(
        c, coverage(len(values)), steps=4, **options
    ),
}


@GOALS
@pytest.mark.parametrize("kind", CONSTRAINTS)
@pytest.mark.parametrize("name", PLANS)
@pytest.mark.mutation
def test_a_small_plan_keeps_its_floor_and_pickles(name, kind, goal):
    rng = Random(1)
    constraint, values = CONSTRAINTS[kind](rng, 4), random_values(rng, 4)
    paper, plan = (PLANS[name](constraint, values, tune=tune, seed=0) for tune in (None, goal))
    assert (plan.tune, paper.tune, plan.relaxation) == (goal, None, paper.relaxation)
    assert plan.guarantee * plan.relaxation <= plan.worst_case()
    assert goal == "random" or plan.guarantee >= paper.guarantee
    assert plan.notes == ("The floor is computed exactly.",)
    assert pickle.loads(pickle.dumps(plan)).simulate(9, seed=1) == plan.simulate(9, seed=1)


@GOALS
@pytest.mark.parametrize("kind", ["graphic", "matching", "intersection"])
@pytest.mark.parametrize("name", PLANS)
def test_a_larger_plan_repeats_with_its_seed(name, kind, goal):
    rng = Random(2)
    constraint, values = CONSTRAINTS[kind](rng, 16), random_values(rng, 16)
    first, second = (PLANS[name](constraint, values, tune=goal, seed=0) for _ in range(2))
    assert 0 <= first.guarantee == second.guarantee <= 1


@pytest.mark.mutation
def test_two_seats_for_two_sure_customers_are_both_sold():
    plan = ocrs.prophet_plan(ocrs.UniformMatroid("ab", 2), [{5: 1}, {7: 1}], tune="worst")
    assert (plan.guarantee, plan.worst_case()) == (1, 12)


@GOALS
@pytest.mark.parametrize("values", [[], [{0: 1}] * 2], ids=["no elements", "no value"])
@pytest.mark.mutation
def test_nothing_to_earn(values, goal):
    plan = ocrs.prophet_plan(ocrs.UniformMatroid(range(len(values)), 1), values, tune=goal)
    assert (plan.guarantee, plan.relaxation, plan.worst_case()) == (1, 0, 0)


@pytest.mark.parametrize("unit", ["1e-150", "1e150"])
def test_the_currency_makes_no_difference(unit):
    values = random_values(Random(0), 30)
    scaled = [[Fraction(unit) * value for value in listed] for listed in values]
    seats = ocrs.UniformMatroid(range(30), 8)
    plans = [ocrs.prophet_plan(seats, given, tune="worst") for given in (values, scaled)]
    assert plans[0].guarantee == plans[1].guarantee


@pytest.mark.parametrize(
    ("name", "target"),
    [
        ("50 seats", 0.75),
        ("50 seats, one fare", 0.75),
        ("knapsack, small items", 0.75),
        ("two partitions", 0.7),
        ("matching", 0.3),
    ],
    ids=lambda value: str(value),
)
def test_the_floor_on_thousands_of_elements(name, target):
    generate = runpy.run_path(ROOT / "benchmarks/tuned_plans.py")["INSTANCES"][name]
    plan = ocrs.prophet_plan(*generate(Random(7)), tune="worst")
    assert plan.guarantee >= target


def test_a_random_order_pays_for_overbooking():
    seats, values = ocrs.UniformMatroid(range(200), 10), [range(0, 100, 5)] * 200
    graph = ocrs.Intersection(seats, ocrs.PartitionMatroid([(range(200), 10)]))
    worst, random = (
        ocrs.prophet_plan(graph, values, tune=goal, seed=0) for goal in ("worst", "random")
    )
    assert random.guarantee < worst.guarantee
    assert random.simulate(300, 0, "random").value > 1.1 * worst.simulate(300, 0, "random").value


def test_a_sampled_floor_says_so_and_stays_below_a_simulated_worst_case():
    rng = Random(0)
    forests = ocrs.GraphicMatroid([rng.sample(range(12), 2) for _ in range(60)])
    plan = ocrs.prophet_plan(forests, [{0: "0.8", 1: "0.2"}] * 60, tune="worst", seed=0)
    [note] = plan.notes
    assert "fresh samples" in note and "1e-06" in note
    assert 0.3 * plan.relaxation < plan.guarantee * plan.relaxation < plan.simulate(500, 0).low


@pytest.mark.parametrize("build", [ocrs.prophet_plan, ocrs.pricing_plan], ids=lambda f: f.__name__)
@pytest.mark.mutation
def test_distributions_from_scipy(build):
    plan = build(ocrs.UniformMatroid(range(20), 5), [stats.expon()] * 20, tune="worst")
    assert 0.5 < plan.guarantee < plan.simulate(2000, seed=0).high / plan.relaxation.high
    assert "exactly" not in plan.notes[-1]


@pytest.mark.mutation
def test_a_large_set_function_is_measured_against_a_bound_on_the_optimum():
    plan = probing(ocrs.UniformMatroid(range(11), 3), coverage(11), steps=4, tune="worst", seed=0)
    assert plan.b is None and plan.optimum() <= plan.relaxation
    assert 0.3 < plan.guarantee <= plan.worst_case() / plan.relaxation


class TestAKindOfYourOwn:
    @pytest.fixture
    def bookings(self, monkeypatch):
        example = runpy.run_path(ROOT / "examples/bookings.py")
        monkeypatch.setitem(KINDS, example["Bookings"], example["KIND"])
        return example["Bookings"]

    def test_a_small_one_is_exact(self, bookings):
        lessons = bookings({"tango": "ha", "choir": "hb", "chess": "a"})
        plan = ocrs.prophet_plan(lessons, [[0, 9], [4], [2, 3]], tune="worst")
        assert 0.5 * plan.relaxation < plan.guarantee * plan.relaxation <= plan.worst_case()

    def test_where_nothing_else_can_be_shown_its_own_scheme_is_used(self, bookings):
        """Some rivals always clash, so `packing` alone never shows that an element has room."""
        rooms = bookings({e: [e % 25] for e in range(750)})
        values = [{0: "0.96", 1: "0.02", 3: "0.02"}] * 750
        paper, plan = (ocrs.prophet_plan(rooms, values, tune=t, seed=0) for t in (None, "worst"))
        assert type(plan.scheme).__name__ == "BookingScheme" and "paper's scheme" in plan.notes[0]
        assert paper.guarantee < plan.guarantee
        assert float(plan.guarantee * plan.relaxation) < plan.simulate(50, 0).low


@pytest.mark.parametrize("name", PLANS)
@pytest.mark.mutation
def test_if_the_search_finds_nothing_the_papers_floor_stands(name, monkeypatch):
    monkeypatch.setattr(search, "best_of_few", lambda instance: {})
    constraint, values = ocrs.Matching(["st", "tu", "uv", "vs"]), random_values(Random(1), 4)
    paper, plan = (PLANS[name](constraint, values, tune=tune) for tune in (None, "worst"))
    assert paper.guarantee <= plan.guarantee <= plan.worst_case() / plan.relaxation


def test_sampled_chains_share_half_of_the_failure_probability(monkeypatch):
    monkeypatch.setattr(search.candidates, "for_a_floor", lambda instance, program: [{}])
    first, second = (ocrs.LaminarMatroid([(range(20), 4), (range(k), 1)]) for k in (3, 5))
    plan = ocrs.prophet_plan(ocrs.Intersection(first, second), [[0, 1]] * 20, tune="worst", seed=0)
    assert "2.5e-07" in plan.notes[-1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        pytest.param({"tune": "best"}, "tune must be", id="another word"),
        pytest.param({"tune": True}, "tune must be", id="True"),
        pytest.param({"tune": ["worst"]}, "tune must be", id="a list"),
        pytest.param({"tune": "worst", "b": 0}, "either b or tune", id="with b"),
    ],
)
@pytest.mark.parametrize("name", PLANS)
@pytest.mark.mutation
def test_a_wrong_request(name, options, message):
    with pytest.raises(ocrs.InputError, match=message):
        PLANS[name](ocrs.UniformMatroid(range(2), 1), [[1], [2]], **options)
