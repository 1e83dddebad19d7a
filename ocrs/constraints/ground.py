"""The ground set N, and reading what a user gives for each of its elements."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Set
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias, TypeVar, cast

from ocrs.errors import InputError
from ocrs.exact.numbers import Number, probability
from ocrs.exact.subsets import Element
from ocrs.formatting import format_set
from ocrs.summaries import Summarised

Point: TypeAlias = Mapping[Element, Fraction]
"""An exact number for each element."""

Vector: TypeAlias = Mapping[Any, Number] | Collection[Number]
"""A number for each element: by name, or in the order of the constraint's elements."""

T = TypeVar("T")


class Ground(Summarised):
    """Something over named elements, in a fixed order: a constraint or a set function."""

    elements: tuple[Element, ...]

    def __init__(self, elements: Iterable[Element]) -> None:
        self.elements = distinct(elements, "the ground set")

    @cached_property
    def ground(self) -> frozenset[Element]:
        """The ground set N."""
        return frozenset(self.elements)

    @cached_property
    def index(self) -> dict[Element, int]:
        """Each element's position in `elements`."""
        return {e: i for i, e in enumerate(self.elements)}

    def subset(self, elements: Iterable[Element]) -> frozenset[Element]:
        """Some elements as a set, refusing any that is not in the ground set.

        Parameters
        ----------
        elements
            Any collection of elements. A string stands for its letters.
        """
        chosen = frozenset(elements)
        if not chosen <= self.ground:
            raise InputError(f"{format_set(chosen - self.ground)}: not in the ground set")
        return chosen

    def by_element(self, given: Mapping[Any, T] | Collection[T], name: str) -> dict[Element, T]:
        """A dictionary with exactly one entry for each element, in the order of `elements`.

        Parameters
        ----------
        given
            A mapping by element, or a list in the order of `elements`.
        name
            What an error message calls `given`.
        """
        if not hasattr(given, "keys"):
            return self._from_list(given, name)
        entries = dict[Element, T](given)  # type: ignore[arg-type]
        if missing := self.ground - entries.keys():
            raise InputError(f"{name} has no entry for {format_set(missing)}")
        if len(entries) > len(self.ground):
            unknown = format_set(entries.keys() - self.ground)
            raise InputError(f"{name} names {unknown}, which the ground set lacks")
        return {e: entries[e] for e in self.elements}

    def _from_list(self, given: Collection[T], name: str) -> dict[Element, T]:
        if isinstance(given, Set | str) or not isinstance(given, Collection):
            raise InputError(f"{name} must be a mapping or a list, not a {type(given).__name__}")
        if len(given) != len(self.elements):
            raise InputError(
                f"{name} has length {len(given)}, but the ground set has {len(self.elements)}"
            )
        return dict(zip(self.elements, _as_python_numbers(given), strict=True))

    def point(self, x: Vector, name: str = "x") -> dict[Element, Fraction]:
        """A vector as an exact point of the unit cube.

        Parameters
        ----------
        x
            A number in [0, 1] for each element: a mapping, or a list in the order of `elements`.
        name
            What an error message calls `x`.
        """
        return {e: probability(p, f"{name}[{e!r}]") for e, p in self.by_element(x, name).items()}


def distinct(elements: Iterable[Element], where: str) -> tuple[Element, ...]:
    """The elements in their order, refusing a repeat. `where` names them in a message."""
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


def entries(given: Any) -> Iterable[tuple[Element, Any]]:
    """The items of a mapping. Those of a list or an array belong to the elements 0, 1, 2, ..."""
    if hasattr(given, "items"):
        return cast(Mapping[Any, Any], given).items()
    return enumerate(_as_python_numbers(given))


def _as_python_numbers(given: Any) -> Any:
    """A NumPy array as a list of Python's own numbers, which are quicker to read.

    An array of float32 stays as it is: as a float64, its 0.1 would be 0.10000000149.
    """
    dtype = getattr(given, "dtype", None)
    if dtype is not None and (dtype.kind in "iu" or dtype == "float64"):
        return given.tolist()
    return given
