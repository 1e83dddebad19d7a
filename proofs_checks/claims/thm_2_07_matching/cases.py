"""The universes of Theorem 2.7, and the product that its proof starts from."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import prod

from ocrs.exact.numbers import HALF, ONE, Scalar
from proofs_checks.evidence.universe import Profile, Universe, joined
from proofs_checks.universes.graph_points import Graph, graph_points
from proofs_checks.universes.graphs import graphs, multigraphs_up_to
from proofs_checks.universes.grids import instances
from proofs_checks.universes.parameters import fractions
from proofs_checks.universes.rare_element import double_stars, stars
from proofs_checks.universes.run_points import run_points

FALLS_SHORT = "edge {g} is selectable with probability {left}, and the promise is {right}"


@cache
def kept_and_unopposed(
    x_g: Fraction, neighbours: tuple[Fraction, ...], keep: Callable[[Scalar], Scalar]
) -> Scalar:
    """Pr[g ∈ K]·Π Pr[h ∉ A ∩ K] over the neighbours h of g, from the coins themselves.

    `neighbours` holds each x_h, and an edge h is in K with probability `keep(x_h)`.
    """
    return keep(x_g) * prod(1 - x_h * keep(x_h) for x_h in neighbours)


def graph_grids(profile: Profile) -> Universe:
    """Graphs and multigraphs, each at all points of a grid of b·P at once."""
    b_values = fractions("1/4 1/2 3/4 1")
    vertices_in_quarters = profile.pick(4, 5, 6)
    vertices_in_halves = profile.pick(4, 6, 7)
    edges = profile.pick(3, 5, 6)

    def simple_graphs(vertices: int, denominator: int) -> Universe:
        name = f"all graphs on up to {vertices} vertices"
        return graph_points(name, graphs(vertices), denominator, b_values)

    multigraphs = graph_points(
        f"all loopless multigraphs with up to {edges} edges", multigraphs_up_to(edges), 4, b_values
    )
    return joined(
        simple_graphs(vertices_in_quarters, 4), simple_graphs(vertices_in_halves, 2), multigraphs
    )


def small_instances(profile: Profile) -> Universe:
    """Multigraphs small enough to sum over every K and every active set, one point at a time."""
    edges = profile.pick(3, 4, 5)
    return Universe(
        f"all loopless multigraphs with up to {edges} edges; "
        "every x of P with denominator 2; b = 1",
        multigraphs_up_to(edges),
        lambda graph: instances(graph, 2, [ONE]),
    )


def small_graphs(profile: Profile) -> Universe:
    """Multigraphs without a point x, for what holds whatever the probabilities."""
    edges = profile.pick(4, 6, 7)
    return Universe(
        f"all loopless multigraphs with up to {edges} edges; every K and every active set",
        [Graph(graph) for graph in multigraphs_up_to(edges)],
    )


def stars_and_grids(profile: Profile) -> Universe:
    """The theorem's own universe: single points for the scheme itself, and then the grids."""
    edges = profile.pick(2, 3, 4)
    one_by_one = Universe(
        f"all loopless multigraphs with up to {edges} edges; "
        "x = b·y for every y of P_G with denominator 2; b = 1/2, 1",
        multigraphs_up_to(edges),
        lambda graph: instances(graph, 2, [HALF, ONE]),
    )
    return joined(double_stars(profile), stars(profile), one_by_one, graph_grids(profile))


def runs(profile: Profile) -> Universe:
    """Graphs on which a real run is followed."""
    name = "all loopless multigraphs with up to 3 edges"
    return run_points(name, multigraphs_up_to(3), ONE, grid_up_to=profile.pick(2, 2, 3))
