"""A finite universe of instances, cut into chunks that can be checked in any order."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")


class Profile(StrEnum):
    """How large the universes are."""

    QUICK = "quick"
    STANDARD = "standard"
    DEEP = "deep"

    def pick(self, quick: T, standard: T, deep: T) -> T:
        """The one of three values that belongs to this profile."""
        return {Profile.QUICK: quick, Profile.STANDARD: standard, Profile.DEEP: deep}[self]


@dataclass(frozen=True)
class Universe:
    """`cases(chunk)` lists a chunk's instances. Small ones come first, so witnesses are small.

    A case is a dataclass, whose fields a witness shows. If its fields are arrays it stands
    for many instances, and says how many in `count`. It may then offer `instance(row)`, for a
    witness to show in its place.
    """

    description: str
    chunks: Sequence[Any]
    cases: Callable[[Any], Iterable[Any]] = lambda chunk: [chunk]


UniverseOf: TypeAlias = Callable[[Profile], Universe]


def split(universe: Universe, parts: Callable[[Any], Iterable[Any]], note: str = "") -> Universe:
    """The universe with each case replaced by its parts."""
    return Universe(
        universe.description + note,
        universe.chunks,
        lambda chunk: (part for case in universe.cases(chunk) for part in parts(case)),
    )


def joined(*universes: Universe) -> Universe:
    """Several universes, one after another."""
    return Universe(
        ". Also ".join(universe.description for universe in universes),
        [(universe.cases, chunk) for universe in universes for chunk in universe.chunks],
        lambda pair: pair[0](pair[1]),
    )
