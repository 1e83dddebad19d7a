import re

import networkx as nx
import numpy as np
import pytest

import ocrs


class SageLike:
    def groundset(self):
        return frozenset("cab")

    def rank(self, subset):
        return min(2, len(subset))


def test_an_object_with_groundset_and_rank_is_a_matroid():
    ours, x = ocrs.UniformMatroid("abc", 2), np.full(3, 0.25)
    for use in (
        lambda M: ocrs.matroid_scheme(M, x, 0.5).selectability(),
        lambda M: ocrs.greedy_scheme(ocrs.Intersection(M, M), x).selectability(),
        lambda M: ocrs.best_scheme(M, x).randomized.guarantee,
        lambda M: ocrs.prophet_plan(M, np.arange(12).reshape(3, 4)).worst_case(),
        lambda M: ocrs.probing_plan(M, M, x, ocrs.SetFunction.rank(M), steps=2).optimum(),
    ):
        assert use(SageLike()) == use(ours)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(
            lambda: ocrs.greedy_scheme(nx.path_graph(2), [0]),
            "not a Graph; wrap a graph in GraphicMatroid or Matching",
            id="a bare graph",
        ),
        pytest.param(
            lambda: ocrs.matroid_scheme(ocrs.Knapsack([1]), [0], 1),
            "expected a matroid, not a Knapsack",
            id="no matroid",
        ),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
