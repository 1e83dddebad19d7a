"""The notebooks' pictures and tables, in one palette. Floats appear here only to be drawn."""

from ocrs.palette import BLUE, GREEN, GREY, ORANGE, PALETTE, PURPLE
from proofs_checks.report.figures.graphs import graph
from proofs_checks.report.figures.plots import (
    axes,
    bars,
    curve,
    dots,
    finish,
    formula,
    ladder,
    panels,
)
from proofs_checks.report.figures.probing import greedy_path, probes
from proofs_checks.report.figures.tables import table, trace
from proofs_checks.report.figures.worst_cases import against_guarantee, worst_found

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PALETTE",
    "PURPLE",
    "against_guarantee",
    "axes",
    "bars",
    "curve",
    "dots",
    "finish",
    "formula",
    "graph",
    "greedy_path",
    "ladder",
    "panels",
    "probes",
    "table",
    "trace",
    "worst_found",
]
