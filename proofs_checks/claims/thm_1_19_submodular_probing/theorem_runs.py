"""Theorem 1.19 speaks of the code that users run."""

from collections.abc import Callable
from functools import partial
from typing import Any

from proofs_checks.claims.thm_1_19_submodular_probing.cases import (
    few_problems,
    lesson_problems,
    run_problems,
)
from proofs_checks.claims.thm_1_19_submodular_probing.cases_path import PathCase
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.probing_lessons import probes_like_the_library, solver_for
from proofs_checks.definitions.probing_runs import runs_follow_algorithm_1
from proofs_checks.definitions.probing_variants import Algorithm, as_printed
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import SubmodularProbing


@claim("1.19/plain-version", over=few_problems)
def plain_version(case: PathCase, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's continuous greedy algorithm takes the library's path."""
    problem = case.plan.problem
    solve = solver_for(case.inner, case.outer, problem.p)
    path = plain(problem.f, problem.p, solve, case.planned_b, case.steps)
    says = "the notebook's path is {left}, and the library's is {right}"
    yield compare([list(x.values()) for x in path], "=", case.path, says=says)


@claim("1.19/plain-run", over=lesson_problems)
def plain_run(
    case: SubmodularProbing, *, make_plan: Callable[..., Any], run_plan: Callable[..., Any]
) -> Evidence:
    """From the problem to the last probe, the notebook's code has the law of the library's."""
    problem = case.plan.problem
    plan = make_plan(case.inner, case.outer, problem.p, problem.f, case.planned_b, case.steps)
    yield from probes_like_the_library(partial(run_plan, plan), case)


@claim("1.19/run", over=run_problems)
def run(case: SubmodularProbing, algorithm: Algorithm = as_printed) -> Evidence:
    """For all active sets and orders, the library's runs give Q and S the law of Algorithm 1.

    Every outcome obeys both constraints and any deadlines. With the worst order for each outcome
    of the coins, the runs earn the plan's worst case.
    """
    yield from runs_follow_algorithm_1(case, algorithm)


control(
    run,
    "So do runs whose point is one linear step from 0.",
    algorithm=variants.without_continuous_greedy,
)
