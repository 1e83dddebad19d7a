"""Theorem 1.17 speaks of the code that users run."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ocrs.exact.subsets import mask, members
from proofs_checks.claims.thm_1_17_probing.cases import lesson_problems, run_problems
from proofs_checks.claims.thm_1_17_probing.cases_runs import FixedCoins, fixed_coins
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.probing_lessons import probes_like_the_library
from proofs_checks.definitions.probing_runs import runs_follow_algorithm_1
from proofs_checks.definitions.probing_variants import Algorithm, as_printed
from proofs_checks.definitions.traces import selected_by
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import WeightedProbing


@claim("1.17/plain-version", over=fixed_coins)
def plain_version(case: FixedCoins, *, plain: Callable[..., Any]) -> Evidence:
    """Once all is drawn, the notebook's loop probes what the library's does, in every order."""
    inner = {frozenset(members(I)) for I in case.inner}
    outer = {frozenset(members(I)) for I in case.outer}
    A_out, A_in = set(members(case.A_out.mask)), set(members(case.A_in.mask))
    others = [e for e in range(case.n) if e not in A_out]
    says = "the notebook's code probes {left}, and the library probes {right}"
    for candidates, ending in case.runs.items():
        order = [*others, *candidates]
        probed = selected_by(plain(order, A_in, A_out, inner, outer))
        yield compare(Set(mask(probed)), "=", Set(ending.Q), says=says, order=order)


@claim("1.17/plain-run", over=lesson_problems)
def plain_run(
    case: WeightedProbing, *, make_plan: Callable[..., Any], run_plan: Callable[..., Any]
) -> Evidence:
    """From the problem to the last probe, the notebook's code has the law of the library's."""
    p, weights = dict(enumerate(case.p)), dict(enumerate(case.weights))
    plan = make_plan(case.inner, case.outer, p, weights, case.planned_b)
    yield from probes_like_the_library(partial(run_plan, plan), case)


@claim("1.17/run", over=run_problems)
def run(case: WeightedProbing, algorithm: Algorithm = as_printed) -> Evidence:
    """For all active sets and orders, the library's runs give Q and S the law of Algorithm 1.

    Every outcome obeys both constraints. With the worst order for each outcome
    of the coins, the runs earn the plan's worst case.
    """
    yield from runs_follow_algorithm_1(case, algorithm)


control(run, "So do runs whose matroid has no chain.", algorithm=variants.without_chain)
control(run, "So do runs whose candidates are not scaled.", algorithm=variants.without_scaling)
