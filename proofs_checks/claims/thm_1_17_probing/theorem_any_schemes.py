"""Theorem 1.17 is stated for any two greedy schemes."""

from proofs_checks.claims.thm_1_17_probing.cases import scheme_problems
from proofs_checks.definitions.probing_schemes import (
    OverElements,
    Schemes,
    all_small_schemes,
    best_schemes,
    earns_share_with,
)
from proofs_checks.evidence.registry import Evidence, also, claim, control
from proofs_checks.universes.probings import WeightedProbing


@claim("1.17/all-families", over=scheme_problems)
def all_families(
    case: WeightedProbing, schemes: Schemes = all_small_schemes, c_from: OverElements = min
) -> Evidence:
    """It earns b·c_in·c_out of the best policy with any two down-closed families.

    On up to 2 elements a scheme may also toss a fair coin between two families. Each c is the
    selectability of Definition 1.5.
    """
    yield from earns_share_with(schemes, case, c_from)


control(all_families, "c may be the selectability of the luckiest element.", c_from=max)

also(
    all_families,
    "1.17/best-schemes",
    "It does so with the best deterministic and the best randomised schemes at its two points.",
    schemes=best_schemes,
)
