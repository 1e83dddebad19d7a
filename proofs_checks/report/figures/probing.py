"""A run of a probing algorithm, and the path of continuous greedy."""

from collections.abc import Container, Iterable, Sequence
from fractions import Fraction
from typing import Any

from IPython.display import Markdown
from matplotlib.axes import Axes

from ocrs.constraints.ground import Point
from ocrs.exact.numbers import ONE, ZERO
from ocrs.formatting import format_set
from ocrs.palette import BLUE, GREY
from proofs_checks.definitions.probing_lessons import Solver
from proofs_checks.definitions.traces import Decision
from proofs_checks.report import markdown

OUTLINE_DIRECTIONS = 8


def probes(decisions: Iterable[Decision], active: Container[Any]) -> Markdown:
    """One run, arrival by arrival. To accept an element is to probe it."""
    rows, selected = [], []
    for decision in decisions:
        e = decision.element
        if decision.accepted and e in active:
            selected.append(e)
        verdict = "**probed**" if decision.accepted else "passed over"
        so_far = format_set(selected, most=len(selected), name=str)
        rows.append([str(e), "yes" if e in active else "no", verdict, decision.reason, so_far])
    return Markdown(markdown.table(["arrival", "active", "decision", "reason", "selected"], rows))


def greedy_path(
    plot: Axes, path: Sequence[Point], pair: Sequence[Any], solve: Solver, b: Fraction
) -> None:
    """Draw two coordinates of a path, over those of the feasible region and of b times it."""
    first, second = pair
    corners = [
        solve({first: Fraction(OUTLINE_DIRECTIONS - k), second: Fraction(k)})
        for k in range(OUTLINE_DIRECTIONS + 1)
    ]
    across = [ZERO, corners[0][first], *(x[first] for x in corners), ZERO]
    up = [ZERO, ZERO, *(x[second] for x in corners), corners[-1][second]]
    for scale, opacity in (ONE, 0.12), (b, 0.25):
        outline = [float(scale * t) for t in across], [float(scale * t) for t in up]
        plot.fill(*outline, color=GREY, alpha=opacity, linewidth=0)
    steps = [float(x[first]) for x in path], [float(x[second]) for x in path]
    plot.plot(*steps, color=BLUE, marker=".", markersize=4, clip_on=False)
    plot.set(xlabel=f"x of {first}", ylabel=f"x of {second}", aspect="equal")
