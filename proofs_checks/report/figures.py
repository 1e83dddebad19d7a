"""The notebooks' pictures and tables, in one palette. Floats appear here only to be drawn."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

import matplotlib.pyplot as plt
from IPython.display import Markdown
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from ocrs.exact.numbers import Scalar
from ocrs.palette import BLUE, GREEN, GREY, ORANGE, PALETTE, STYLE


def axes(xlabel: str, ylabel: str, size: tuple[float, float] = (6, 3.4)) -> Axes:
    """A new plot with labelled axes."""
    plt.switch_backend(plt.get_backend())  # the inline backend sets its own style on first use
    plt.rcParams.update(STYLE)
    plot = plt.subplots(figsize=size)[1]
    plot.set(xlabel=xlabel, ylabel=ylabel)
    return plot


def finish(plot: Axes) -> None:
    """Add the legend beside the plot, and show it."""
    if plot.get_legend_handles_labels()[0]:
        plot.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    plt.show()


def curve(
    plot: Axes, function: Callable[[Fraction], Scalar], label: str, stop: Scalar = 1, **look: Any
) -> None:
    """A function on [0, stop]."""
    points = [Fraction(stop) * k / 200 for k in range(201)]
    plot.plot([*map(float, points)], [float(function(p)) for p in points], label=label, **look)


def dots(plot: Axes, values: Mapping[Scalar, Scalar], label: str | None, **look: Any) -> None:
    """Exact values as markers."""
    look = {"marker": "o", "linestyle": "", "clip_on": False, "zorder": 3, **look}
    plot.plot([*map(float, values)], [*map(float, values.values())], label=label, **look)


def worst_found(entry: Mapping[str, Any], prefix: str = "") -> dict[Scalar, float]:
    """For each series of a ledger entry with this prefix, its left side at the least slack."""
    import sympy

    def read(text: str) -> Scalar:
        return float(sympy.sympify(text)) if "exp" in text else Fraction(text)

    chosen = (s for s in entry["series"] if s["key"].startswith(prefix))
    return {read(s["key"].removeprefix(prefix)): float(read(s["at"]["left"])) for s in chosen}


def against_guarantee(entry: Mapping[str, Any], benchmark: str) -> None:
    """A claim's least ratio for each guarantee, beside the guarantee and the benchmark itself."""
    plot, worst = axes("guarantee", f"share of {benchmark}"), worst_found(entry)
    plot.axhline(1, color=GREEN, label=benchmark)
    dots(plot, worst, "worst case found", color=BLUE)
    curve(plot, lambda c: c, "guarantee", Fraction(max(worst)), color=ORANGE)
    plot.set(xlim=0, ylim=(0, 1.05))
    finish(plot)


def ladder(values: Mapping[str, Scalar], unit: str) -> None:
    """Named values as horizontal bars, the first on top."""
    plot = axes(unit, "", (6, 0.8 + 0.4 * len(values)))
    plot.bar_label(plot.barh(list(values), [*map(float, values.values())]), fmt="%.3g", padding=3)
    plot.invert_yaxis()
    finish(plot)


def bars(plot: Axes, groups: Mapping[str, Mapping[Any, Scalar]]) -> None:
    """A group of bars for each key that the mappings share."""
    width = 0.8 / len(groups)
    for i, (label, values) in enumerate(groups.items()):
        places = [k + (i + 0.5) * width - 0.4 for k in range(len(values))]
        plot.bar(places, [*map(float, values.values())], width, label=label)
        plot.set_xticks(range(len(values)), [*map(str, values)])


def graph(
    ends: Mapping[Any, Any],
    places: Mapping[Any, tuple[float, float]],
    groups: Mapping[str, Iterable[Any]],
    notes: Mapping[Any, Scalar],
) -> None:
    """A multigraph, its edges coloured by group and labelled with a number."""
    plot = axes("", "", (4.6, 3))
    bundles: dict[frozenset[Any], list[Any]] = {}
    for e, pair in ends.items():
        bundles.setdefault(frozenset(pair), []).append(e)
    for colour, (name, edges) in zip(PALETTE, groups.items(), strict=False):
        plot.plot([], [], color=colour, linewidth=2.5, label=name)
        for e in sorted(edges):
            bundle = bundles[frozenset(ends[e])]
            bend = 0.5 * bundle.index(e) - 0.25 * (len(bundle) - 1)
            u, v = (complex(*places[end]) for end in sorted(ends[e]))
            look: dict[str, Any] = {"arrowstyle": "-", "color": colour, "linewidth": 2.5}
            arc = f"arc3,rad={bend}"
            plot.add_patch(FancyArrowPatch(_xy(u), _xy(v), connectionstyle=arc, **look))
            middle, box = (u + v) / 2 - 0.5j * bend * (v - u), {"color": "white", "pad": 1}
            plot.text(*_xy(middle), f"{e}: {notes[e]}", ha="center", va="center", bbox=box)
    for name, place in places.items():
        plot.plot(*place, "o", markersize=18, color="white", markeredgecolor=GREY, clip_on=False)
        plot.text(*place, name, ha="center", va="center")
    plot.set_aspect("equal")
    plot.set_axis_off()
    plot.margins(0.12)
    finish(plot)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def table(corner: str, columns: Mapping[str, Mapping[Any, Any]]) -> Markdown:
    """Mappings side by side, with a row for each key of the first."""
    keys = next(iter(columns.values()))
    rows = [[corner, *columns], ["---"] * (len(columns) + 1)]
    rows += [[_cell(key), *(_cell(column[key]) for column in columns.values())] for key in keys]
    return Markdown("\n".join("| " + " | ".join(row) + " |" for row in rows))


def _cell(value: Any) -> str:
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(str, value))) + "}"
    if isinstance(value, list):
        return "(" + ", ".join(map(_cell, value)) + ")"
    if isinstance(value, str | int) or not hasattr(value, "__float__"):
        return str(value)
    exact = str(value).replace("*", "·")
    near = f"≈ {float(value):.4g}"
    return exact if len(exact) <= 4 else f"{exact} {near}" if len(exact) <= 32 else near
