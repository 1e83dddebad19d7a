from decimal import Decimal
from fractions import Fraction as Q

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

import ocrs
from ocrs.constraints.given_point import GivenPoint
from ocrs.exact.numbers import rational

pytestmark = pytest.mark.mutation

SEAT, SEATS = ocrs.UniformMatroid("abc", 1), ocrs.UniformMatroid(range(11), 1)
STAR = ocrs.Matching([(-1, k) for k in range(11)])
SACK = ocrs.Knapsack([10**9] * 11, 10**9)
BUNDLE = ocrs.GraphicMatroid(["uv"] * 11)
ELEVENTHS = [1 / 11] * 11
BUILDERS = {
    "greedy": lambda x: ocrs.greedy_scheme(SEATS, x),
    "greedy with b": lambda x: ocrs.greedy_scheme(ocrs.Intersection(SEATS, STAR), x, 1),
    "matroid": lambda x: ocrs.matroid_scheme(BUNDLE, x, 1),
    "sampled": lambda x: ocrs.sampled_matroid_scheme(SEATS, x, 1, epsilon=0.5, seed=0),
    "matching": lambda x: ocrs.matching_scheme(STAR, x, 1),
    "knapsack": lambda x: ocrs.scale(ocrs.knapsack_scheme, SACK, x, "1/4"),
    "scaled by 0": lambda x: ocrs.scale(ocrs.matroid_scheme, SEATS, x, 0),
    "best": lambda x: ocrs.best_scheme(SEATS, x).deterministic,
}


@pytest.mark.parametrize("build", BUILDERS.values(), ids=BUILDERS)
def test_floats_are_moved_inside_and_fractions_are_not(build):
    scheme = build(ELEVENTHS)
    assert set(scheme.x.values()) == {Q(1, 11)}
    assert (
        scheme.notes[0] == "x missed a bound by rounding, and was moved inside by 9.1e-19 at most."
    )
    with pytest.raises(ocrs.OutsidePolytopeError):
        build([rational(p) for p in ELEVENTHS])


@pytest.mark.parametrize(
    ("x", "b", "inside"),
    [
        pytest.param([-1e-12, 1 + 1e-9, 0], 1, [0, 1, 0], id="outside the cube"),
        pytest.param([0.1 + 0.2, 0, 0], 0.3, ["0.3", 0, 0], id="above b"),
        pytest.param(["0.5", Decimal("0.500001"), 0], 1, None, id="by the most that is allowed"),
        pytest.param(["1/3", 0.6666667, 0], 1, ["1/3", "2/3", 0], id="the fraction stays"),
        pytest.param(["1/2", "1/2", 1e-12], 1, ["1/2", "1/2", 0], id="the float gives way"),
    ],
)
def test_where_a_point_is_moved(x, b, inside):
    scheme = ocrs.greedy_scheme(SEAT, x, b)
    assert sum(scheme.x.values()) == scheme.b and len(scheme.notes) == 1
    assert inside is None or list(scheme.x.values()) == list(map(Q, inside))


@pytest.mark.parametrize(
    ("constraint", "x", "b"),
    [
        pytest.param(SEAT, [0.5, 0.5000011, 0], 1, id="just too far"),
        pytest.param(SEAT, [-2e-6, 0, 0], 1, id="too negative"),
        pytest.param(SEAT, [Q(-1, 10**12), 0.5, 0], 1, id="a negative fraction"),
        pytest.param(SEAT, [1, Q(1, 10**12), 0.0], 1, id="the fractions alone are outside"),
        pytest.param(SEAT, [Q(1, 2) + Q(1, 10**30), 0, 0], 0.5, id="a fraction above a float"),
        pytest.param(SEAT, ["1/9"] * 3, rational(1 / 3), id="b is a fraction"),
        pytest.param(ocrs.UniformMatroid(range(100), 50), [0.5000001] * 100, 1, id="a long sum"),
        pytest.param(ocrs.Knapsack([1e-9] * 2, 1e-9), [0.5, 0.5], 0.5, id="a tiny knapsack"),
        pytest.param(ocrs.Knapsack([1, 1e-7]), ["1/2", 0.5], 0.5, id="a tiny item"),
    ],
)
def test_a_real_violation_is_refused(constraint, x, b):
    with pytest.raises(ocrs.InputError):
        ocrs.greedy_scheme(constraint, x, b)


def test_a_point_inside_stays_and_a_verdict_is_exact():
    assert ocrs.greedy_scheme(SEAT, [0.1, 0.2, 0.7]).notes == ()
    assert SEATS.violation(ELEVENTHS).least_b == 1 + Q(1, 10**17)


def test_noise_on_a_loop_costs_the_other_edges_nothing():
    assert ocrs.greedy_scheme(ocrs.Matching(["uu", "uv"]), [1e-9, 1.0]).x == {0: 0, 1: 1}


def test_b_may_be_rounded_too():
    third = ocrs.greedy_scheme(SEAT, ["1/9"] * 3, b=1 / 3)
    assert third.guarantee == Q(2, 3) and "read as that fraction" in third.notes[0]
    sack, b = ocrs.Knapsack([1]), 0.5 + 1e-12
    for built in (
        ocrs.knapsack_scheme(sack, [0], b),
        ocrs.greedy_scheme(sack, [0], b),
        ocrs.prophet_plan(sack, [[1]], b=b),
        ocrs.probing_plan(sack, sack, [1], [1], b=b),
    ):
        assert built.guarantee == 0 and built.notes[0].startswith("b missed a bound")


def test_p_and_sizes_may_be_rounded_too():
    sack = ocrs.Knapsack([1, 0.3 - 0.1 - 0.2])
    plan = ocrs.probing_plan(sack, sack, [1 + 1e-15, -1e-15], [1, 1])
    assert (sack.sizes, plan.problem.p) == ({0: 1, 1: 0}, {0: 1, 1: 0})
    assert sack.notes[0].startswith("A size missed") and plan.notes[0].startswith("p missed")


def test_schemes_that_moved_one_point_differently_can_be_combined():
    roomy = ocrs.matroid_scheme(ocrs.UniformMatroid(range(11), 2), ELEVENTHS, 1)
    both = ocrs.combine(roomy, ocrs.matching_scheme(STAR, ELEVENTHS, 1))
    assert set(ocrs.combine(both, roomy).x.values()) == {Q(1, 11)}


@pytest.mark.parametrize("seed", range(10))
def test_the_point_of_a_solver_for_a_matching(seed):
    graph, rng = nx.gnm_random_graph(20, 50, seed), np.random.default_rng(seed)
    limits = [(0, limit) for limit in rng.random(50)]
    x = linprog(-rng.random(50), nx.incidence_matrix(graph), np.ones(20), bounds=limits).x
    scheme = ocrs.greedy_scheme(ocrs.Matching(graph.edges), x)
    assert scheme.constraint.violation(scheme.x) is None
    assert [float(p) for p in scheme.x.values()] == pytest.approx(x, abs=1e-12)


def test_a_matroid_with_many_sets_that_are_too_full():
    triangles = ocrs.GraphicMatroid(nx.windmill_graph(5, 3))
    x = [2 / 3 + (k + 1) * 1e-9 for k in range(15)]
    given = GivenPoint(triangles, x)
    given.require_inside()
    assert triangles.violation(given.x) is None and min(given.x.values()) > 2 / 3 - 1e-7
