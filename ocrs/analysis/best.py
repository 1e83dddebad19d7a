"""The best greedy scheme at a point: a linear program over all down-closed families."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.foreign import as_constraint
from ocrs.constraints.ground import Vector
from ocrs.errors import TooLargeError
from ocrs.exact.lp import Inequality, maximize
from ocrs.exact.numbers import ONE, ZERO
from ocrs.exact.subsets import Element, Mask, Sets, bit, members
from ocrs.schemes.listed import ListedScheme

FAMILY_LIMIT = 100_000


def subfamilies(family: Sets, limit: int | None = None) -> list[Sets]:
    """Every down-closed subfamily of a down-closed family, the empty one too, smallest first."""
    found: list[Sets] = [frozenset()]
    for A in sorted(family):
        below = frozenset(A ^ bit(e) for e in members(A))
        found += [F | {A} for F in found if below <= F]
        if limit and len(found) > limit:
            raise TooLargeError(
                f"the best scheme is chosen from at most {limit:,} down-closed families, and these "
                f"{len(family):,} feasible sets have more; 5 elements are always within reach"
            )
    return sorted(found, key=len)


@dataclass(frozen=True)
class Best:
    """The `guarantee` of each scheme is its least selectability, and no scheme of its kind has
    more.

    The `certificate` weighs the elements so that no family's average selectability is higher.
    """

    deterministic: ListedScheme
    randomized: ListedScheme
    certificate: dict[Element, Fraction]


def best_scheme(constraint: Constraint, x: Vector) -> Best:
    """The greedy schemes at x whose worst element fares best. Those that fit nowhere do not count.

    >>> from ocrs import UniformMatroid
    >>> best_scheme(UniformMatroid("abc", 1), ["1/3"] * 3).randomized.guarantee
    Fraction(4, 9)
    """
    constraint = as_constraint(constraint)
    point, feasible = constraint.point(x), constraint.sets(constraint.elements)
    constraint.require_inside(point, ONE)
    served = [e for e in range(len(point)) if bit(e) in feasible]
    clear, by_chances = _avoiding(list(point.values())), dict[tuple[Fraction, ...], Sets]()
    for F in subfamilies(feasible, FAMILY_LIMIT)[1:]:
        barring = (
            frozenset(I for I in F if I | bit(e) not in F) if bit(e) in F else None for e in served
        )
        by_chances.setdefault(tuple(ZERO if bars is None else clear(bars) for bars in barring), F)

    def least(chances: Sequence[Fraction]) -> Fraction:
        return min(chances, default=ONE)

    fixed, columns = max(by_chances, key=least), list(by_chances.items())
    deterministic = ListedScheme(constraint, point, [(ONE, by_chances[fixed])], least(fixed))
    if not served:
        return Best(deterministic, deterministic, {})
    rows = [
        Inequality({"c": 1} | {k: -chances[i] for k, (chances, _) in enumerate(columns)}, 0)
        for i in range(len(served))
    ]
    best = maximize({"c": 1}, [*rows, Inequality(dict.fromkeys(range(len(columns)), 1), 1)])
    law = [(best.point[k], F) for k, (_, F) in enumerate(columns) if best.point[k]]
    weights = {constraint.elements[e]: y for e, y in zip(served, best.multipliers, strict=False)}
    return Best(deterministic, ListedScheme(constraint, point, law, best.value), weights)


def _avoiding(x: Sequence[Fraction]) -> Callable[[frozenset[Mask]], Fraction]:
    @cache
    def clear(bars: frozenset[Mask]) -> Fraction:
        """Pr[R(x) holds none of these sets], by deciding one element at a time."""
        if not bars or 0 in bars:
            return ZERO if bars else ONE
        e = max(bars).bit_length() - 1
        idle, active = (
            frozenset(I for I in bars if I < bit(e)),
            frozenset(I & ~bit(e) for I in bars),
        )
        return (1 - x[e]) * clear(idle) + x[e] * clear(active)

    return clear
