"""Observation 4.3: Algorithm 1 selects what both characteristic CRSs keep."""

from proofs_checks.claims.thm_1_17_probing.cases_runs import FixedCoins, fixed_coins
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control


@claim("4.3/observation", over=fixed_coins)
def observation(case: FixedCoins, only_active_compete: bool = False) -> Evidence:
    """π̄_in(A_in) ∩ π̄_out(A_out) ⊆ S, in every order."""
    A_in, A_out = case.A_in.mask, case.A_out.mask
    competing = A_in if only_active_compete else A_out
    kept = characteristic(case.inner, A_in) & characteristic(case.outer, competing)
    says = "both sides keep {left}, but the run selects only {right}"
    for order, ending in case.runs.items():
        yield Reached("S is larger", ending.S != kept)
        yield compare(kept, "⊆", ending.S, says=says, order=order)


control(
    observation,
    "Only the active candidates compete for the outer family.",
    only_active_compete=True,
)
