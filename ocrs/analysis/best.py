"""The best greedy scheme at a point: a linear program over all down-closed families."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.foreign import as_constraint
from ocrs.constraints.given_point import GivenPoint
from ocrs.constraints.ground import Vector
from ocrs.errors import TooLargeError
from ocrs.exact.lp import Inequality, maximize
from ocrs.exact.numbers import ONE, ZERO
from ocrs.exact.subsets import Element, Sets, bit, members
from ocrs.schemes.listed import ListedScheme
from ocrs.schemes.scheme import with_notes

FAMILY_LIMIT = 100_000

Selectabilities: TypeAlias = tuple[Fraction, ...]
"""Under one family, the selectability of each element that is in some feasible set."""


def subfamilies(family: Sets, limit: int | None = None) -> list[Sets]:
    """Every down-closed subfamily of a down-closed family, the empty one too, smallest first."""
    families: list[Sets] = [frozenset()]
    for A in sorted(family):  # each set after its subsets
        one_smaller = frozenset(A ^ bit(e) for e in members(A))
        families += [F | {A} for F in families if one_smaller <= F]
        if limit and len(families) > limit:
            raise TooLargeError(
                f"the best scheme is chosen from at most {limit:,} down-closed families, and these "
                f"{len(family):,} feasible sets have more; 5 elements are always within reach"
            )
    return sorted(families, key=len)


@dataclass(frozen=True)
class Best:
    """The best greedy schemes at one point, as `best_scheme` returns them.

    The `guarantee` of each is the selectability of its worst element.

    Attributes
    ----------
    deterministic
        The best scheme that always uses the same family.
    randomized
        The best scheme that draws its family at random.
    certificate
        A weight for each element that is in some feasible set. Under no family is the weighted
        mean of the selectabilities above `randomized.guarantee`, so no greedy scheme does better.

    Examples
    --------
    >>> import ocrs
    >>> best = ocrs.best_scheme(ocrs.UniformMatroid(["ann", "bo"], 1), ["3/4", "1/4"])
    >>> best.randomized.selectability()
    {'ann': Fraction(1, 2), 'bo': Fraction(1, 2)}
    >>> best.certificate
    {'ann': Fraction(1, 2), 'bo': Fraction(1, 2)}
    """

    deterministic: ListedScheme
    randomized: ListedScheme
    certificate: dict[Element, Fraction]


def best_scheme(constraint: Constraint, x: Vector) -> Best:
    """The greedy schemes under which the worst element is most often selectable.

    It tries every down-closed family of feasible sets, and mixes them by an exact linear program.
    Elements that are in no feasible set do not count.

    Parameters
    ----------
    constraint
        Which sets may be selected. Five elements are always within reach.
    x
        Each element's probability of being active: a mapping, or a list in the order of
        `constraint.elements`.

    Returns
    -------
    Best
        The best deterministic scheme, the best randomised one, and a certificate that none is
        better.

    Raises
    ------
    OutsidePolytopeError
        If `x` lies outside the constraint's polytope.
    TooLargeError
        If there are more than 100,000 families to try.

    Examples
    --------
    >>> import ocrs
    >>> best = ocrs.best_scheme(ocrs.UniformMatroid(["ann", "bo"], 1), ["3/4", "1/4"])
    >>> best.deterministic.guarantee, best.randomized.guarantee
    (Fraction(1, 4), Fraction(1, 2))
    """
    constraint = as_constraint(constraint)
    given = GivenPoint(constraint, x)
    feasible = constraint.sets(constraint.elements)
    given.require_inside()
    point = given.x
    counted = [e for e in range(len(point)) if bit(e) in feasible]
    candidates = _families_by_selectabilities(feasible, counted, list(point.values()))

    best_single = max(candidates, key=_worst)
    single_law = [(ONE, candidates[best_single])]
    deterministic = with_notes(
        ListedScheme(constraint, point, single_law, _worst(best_single)), given
    )
    if not counted:
        return Best(deterministic, deterministic, {})

    # The variable k is the probability of candidate k. Each element must get at least c.
    each_gets_c = [
        Inequality({"c": 1} | {k: -chances[i] for k, chances in enumerate(candidates)}, 0)
        for i in range(len(counted))
    ]
    total_probability = Inequality(dict.fromkeys(range(len(candidates)), 1), 1)
    optimum = maximize({"c": 1}, [*each_gets_c, total_probability])
    law = [(optimum.point[k], F) for k, F in enumerate(candidates.values()) if optimum.point[k]]
    randomized = with_notes(ListedScheme(constraint, point, law, optimum.value), given)
    certificate = {constraint.elements[e]: optimum.multipliers[i] for i, e in enumerate(counted)}
    return Best(deterministic, randomized, certificate)


def _worst(chances: Selectabilities) -> Fraction:
    return min(chances, default=ONE)


def _families_by_selectabilities(
    feasible: Sets, counted: Sequence[int], x: Sequence[Fraction]
) -> dict[Selectabilities, Sets]:
    """For all the selectabilities that some family gives, a smallest family that gives them."""
    chance_of_avoiding = _avoidance_probability(x)

    def selectability(e: int, F: Sets) -> Fraction:
        if bit(e) not in F:
            return ZERO
        blocking_sets = frozenset(I for I in F if I | bit(e) not in F)
        return chance_of_avoiding(blocking_sets)

    families: dict[Selectabilities, Sets] = {}
    for F in subfamilies(feasible, FAMILY_LIMIT):
        if F:  # a scheme's family holds at least the empty set
            families.setdefault(tuple(selectability(e, F) for e in counted), F)
    return families


def _avoidance_probability(x: Sequence[Fraction]) -> Callable[[Sets], Fraction]:
    """A function from some sets to Pr[R(x) holds none of them]. It remembers its answers."""

    @cache
    def chance_of_avoiding(sets: Sets) -> Fraction:
        if not sets:
            return ONE
        if 0 in sets:  # R always holds the empty set
            return ZERO
        e = max(sets).bit_length() - 1  # the last element in any of them
        if_inactive = frozenset(I for I in sets if not I & bit(e))
        if_active = frozenset(I & ~bit(e) for I in sets)
        return (1 - x[e]) * chance_of_avoiding(if_inactive) + x[e] * chance_of_avoiding(if_active)

    return chance_of_avoiding
