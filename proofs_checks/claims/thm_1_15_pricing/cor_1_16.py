"""Corollary 1.16: posted prices for unit-demand buyers, through one agent for each service."""

from proofs_checks.claims.thm_1_15_pricing.cases import UnitDemandCase, unit_demand_cases
from proofs_checks.evidence.findings import Relation, compare
from proofs_checks.evidence.registry import Evidence, assume, claim, control


@claim("1.16/copies-bound-the-optimum", over=unit_demand_cases)
def copies_bound_the_optimum(case: UnitDemandCase, relation: Relation = "≥") -> Evidence:
    """One agent for each service pays at least as much as the unit-demand buyers do.

    The agents face Myerson's mechanism, and the buyers the best deterministic one.
    """
    yield compare(case.plan.copies.optimum(), relation, case.optimum)


control(copies_bound_the_optimum, "The two are equal.", relation="=")


@claim("1.16/menus", over=unit_demand_cases)
def menus(case: UnitDemandCase) -> Evidence:
    """Buyers who choose from menus pay at least what the almighty adversary allows the agents."""
    yield compare(case.worst_case, "≥", case.plan.copies.worst_case())


@claim("1.16/corollary", over=unit_demand_cases)
def corollary(case: UnitDemandCase) -> Evidence:
    """The menus earn at least c times the best deterministic mechanism."""
    c = case.plan.guarantee
    yield compare(case.worst_case / case.optimum, "≥", c, series=c)


assume(
    "1.16/reduction",
    "The reduction from unit-demand buyers to single agents works in general, and loses only a "
    "constant against randomised mechanisms.",
    "The paper cites it from Chawla, Hartline, Malec and Sivan. Only tiny deterministic cases "
    "are run.",
)
