"""Observation 4.2: Algorithm 1 obeys both constraints."""

from proofs_checks.claims.thm_1_17_probing.cases_runs import FixedCoins, fixed_coins
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control


@claim("4.2/observation", over=fixed_coins)
def observation(case: FixedCoins, probed_obey_inner: bool = False) -> Evidence:
    """Q lies in the outer family, S in the inner one, and S is the active part of Q."""
    for order, (Q, S) in case.runs.items():
        held_to_inner = Q if probed_obey_inner else S
        yield holds(Q in case.outer and held_to_inner in case.inner, order=order)
        yield compare(S, "=", Q & case.A_in.mask, order=order)


control(observation, "Q lies in the inner family too.", probed_obey_inner=True)
