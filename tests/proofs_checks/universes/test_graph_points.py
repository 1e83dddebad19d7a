from fractions import Fraction as Q

import pytest

from proofs_checks.universes.graph_points import graph_points
from proofs_checks.universes.graphs import multigraphs
from proofs_checks.universes.grids import instances


def test_each_pattern_of_an_edge_comes_once():
    b = Q(1, 2)
    universe = graph_points("multigraphs", multigraphs(3), 3, [b])
    for graph in universe.chunks:
        expected = set()
        for instance in instances(graph, 3, [b]):
            for g in graph.elements:
                around = sorted(instance.x[h] for h in graph.neighbours(g) if instance.x[h])
                expected.add((instance.x[g], tuple(around)))
        patterns = [pattern for case in universe.cases(graph) for pattern in case.edges()]
        assert sorted((p.x_g, p.x_of_neighbours) for p in patterns) == sorted(expected)


def test_a_denominator_whose_patterns_could_collide_is_refused():
    with pytest.raises(ValueError, match="at most 7, not 8"):
        graph_points("multigraphs", multigraphs(1), 8, [Q(1)])
