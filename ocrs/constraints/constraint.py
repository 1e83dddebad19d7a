"""A constraint: a family of feasible sets together with its relaxation P (Definition 1.1)."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias, TypeVar, cast

from ocrs.constraints.family import Family, distinct
from ocrs.errors import InputError
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import ONE, ZERO, Number, keys_above, probability, rational, rounding_hint
from ocrs.exact.subsets import Element
from ocrs.formatting import format_set

Point: TypeAlias = Mapping[Element, Fraction]
Vector: TypeAlias = Mapping[Any, Number] | Collection[Number]
"""A number for each element: by name, or in the order of the constraint's elements."""

T = TypeVar("T")


def entries(given: Any) -> Iterable[tuple[Element, Any]]:
    """The items of a mapping. The items of a list or an array belong to the elements 0, 1, 2,
    ..."""
    if hasattr(given, "items"):
        return cast(Mapping[Any, Any], given).items()
    return enumerate(_unboxed(given))


def _unboxed(given: Any) -> Any:
    """An array as Python's own numbers, which are quicker. A float32 would change its decimal."""
    kind = getattr(given, "dtype", None)
    return (
        given.tolist() if kind is not None and (kind.kind in "iu" or kind == "float64") else given
    )


@dataclass(frozen=True)
class Load:
    """How much of one inequality of P a point uses."""

    inequality: Inequality
    amount: Fraction
    bound_name: str  # the bound in the constraint's own words, such as "their rank"

    @property
    def elements(self) -> frozenset[Element]:
        """The set that the inequality speaks of."""
        return frozenset(self.inequality.weights)

    @property
    def least_b(self) -> Fraction | None:
        """The least b for which b·P's copy of the inequality holds; None if there is none."""
        if self.inequality.bound:
            return self.amount / self.inequality.bound
        return None if self.amount else ZERO

    def severity(self) -> tuple[bool, Fraction]:
        """A key that sorts loads from light to heavy."""
        return self.least_b is None, self.least_b or ZERO


class OutsidePolytopeError(InputError):
    """x is not in b·P. `load` holds the violated set and the least b that would do."""

    def __init__(self, load: Load, b: Fraction) -> None:
        super().__init__(load, b)
        self.load, self.b = load, b

    def __str__(self) -> str:
        load, least = self.load, self.load.least_b
        if least is None:
            advice = "no b would do: these elements fit nowhere, so their x must be 0"
        elif least > 1:
            advice = f"no b would do, since that would take b = {least}"
        else:
            advice = f"the least b that would do is {least}"
        return (
            f"x is outside b·P for b = {self.b}: it puts {load.amount} on {format_set(load.elements)}, "
            f"more than b times {load.bound_name}, {load.inequality.bound}; {advice}"
            + rounding_hint(load.amount, self.b * load.inequality.bound)
        )


class Ground:
    """Something over named elements, in a fixed order."""

    def __init__(self, elements: Iterable[Element]) -> None:
        self.elements = distinct(elements, "the ground set")

    @cached_property
    def ground(self) -> frozenset[Element]:
        """The ground set N."""
        return frozenset(self.elements)

    @cached_property
    def index(self) -> dict[Element, int]:
        """Each element's place in `elements`."""
        return {e: i for i, e in enumerate(self.elements)}

    def subset(self, elements: Iterable[Element]) -> frozenset[Element]:
        """These elements as a set, refusing any that is not in N."""
        chosen = frozenset(elements)
        if not chosen <= self.ground:
            raise InputError(f"{format_set(chosen - self.ground)}: not in the ground set")
        return chosen

    def by_element(self, given: Mapping[Any, T] | Collection[T], name: str) -> dict[Element, T]:
        """One entry for each element, in the order of `elements`."""
        if not hasattr(given, "keys"):
            if isinstance(given, Set | str) or not isinstance(given, Collection):
                raise InputError(
                    f"{name} must be a mapping or a list, not a {type(given).__name__}"
                )
            if len(given) != len(self.elements):
                raise InputError(
                    f"{name} has length {len(given)}, but the ground set has {len(self.elements)}"
                )
            return dict(zip(self.elements, _unboxed(given), strict=True))
        entries = dict[Element, T](given)  # type: ignore[arg-type]
        if missing := self.ground - entries.keys():
            raise InputError(f"{name} has no entry for {format_set(missing)}")
        if len(entries) > len(self.ground):
            raise InputError(
                f"{name} names {format_set(entries.keys() - self.ground)}, which the ground set lacks"
            )
        return {e: entries[e] for e in self.elements}

    def point(self, x: Vector, name: str = "x") -> dict[Element, Fraction]:
        """x as an exact point of the unit cube."""
        return {e: probability(p, f"{name}[{e!r}]") for e, p in self.by_element(x, name).items()}


class Constraint(Ground, Family):
    """Feasible sets over named elements. `subset in constraint` asks whether a set is feasible."""

    def __contains__(self, subset: Iterable[Element]) -> bool:
        return super().__contains__(self.subset(subset))

    def never_selectable(self) -> frozenset[Element]:
        """The elements that fit nowhere. No guarantee speaks of them."""
        packing = self.packing()
        return frozenset(e for e in self.elements if not packing.fits(e))

    @abstractmethod
    def loads(self, x: Point) -> Iterable[Load]:
        """Inequalities of P, the box aside, that include the one x uses the largest share of."""

    def cuts(self, x: Point) -> list[Inequality]:
        """Inequalities of P that a point of the unit cube violates: some, if there are any."""
        return [load.inequality for load in self.overloads(x, ONE)]

    def violation(self, x: Vector, b: Number = ONE) -> Load | None:
        """The most violated inequality of b·P, or None if x lies in b·P."""
        return self._violation(self.point(x), rational(b, "b"))

    def _violation(self, x: Point, b: Fraction) -> Load | None:
        tall = sorted(keys_above(x, b), key=x.__getitem__, reverse=True)[:1]
        box = [Load(Inequality({e: 1}, 1), x[e], "the bound on one element") for e in tall]
        return max([*box, *self.overloads(x, b)], key=Load.severity, default=None)

    def overloads(self, x: Point, b: Fraction) -> Iterable[Load]:
        """Those of `loads` that b·P does not allow."""
        return (load for load in self.loads(x) if load.amount > b * load.inequality.bound)

    def require_inside(self, x: Point, b: Fraction) -> None:
        """Raise OutsidePolytopeError unless the exact point x lies in b·P."""
        if load := self._violation(x, b):
            raise OutsidePolytopeError(load, b)
