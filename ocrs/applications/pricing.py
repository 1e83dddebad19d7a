"""Theorem 1.15: a lottery of two prices for each agent, and a greedy scheme for who may buy."""

from collections.abc import Mapping
from typing import Any

from ocrs.applications.curves import OBJECTIVES, Objective, best_point, ironed
from ocrs.applications.distributions import Distribution
from ocrs.applications.posted import PostedPlan, read_values
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.foreign import as_constraint
from ocrs.errors import InputError
from ocrs.exact.numbers import Number
from ocrs.exact.subsets import Element
from ocrs.sampling import Seed
from ocrs.schemes.choose import scaled_scheme
from ocrs.schemes.scheme import Scheme


class PricingPlan(PostedPlan):
    """A constrained oblivious posted-price mechanism. `lotteries` holds each D_e(x_e)."""

    def __init__(
        self, scheme: Scheme, values: Mapping[Element, Distribution], g: Objective
    ) -> None:
        lotteries = {e: ironed(Z, g).lottery(scheme.x[e]) for e, Z in values.items()}
        super().__init__(scheme, values, g, lotteries)


def pricing_plan(
    constraint: Constraint,
    values: Any,
    objective: str = "revenue",
    *,
    b: Number | None = None,
    seed: Seed = None,
) -> PricingPlan:
    """Plan take-it-or-leave-it prices, for "revenue", "welfare" or "surplus".

    >>> from ocrs import UniformMatroid
    >>> plan = pricing_plan(UniformMatroid("ac", 1), [{1: "1/2", 4: "1/2"}] * 2)
    >>> plan.relaxation, plan.optimum(), plan.worst_case()
    (Fraction(4, 1), Fraction(3, 1), Fraction(7, 4))
    """
    if objective not in OBJECTIVES:
        raise InputError(f"the objective must be one of {', '.join(OBJECTIVES)}, not {objective!r}")
    constraint = as_constraint(constraint)
    laws, g = read_values(constraint, values), OBJECTIVES[objective]
    x = best_point(constraint, {e: ironed(Z, g) for e, Z in laws.items()})
    return PricingPlan(scaled_scheme(constraint, x, b, seed=seed), laws, g)
