"""An online adversary's strategy, drawn as a tree."""

from collections.abc import Mapping
from itertools import count
from typing import TypeAlias

from matplotlib.axes import Axes

from ocrs.palette import BLUE, GREY, ORANGE

Node: TypeAlias = tuple[str, ...]
"""A node, as the answers that lead to it."""

ANSWERS = ("inactive", "rejected", "accepted")


def strategy_tree(plot: Axes, tree: Mapping[Node, str], leaf: str, w: Node, title: str) -> None:
    """Draw the element that each inner node reveals, and `leaf` at all others. `w` is marked."""
    places = _places(tree)
    for node, (across, down) in places.items():
        if node:
            # Each branch ends straight above its node, so that its label has a column to itself.
            parent, _ = places[node[:-1]]
            fork = down + 0.65
            corners = [parent, parent, across, across], [down + 1, fork, fork, down]
            plot.plot(*corners, color=GREY, linewidth=1)
            plot.text(
                across,
                down + 0.4,
                node[-1],
                fontsize=8,
                ha="center",
                va="center",
                bbox={"facecolor": "white", "edgecolor": "none", "pad": 1},
            )
        colour = ORANGE if node == w else BLUE if node in tree else GREY
        box = {"boxstyle": "round,pad=0.35", "facecolor": "white", "edgecolor": colour, "lw": 1.8}
        plot.text(across, down, tree.get(node, leaf), ha="center", va="center", bbox=box)
    plot.annotate("$w$", places[w], (27, -3), textcoords="offset points", color=ORANGE, size=13)
    plot.set_title(title, fontsize=13)
    plot.margins(0.08, 0.12)
    plot.set_axis_off()


def _places(tree: Mapping[Node, str]) -> dict[Node, tuple[float, int]]:
    """Where each node stands: one level below its parent, and above its middle child."""
    places: dict[Node, tuple[float, int]] = {}
    columns = count()

    def place(node: Node) -> float:
        if node in tree:
            _, across, _ = (place((*node, answer)) for answer in ANSWERS)
        else:
            across = next(columns)
        places[node] = across, -len(node)
        return across

    place(())
    return places
