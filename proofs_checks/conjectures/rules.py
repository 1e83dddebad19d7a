"""Reading what a user's rule returns, and refusing what is no greedy scheme."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, TypeAlias

from ocrs import Constraint, Family, InputError
from ocrs.errors import require_size
from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Scalar, rational
from ocrs.exact.subsets import EXACT_LIMIT, Element, Mask, Sets, bit, mask, members, named
from ocrs.formatting import format_set
from ocrs.schemes.game import Law

Rule: TypeAlias = Callable[[Any, dict[Element, Fraction], Fraction], Iterable[tuple[Any, Any]]]
"""From a constraint, x and b to pairs `(probability, family)`."""


class NoSchemeError(Exception):
    """What the rule returned is no greedy scheme."""


def read_law(pairs: Any, constraint: Constraint) -> Law:
    """The distribution that pairs `(probability, family)` spell."""
    chances: dict[Sets, Scalar] = defaultdict(int)
    if not isinstance(pairs, Iterable):
        raise NoSchemeError(f"the rule must yield pairs, and it returned {pairs!r}")
    for pair in pairs:
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise NoSchemeError("the rule must yield pairs of a probability and a family")
        try:
            p = _read_probability(pair[0])
            if p != 0:
                family = _read_family(pair[1], constraint)
                _require_greedy_family(family, constraint)
                chances[family] += p
        except InputError as error:
            raise NoSchemeError(str(error)) from None
    mass = sum(chances.values())
    if mass != 1:
        raise NoSchemeError(f"the probabilities sum to {mass}, not to 1")
    return [(p, family) for family, p in chances.items()]


def _read_probability(given: Any) -> Scalar:
    p = given if isinstance(given, ExpSum) else rational(given, "a probability")
    if p < 0:
        raise NoSchemeError(f"the probability {p} is negative")
    return p


def _read_family(given: Any, constraint: Constraint) -> Sets:
    if callable(given) or isinstance(given, Family):
        holds = given if callable(given) else given.__contains__
        elements = constraint.elements
        require_size(len(elements), EXACT_LIMIT, "listing a family's sets")
        return frozenset(A for A in range(bit(len(elements))) if holds(named(A, elements)))
    sets = list(given) if isinstance(given, Iterable) else [given]
    if not all(isinstance(S, Iterable) for S in sets):
        raise NoSchemeError("a family must be a collection of sets, or a test for a set")
    return frozenset(mask(constraint.index[e] for e in constraint.subset(S)) for S in sets)


def _require_greedy_family(family: Sets, constraint: Constraint) -> None:
    """Definition 1.3 asks for feasible sets that are closed under taking subsets."""

    def shown(A: Mask) -> str:
        return format_set(named(A, constraint.elements))

    if not family:
        raise NoSchemeError("a family is empty: it must hold at least the empty set")
    if infeasible := family - constraint.sets(constraint.elements):
        raise NoSchemeError(f"a family holds the infeasible set {shown(min(infeasible))}")
    for A in sorted(family):
        if missing := [A ^ bit(e) for e in members(A) if A ^ bit(e) not in family]:
            raise NoSchemeError(
                f"a family is not down-closed: it holds {shown(A)} but not {shown(min(missing))}"
            )
