"""Whatever stands in the place of an argument, the result is an answer or an `InputError`."""

from contextlib import suppress

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import ocrs

SEAT, X = ocrs.UniformMatroid("ab", 1), [0.25, 0.25]
GRAPH, SACK = ocrs.Matching({"a": "uv", "b": "vw"}), ocrs.Knapsack({"a": 1, "b": 1})
SCHEME, F = ocrs.greedy_scheme(SEAT, X), ocrs.SetFunction.linear({"a": 1, "b": 2})
VALUES, BUYERS = [[1, 2], [3]], {"Ada": "ab"}
PLAN = ocrs.prophet_plan(SEAT, VALUES)
WRONG = [
    *(None, True, -1, 2.5, float("nan"), 1j, "", "word", b"ab", object()),
    *([], [None], [[1], [2]], [[[1]], [[2]]], [{}, {}], {}, {"a": None, "b": []}, {1, 2}),
    *(np.zeros((2, 2)), np.array(1), pd.Series([1, 2]), pd.DataFrame({"a": [1], "b": [2]})),
    *(nx.path_graph(2), nx.path_graph(2).edges, SEAT, GRAPH, SACK, SCHEME, F, PLAN),
]
CALLS = {
    "UniformMatroid": (ocrs.UniformMatroid, "ab", 1),
    "PartitionMatroid": (ocrs.PartitionMatroid, [("ab", 1)], "ab"),
    "GraphicMatroid": (ocrs.GraphicMatroid, ["uv"]),
    "LinearMatroid": (ocrs.LinearMatroid, [[1]], 2),
    "BasesMatroid": (ocrs.BasesMatroid, ["a"], "ab"),
    "Matching": (ocrs.Matching, ["uv"]),
    "Knapsack": (ocrs.Knapsack, [1], 1),
    "Intersection": (ocrs.Intersection, SEAT, SACK),
    "rank": (SEAT.rank, "a"),
    "violation": (SEAT.violation, X, 1),
    "greedy_scheme": (lambda c, x, b, s: ocrs.greedy_scheme(c, x, b, seed=s), SEAT, X, 1, 0),
    "matroid_scheme": (ocrs.matroid_scheme, SEAT, X, 1),
    "sampled_matroid_scheme": (ocrs.sampled_matroid_scheme, SEAT, X, 1),
    "matching_scheme": (ocrs.matching_scheme, GRAPH, X, 1),
    "knapsack_scheme": (ocrs.knapsack_scheme, SACK, X, 0.5),
    "scale": (lambda *rest: ocrs.scale(ocrs.matroid_scheme, *rest), SEAT, X, 0.5),
    "combine": (ocrs.combine, SCHEME, SCHEME),
    "best_scheme": (ocrs.best_scheme, SEAT, X),
    "half_sampled": (ocrs.half_sampled, SCHEME),
    "element_monotone": (ocrs.element_monotone, SCHEME),
    "completion_scheme": (ocrs.completion_scheme, SCHEME, F),
    "selectability_by_definition": (ocrs.selectability_by_definition, SCHEME),
    "estimate_selectability": (ocrs.estimate_selectability, SCHEME, 2, 0),
    "promised_value": (ocrs.promised_value, SCHEME, F),
    "expected_value": (ocrs.expected_value, SCHEME, F, "ab"),
    "offline_adversary": (ocrs.offline_adversary, SCHEME, F),
    "online_adversary": (ocrs.online_adversary, SCHEME, F),
    "almighty_adversary": (ocrs.almighty_adversary, SCHEME, F),
    "a run": (lambda seed, e, active: SCHEME.start(seed).offer(e, active), 0, "a", True),
    "SetFunction": (ocrs.SetFunction, "ab", len),
    "linear": (ocrs.SetFunction.linear, {"a": 1}),
    "from_table": (ocrs.SetFunction.from_table, {"": 0}),
    "coverage": (ocrs.SetFunction.coverage, {"a": "u"}, {"u": 1}),
    "cut": (ocrs.SetFunction.cut, nx.path_graph(2)),
    "multilinear": (F.multilinear, X),
    "prophet_plan": (lambda c, v, b: ocrs.prophet_plan(c, v, b=b), SEAT, VALUES, 1),
    "a distribution": (lambda Z: ocrs.prophet_plan(SEAT, [Z, Z]), [1]),
    "pricing_plan": (ocrs.pricing_plan, SEAT, VALUES, "revenue"),
    "unit_demand_plan": (ocrs.unit_demand_plan, SEAT, VALUES, BUYERS),
    "probing_plan": (ocrs.probing_plan, SEAT, SEAT, X, [1, 2], [1, 2]),
    "tune": (lambda tune: ocrs.prophet_plan(SEAT, VALUES, tune=tune), None),
    "simulate": (lambda n, seed, order: PLAN.simulate(n, seed, order=order), 2, 0, "ab"),
    "best_online": (PLAN.best_online, "ab"),
    "a sale": (lambda e, value: PLAN.start(0).offer(e, value), "a", 1),
    "an answer": (lambda e, buys: PLAN.start(0).answer(e, buys), "a", True),
    "exp": (ocrs.exp, 1),
}


@pytest.mark.parametrize("name", CALLS)
def test_no_other_error_escapes(name):
    function, *arguments = CALLS[name]
    function(*arguments)
    escaped = []
    for i in range(len(arguments)):
        for wrong in WRONG:
            try:
                with suppress(ocrs.InputError):
                    function(*arguments[:i], wrong, *arguments[i + 1 :])
            except Exception as error:
                escaped.append((i, wrong, error))
    assert escaped == []


@pytest.mark.parametrize(
    ("call", "message"),
    [
        pytest.param(
            lambda: ocrs.knapsack_scheme(SEAT, X, 0.5),
            "knapsack_scheme needs a Knapsack, not a UniformMatroid",
            id="a matroid for a knapsack",
        ),
        pytest.param(
            lambda: ocrs.matching_scheme(SEAT, X, 0.5),
            "matching_scheme needs a Matching, not a UniformMatroid",
            id="a matroid for a matching",
        ),
        pytest.param(lambda: SCHEME.start().offer("a", 0.25), "True or False", id="x for active"),
        pytest.param(lambda: PLAN.start().answer("a", "no"), "True or False", id="no as text"),
    ],
)
def test_the_wrong_kind_is_named(call, message):
    with pytest.raises(ocrs.InputError, match=message):
        call()
