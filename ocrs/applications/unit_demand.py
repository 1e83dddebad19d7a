"""Corollary 1.16: buyers who want one of several services, each served as if by separate agents."""

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from itertools import permutations, product
from math import factorial, prod
from typing import Any

from ocrs.applications.distributions import Offer
from ocrs.applications.pricing import PricingPlan, pricing_plan
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.foreign import as_constraint
from ocrs.constraints.intersection import Intersection
from ocrs.constraints.laminar import PartitionMatroid
from ocrs.errors import InputError, require_size
from ocrs.exact.numbers import ZERO, Number, Scalar
from ocrs.exact.subsets import Element, Mask, Sets, bit
from ocrs.formatting import format_set
from ocrs.sampling import Seed

Buyers = Mapping[Hashable, tuple[Element, ...]]


class Market:
    """One pass over the buyers. Each sees a menu once, and takes at most one service."""

    def __init__(self, plan: "UnitDemandPlan", seed: Seed) -> None:
        self._sale, self._waiting = plan.copies.start(seed), dict(plan.buyers)
        self.selected = self._sale.selected

    def menu(self, buyer: Hashable) -> dict[Element, Fraction]:
        """The services that the buyer may have now, with their prices."""
        if buyer not in self._waiting:
            raise InputError(f"{buyer!r} is not a buyer who is still to come")
        return {e: offer.price for e in self._waiting[buyer] if (offer := self._sale.quote(e))}

    def answer(self, buyer: Hashable, choice: Element | None) -> None:
        """Settle the buyer, who takes `choice` from the menu, or nothing."""
        if choice not in (menu := self.menu(buyer)) and choice is not None:
            raise InputError(f"{choice!r} is not on the menu {format_set(menu)}")
        del self._waiting[buyer]
        if choice is not None:
            self._sale.answer(choice, True)


class UnitDemandPlan:
    """`copies` is the plan for one agent per service. Its optimum bounds any deterministic one."""

    def __init__(self, copies: PricingPlan, buyers: Buyers) -> None:
        self.copies, self.buyers = copies, buyers
        self.guarantee, self.relaxation = copies.guarantee, copies.relaxation

    def start(self, seed: Seed = None) -> Market:
        """Draw the prices and the family, and begin."""
        return Market(self, seed)

    def worst_case(self) -> Scalar:
        """The revenue if an almighty adversary orders the buyers and breaks their ties."""
        index = {e: i for i, e in enumerate(self.copies.constraint.elements)}
        groups = [[index[e] for e in wanted] for wanted in self.buyers.values()]
        outcomes = [
            [(p * q, value, offer) for value, p in atoms for q, offer in lottery]
            for atoms, lottery in zip(
                self.copies.atoms(), self.copies.lotteries.values(), strict=True
            )
        ]
        law = self.copies.scheme.law
        steps = prod(map(len, outcomes)) * len(law) * factorial(len(groups))
        require_size(steps, 10**6, "the exact worst case", "steps")

        def given(F: Sets) -> Fraction:
            return Fraction(
                sum(
                    prod(p for p, _, _ in drawn)
                    * min(_least(F, drawn, o) for o in permutations(groups))
                    for drawn in product(*outcomes)
                )
            )

        return sum(p * given(F) for p, F in law)


def _least(
    F: Sets,
    drawn: tuple[tuple[Fraction, Fraction, Offer | None], ...],
    order: tuple[list[int], ...],
    S: Mask = 0,
) -> Fraction:
    if not order:
        return ZERO
    menu = {
        e: (value - offer.price, offer.price)
        for e, (_, value, offer) in enumerate(drawn)
        if e in order[0] and offer and offer.taken_at(value) and S | bit(e) in F
    }
    if not menu:
        return _least(F, drawn, order[1:], S)
    best = max(utility for utility, _ in menu.values())
    liked = ((e, price) for e, (utility, price) in menu.items() if utility == best)
    return min(price + _least(F, drawn, order[1:], S | bit(e)) for e, price in liked)


def unit_demand_plan(
    constraint: Constraint,
    values: Any,
    buyers: Mapping[Any, Iterable[Element]],
    *,
    b: Number | None = None,
    seed: Seed = None,
) -> UnitDemandPlan:
    """Plan menus for revenue. `buyers` shares out the elements, whose values are independent."""
    constraint = as_constraint(constraint)
    if not isinstance(buyers, Mapping):
        raise InputError("buyers must map each buyer to the elements that it chooses from")
    wanted = {buyer: tuple(services) for buyer, services in buyers.items()}
    one_each = PartitionMatroid((services, 1) for services in wanted.values())
    if differ := one_each.ground ^ constraint.ground:
        raise InputError(
            f"the buyers must share out exactly the elements, but not {format_set(differ)}"
        )
    copies = pricing_plan(Intersection(constraint, one_each), values, b=b, seed=seed)
    return UnitDemandPlan(copies, wanted)
