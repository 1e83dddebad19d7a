"""TEMPORARY: now probing.problem."""

# TEMPORARY: now probing.problem.Problem and probing.problem.deadline_matroid
from ocrs.applications.probing.problem import Problem, deadline_matroid

__all__ = ["Problem", "deadline_matroid"]
