"""Searching for the best plan on one instance, and putting a floor under it.

A floor rests on `floor`, with the `formulas`, `trials` and `confidence` that it calls, or on
`paper`. The points come from `candidates`, `few`, `program`, `smooth` and `random_order`, which
work in floats. A fault in these five can cost earnings, but cannot raise a floor.
"""

from ocrs.tuning.instance import Instance, Limit
from ocrs.tuning.request import GOALS, Tuning, require_goal, tuned

__all__ = ["GOALS", "Instance", "Limit", "Tuning", "require_goal", "tuned"]
