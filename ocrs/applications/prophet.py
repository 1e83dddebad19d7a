"""Theorem 1.12: a threshold for each element, and a greedy scheme for those that pass."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ocrs.applications.benchmarks import Atoms, best_online
from ocrs.applications.curves import OBJECTIVES, Lottery, best_point, ironed
from ocrs.applications.distributions import Discrete, Distribution, Offer
from ocrs.applications.posted import PostedPlan, read_values
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.family import distinct
from ocrs.constraints.foreign import as_constraint
from ocrs.exact.numbers import Number
from ocrs.exact.subsets import Element
from ocrs.sampling import Seed
from ocrs.schemes.choose import scaled_scheme
from ocrs.schemes.scheme import Scheme


@dataclass(frozen=True)
class Threshold:
    """An element is active above `value`. At `value` itself it is active with probability `tie`."""

    value: Fraction
    tie: Fraction

    def lottery(self) -> Lottery:
        """The tie coin, tossed in advance."""
        offers = (self.tie, Offer(self.value)), (1 - self.tie, Offer(self.value, strict=True))
        return tuple((p, offer) for p, offer in offers if p)


class ProphetPlan(PostedPlan):
    """Each element is active when its value lies in its top x_e-fraction."""

    def __init__(self, scheme: Scheme, values: Mapping[Element, Distribution]) -> None:
        self.thresholds = {e: Threshold(*Z.threshold(scheme.x[e])) for e, Z in values.items()}
        lotteries = {e: threshold.lottery() for e, threshold in self.thresholds.items()}
        super().__init__(scheme, values, OBJECTIVES["welfare"], lotteries)

    def weights(self) -> list[Atoms]:
        """The values themselves, so that the optimum owes nothing to the curves."""
        if all(isinstance(Z, Discrete) and Z.exact for Z in self.values.values()):
            return self.atoms()
        return super().weights()

    def best_online(self, order: Iterable[Element] | None = None) -> Fraction:
        """The value of the best online policy for a known order; by default that of `elements`."""
        elements = self.constraint.elements
        arrivals = distinct(elements if order is None else order, "the order")
        self.constraint.subset(arrivals)
        return best_online(
            self.constraint.sets(elements), self.atoms(), [*map(elements.index, arrivals)]
        )


def prophet_plan(
    constraint: Constraint, values: Any, *, b: Number | None = None, seed: Seed = None
) -> ProphetPlan:
    """Plan to select a valuable feasible set, from independent values that arrive one by one.

    `seed` matters only if a matroid is so large that its chain is sampled.

    >>> from ocrs import UniformMatroid
    >>> plan = prophet_plan(UniformMatroid("ac", 1), {"a": {1: 1}, "c": {0: "3/4", 4: "1/4"}})
    >>> plan.guarantee, plan.relaxation, plan.optimum(), plan.worst_case()
    (Fraction(1, 4), Fraction(7, 4), Fraction(7, 4), Fraction(11, 16))
    """
    constraint = as_constraint(constraint)
    laws = read_values(constraint, values)
    x = best_point(constraint, {e: ironed(Z, OBJECTIVES["welfare"]) for e, Z in laws.items()})
    return ProphetPlan(scaled_scheme(constraint, x, b, seed=seed), laws)
