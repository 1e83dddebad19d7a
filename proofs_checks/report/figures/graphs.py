"""Drawings of small multigraphs."""

from collections.abc import Iterable, Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from ocrs.exact.numbers import Scalar
from ocrs.palette import GREY, PALETTE

Point = tuple[float, float]
EDGE_WIDTH = 2.5


def graph(
    plot: Axes,
    ends: Mapping[Any, Any],
    places: Mapping[Any, Point],
    groups: Mapping[str, Iterable[Any]],
    notes: Mapping[Any, Scalar],
) -> None:
    """Draw a multigraph.

    `ends` gives the two vertices of each edge, and `places` the position of each vertex. Each named
    group of edges has a colour. Each edge is labelled with its name, and its note if it has one.
    """
    for colour, (name, edges) in zip(PALETTE, groups.items(), strict=False):
        plot.plot([], [], color=colour, linewidth=EDGE_WIDTH, label=name)  # for the legend alone
        for e in sorted(edges):
            u, v = sorted(ends[e])
            label = f"{e}: {notes[e]}" if e in notes else str(e)
            _draw_edge(plot, places[u], places[v], _bend(e, ends), colour, label)
    for vertex, (x, y) in places.items():
        plot.plot(x, y, "o", markersize=18, color="white", markeredgecolor=GREY, clip_on=False)
        plot.text(x, y, vertex, ha="center", va="center")
    plot.set_aspect("equal")
    plot.set_axis_off()
    plot.margins(0.12)


def _bend(e: Any, ends: Mapping[Any, Any]) -> float:
    """How far an edge curves. Parallel edges fan out evenly on both sides of the straight line."""
    parallel = [other for other in ends if set(ends[other]) == set(ends[e])]
    middle = (len(parallel) - 1) / 2
    return (parallel.index(e) - middle) / 2


def _draw_edge(plot: Axes, start: Point, end: Point, bend: float, colour: str, label: str) -> None:
    arc = FancyArrowPatch(
        start,
        end,
        connectionstyle=f"arc3,rad={bend}",
        arrowstyle="-",
        color=colour,
        linewidth=EDGE_WIDTH,
    )
    plot.add_patch(arc)
    # The middle of the arc lies bend/2 of the edge's length to the right of the straight line.
    x0, y0 = start
    x1, y1 = end
    x = (x0 + x1) / 2 + bend / 2 * (y1 - y0)
    y = (y0 + y1) / 2 - bend / 2 * (x1 - x0)
    plot.text(x, y, label, ha="center", va="center", bbox={"color": "white", "pad": 1})
