"""A finite universe of instances, cut into chunks that can be checked in any order."""

from collections.abc import Callable, Iterable, Iterator, Sequence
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


def _as_only_case(chunk: Any) -> list[Any]:
    return [chunk]


@dataclass(frozen=True)
class Universe:
    """The instances that a claim is checked on. Small ones come first, so witnesses are small.

    A *chunk* is a unit of work, and `cases(chunk)` lists its cases. By default a chunk is itself
    the one case.

    A *case* is a dataclass, whose fields a witness shows. If its fields are arrays it stands
    for many instances, and says how many in `count`. It may then offer `instance(row)`, for a
    witness to show in its place.
    """

    description: str
    chunks: Sequence[Any]
    cases: Callable[[Any], Iterable[Any]] = _as_only_case


UniverseOf: TypeAlias = Callable[[Profile], Universe]


def split(universe: Universe, parts: Callable[[Any], Iterable[Any]], note: str = "") -> Universe:
    """The universe with each case replaced by its parts, and `note` added to its description."""

    def cases(chunk: Any) -> Iterator[Any]:
        for case in universe.cases(chunk):
            yield from parts(case)

    return Universe(universe.description + note, universe.chunks, cases)


@dataclass(frozen=True)
class _JoinedChunk:
    """A chunk, with the universe that it came from."""

    universe: Universe
    chunk: Any

    def cases(self) -> Iterable[Any]:
        return self.universe.cases(self.chunk)


def joined(*universes: Universe) -> Universe:
    """Several universes, one after another."""
    return Universe(
        ". Also ".join(universe.description for universe in universes),
        [_JoinedChunk(universe, chunk) for universe in universes for chunk in universe.chunks],
        _JoinedChunk.cases,
    )
