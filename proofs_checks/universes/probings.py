"""Stochastic probing problems, and the pairs of constraints that they are made of."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import NamedTuple, Self

from ocrs import Constraint, UniformMatroid, probing_plan
from ocrs.applications.probing.plan import ProbingPlan
from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.universe import Profile
from proofs_checks.universes.constraints import KINDS_IN_WORDS, constraints_on, relabellings


class ConstraintPair(NamedTuple):
    """The constraints on the selected set and on the probed set."""

    inner: Constraint
    outer: Constraint

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self.inner.elements)


def in_both_roles(constraints: Iterable[Constraint]) -> list[ConstraintPair]:
    """Each constraint as the inner and as the outer one. The other allows all but one element."""
    pairs = []
    for constraint in constraints:
        all_but_one = UniformMatroid(constraint.elements, len(constraint.elements) - 1)
        pairs += [ConstraintPair(constraint, all_but_one), ConstraintPair(all_but_one, constraint)]
    return pairs


def constraint_pairs(most: int, profile: Profile) -> tuple[str, list[ConstraintPair]]:
    """A description, and the pairs of constraints on up to `most` elements that it describes."""
    all_pairs_up_to = profile.pick(1, 2, 2)
    about = f"inner and outer: every pair of a {KINDS_IN_WORDS} on 1 to {all_pairs_up_to} elements"
    pairs = []
    for n in range(1, all_pairs_up_to + 1):
        for inner, outer in product(constraints_on(n), repeat=2):
            pairs += [ConstraintPair(inner, renamed) for renamed in relabellings(outer)]
    if most > all_pairs_up_to:
        about += (
            f"; on up to {most}, each of them in either role, the other being “all but one element”"
        )
        for n in range(all_pairs_up_to + 1, most + 1):
            pairs += in_both_roles(constraints_on(n))
    return about, pairs


@dataclass(frozen=True, eq=False)
class ProbingCase(ABC):
    """A problem in which e is active with probability p[e]. A subclass adds the objective."""

    inner: Constraint
    outer: Constraint
    p: Sequence[Fraction]

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self.p)

    @property
    @abstractmethod
    def plan(self) -> ProbingPlan:
        """The library's plan."""

    @property
    def relaxation(self) -> Scalar:
        """The optimum of (R1) or (R2). The plan always knows it for so few elements."""
        return self.plan.relaxation

    @cached_property
    def optimum(self) -> Fraction:
        """The value of the best adaptive policy."""
        return self.plan.optimum()

    @cached_property
    def worst_case(self) -> Scalar:
        """The plan's value against the almighty adversary."""
        return self.plan.worst_case()

    def p_times(self, x: Iterable[Fraction]) -> list[Fraction]:
        """p∘x: each element's probability of being selected, if x are those of being probed."""
        return [p_e * x_e for p_e, x_e in zip(self.p, x, strict=True)]


@dataclass(frozen=True)
class ElementType:
    """An element's probability of being active, and its weight."""

    p: Fraction
    weight: int

    def __str__(self) -> str:
        return f"({self.p}, {self.weight})"


ELEMENT_TYPES = (
    ElementType(Fraction(1, 4), 8),
    ElementType(Fraction(1), 1),
    ElementType(Fraction(3, 4), -1),
    ElementType(Fraction(1, 2), 3),
    ElementType(Fraction(0), 5),
    ElementType(Fraction(1, 2), 0),
)


@dataclass(frozen=True, eq=False)
class WeightedProbing(ProbingCase):
    """A problem whose objective is the total weight of the selected elements."""

    weights: Sequence[int]
    deadlines: Sequence[int] | None = None

    @classmethod
    def of(
        cls,
        pair: ConstraintPair,
        types: Sequence[ElementType],
        deadlines: Sequence[int] | None = None,
    ) -> Self:
        """The problem in which element e has the type `types[e]`."""
        p = [element.p for element in types]
        weights = [element.weight for element in types]
        return cls(pair.inner, pair.outer, p, weights, deadlines)

    @cached_property
    def plan(self) -> ProbingPlan:
        """The library's plan."""
        return probing_plan(self.inner, self.outer, self.p, self.weights, self.deadlines)
