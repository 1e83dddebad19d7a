"""Stochastic probing (Theorems 1.17 to 1.19): probe what two greedy schemes both allow."""

from ocrs.applications.probing.plan import ProbingPlan
from ocrs.applications.probing.planning import probing_plan
from ocrs.applications.probing.problem import Problem
from ocrs.applications.probing.run import ProbingRun

__all__ = ["ProbingPlan", "ProbingRun", "Problem", "probing_plan"]
