import re

import networkx as nx
import numpy as np
import pytest

import ocrs


def test_a_networkx_graph_gives_its_edges():
    assert ocrs.GraphicMatroid(nx.petersen_graph()).rank() == 9
    assert len(ocrs.Matching(nx.MultiGraph(["uv", "uv"])).elements) == 2


def test_an_array_gives_edges():
    assert ocrs.GraphicMatroid(np.array([[0, 1], [1, 2], [2, 0]])).rank() == 2


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(lambda: ocrs.GraphicMatroid({"a": "uvw"}), "two ends", id="three ends"),
        pytest.param(lambda: ocrs.Matching(3), "must give each element", id="a number"),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
