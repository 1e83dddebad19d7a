"""Curves, dots and bars of exact values. Further keywords (`look`) go to matplotlib."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from ocrs.exact.numbers import Scalar
from ocrs.palette import STYLE
from proofs_checks.report.figures.tables import number_text

CURVE_SEGMENTS = 200
GROUP_WIDTH = 0.8  # of the bars at one tick together, where ticks are 1 apart


def axes(xlabel: str, ylabel: str, size: tuple[float, float] = (6, 3.4)) -> Axes:
    """A new plot with labelled axes."""
    plt.switch_backend(plt.get_backend())  # the inline backend sets its own style on first use
    plt.rcParams.update(STYLE)
    _, plot = plt.subplots(figsize=size)
    plot.set(xlabel=xlabel, ylabel=ylabel)
    return plot


def finish(plot: Axes) -> None:
    """Show the plot, with a legend beside it if anything in it has a label."""
    _, labels = plot.get_legend_handles_labels()
    if labels:
        plot.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    plt.show()


def curve(
    plot: Axes, function: Callable[[Fraction], Scalar], label: str, stop: Scalar = 1, **look: Any
) -> None:
    """Draw a function on [0, stop]."""
    points = [Fraction(stop) * k / CURVE_SEGMENTS for k in range(CURVE_SEGMENTS + 1)]
    plot.plot(_floats(points), _floats(map(function, points)), label=label, **look)


def dots(plot: Axes, values: Mapping[Scalar, Scalar], label: str | None, **look: Any) -> None:
    """Draw a marker at each point (key, value)."""
    look = {"marker": "o", "linestyle": "", "clip_on": False, "zorder": 3, **look}
    plot.plot(_floats(values.keys()), _floats(values.values()), label=label, **look)


def bars(plot: Axes, groups: Mapping[str, Mapping[Any, Scalar]]) -> None:
    """Draw labelled mappings with the same keys as bars, side by side at each key."""
    width = GROUP_WIDTH / len(groups)
    for i, (label, values) in enumerate(groups.items()):
        ticks = range(len(values))
        offset = (i + 0.5) * width - GROUP_WIDTH / 2
        plot.bar([tick + offset for tick in ticks], _floats(values.values()), width, label=label)
        plot.set_xticks(ticks, [str(key) for key in values])


def ladder(values: Mapping[str, Scalar], unit: str) -> None:
    """Show named values as horizontal bars, the first on top."""
    plot = axes(unit, "", size=(6, 0.8 + 0.4 * len(values)))
    drawn = plot.barh(list(values), _floats(values.values()))
    plot.bar_label(drawn, [number_text(value, longest=6) for value in values.values()], padding=3)
    plot.invert_yaxis()
    finish(plot)


def _floats(values: Iterable[Scalar]) -> list[float]:
    return [float(value) for value in values]
