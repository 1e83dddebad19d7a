"""The exact revenue from unit-demand buyers, if their order is chosen after seeing every coin."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations, product
from math import factorial, prod
from typing import NamedTuple

from ocrs.applications.offers import Offer
from ocrs.applications.pricing import PricingPlan
from ocrs.applications.unit_demand.market import Buyers
from ocrs.errors import require_size
from ocrs.exact.numbers import ZERO, Scalar
from ocrs.exact.subsets import Mask, Sets, bit

STEP_LIMIT = 1_000_000


class Purchase(NamedTuple):
    """A service that its buyer is willing to pay for."""

    service: Mask
    price: Fraction
    utility: Fraction  # the buyer's value less the price


class ValueAndOffer(NamedTuple):
    """One outcome of a service's value and its price."""

    chance: Fraction
    purchase: Purchase | None  # None if the buyer would not take it


def worst_revenue(copies: PricingPlan, buyers: Buyers) -> Scalar:
    """The expected revenue if in each outcome the buyers come in the worst order."""
    services_by_buyer = [[copies.constraint.index[e] for e in wanted] for wanted in buyers.values()]
    draws_by_service = _draws_by_service(copies)
    law = copies.scheme.law
    steps = prod(map(len, draws_by_service)) * len(law) * factorial(len(buyers))
    require_size(steps, STEP_LIMIT, "the exact worst case", "steps")

    def revenue_given(F: Sets) -> Fraction:
        revenue = ZERO
        for draws in product(*draws_by_service):
            wishes = [_purchases(draws, services) for services in services_by_buyer]
            least = min(least_revenue(F, order) for order in permutations(wishes))
            revenue += prod(draw.chance for draw in draws) * least
        return revenue

    return sum(chance * revenue_given(F) for chance, F in law)


def least_revenue(F: Sets, wishes: Sequence[Sequence[Purchase]], sold: Mask = 0) -> Fraction:
    """The revenue from buyers in a fixed order, if each breaks ties in the worst way.

    `wishes` lists, for each buyer, the purchases that it is willing to make. It makes one of the
    highest utility, among those that keep the sold set in the family F.
    """
    if not wishes:
        return ZERO
    first, later = wishes[0], wishes[1:]
    menu = [purchase for purchase in first if sold | purchase.service in F]
    if not menu:
        return least_revenue(F, later, sold)
    best_utility = max(purchase.utility for purchase in menu)
    return min(
        purchase.price + least_revenue(F, later, sold | purchase.service)
        for purchase in menu
        if purchase.utility == best_utility
    )


def _draws_by_service(copies: PricingPlan) -> list[list[ValueAndOffer]]:
    atoms = copies.atoms()
    return [
        [
            ValueAndOffer(p * offer_chance, _purchase(e, value, offer))
            for value, p in atoms[e]
            for offer_chance, offer in lottery
        ]
        for e, lottery in enumerate(copies.lotteries.values())
    ]


def _purchase(e: int, value: Fraction, offer: Offer | None) -> Purchase | None:
    if offer is None or not offer.taken_at(value):
        return None
    return Purchase(bit(e), offer.price, utility=value - offer.price)


def _purchases(draws: Sequence[ValueAndOffer], services: Sequence[int]) -> list[Purchase]:
    """Those of the services that their buyer is willing to pay for."""
    purchases = (draws[e].purchase for e in services)
    return [purchase for purchase in purchases if purchase is not None]
