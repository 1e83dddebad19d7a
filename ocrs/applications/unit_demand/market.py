"""One run of a plan for unit-demand buyers."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import TypeAlias

from ocrs.applications.sale import Sale
from ocrs.errors import InputError
from ocrs.exact.subsets import Element
from ocrs.formatting import format_count, format_set

Buyers: TypeAlias = Mapping[Hashable, tuple[Element, ...]]
"""The services that each buyer chooses from."""


class Market:
    """One pass over the buyers, as `UnitDemandPlan.start` begins it.

    The buyers come in any order. Each sees a `menu`, and takes at most one service from it.

    Attributes
    ----------
    selected
        The services that were sold so far, in order.

    Examples
    --------
    >>> import ocrs
    >>> values = {"aisle": [0, 0, 0, 4], "window": [0, 0, 0, 9], "bunk": [0, 2]}
    >>> buyers = {"Ada": ["aisle", "window"], "Bo": ["bunk"]}
    >>> plan = ocrs.unit_demand_plan(ocrs.UniformMatroid(values, 1), values, buyers)
    >>> market = plan.start(seed=44)
    >>> market.answer("Ada", "window")
    >>> market
    <Market: 1 of 2 buyers settled, selected {'window'}>
    """

    def __init__(self, sale: Sale, buyers: Buyers) -> None:
        self.selected = sale.selected
        self._sale = sale
        self._buyers = buyers
        self._settled: set[Hashable] = set()

    def __repr__(self) -> str:
        settled = len(self._settled)
        buyers = format_count(len(self._buyers), "buyer")
        return f"<Market: {settled:,} of {buyers} settled, selected {format_set(self.selected)}>"

    def menu(self, buyer: Hashable) -> dict[Element, Fraction]:
        """What a buyer could have if it came next. Asking settles nothing.

        Parameters
        ----------
        buyer
            A buyer who is not yet settled.

        Returns
        -------
        dict
            The price of each service that is on offer. It may be empty.

        Raises
        ------
        InputError
            If the buyer is unknown, or was settled before.

        Examples
        --------
        >>> import ocrs
        >>> values = {"aisle": [0, 0, 0, 4], "window": [0, 0, 0, 9], "bunk": [0, 2]}
        >>> buyers = {"Ada": ["aisle", "window"], "Bo": ["bunk"]}
        >>> plan = ocrs.unit_demand_plan(ocrs.UniformMatroid(values, 1), values, buyers)
        >>> plan.start(seed=44).menu("Ada")
        {'aisle': Fraction(4, 1), 'window': Fraction(9, 1)}
        """
        if not isinstance(buyer, Hashable) or buyer not in self._buyers:
            raise InputError(f"{buyer!r} is not one of the buyers")
        if buyer in self._settled:
            raise InputError(f"the buyer {buyer!r} has answered before, and that answer is final")
        quotes = {e: self._sale.quote(e) for e in self._buyers[buyer]}
        return {e: offer.price for e, offer in quotes.items() if offer is not None}

    def answer(self, buyer: Hashable, choice: Element | None) -> None:
        """Settle a buyer, given its choice from the menu.

        Parameters
        ----------
        buyer
            A buyer who is not yet settled.
        choice
            The service that it takes, or `None` if it takes nothing.

        Raises
        ------
        InputError
            If the buyer is unknown or was settled before, or the choice is not on its menu.

        Examples
        --------
        >>> import ocrs
        >>> values = {"aisle": [0, 0, 0, 4], "window": [0, 0, 0, 9], "bunk": [0, 2]}
        >>> buyers = {"Ada": ["aisle", "window"], "Bo": ["bunk"]}
        >>> plan = ocrs.unit_demand_plan(ocrs.UniformMatroid(values, 1), values, buyers)
        >>> market = plan.start(seed=44)
        >>> market.answer("Bo", None)
        >>> market.answer("Ada", "aisle")
        >>> market.selected
        ['aisle']
        """
        menu = self.menu(buyer)
        if choice is not None:
            choice = self._sale._constraint.own_name(choice)
            if choice not in menu:
                raise InputError(
                    f"{choice!r} is not on the menu of {buyer!r}, which is {format_set(menu)}"
                )
            self._sale.answer(choice, buys=True)
        self._settled.add(buyer)
