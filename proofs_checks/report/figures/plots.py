"""Curves, dots and bars of exact values. Further keywords (`look`) go to matplotlib."""

from base64 import b64encode
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from io import BytesIO
from math import ceil
from typing import Any, cast

import matplotlib
import sympy
from IPython.display import Markdown, display
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ocrs.exact.numbers import Scalar
from ocrs.palette import STYLE
from proofs_checks.report.figures.tables import number_text

CURVE_SEGMENTS = 200
GROUP_WIDTH = 0.8  # of the bars at one tick together, where ticks are 1 apart


def axes(xlabel: str = "", ylabel: str = "", size: tuple[float, float] = (6, 3.4)) -> Axes:
    """A new plot with labelled axes."""
    [plot] = panels(1, size)
    plot.set(xlabel=xlabel, ylabel=ylabel)
    return plot


def panels(count: int, size: tuple[float, float] = (7, 2.8), columns: int = 0) -> list[Axes]:
    """A new figure with several plots side by side, or in rows of so many `columns`.

    Any one of them may be given to `finish`.
    """
    matplotlib.rcParams.update(STYLE)
    figure, columns = Figure(figsize=size), columns or count
    return [figure.add_subplot(ceil(count / columns), columns, i + 1) for i in range(count)]


def finish(plot: Axes, caption: str = "", alt: str = "") -> None:
    """Show the plot's figure, with a legend beside the plot if anything in it has a label.

    `caption` is Markdown, and says what to see in it. `alt` describes it to someone who cannot.
    """
    _, labels = plot.get_legend_handles_labels()
    if labels and plot.get_legend() is None:
        plot.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    picture = BytesIO()
    cast(Figure, plot.figure).savefig(picture, bbox_inches="tight", metadata={"Software": None})
    data = {"image/png": b64encode(picture.getvalue()).decode(), "text/plain": alt}
    display(data, metadata={"image/png": {"alt": alt}}, raw=True)
    if caption:
        display(Markdown(f'<div class="caption">\n\n**Figure.** {caption}\n\n</div>'))


def curve(
    plot: Axes, function: Callable[[Fraction], Scalar], label: str, stop: Scalar = 1, **look: Any
) -> None:
    """Draw a function on [0, stop]."""
    points = [Fraction(stop) * k / CURVE_SEGMENTS for k in range(CURVE_SEGMENTS + 1)]
    plot.plot(_floats(points), _floats(map(function, points)), label=label, **look)


def formula(plot: Axes, expression: Any, label: str, stop: Scalar = 1, **look: Any) -> None:
    """Draw an expression of sympy in one variable on [0, stop]."""
    [variable] = expression.free_symbols
    function = sympy.lambdify(variable, expression, "math")
    curve(plot, lambda point: function(float(point)), label, stop, **look)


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


def ladder(values: Mapping[str, Scalar], unit: str, caption: str = "", alt: str = "") -> None:
    """Show named values as horizontal bars, the first on top."""
    plot = axes(unit, "", size=(6, 0.8 + 0.4 * len(values)))
    drawn = plot.barh(list(values), _floats(values.values()))
    plot.bar_label(drawn, [number_text(value, longest=6) for value in values.values()], padding=3)
    plot.invert_yaxis()
    finish(plot, caption, alt)


def _floats(values: Iterable[Scalar]) -> list[float]:
    return [float(value) for value in values]
