"""Corollary 1.16: buyers who want one of several services, each priced as if for its own agent."""

from typing import Any

from ocrs.applications.unit_demand import worst_case
from ocrs.applications.unit_demand.market import Market
from ocrs.applications.unit_demand.plan import UnitDemandPlan, unit_demand_plan

__all__ = ["Market", "UnitDemandPlan", "unit_demand_plan"]


# TEMPORARY: now unit_demand.worst_case.least_revenue (drop the imports of Any and worst_case too)
def _least(F: Any, drawn: Any, order: Any) -> Any:
    bought = [worst_case._purchase(e, value, offer) for e, (_, value, offer) in enumerate(drawn)]
    return worst_case.least_revenue(F, [[p for e in es if (p := bought[e])] for es in order])
