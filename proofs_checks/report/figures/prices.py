"""Top fractions, ironing, and runs in which each arrival has a value."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from IPython.display import Markdown
from matplotlib.axes import Axes

from ocrs.palette import BLUE, GREEN, GREY, ORANGE
from proofs_checks.definitions.traces import Decision
from proofs_checks.report.figures.plots import dots, panels
from proofs_checks.report.figures.tables import table

Point: TypeAlias = tuple[Fraction, Fraction]
"""A chance of a sale, and the revenue."""


def valued_trace(arrivals: Mapping[Any, Fraction], decisions: Iterable[Decision]) -> Markdown:
    """One run, arrival by arrival, with each arrival's value."""
    made = {decision.element: decision for decision in decisions}
    verdicts = {e: "**served**" if made[e].accepted else "not served" for e in made}
    reasons = {e: made[e].reason for e in made}
    shown = {e: arrivals[e] for e in made}
    return table("arrival", {"value": shown, "decision": verdicts, "reason": reasons})


def top_fractions(
    values: Mapping[Any, Mapping[Fraction, Fraction]], x: Mapping[Any, Fraction]
) -> Axes:
    """Each distribution as a falling staircase, whose first x_e is shaded. Returns the last."""
    plots = panels(len(values), size=(7.2, 2.6))
    highest = float(max(max(Z) for Z in values.values()))
    for plot, (e, Z) in zip(plots, values.items(), strict=True):
        left = Fraction(0)
        for value in sorted(Z, reverse=True):
            active = min(Z[value], max(x[e] - left, Fraction(0)))
            for width, look in (active, {"color": BLUE}), (Z[value], {"fill": False}):
                plot.bar(float(left), float(value), float(width), align="edge", **look)
            left += Z[value]
        plot.axvline(float(x[e]), color=ORANGE, linestyle="--")
        plot.set(title=f"{e}: $x_e$ = {x[e]}", xlabel="top fraction $p$", xlim=(0, 1.01))
        plot.set(ylim=(0, 1.05 * highest), xticks=[0, 0.5, 1])
        plot.tick_params(labelleft=plot is plots[0])
    plots[0].set_ylabel("value")
    return plots[-1]


def ironing(
    single: Mapping[Fraction, Point],
    kept: Sequence[Fraction],
    lottery: Sequence[tuple[Fraction, Fraction]],
) -> Axes:
    """The point of each single price, the hull through the `kept` prices, and a lottery on it.

    `lottery` has pairs `(probability, price)`.
    """
    [plot] = panels(1, size=(5.6, 3.6))
    plot.set(xlabel="$q$: chance of a sale", ylabel="expected revenue")
    dots(plot, dict(sorted(single.values())), "single prices", color=GREY, linestyle=":")
    hull = dict(single[price] for price in kept)
    dots(plot, hull, "ironed curve $R_e$", color=BLUE, linestyle="-")
    for price, (chance, revenue) in single.items():
        if chance:
            offset = (-24, 8) if price in kept else (0, -14)
            _label(plot, f"price {price}", (chance, revenue), offset, "black")

    q = sum((p * single[price][0] for p, price in lottery), Fraction(0))
    earned = sum((p * single[price][1] for p, price in lottery), Fraction(0))
    dots(plot, {q: earned}, "the lottery for $x_e$", color=ORANGE, marker="D", markersize=8)
    plot.vlines(float(q), 0, float(earned), color=ORANGE, linestyle="--", linewidth=1)
    mixture = "\n".join(f"{p} × price {price}" for p, price in lottery if p)
    _label(plot, mixture, (q, earned), (-58, 10), ORANGE)
    plot.fill(*zip(*_outline(single, hull), strict=True), color=GREEN, alpha=0.15, linewidth=0)
    plot.set(xlim=(0, 1.05), ylim=(0, 1.2 * float(max(hull.values()))))
    return plot


def _outline(
    single: Mapping[Fraction, Point], hull: Mapping[Fraction, Fraction]
) -> list[tuple[float, float]]:
    """The region that ironing fills: along the hull, and back through the single prices."""
    around = [*hull.items(), *sorted(single.values(), reverse=True)]
    return [(float(chance), float(revenue)) for chance, revenue in around]


def _label(plot: Axes, text: str, at: Point, offset: tuple[int, int], color: str) -> None:
    position = float(at[0]), float(at[1])
    plot.annotate(text, position, offset, textcoords="offset points", color=color)
