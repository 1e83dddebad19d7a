"""The starved edge with many detours. It is too large to enumerate, but the detours are alike."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

from ocrs.applications.probing.plan import ProbingPlan
from ocrs.exact.numbers import Scalar
from ocrs.schemes.matroid import ChainScheme
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.hard_probings import starved_edge, with_slack_deadlines
from proofs_checks.universes.parameters import fractions
from proofs_checks.universes.probings import WeightedProbing


@dataclass(frozen=True, eq=False)
class ManyDetours(WeightedProbing):
    """`starved_edge(detours, b)`, with deadlines that no probe can miss.

    The other fields, and the plan, are those of the problem with one detour. Further detours get
    the same x and lie in the same layer.
    """

    detours: int

    @classmethod
    def with_b(cls, b: Fraction, detours: int) -> Self:
        """The problem with this b and so many detours."""
        one = with_slack_deadlines(starved_edge(1, b))
        return cls(one.inner, one.outer, one.p, one.weights, detours, deadlines=one.deadlines, b=b)

    def in_full(self) -> WeightedProbing:
        """The same problem with every element listed."""
        return with_slack_deadlines(starved_edge(self.detours, self.planned_b))

    @property
    def relaxation(self) -> Scalar:
        """x* is 1 on every element."""
        rare, parallel, half_of_detour, _ = self.p
        return self.weights[0] * rare + parallel + 2 * self.detours * half_of_detour

    @cached_property
    def optimum(self) -> Fraction:
        """The best policy probes the rare edge first, and then whatever fits."""
        rare, parallel, half_of_detour, _ = self.p
        size = self._expected_size(rare, parallel, half_of_detour, detours_may_join=True)
        return size + (self.weights[0] - 1) * rare

    def worst_case_of(self, plan: ProbingPlan) -> Scalar:
        """All orders select equally many edges, so the worst one offers the rare edge last."""
        rare, parallel, half_of_detour, _ = self.p_times(plan.x.values())
        has_two_layers = isinstance(plan.inner, ChainScheme) and len(plan.inner.chain) == 3
        rare_is_selected = rare * (1 - parallel)
        if not has_two_layers:
            rare_is_selected *= (1 - half_of_detour**2) ** self.detours
        size = self._expected_size(rare, parallel, half_of_detour, not has_two_layers)
        return size + (self.weights[0] - 1) * rare_is_selected

    def _expected_size(
        self, rare: Fraction, parallel: Fraction, half_of_detour: Fraction, detours_may_join: bool
    ) -> Fraction:
        """The mean size of a greedy forest, if the edges are offered with these probabilities.

        It has an edge for each detour that is touched, and one more if it joins the two ends.
        """
        ends_stay_apart = (1 - rare) * (1 - parallel)
        if detours_may_join:
            ends_stay_apart *= (1 - half_of_detour**2) ** self.detours
        touched = 1 - (1 - half_of_detour) ** 2
        return self.detours * touched + 1 - ends_stay_apart


def few_detours(profile: Profile) -> Universe:
    """Few enough for the library to solve them in full."""
    return Universe(
        "the starved edge with 1 or 2 detours; b in 1/2, 7/10",
        [ManyDetours.with_b(b, k) for k in (1, 2) for b in fractions("1/2 7/10")],
    )
