"""The best deterministic truthful mechanism for two unit-demand buyers, by brute force.

A buyer's *type* is its value for each of its services. Once the other buyer has reported, a buyer
faces a *rule*, which gives each of its types at most one service.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from typing import TypeAlias

from ocrs.exact.numbers import ZERO, total
from ocrs.exact.subsets import Mask, Sets, bit
from proofs_checks.universes.auctions import Valuation, Values, valuations

Service: TypeAlias = int | None
"""A position among one buyer's services. None stands for no service."""


@dataclass(frozen=True)
class Buyer:
    """A buyer who wants one of the elements from `first_element` on, and its possible types."""

    first_element: int
    types: tuple[Valuation, ...]
    chances: tuple[Fraction, ...]


def buyer_of(values: Sequence[Values], first_element: int) -> Buyer:
    """The buyer whose services have these independent values."""
    chances = valuations(values)
    return Buyer(first_element, tuple(chances), tuple(chances.values()))


@dataclass(frozen=True, order=True)
class Rule:
    """A truthful rule: the most that it can earn, and the set that it serves to each type."""

    revenue: Fraction
    served: tuple[Mask, ...]


def _worth(values: Valuation, service: Service) -> Fraction:
    """What a service is worth to a type."""
    return ZERO if service is None else values[service]


def _is_weakly_monotone(buyer: Buyer, services: Sequence[Service]) -> bool:
    """A quick test that every truthful rule passes: no two types would gain by swapping."""
    for (s, given_to_s), (t, given_to_t) in combinations(
        zip(buyer.types, services, strict=True), 2
    ):
        if given_to_s != given_to_t:
            kept = _worth(s, given_to_s) + _worth(t, given_to_t)
            swapped = _worth(s, given_to_t) + _worth(t, given_to_s)
            if swapped > kept:
                return False
    return True


def _most_revenue(buyer: Buyer, services: Sequence[Service]) -> Fraction | None:
    """The most that can be charged if type t gets `services[t]`. None if any prices invite lies."""
    types = range(len(buyer.types))
    # worth[s][t] is what the service of type t is worth to type s.
    worth = [[_worth(values, service) for service in services] for values in buyer.types]
    # Bellman and Ford's algorithm finds the least utilities with which no type s poses as a type t.
    utility = [ZERO] * len(types)
    for _ in range(len(types) + 1):
        before = list(utility)
        for s, t in permutations(types, 2):
            utility[s] = max(utility[s], utility[t] + worth[s][t] - worth[t][t])
        if utility == before:
            return total(buyer.chances[t] * (worth[t][t] - utility[t]) for t in types)
    return None


@cache
def _truthful_rules(buyer: Buyer) -> list[Rule]:
    """Every truthful rule for one buyer, the most profitable first."""
    as_set: dict[Service, Mask] = {None: 0}
    for service in range(len(buyer.types[0])):
        as_set[service] = bit(buyer.first_element + service)

    rules = []
    for services in product(as_set, repeat=len(buyer.types)):
        if _is_weakly_monotone(buyer, services):
            revenue = _most_revenue(buyer, services)
            if revenue is not None:
                rules.append(Rule(revenue, tuple(as_set[service] for service in services)))
    return sorted(rules, reverse=True)


@cache
def best_deterministic(feasible: Sets, first: Buyer, second: Buyer) -> Fraction:
    """The revenue of the best deterministic truthful mechanism for the two buyers.

    Each choice of rules for the second buyer is tried. The first gets the best rules that fit.
    """

    @cache
    def most_from_first(taken: tuple[Mask, ...]) -> Fraction:
        """The first buyer's best rule, if the second gets `taken[t]` when the first has type t."""
        return next(
            rule.revenue
            for rule in _truthful_rules(first)
            if all(A | B in feasible for A, B in zip(rule.served, taken, strict=True))
        )

    def revenue(rules: Sequence[Rule]) -> Fraction:
        """What both pay, if the second buyer faces `rules[t]` when the first has type t."""
        from_second = total(p * rule.revenue for p, rule in zip(first.chances, rules, strict=True))
        from_first = total(
            chance * most_from_first(tuple(rule.served[second_type] for rule in rules))
            for second_type, chance in enumerate(second.chances)
        )
        return from_first + from_second

    allowed = [rule for rule in _truthful_rules(second) if feasible.issuperset(rule.served)]
    return max(map(revenue, product(allowed, repeat=len(first.types))))
