"""A value with a continuous distribution, evaluated numerically on a grid of quantiles."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import isclose
from typing import Any

from ocrs.applications.distributions.laws import classic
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
        The distribution of `scipy.stats` that was given.
    notes
        What was adjusted as it was read. The plan's `notes` repeat that.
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
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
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

        # E[Z; Z ≥ price] is the integral of the quantile function, taken cell by cell.
        ends = [0.0, *map(float, chances)]
        integrals = self._quick_integrals if self._is_smooth else self._adaptive_integrals
        welfares = np.cumsum(integrals(ends))
        prices = self._price(np.array(ends[1:]))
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
        return float(self._price(float(x))), ZERO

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
        return classic(self.law).rvs(size, random_state=coins).clip(0)

    def _price(self, chance: Any) -> Any:
        """The quantile function, from the top. A negative value counts as 0."""
        import numpy as np

        return np.maximum(classic(self.law).isf(chance), 0)

    @cached_property
    def _is_smooth(self) -> bool:
        """Whether the quick rule finds the mean. It fails at kinks, gaps and heavy tails."""
        mean = self._quick_integrals([0.0, *map(float, QUANTILES)]).sum()
        return isclose(mean, self.law.mean(), rel_tol=1e-8)

    def _quick_integrals(self, ends: list[float]) -> Any:
        from scipy.integrate import tanhsinh

        return tanhsinh(self._price, ends[:-1], ends[1:], rtol=1e-9, maxlevel=6).integral

    def _adaptive_integrals(self, ends: list[float]) -> list[float]:
        from scipy.integrate import quad

        # With `full_output` it does not warn. The result is held against the mean anyway.
        options = {"epsabs": 0, "epsrel": 1e-9, "limit": 100, "full_output": True}
        return [quad(self._price, left, right, **options)[0] for left, right in pairwise(ends)]
