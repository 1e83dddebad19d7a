"""`--plot`: a report as a bar chart."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

from ocrs.cli.output import printable
from ocrs.cli.report import Report
from ocrs.errors import InputError
from ocrs.palette import ORANGE, STYLE
from ocrs.sampling import Estimate

SUFFIXES = (".eps", ".jpg", ".pdf", ".png", ".svg")
MOST_BARS = 40
LONGEST_NAME = 40


@dataclass(frozen=True)
class Chart:
    """Horizontal bars, and a vertical line to hold them against."""

    bars: Mapping[str, Any]
    axis_label: str
    line: Any
    line_label: str


def require_format(path: Path) -> None:
    """Refuse a file that could not be written, before any work is done."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"--plot {path}: the name must end in one of {', '.join(SUFFIXES)}")
    if not path.parent.is_dir():
        raise InputError(f"--plot {path}: there is no such folder")


def draw(report: Report, path: Path) -> list[str]:
    """Save the chart, and return notes about it."""
    chart = _by_element(report) if "selectability" in report.columns else _by_figure(report)
    style: dict[Any, Any] = STYLE | {"text.parse_math": False, "svg.fonttype": "none"}
    with mpl.rc_context(style), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            _figure(chart).savefig(path)
        except OSError as error:
            raise InputError(f"--plot {path}: {error.strerror}") from None
    if any("Glyph" in str(warning.message) for warning in caught) and path.suffix.lower() != ".svg":
        return ["The plot's font lacks some letters of the names. A .svg keeps them as text."]
    return []


def _by_element(report: Report) -> Chart:
    bars, label = report.columns["selectability"], "selectability"
    if len(bars) > MOST_BARS:
        label += f" of the {MOST_BARS} worst of {len(bars):,} elements"
        bars = dict(sorted(bars.items(), key=lambda bar: float(bar[1]))[:MOST_BARS])
    promise = "guarantee" if "guarantee" in report.figures else "randomized"
    return Chart(bars, label, report.figures[promise], promise)


def _by_figure(report: Report) -> Chart:
    bars = {
        name.replace("_", " "): value
        for name, value in report.figures.items()
        if value is not None and name not in ("guarantee", "b")
    }
    for row in report.comparison:
        bars |= {f"{row.order}: this plan": row.plan, f"{row.order}: first-come": row.first_come}
    floor = report.figures["guarantee"] * report.figures["relaxation"]
    return Chart(bars, "expected value", floor, "guarantee × relaxation")


def _figure(chart: Chart) -> Figure:
    rows = range(len(chart.bars))
    figure = Figure((7, 1.4 + 0.3 * len(rows)), layout="constrained")
    plot = figure.subplots()
    plot.barh(rows, [float(value) for value in chart.bars.values()])
    plot.set_yticks(rows, [printable(_shortened(name)) for name in chart.bars])
    for row, value in enumerate(chart.bars.values()):
        if isinstance(value, Estimate):
            plot.plot([value.low, value.high], [row, row], "|-", color="black")
    plot.axvline(float(chart.line), color=ORANGE, label=chart.line_label)
    plot.set(xlabel=chart.axis_label, ylim=(len(rows) - 0.4, -0.6))
    plot.legend(loc="lower right", bbox_to_anchor=(1, 1))
    return figure


def _shortened(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"
