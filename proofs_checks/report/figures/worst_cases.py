"""The worst cases that a claim met, read from its ledger entry and drawn."""

from fractions import Fraction

from ocrs.exact.numbers import Scalar
from ocrs.palette import BLUE, GREEN, ORANGE
from proofs_checks.evidence.entries import Entry
from proofs_checks.report.figures.plots import axes, curve, dots, finish


def worst_found(entry: Entry, prefix: str = "") -> dict[Scalar, float]:
    """For each value of a claim's parameter, the left side of its tightest comparison.

    If the keys of the series are a word and then a number, `prefix` picks those with one word.
    """
    worst = {}
    for point in entry["series"]:
        if point["key"].startswith(prefix):
            parameter = _parse_number(point["key"].removeprefix(prefix))
            worst[parameter] = float(_parse_number(point["at"]["left"]))
    return worst


def _parse_number(text: str) -> Scalar:
    """A rational as a Fraction, and a sum of exponentials as a float."""
    if "exp" not in text:
        return Fraction(text)
    import sympy  # slow to import, and seldom needed

    return float(sympy.sympify(text))


def against_guarantee(entry: Entry, benchmark: str, caption: str = "", alt: str = "") -> None:
    """Show the least share of the benchmark that a claim found, for each guaranteed share."""
    worst = worst_found(entry)
    plot = axes("guarantee", f"share of {benchmark}")
    plot.axhline(1, color=GREEN, label=benchmark)
    dots(plot, worst, "worst case found", color=BLUE)
    curve(plot, lambda c: c, "guarantee", stop=Fraction(max(worst)), color=ORANGE)
    plot.set(xlim=0, ylim=(0, 1.05))
    finish(plot, caption, alt)
