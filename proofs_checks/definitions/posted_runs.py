"""Real runs of prophet rules, sales and markets, held against the paper's posted prices.

All three are one game. Buyers arrive, and each takes its best service among those that stay in the
drawn family. In a prophet rule or a sale, each buyer has a single service.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import permutations, product
from math import prod
from random import Random
from typing import TypeAlias

from ocrs import Constraint
from ocrs.applications.curves import Objective
from ocrs.applications.offers import Lottery, Offer
from ocrs.applications.posted import PostedPlan
from ocrs.coins import all_outcomes
from ocrs.exact.numbers import Scalar, total
from ocrs.exact.subsets import Sets, bit, mask
from ocrs.schemes.game import Law
from proofs_checks.definitions.printed_laws import printed_law, thinned_law
from proofs_checks.definitions.runs import merged, same_law
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence
from proofs_checks.universes.auctions import Valuation, Values, valuations

Order: TypeAlias = tuple[tuple[int, ...], ...]
"""The buyers as they arrive. Each is the list of its services, and prefers the earlier at a tie."""

Purchases: TypeAlias = tuple[tuple[int, Fraction], ...]
"""Pairs `(element, price)`, in the order of the sales. A prophet's price is its threshold."""

Play: TypeAlias = Callable[[Valuation, Order, Random], Purchases]
"""A real run, given the values, the order and a seed."""


def accepts(value: Fraction, offer: Offer | None) -> bool:
    """Whether a buyer with this value takes the offer."""
    if offer is None:
        return False
    return value > offer.price or (value == offer.price and not offer.strict)


def run_by_offers(plan: PostedPlan, values: Valuation, order: Order, seed: Random) -> Purchases:
    """A run that is told each value, through `offer`."""
    sale = plan.start(seed)
    served = [e for buyer in order for e in buyer if sale.offer(e, values[e])]
    require_listed(served, sale.selected)
    prices = {e: offer.price for e, offer in sale.prices.items() if offer is not None}
    return tuple((e, prices[e]) for e in served)


def run_by_quotes(plan: PostedPlan, values: Valuation, order: Order, seed: Random) -> Purchases:
    """A run that sees no value, through `quote` and `answer`."""
    sale = plan.start(seed)
    purchases = {}
    for buyer in order:
        for e in buyer:
            quote = sale.quote(e)
            buys = accepts(values[e], quote)
            if sale.answer(e, buys) != buys:
                raise ValueError(f"{e} replied {buys} to {quote}, but the sale did not go by that")
            if buys and quote is not None:
                purchases[e] = quote.price
    require_listed(list(purchases), sale.selected)
    return tuple(purchases.items())


def require_listed(served: list[int], selected: object) -> None:
    """Refuse a run whose record differs from its answers."""
    if served != selected:
        raise ValueError(f"the run served {served}, but it lists {selected}")


def scaled_law(constraint: Constraint, x: Sequence[Fraction], b: Fraction) -> Law:
    """Observation 1.6: the printed family for b·x, among elements that are each kept with b."""
    return thinned_law(printed_law(constraint, [b * x_e for x_e in x], b), [b] * len(x))


@dataclass(frozen=True)
class PostedPrices:
    """The paper's mechanism: independent offers, and a random family to keep the sales in."""

    constraint: Constraint
    values: Sequence[Values]
    objective: Objective
    lotteries: Sequence[Lottery]
    families: Law
    buyers: Sequence[Sequence[int]]

    def orders(self) -> Iterator[Order]:
        """Every order of the buyers, with every way in which they can break ties."""
        for arrivals in permutations(self.buyers):
            yield from product(*map(permutations, arrivals))

    def law(self, values: Valuation, order: Order) -> dict[Purchases, Scalar]:
        """The probability of each list of purchases."""
        outcomes = []
        for drawn in product(*self.lotteries):
            chance = prod(p for p, _ in drawn)
            offers = [offer for _, offer in drawn]
            for p, family in self.families:
                outcomes.append((chance * p, _purchases(family, offers, values, order)))
        return merged(outcomes)

    def gain(self, values: Valuation, purchases: Purchases) -> Fraction:
        """What the purchases earn."""
        return total(self.objective(values[e], price) for e, price in purchases)


def _purchases(
    family: Sets, offers: Sequence[Offer | None], values: Valuation, order: Order
) -> Purchases:
    purchases: dict[int, Fraction] = {}
    for buyer in order:
        sold = mask(purchases)
        menu = {
            e: offer.price
            for e in buyer
            if (offer := offers[e]) and accepts(values[e], offer) and sold | bit(e) in family
        }
        choice = best_choice(menu, values)
        if choice is not None:
            purchases[choice] = menu[choice]
    return tuple(purchases.items())


def best_choice(prices: dict[int, Fraction], values: Valuation) -> int | None:
    """The first service whose value exceeds its price by most, unless all are too dear."""
    affordable = [e for e, price in prices.items() if values[e] >= price]
    return max(affordable, key=lambda e: values[e] - prices[e], default=None)


def sales_in_words(purchases: Purchases) -> str:
    """Who was served, as a witness tells it."""
    return ", then ".join(f"element {e} at the price {price}" for e, price in purchases) or "nobody"


def runs_follow(paper: PostedPrices, play: Play, worst_case: Scalar) -> Evidence:
    """For all values and orders, the real run has the paper's law and is feasible.

    If the order is the worst one for each outcome of the coins, the runs earn `worst_case`.
    """
    feasible = paper.constraint.sets(paper.constraint.elements)
    says = "the run serves {selected} with probability {left}, and the paper's rule with {right}"
    earned: Scalar = 0
    for values, chance in valuations(paper.values).items():
        runs_by_order = []
        for order in paper.orders():
            runs = list(all_outcomes(partial(play, values, order)))
            law = merged(runs)
            where = {"drawn": values, "order": order}
            yield from same_law(law, paper.law(values, order), sales_in_words, says=says, **where)
            yield holds(all(mask(dict(purchases)) in feasible for purchases in law), **where)
            runs_by_order.append(runs)

        # All coins are tossed at the start, so the k-th run of each order had the same coins.
        for same_coins in zip(*runs_by_order, strict=True):
            chance_of_coins, _ = same_coins[0]
            results = {purchases for _, purchases in same_coins}
            gains = {paper.gain(values, purchases) for purchases in results}
            yield Reached("the order matters", len(gains) > 1)
            earned += chance_of_coins * (chance * min(gains))
    yield compare(earned, "=", worst_case)
    yield Reached("a coin decides an offer", any(len(lottery) > 1 for lottery in paper.lotteries))
