"""Down-closed families of sets, seen the way an online algorithm sees them: one element a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from ocrs.errors import InputError, require_size
from ocrs.exact.subsets import EXACT_LIMIT, Element, Sets, bit, mask, members

Test = Callable[[Element], bool]


class Packing(Protocol):
    """A set of the family that starts empty and only grows."""

    def fits(self, e: Element) -> bool:
        """Whether the set would stay in the family with e, which it does not hold yet."""

    def add(self, e: Element) -> None:
        """Add an element that fits."""


def try_add(packing: Packing, e: Element) -> bool:
    """The greedy rule: add e if it fits, and say whether it did."""
    if fits := packing.fits(e):
        packing.add(e)
    return fits


class Family(ABC):
    """A down-closed family that holds the empty set."""

    @abstractmethod
    def packing(self) -> Packing:
        """The empty set, ready to grow."""

    def __contains__(self, subset: Iterable[Element]) -> bool:
        packing = self.packing()
        return all(try_add(packing, e) for e in dict.fromkeys(subset))

    def selectable(self, e: Element, active: frozenset[Element], by_parts: bool = False) -> bool:
        """Whether e can join every set of the family within `active` (Definition 1.5).

        With `by_parts`, an intersection asks each of its families instead, which is stricter.
        """
        return self.welcomes(active - {e}, by_parts)(e)

    def welcomes(self, rivals: frozenset[Element], by_parts: bool = False) -> Test:
        """`selectable`, prepared for any element outside `rivals`. By default it is a search."""
        listed = list(rivals)

        def test(e: Element) -> bool:
            found: list[tuple[int, ...]] = [()]
            for I in found:
                packing = self.packing()
                for i in I:
                    packing.add(listed[i])
                if not packing.fits(e):
                    return False
                later = range(I[-1] + 1 if I else 0, len(listed))
                found.extend((*I, i) for i in later if packing.fits(listed[i]))
                require_size(len(found), 2**EXACT_LIMIT, "the search for a barring set", "sets")
            return True

        return test

    def packed(self, subset: Iterable[Element]) -> Packing:
        """A packing that holds what the greedy rule keeps of `subset`."""
        packing = self.packing()
        for e in subset:
            try_add(packing, e)
        return packing

    def sets(self, elements: Sequence[Element]) -> Sets:
        """Every set of the family, as a mask over `elements`."""
        order = tuple(elements)
        if order not in self._listed:
            require_size(len(order), EXACT_LIMIT, "listing a family's sets")
            self._listed[order] = self._list(order)
        return self._listed[order]

    def _list(self, elements: tuple[Element, ...]) -> Sets:
        found = [0]
        for A in found:
            packing = self.packing()
            for i in members(A):
                packing.add(elements[i])
            later = range(A.bit_length(), len(elements))
            found.extend(A | bit(i) for i in later if packing.fits(elements[i]))
        return frozenset(found)

    @cached_property
    def _listed(self) -> dict[tuple[Element, ...], Sets]:
        return {}


@dataclass
class OraclePacking:
    """The packing of a family that can only answer whether a whole set belongs to it."""

    accepts: Callable[[frozenset[Element]], object]
    held: frozenset[Element] = frozenset()

    def fits(self, e: Element) -> bool:
        return bool(self.accepts(self.held | {e}))

    def add(self, e: Element) -> None:
        self.held |= {e}


class Listed(Family):
    """A family whose sets are listed, as masks over `elements`."""

    def __init__(self, sets: Sets, elements: Sequence[Element]) -> None:
        self._sets, self._index = sets, {e: i for i, e in enumerate(elements)}
        self._listed[tuple(elements)] = sets

    def packing(self) -> Packing:
        return OraclePacking(
            lambda subset: mask(map(self._index.__getitem__, subset)) in self._sets
        )


@dataclass(frozen=True)
class _JointPacking:
    packings: Sequence[Packing]

    def fits(self, e: Element) -> bool:
        return all(packing.fits(e) for packing in self.packings)

    def add(self, e: Element) -> None:
        for packing in self.packings:
            packing.add(e)


class Common(Family):
    """The sets that all the given families have in common."""

    def __init__(self, families: Iterable[Family]) -> None:
        self.families = tuple(families)

    def packing(self) -> Packing:
        return _JointPacking([family.packing() for family in self.families])

    def welcomes(self, rivals: frozenset[Element], by_parts: bool = False) -> Test:
        parts, search = (
            [F.welcomes(rivals, by_parts) for F in self.families],
            super().welcomes(rivals),
        )
        return lambda e: all(part(e) for part in parts) or (not by_parts and search(e))

    def _list(self, elements: tuple[Element, ...]) -> Sets:
        return frozenset.intersection(*(family.sets(elements) for family in self.families))


@dataclass(frozen=True)
class _PackingWithin:
    packing: Packing
    allowed: Collection[Element]

    def fits(self, e: Element) -> bool:
        return e in self.allowed and self.packing.fits(e)

    def add(self, e: Element) -> None:
        self.packing.add(e)


class Within(Family):
    """The sets of a family that use only the `allowed` elements."""

    def __init__(self, family: Family, allowed: Iterable[Element]) -> None:
        self.family, self.allowed = family, frozenset(allowed)

    def packing(self) -> Packing:
        return _PackingWithin(self.family.packing(), self.allowed)

    def welcomes(self, rivals: frozenset[Element], by_parts: bool = False) -> Test:
        inner = self.family.welcomes(rivals & self.allowed, by_parts)
        return lambda e: e in self.allowed and inner(e)

    def _list(self, elements: tuple[Element, ...]) -> Sets:
        banned = sum(bit(i) for i, e in enumerate(elements) if e not in self.allowed)
        return frozenset(A for A in self.family.sets(elements) if not A & banned)


def distinct(elements: Iterable[Element], where: str) -> tuple[Element, ...]:
    """The elements in their order, refusing a repeat."""
    if not isinstance(elements, Iterable):
        raise InputError(f"{where} must be a collection of elements, not {elements!r}")
    listed = tuple(elements)
    if len(set(listed)) < len(listed):
        seen: set[Element] = set()
        for e in listed:
            if e in seen:
                raise InputError(f"{where} lists {e!r} twice")
            seen.add(e)
    return listed
