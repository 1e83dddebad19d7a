"""Objectives g_e(Z_e, p_e) beyond revenue, welfare and surplus, for agents who share a service."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import floor

from ocrs import UniformMatroid
from ocrs.applications.curves import OBJECTIVES, Objective
from ocrs.exact.numbers import total
from proofs_checks.claims.thm_1_15_pricing.truthful_mechanisms import best_truthful
from proofs_checks.evidence.universe import Profile, Universe, joined
from proofs_checks.universes.auctions import (
    Valuation,
    Values,
    format_distributions,
    parse_distribution,
    valuations,
)
from proofs_checks.universes.parameters import comma_separated


@dataclass(frozen=True)
class LinearObjective:
    """Agents with one distribution Z compete for one service. A sale earns g[Z] + fee·price."""

    agents: int
    Z: Values
    g: dict[Fraction, int]
    fee: int

    def objectives(self) -> list[Objective]:
        """Each agent's g_e."""
        return [self._gain] * self.agents

    def optimum(self) -> Fraction:
        """The value of the best truthful mechanism."""
        agents = range(self.agents)
        feasible = UniformMatroid(agents, 1).sets(agents)
        return best_truthful(feasible, [self.Z] * self.agents, self._gain).value

    def _gain(self, value: Fraction, price: Fraction) -> Fraction:
        return self.g[value] + self.fee * price


@dataclass(frozen=True)
class StepObjective:
    """Two agents with whole values Z compete for one service. A sale earns g[Z, ⌊price⌋].

    That is, unless `second` names another objective for the second agent.
    """

    Z: Values
    g: dict[tuple[int, int], int]
    second: str | None

    def objectives(self) -> list[Objective]:
        """Each agent's g_e."""
        return [self._gain, self._gain if self.second is None else OBJECTIVES[self.second]]

    def optimum(self) -> Fraction:
        """The value of the best truthful mechanism that is deterministic, or a lottery over such.

        It offers each agent a price that depends only on the other's value. All are tried.
        """
        first, second = (list(self._rules(e)) for e in range(2))
        return max(
            earned + also_earned
            for (earned, served), (also_earned, also_served) in product(first, second)
            if served.isdisjoint(also_served)
        )

    def _rules(self, e: int) -> Iterator[tuple[Fraction, frozenset[Valuation]]]:
        """For each way to price agent e: what it earns, and at which valuations e is served."""
        g_e, chances = self.objectives()[e], valuations([self.Z, self.Z])
        prices = [Fraction(halves, 2) for halves in range(int(2 * max(self.Z)) + 2)]
        for choice in product(prices, repeat=len(self.Z)):
            price_if_other_has = dict(zip(self.Z, choice, strict=True))
            price = {values: price_if_other_has[values[1 - e]] for values in chances}
            served = frozenset(values for values in chances if values[e] >= price[values])
            yield total(chances[v] * g_e(v[e], price[v]) for v in served), served

    def _gain(self, value: Fraction, price: Fraction) -> Fraction:
        return Fraction(self.g[int(value), floor(price)])


def _linear_objectives(gains: Sequence[int]) -> Universe:
    """Every objective that gives each value one of these gains, with or without the price."""
    Z = parse_distribution("0 1 2", "1/2 1/4 1/4")
    tables = [dict(zip(Z, choice, strict=True)) for choice in product(gains, repeat=len(Z))]
    return Universe(
        f"1 to 3 agents for one service, with values {format_distributions([Z])}; every g(Z) with "
        f"values in {comma_separated(sorted(gains))}, alone and plus the price",
        [LinearObjective(n, Z, g, fee) for fee in (0, 1) for n in (1, 2, 3) for g in tables],
    )


def _step_objectives(gains: Sequence[int]) -> Universe:
    """Every objective that gives each value and whole price one of these gains."""
    Z = parse_distribution("1 2", "2/3 1/3")
    sales = [(int(value), price) for value in Z for price in range(int(value) + 1)]
    tables = [dict(zip(sales, choice, strict=True)) for choice in product(gains, repeat=len(sales))]
    return Universe(
        f"2 agents with values {format_distributions([Z])}; every g(Z, ⌊p⌋) with values in "
        f"{comma_separated(gains)}, for both agents, or for one beside revenue from the other",
        [StepObjective(Z, g, second) for second in (None, "revenue") for g in tables],
    )


def nonnegative_objectives(profile: Profile) -> Universe:
    """Objectives under which no sale loses."""
    steps = profile.pick((0, 3), (0, 1, 10), (0, 1, 3, 10))
    return joined(_linear_objectives((0, 1, 10)), _step_objectives(steps))


def signed_objectives(profile: Profile) -> Universe:
    """Objectives under which a sale may lose."""
    return _linear_objectives((0, 1, 10, -9))
