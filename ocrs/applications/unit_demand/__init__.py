"""Corollary 1.16: buyers who want one of several services, each priced as if for its own agent."""

from ocrs.applications.unit_demand.market import Market
from ocrs.applications.unit_demand.plan import UnitDemandPlan, unit_demand_plan

__all__ = ["Market", "UnitDemandPlan", "unit_demand_plan"]
