"""Observation 4.2: Algorithm 1 obeys both constraints."""

from typing import Any

from proofs_checks.claims.thm_1_17_probing.cases_runs import FixedCoins, fixed_coins
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control


@claim("4.2/observation", over=fixed_coins)
def observation(case: FixedCoins, probed_obey_inner: bool = False) -> Evidence:
    """Q lies in the outer family, S in the inner one, and S is the active part of Q."""
    for order, (Q, S) in case.runs.items():
        held_to_inner = Q if probed_obey_inner else S
        says = "the run probes {Q} and selects {S}, and a family forbids one of these sets"
        where: dict[str, Any] = {"order": order, "Q": Set(Q), "S": Set(S)}
        yield holds(Q in case.outer and held_to_inner in case.inner, says=says, **where)
        says = "the run probes {Q}, and {S} is not its active part"
        yield compare(S, "=", Q & case.A_in.mask, says=says, **where)


control(observation, "Q lies in the inner family too.", probed_obey_inner=True)
