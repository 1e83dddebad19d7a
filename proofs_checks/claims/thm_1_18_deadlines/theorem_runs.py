"""Theorem 1.18 speaks of the code that users run."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ocrs.exact.subsets import bit, members
from proofs_checks.claims.thm_1_18_deadlines.cases import (
    Deadlines,
    deadline_vectors,
    lesson_problems,
    run_problems,
)
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.probing_lessons import probes_like_the_library
from proofs_checks.definitions.probing_runs import runs_follow_algorithm_1
from proofs_checks.definitions.probing_variants import Algorithm, as_printed
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import WeightedProbing


@claim("1.18/plain-version", over=deadline_vectors)
def plain_version(case: Deadlines, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's matroid of the deadlines is the library's."""
    matroid = plain(dict(enumerate(case.deadlines)))
    says = "the notebook's matroid {left} the set {T}, and the library's {right} it"
    verb = {True: "allows", False: "forbids"}
    for T in range(bit(case.n)):
        yield compare(verb[members(T) in matroid], "=", verb[T in case.family], says=says, T=Set(T))


@claim("1.18/plain-run", over=lesson_problems)
def plain_run(
    case: WeightedProbing, *, make_plan: Callable[..., Any], run_plan: Callable[..., Any]
) -> Evidence:
    """From the problem to the last probe, the notebook's code has the law of the library's."""
    p, weights = dict(enumerate(case.p)), dict(enumerate(case.weights))
    deadlines = dict(enumerate(case.deadlines or ()))
    plan = make_plan(case.inner, case.outer, p, weights, deadlines, case.planned_b)
    yield from probes_like_the_library(partial(run_plan, plan, deadlines), case)


@claim("1.18/run", over=run_problems)
def run(case: WeightedProbing, algorithm: Algorithm = as_printed) -> Evidence:
    """For all active sets and ties, the library's runs give Q and S the law of Algorithm 1.

    Every outcome obeys both constraints and the deadlines. With the worst order for each outcome
    of the coins, the runs earn the plan's worst case.
    """
    yield from runs_follow_algorithm_1(case, algorithm)


control(
    run, "So do runs whose plan ignores the deadlines.", algorithm=variants.without_deadline_matroid
)
