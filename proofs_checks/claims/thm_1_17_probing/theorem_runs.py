"""Theorem 1.17 speaks of the code that users run."""

from proofs_checks.claims.thm_1_17_probing.cases import run_problems
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.probing_runs import runs_follow_algorithm_1
from proofs_checks.definitions.probing_variants import Algorithm, as_printed
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import WeightedProbing


@claim("1.17/run", over=run_problems)
def run(case: WeightedProbing, algorithm: Algorithm = as_printed) -> Evidence:
    """For all active sets and orders, `start` and `offer` give Q and S the law of Algorithm 1.

    Every outcome obeys both constraints. With the worst order for each outcome
    of the coins, the runs earn `worst_case()`.
    """
    yield from runs_follow_algorithm_1(case, algorithm)


control(run, "So do runs whose matroid has no chain.", algorithm=variants.without_chain)
control(run, "So do runs whose candidates are not scaled.", algorithm=variants.without_scaling)
