"""Simulated runs of a plan for unit-demand buyers."""

from collections.abc import Hashable, Mapping, Sequence

from ocrs.applications.sale import Sale
from ocrs.applications.simulation import Sample, taken_at_float
from ocrs.applications.unit_demand.market import Buyers
from ocrs.constraints.family import try_add
from ocrs.exact.subsets import Element


def one_run(
    sale: Sale,
    buyers: Buyers,
    values: Mapping[Element, float],
    order: Sequence[Hashable] | None = None,
) -> Sample:
    """The revenue in one run. By default those come first whose favourite service is cheapest."""
    price = {
        e: float(offer.price)
        for e, offer in sale.prices.items()
        if offer is not None and taken_at_float(offer, values[e])
    }

    def favourite_first(services: Sequence[Element]) -> list[Element]:
        """By falling utility. Of two that are as good, the cheaper one comes first."""
        affordable = [e for e in services if e in price]
        return sorted(affordable, key=lambda e: (price[e] - values[e], price[e]))

    wishes = {buyer: favourite_first(services) for buyer, services in buyers.items()}
    packing = sale.family.packing()

    def would_pay(buyer: Hashable) -> float:
        return next((price[e] for e in wishes[buyer] if packing.fits(e)), 0.0)

    earned = 0.0
    for buyer in sorted(buyers, key=would_pay) if order is None else order:
        earned += next((price[e] for e in wishes[buyer] if try_add(packing, e)), 0.0)
    return Sample(earned, total_gain=sum(price.values()))
