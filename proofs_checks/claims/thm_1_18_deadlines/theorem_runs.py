"""Theorem 1.18 speaks of the code that users run."""

from proofs_checks.claims.thm_1_18_deadlines.cases import run_problems
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.probing_runs import runs_follow_algorithm_1
from proofs_checks.definitions.probing_variants import Algorithm, as_printed
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import WeightedProbing


@claim("1.18/run", over=run_problems)
def run(case: WeightedProbing, algorithm: Algorithm = as_printed) -> Evidence:
    """For all active sets and ties, `start` and `offer` give Q and S the law of Algorithm 1.

    Every outcome obeys both constraints and the deadlines. With the worst order for each outcome
    of the coins, the runs earn `worst_case()`.
    """
    yield from runs_follow_algorithm_1(case, algorithm)


control(
    run, "So do runs whose plan ignores the deadlines.", algorithm=variants.without_deadline_matroid
)
