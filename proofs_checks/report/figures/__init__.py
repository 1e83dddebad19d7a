"""The notebooks' pictures and tables, in one palette. Floats appear here only to be drawn."""

from ocrs.palette import BLUE, GREEN, GREY, ORANGE, PALETTE
from proofs_checks.report.figures.graphs import graph
from proofs_checks.report.figures.plots import axes, bars, curve, dots, finish, ladder
from proofs_checks.report.figures.tables import table
from proofs_checks.report.figures.worst_cases import against_guarantee, worst_found

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PALETTE",
    "against_guarantee",
    "axes",
    "bars",
    "curve",
    "dots",
    "finish",
    "graph",
    "ladder",
    "table",
    "worst_found",
]
