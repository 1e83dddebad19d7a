"""Theorem 1.19 speaks of the code that users run."""

from proofs_checks.claims.thm_1_19_submodular_probing.cases import run_problems
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.probing_runs import runs_follow_algorithm_1
from proofs_checks.definitions.probing_variants import Algorithm, as_printed
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import SubmodularProbing


@claim("1.19/run", over=run_problems)
def run(case: SubmodularProbing, algorithm: Algorithm = as_printed) -> Evidence:
    """For all active sets and orders, `start` and `offer` give Q and S the law of Algorithm 1.

    Every outcome obeys both constraints and any deadlines. With the worst order for each outcome
    of the coins, the runs earn `worst_case()`.
    """
    yield from runs_follow_algorithm_1(case, algorithm)


control(
    run,
    "So do runs whose point is one linear step from 0.",
    algorithm=variants.without_continuous_greedy,
)
