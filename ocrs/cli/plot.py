"""`--plot`: a report as a bar chart."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from ocrs.cli.report import Report, printable
from ocrs.errors import InputError
from ocrs.palette import ORANGE, STYLE
from ocrs.sampling import Estimate

MOST_BARS = 40


def require_format(path: Path) -> None:
    """Refuse a file that could not be written, before any work is done."""
    known = sorted(
        set(FigureCanvasBase.get_supported_filetypes()) & {"png", "svg", "pdf", "jpg", "eps"}
    )
    if path.suffix[1:].lower() not in known:
        raise InputError(f"--plot {path}: the name must end in one of .{', .'.join(known)}")
    if not path.parent.is_dir():
        raise InputError(f"--plot {path}: there is no such folder")


def draw(report: Report, path: Path) -> list[str]:
    """Save the chart, and return notes about it."""
    figures = {name: value for name, value in report.figures.items() if value is not None}
    bars: Mapping[str, Any] = report.columns.get("selectability", {})
    if bars:
        label, line = "selectability", str("guarantee" if "guarantee" in figures else "randomized")
        mark = figures[line]
        if len(bars) > MOST_BARS:
            label += f" of the {MOST_BARS} worst of {len(bars):,} elements"
            bars = {e: bars[e] for e in sorted(bars, key=lambda e: float(bars[e]))[:MOST_BARS]}
    else:
        label, line, mark = (
            "expected value",
            "guarantee × relaxation",
            figures["guarantee"] * figures["relaxation"],
        )
        bars = {k.replace("_", " "): v for k, v in figures.items() if k not in ("guarantee", "b")}
    style: dict[Any, Any] = STYLE | {"text.parse_math": False, "svg.fonttype": "none"}
    with mpl.rc_context(style), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        plot = Figure((7, 1.4 + 0.3 * len(bars)), layout="constrained").subplots()
        plot.barh(range(len(bars)), [*map(float, bars.values())])
        plot.set_yticks(
            range(len(bars)), [printable(e if len(e) <= 40 else e[:39] + "…") for e in bars]
        )
        for row, value in enumerate(bars.values()):
            if isinstance(value, Estimate):
                plot.plot([value.low, value.high], [row, row], "|-", color="black")
        plot.axvline(float(mark), color=ORANGE, label=line)
        plot.set(xlabel=label, ylim=(len(bars) - 0.4, -0.6))
        plot.legend(loc="lower right", bbox_to_anchor=(1, 1))
        try:
            plot.get_figure(root=True).savefig(path)  # type: ignore[union-attr]
        except OSError as error:
            raise InputError(f"--plot {path}: {error.strerror}") from None
    lacking = any("Glyph" in str(w.message) for w in caught) and path.suffix.lower() != ".svg"
    return ["The plot's font lacks some letters of the names. A .svg keeps them as text."] * lacking
