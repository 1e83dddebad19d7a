"""Take-it-or-leave-it offers, and lotteries over them."""

from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any, TypeAlias

from ocrs.coins import Coins
from ocrs.formatting import format_number


@dataclass(frozen=True)
class Offer:
    """A take-it-or-leave-it price.

    Attributes
    ----------
    price
        What the buyer pays. In a prophet rule nobody pays, and it is the threshold.
    strict
        If true, the offer is to be taken only at a value above the price, and not at the price.

    Examples
    --------
    >>> import ocrs
    >>> values = {"Ada": {1: "1/2", 4: "1/2"}}
    >>> offer = ocrs.pricing_plan(ocrs.UniformMatroid(values, 1), values, b=1).start().quote("Ada")
    >>> offer
    Offer(price=Fraction(4, 1), strict=False)
    >>> offer.taken_at(1), offer.taken_at(4)
    (False, True)
    """

    price: Fraction
    strict: bool = False

    def taken_at(self, value: Any) -> Any:
        """Whether a buyer takes the offer.

        Parameters
        ----------
        value
            What the sale is worth to the buyer: a number, or an array of numbers.

        Returns
        -------
        bool
            Whether the value reaches the price, or passes it if `strict`. For an array, an array.
        """
        return value > self.price if self.strict else value >= self.price


@dataclass(frozen=True)
class Tail:
    """The values of one distribution at which an offer is taken.

    Attributes
    ----------
    offer
        The offer.
    chance
        The probability that it is taken.
    welfare
        The mean of the value, counted as 0 where the offer is not taken.

    Examples
    --------
    >>> import ocrs
    >>> values = {"Ada": {1: "1/2", 4: "1/2"}}
    >>> tail = ocrs.pricing_plan(ocrs.UniformMatroid(values, 1), values).values["Ada"].tails[1]
    >>> tail.offer.price, tail.chance, tail.welfare
    (Fraction(4, 1), Fraction(1, 2), Fraction(2, 1))
    """

    offer: Offer
    chance: Fraction
    welfare: Fraction


Lottery: TypeAlias = tuple[tuple[Fraction, Offer | None], ...]
"""One or two pairs `(probability, offer)`. `None` means that no offer is made."""


def draw_offer(lottery: Lottery, rng: Random) -> Offer | None:
    """One offer of the lottery. It takes one random number, even if there is no choice."""
    chance_of_first, first = lottery[0]
    _, last = lottery[-1]
    return first if Coins.of(rng).toss(chance_of_first) else last


def format_lottery(lottery: Lottery) -> str:
    """A lottery as a table shows it.

    >>> format_lottery(((Fraction(1, 3), None), (Fraction(2, 3), Offer(Fraction(4), strict=True))))
    'no offer with probability 1/3, or just above 4 with probability 2/3'
    """
    parts = []
    for chance, offer in lottery:
        text = _format_offer(offer)
        if chance < 1:
            text += f" with probability {format_number(chance, longest=12)}"
        parts.append(text)
    return ", or ".join(parts)


def _format_offer(offer: Offer | None) -> str:
    if offer is None:
        return "no offer"
    price = format_number(offer.price, longest=12)
    return f"just above {price}" if offer.strict else price
