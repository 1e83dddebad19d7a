"""One look for every plot."""

from typing import Any

BLUE, ORANGE, GREEN, PURPLE, GREY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#888888"
PALETTE = (BLUE, ORANGE, GREEN, PURPLE, GREY)  # Okabe and Ito's, for colour-blind readers
STYLE: dict[Any, Any] = {
    "axes.prop_cycle": f"cycler(color={list(PALETTE)})",
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": "medium",
    "figure.dpi": 110,
    "figure.facecolor": "white",
    "legend.frameon": False,
}
