"""Stochastic probing (Theorems 1.17 to 1.19): probe what two greedy schemes both allow."""

from ocrs.applications.probing.plan import ProbingPlan
from ocrs.applications.probing.planning import probing_plan
from ocrs.applications.probing.problem import Problem
from ocrs.applications.probing.run import ProbingRun
from ocrs.applications.probing.worst_case import possible_selections, worst_value

endings = possible_selections  # TEMPORARY: now probing.worst_case.possible_selections

__all__ = ["ProbingPlan", "ProbingRun", "Problem", "probing_plan"]
__all__ += ["worst_value"]  # TEMPORARY: now probing.worst_case.worst_value
