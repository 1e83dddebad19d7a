"""Theorem 1.15 and Corollary 1.16: posted prices against the best truthful mechanism."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

from ocrs import Constraint, UniformMatroid, unit_demand_plan
from ocrs.analysis.selectability import selectability_of
from ocrs.applications.benchmarks import expected_worst
from ocrs.applications.curves import OBJECTIVES, Objective, best_point, ironed
from ocrs.applications.distributions import distribution
from ocrs.applications.pricing import PricingPlan
from ocrs.applications.unit_demand import UnitDemandPlan
from ocrs.exact.lp import equation, maximize
from ocrs.exact.numbers import HALF, ONE, Scalar, total
from ocrs.exact.subsets import RandomSet, bit
from ocrs.schemes.choose import scaled_scheme
from proofs_checks.claims.mechanisms import best_deterministic, best_truthful, chance
from proofs_checks.claims.prophet import all_auctions
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.paper.causes import ALPHA_DIVIDES, NEGATIVE_GAINS
from proofs_checks.universes.auctions import (
    GRID,
    Auction,
    ServedValue,
    Values,
    auctions,
    few_auctions,
    format_distributions,
    single_values,
    values,
)
from proofs_checks.universes.constraints import (
    KINDS_IN_WORDS,
    constraints_on,
    constraints_up_to,
    relabellings,
)
from proofs_checks.universes.grids import comma_separated

REVENUE = OBJECTIVES["revenue"]


def R(Z: Values, q: Fraction, g: Objective = REVENUE) -> Fraction:
    return ironed(distribution(Z), g)(q)


def _sells(Z: Values, price: Fraction) -> Fraction:
    return total(p for value, p in Z.items() if value >= price)


@claim("1.15/two-prices", over=single_values)
def two_prices(case: ServedValue, most: int = 2) -> Evidence:
    """Of all price distributions that sell with probability q, one with two prices earns the most,
    R_e(q). One of the two may have to lie above every value."""
    sells = {price: _sells(case.Z, price) for price in (Fraction(k, 2) for k in range(13))}
    rows = equation(dict.fromkeys(sells, 1), 1) + equation(sells, case.p)
    best = maximize({price: price * q for price, q in sells.items()}, rows).value
    lottery = ironed(distribution(case.Z), REVENUE).lottery(case.p)
    prices = [(p, offer.price if offer else Fraction(6)) for p, offer in lottery]
    yield Reached("a price above every value", any(offer is None for _, offer in lottery))
    yield Reached("a value is ironed over", any(prices[-1][1] < v < prices[0][1] for v in case.Z))
    yield compare(len(prices), "≤", most)
    yield compare(total(p * sells[price] for p, price in prices), "=", case.p)
    yield compare(total(p * price * sells[price] for p, price in prices), "=", best)
    yield compare(R(case.Z, case.p), "=", best)


control(two_prices, "One price is enough.", most=1)


@claim("1.15/concave", over=single_values)
def concave(case: ServedValue) -> Evidence:
    """R_e is concave."""
    for other in (Fraction(k, 6) for k in range(7)):
        middle = R(case.Z, (case.p + other) / 2)
        yield compare(2 * middle, "≥", R(case.Z, case.p) + R(case.Z, other), other=other)


@claim("1.15/plain-version", over=single_values)
def plain_version(case: ServedValue, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain R_e is the library's."""
    yield compare(plain(case.Z, case.p), "=", R(case.Z, case.p))


def _each_objective(universe: Universe, *names: str) -> Universe:
    return split(
        universe, lambda c: [replace(c, objective=name) for name in names], f"; {', '.join(names)}"
    )


def mechanisms(profile: Profile) -> Universe:
    distinct = {(len(c.elements), c.sets(c.elements)): c for c in constraints_up_to(3)}
    about = f"each family of feasible sets of a {KINDS_IN_WORDS}"
    widths = profile.pick((6, 3), (6, 6, 3), (6, 6, 6))
    return _each_objective(auctions(about, distinct.values(), widths), *OBJECTIVES)


@claim("1.15/myerson", over=mechanisms)
def myerson(case: Auction) -> Evidence:
    """The expected best set of ironed virtual values is the optimum of the LP over all truthful
    mechanisms. The optimal one serves with probabilities q* in P, and gets at most R_e(q*_e) from
    e."""
    feasible, g = case.constraint.sets(case.constraint.elements), OBJECTIVES[case.objective]
    best = best_truthful(feasible, case.values, g)
    yield compare(case.pricing.optimum(), "=", best.value)

    def serves(t: tuple[Fraction, ...], e: int) -> Fraction:
        return total(best.point["serve", t, S] for S in feasible if S & bit(e))

    served, within = [], True
    for e, Z in enumerate(case.values):
        rows = [
            (chance(case.values, t), t[e], best.point["pay", t, e], serves(t, e))
            for t in product(*case.values)
        ]
        served.append(total(p * q for p, _, _, q in rows))
        within &= total(p * g(v * q, paid) for p, v, paid, q in rows) <= R(Z, served[e], g)
    yield holds(within and case.constraint.violation(served) is None)


@lru_cache(maxsize=1)
def _values(case: Auction) -> tuple[Any, Fraction, Scalar]:
    return case.pricing.relaxation, case.pricing.optimum(), case.pricing.worst_case()


@claim("1.15/relaxation", over=all_auctions)
def relaxation(case: Auction) -> Evidence:
    """The optimum of Σ R_e(q_e) over P is at least Myerson's revenue."""
    bound, optimum, _ = _values(case)
    yield Reached("the relaxation is larger", bound > optimum)
    yield compare(bound, "≥", optimum)


@claim("1.15/each-agent", over=few_auctions)
def each_agent(case: Auction) -> Evidence:
    """Agent e is active with probability x_e. It is selectable with probability at least c, whether
    it is active or not, and so pays at least c·R_e(x_e)."""
    plan, n = case.pricing, len(case.values)
    active = [total(p for _, p in own) for own in plan.gains()]
    yield compare(active, "=", list(plan.x.values()))
    for e, own in enumerate(plan.gains()):
        both = [
            selectability_of(plan.scheme.law, RandomSet([*active[:e], on, *active[e + 1 :]]), n)[e]
            for on in (0, 1)
        ]
        yield compare(both[0], "=", both[1], e=e)
        # An adversary who is out to get e alone: only its payments count.
        alone = [
            [(price * (g == e), p) for price, p in other] for g, other in enumerate(plan.gains())
        ]
        paid = expected_worst(plan.scheme.law, alone)
        yield compare(paid, "≥", plan.guarantee * R(case.values[e], plan.x[e]), e=e, when=bool(own))


@claim("1.15/share-of-the-relaxation", over=all_auctions)
def share(case: Auction, factor: Fraction = ONE) -> Evidence:
    """Against the almighty adversary the mechanism earns at least c times the relaxation."""
    bound, _, worst = _values(case)
    yield compare(worst / (bound or 1), "≥", factor * case.pricing.guarantee, when=bound > 0)


control(share, "It earns twice that.", factor=Fraction(2))


@claim("1.15/theorem", over=all_auctions)
def theorem(case: Auction) -> Evidence:
    """Against the almighty adversary the mechanism earns at least c times Myerson's revenue."""
    (_, optimum, worst), c = _values(case), case.pricing.guarantee
    yield compare(worst / (optimum or 1), "≥", c, when=optimum > 0, series=c)


def other_objectives(profile: Profile) -> Universe:
    return _each_objective(few_auctions(profile), "welfare", "surplus")


also(
    relaxation,
    "1.15/other-relaxations",
    "For welfare and surplus too, it bounds the optimum.",
    other_objectives,
)
also(
    share,
    "1.15/other-objectives",
    "For welfare and surplus too, it earns c times that.",
    other_objectives,
)


@claim("1.15/approximate-point", over=few_auctions)
def approximate(
    case: Auction, factor: Callable[..., Scalar] = lambda c, alpha: c / alpha
) -> Evidence:
    """A point x with α·Σ R_e(x_e) ≥ the optimal revenue gives a factor c/α. Here x is half the
    best."""
    x = {e: p * HALF for e, p in case.pricing.x.items()}
    plan = PricingPlan(scaled_scheme(case.constraint, x), case.pricing.values, REVENUE)
    bound: Any = plan.relaxation
    if bound and (alpha := plan.optimum() / bound) > 1:
        yield compare(
            plan.worst_case(), "≥", factor(plan.guarantee, alpha) * plan.optimum(), alpha=alpha
        )


erratum(
    "1.15/approximate-point-as-printed",
    "A point x with α·Σ R_e(x_e) ≥ the optimal revenue gives a factor α·c.",
    cause=ALPHA_DIVIDES,
    repair=approximate,
    factor=lambda c, alpha: alpha * c,
)


@dataclass(frozen=True)
class Gains:
    """Agents with one distribution, who compete for one service. A sale earns g(Z) + fee·price."""

    agents: int
    Z: Values
    g: dict[Fraction, int]
    fee: int


def gains(profile: Profile, lowest: int = 0) -> Universe:
    Z, options = values("0 1 2", "1/2 1/4 1/4"), (0, 1, 10, lowest)
    tables = [dict(zip(Z, g, strict=True)) for g in product(dict.fromkeys(options), repeat=3)]
    return Universe(
        f"1 to 3 agents for one service, with values {format_distributions([Z])}; every g(Z) with values in "
        f"{comma_separated(sorted(set(options)))}, alone and plus the price",
        [Gains(n, Z, g, fee) for fee in (0, 1) for n in (1, 2, 3) for g in tables],
    )


@claim("1.15/any-objective", over=gains)
def any_objective(case: Gains) -> Evidence:
    """For objectives g(Z, p) ≥ 0 the mechanism earns at least c times the relaxation, and so c
    times the best truthful mechanism."""

    def g(value: Fraction, price: Fraction) -> Fraction:
        return case.g[value] + case.fee * price

    one, laws = (
        UniformMatroid(range(case.agents), 1),
        dict.fromkeys(range(case.agents), distribution(case.Z)),
    )
    x = best_point(one, {e: ironed(Z, g) for e, Z in laws.items()})
    for b in HALF, ONE:
        plan = PricingPlan(scaled_scheme(one, x, b), laws, g)
        c = min(plan.scheme.selectability().values())
        yield compare(plan.worst_case(), "≥", c * plan.relaxation, b=b, c=c)
    best = best_truthful(one.sets(one.elements), [case.Z] * case.agents, g).value
    yield compare(plan.relaxation, "≥", best)


erratum(
    "1.15/any-objective-as-printed",
    "For any objective g the mechanism earns at least c times the relaxation.",
    cause=NEGATIVE_GAINS,
    repair=any_objective,
    over=lambda profile: gains(profile, lowest=-9),
)


@dataclass(frozen=True, eq=False)
class Buyers:
    """The first buyer wants one of the elements 0 and 1. A second, if any, wants element 2."""

    constraint: Constraint
    values: tuple[Values, ...]

    @cached_property
    def plan(self) -> UnitDemandPlan:
        return unit_demand_plan(
            self.constraint, self.values, {0: [0, 1], 1: self.constraint.elements[2:]}
        )

    @cached_property
    def optimum(self) -> Fraction:
        laws = tuple(tuple(Z.items()) for Z in self.values)
        return best_deterministic(self.constraint.sets(self.constraint.elements), laws, 2)

    @cached_property
    def worst(self) -> Scalar:
        return self.plan.worst_case()


def buyers(profile: Profile) -> Universe:
    small, large = GRID[:5], profile.pick((), (GRID[1], GRID[4]), GRID[1:5])

    def cases(constraint: Constraint) -> Iterator[Buyers]:
        n = len(constraint.elements)
        return (
            Buyers(constraint, choice) for choice in product(small if n == 2 else large, repeat=n)
        )

    return Universe(
        f"every {KINDS_IN_WORDS}. One buyer for 2 services with values from {format_distributions(small)}"
        + f"; two buyers for 2 + 1 services with values from {format_distributions(large)}"
        * bool(large),
        [renamed for n in (2, 3) for c in constraints_on(n) for renamed in relabellings(c)],
        cases,
    )


@claim("1.16/copies-bound-the-optimum", over=buyers)
def copies(case: Buyers, relation: Any = "≥") -> Evidence:
    """Myerson's revenue with one agent for each service is at least that of the best deterministic
    mechanism for unit-demand buyers."""
    yield compare(case.plan.copies.optimum(), relation, case.optimum)


control(copies, "The two are equal.", relation="=")


@claim("1.16/menus", over=buyers)
def menus(case: Buyers) -> Evidence:
    """Buyers who choose from menus pay at least what the almighty adversary allows the agents."""
    yield compare(case.worst, "≥", case.plan.copies.worst_case())


@claim("1.16/corollary", over=buyers)
def corollary(case: Buyers) -> Evidence:
    """The menus earn at least c times the best deterministic mechanism."""
    c = case.plan.guarantee
    yield compare(case.worst / case.optimum, "≥", c, series=c)


assume(
    "1.16/reduction",
    "The reduction from unit-demand buyers to single agents works in general, and loses only a "
    "constant against randomised mechanisms.",
    "The paper cites it from Chawla, Hartline, Malec and Sivan. Only tiny deterministic cases "
    "are run.",
)
assume(
    "1.15/efficiency",
    "The mechanism can be built in polynomial time under mild assumptions.",
    "Polynomial time cannot be run. For listed values the relaxation is a linear program over P.",
)
