"""One face for both generations of `scipy.stats`: `norm(0, 1)`, and `Normal(mu=0, sigma=1)`."""

from dataclasses import dataclass
from typing import Any


def is_law(given: Any) -> bool:
    """Whether it is a distribution of `scipy.stats`."""
    return hasattr(type(given), "support") and (hasattr(given, "isf") or hasattr(given, "iccdf"))


def classic(law: Any) -> Any:
    """The law, with the methods `isf`, `sf`, `ppf` and `rvs` of the older generation."""
    return law if hasattr(law, "isf") else _Renamed(law)


def is_discrete(law: Any) -> bool:
    """In the newer generation every law has both `pmf` and `pdf`, and only its class tells."""
    if hasattr(law, "isf"):
        return not hasattr(law, "pdf")
    return any(base.__name__ == "DiscreteDistribution" for base in type(law).__mro__)


@dataclass(frozen=True)
class _Renamed:
    law: Any

    def cdf(self, value: Any) -> Any:
        return self.law.cdf(value)

    def sf(self, value: Any) -> Any:
        return self.law.ccdf(value)

    def ppf(self, chance: Any) -> Any:
        return self.law.icdf(chance)

    def isf(self, chance: Any) -> Any:
        # Left to choose its method, scipy 1.17 crashes far out in the tail of a discrete law.
        return self.law.iccdf(chance, method="inversion" if is_discrete(self.law) else None)

    def rvs(self, size: int, random_state: Any) -> Any:
        return self.law.sample(size, rng=random_state)
