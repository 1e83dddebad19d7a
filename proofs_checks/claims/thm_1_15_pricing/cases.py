"""The universes of Theorem 1.15 and Corollary 1.16, and what is computed on each case."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import product

from ocrs import Constraint, pricing_plan, unit_demand_plan
from ocrs.applications.curves import OBJECTIVES
from ocrs.applications.pricing import PricingPlan
from ocrs.applications.unit_demand import UnitDemandPlan
from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_15_pricing.unit_demand_mechanisms import (
    best_deterministic,
    buyer_of,
)
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.universes.auctions import (
    DISTRIBUTIONS,
    Auction,
    Values,
    all_auctions,
    auctions,
    few_auctions,
    format_distributions,
    parse_distribution,
)
from proofs_checks.universes.constraints import (
    KINDS_IN_WORDS,
    constraints_on,
    constraints_up_to,
    relabellings,
)
from proofs_checks.universes.parameters import comma_separated


@dataclass(frozen=True, eq=False)
class PricingCase(Auction):
    """An auction with the library's prices, for one of its named objectives."""

    objective: str = field(default="revenue", repr=False)

    @cached_property
    def plan(self) -> PricingPlan:
        """The library's plan."""
        return pricing_plan(self.constraint, self.values, self.objective)

    @cached_property
    def relaxation(self) -> Scalar:
        """Σ R_e(x_e) at the plan's point x."""
        return self.plan.relaxation

    @cached_property
    def optimum(self) -> Fraction:
        """The value of Myerson's mechanism."""
        return self.plan.optimum()

    @cached_property
    def worst_case(self) -> Scalar:
        """The plan's value against the almighty adversary."""
        return self.plan.worst_case()


def _with_prices(universe: Universe) -> Universe:
    """A universe of auctions, with each as a `PricingCase` for revenue."""
    return split(universe, lambda auction: [PricingCase(auction.constraint, auction.values)])


def _for_objectives(universe: Universe, *objectives: str) -> Universe:
    """A universe of pricing cases, with each once for every one of these objectives."""
    return split(
        universe,
        lambda case: [replace(case, objective=objective) for objective in objectives],
        f"; {comma_separated(objectives)}",
    )


def all_cases(profile: Profile) -> Universe:
    """Auctions for revenue under one constraint, and then under two."""
    return _with_prices(all_auctions(profile))


def few_cases(profile: Profile) -> Universe:
    """A few auctions for revenue, for checks that walk through every outcome."""
    return _with_prices(few_auctions(profile))


def welfare_and_surplus(profile: Profile) -> Universe:
    """The same few auctions, for the two other objectives."""
    return _for_objectives(few_cases(profile), "welfare", "surplus")


def distinct_families(profile: Profile) -> Universe:
    """Auctions for every objective, with one constraint for each family of feasible sets."""
    by_family = {
        (len(constraint.elements), constraint.sets(constraint.elements)): constraint
        for constraint in constraints_up_to(3)
    }
    about = f"each family of feasible sets of a {KINDS_IN_WORDS}"
    choices = profile.pick((6, 3), (6, 6, 3), (6, 6, 6))
    return _for_objectives(_with_prices(auctions(about, by_family.values(), choices)), *OBJECTIVES)


@dataclass(frozen=True)
class GeneralObjective:
    """Agents with one distribution Z compete for one service. A sale earns g[Z] + fee·price."""

    agents: int
    Z: Values
    g: dict[Fraction, int]
    fee: int

    def gain(self, value: Fraction, price: Fraction) -> Fraction:
        """What a sale earns."""
        return self.g[value] + self.fee * price


def _objectives_with(gains: tuple[int, ...]) -> Universe:
    """Every objective that gives each value one of these gains, with or without the price."""
    Z = parse_distribution("0 1 2", "1/2 1/4 1/4")
    tables = [dict(zip(Z, choice, strict=True)) for choice in product(gains, repeat=len(Z))]
    return Universe(
        f"1 to 3 agents for one service, with values {format_distributions([Z])}; every g(Z) with "
        f"values in {comma_separated(sorted(gains))}, alone and plus the price",
        [GeneralObjective(n, Z, g, fee) for fee in (0, 1) for n in (1, 2, 3) for g in tables],
    )


def nonnegative_objectives(profile: Profile) -> Universe:
    """Objectives under which no sale loses."""
    return _objectives_with((0, 1, 10))


def signed_objectives(profile: Profile) -> Universe:
    """Objectives under which a sale may lose."""
    return _objectives_with((0, 1, 10, -9))


class UnitDemandCase(Auction):
    """The first buyer wants one of the elements 0 and 1. A second, if any, wants element 2."""

    @cached_property
    def plan(self) -> UnitDemandPlan:
        """The library's menus."""
        elements = self.constraint.elements
        return unit_demand_plan(self.constraint, self.values, {0: elements[:2], 1: elements[2:]})

    @cached_property
    def optimum(self) -> Fraction:
        """The revenue of the best deterministic truthful mechanism."""
        first = buyer_of(self.values[:2], first_element=0)
        second = buyer_of(self.values[2:], first_element=2)
        return best_deterministic(self.constraint.sets(self.constraint.elements), first, second)

    @cached_property
    def worst_case(self) -> Scalar:
        """The menus' revenue if the almighty adversary orders the buyers."""
        return self.plan.worst_case()


def unit_demand_cases(profile: Profile) -> Universe:
    """One buyer for two services, and beyond the quick profile a second buyer for a third."""
    for_one_buyer = DISTRIBUTIONS[:5]
    for_two_buyers = profile.pick((), (DISTRIBUTIONS[1], DISTRIBUTIONS[4]), DISTRIBUTIONS[1:5])

    def cases(constraint: Constraint) -> Iterator[UnitDemandCase]:
        n = len(constraint.elements)
        for values in product(for_one_buyer if n == 2 else for_two_buyers, repeat=n):
            yield UnitDemandCase(constraint, values)

    about = (
        f"every {KINDS_IN_WORDS}. "
        f"One buyer for 2 services with values from {format_distributions(for_one_buyer)}"
    )
    if for_two_buyers:
        about += (
            "; two buyers for 2 + 1 services with values from "
            f"{format_distributions(for_two_buyers)}"
        )
    constraints = [*constraints_on(2), *constraints_on(3)]
    renamed = [named for constraint in constraints for named in relabellings(constraint)]
    return Universe(about, renamed, cases)
