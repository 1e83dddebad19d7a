"""A value with a continuous distribution, evaluated numerically on a grid of quantiles."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

from ocrs.applications.offers import Offer, Tail
from ocrs.errors import InputError
from ocrs.exact.numbers import ZERO

QUANTILES = sorted(
    {Fraction(1, 2**k) for k in range(25)}
    | {Fraction(3, 2**k) for k in range(2, 12)}
    | {Fraction(k, 32) for k in range(1, 33)}
)
"""The grid of chances of a sale. It is finest near 0, for the sake of heavy tails."""


@dataclass(frozen=True)
class Continuous:
    """A continuous distribution of a value, as `plan.values` holds it.

    Attributes
    ----------
    law
        The frozen distribution of `scipy.stats` that was given.
    exact
        Always false: what is computed from it is numerical.

    Examples
    --------
    >>> import ocrs
    >>> from scipy import stats
    >>> values = {"Ada": stats.uniform(0, 8)}
    >>> Z = ocrs.prophet_plan(ocrs.UniformMatroid(values, 1), values).values["Ada"]
    >>> Z.threshold(0.25)
    (6.0, Fraction(0, 1))
    """

    law: Any
    exact = False

    @cached_property
    def tails(self) -> list[Tail]:
        """The offers on a fixed grid of 57 chances of a sale, from the highest price down."""
        return self.tails_at(QUANTILES)

    @cached_property
    def between(self) -> list[Tail]:
        """The offers halfway between those of `tails`, which show what that grid misses."""
        midpoints = [(left + right) / 2 for left, right in pairwise([ZERO, *QUANTILES])]
        return self.tails_at(midpoints)

    def tails_at(self, chances: list[Fraction]) -> list[Tail]:
        """The offers that are taken with the given probabilities.

        Parameters
        ----------
        chances
            Probabilities above 0, in rising order.

        Returns
        -------
        list of Tail
            One for each probability.

        Raises
        ------
        InputError
            If the numerical integration fails.
        """
        import numpy as np
        from scipy.integrate import tanhsinh

        # E[Z; Z ≥ price] is the integral of the quantile function `isf`, taken cell by cell.
        ends = np.array([0.0, *map(float, chances)])
        cells = tanhsinh(self.law.isf, ends[:-1], ends[1:], rtol=1e-9, maxlevel=6).integral
        welfares = cells.cumsum()
        prices = self.law.isf(ends[1:])
        if not np.isfinite([prices, welfares]).all():
            raise InputError("the quantiles of a continuous distribution could not be integrated")
        return [
            Tail(Offer(Fraction(price)), chance, Fraction(welfare))
            for price, chance, welfare in zip(prices, chances, welfares, strict=True)
        ]

    def threshold(self, x: Fraction) -> tuple[Any, Fraction]:
        """The threshold that the value passes with a given probability.

        Parameters
        ----------
        x
            That probability.

        Returns
        -------
        tuple
            `(q, 0)`, where q = F⁻¹(1 − x) is a float. Ties do not happen, so none need pass.
        """
        return float(self.law.isf(float(x))), ZERO

    def draw(self, coins: Any, size: int) -> Any:
        """Draw independent values.

        Parameters
        ----------
        coins
            A `numpy.random.Generator`.
        size
            How many values to draw.

        Returns
        -------
        numpy.ndarray
            The values, as floats.
        """
        return self.law.rvs(size, random_state=coins)
