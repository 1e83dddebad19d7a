"""JSON as people save it, read into nodes that know their place in the file."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from math import lcm
from typing import Any, NoReturn

from ocrs.errors import InputError
from ocrs.exact.numbers import rational

MOST_BYTES = 32 * 2**20
MOST_DEPTH = 20
LARGEST = 10**100
MOST_COMMON_DIGITS = 10_000


class PlacedError(InputError):
    """An error whose message already names its place."""


class _Numeral(str):
    """A number as it was typed, so that 0.1 stays 1/10."""


class _Pairs(tuple[tuple[str, Any], ...]):
    """An object with all its keys, the repeated ones too."""


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    try:
        return data.decode(encoding := json.detect_encoding(data))
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(
            f"line {line}: this is not {encoding.upper()}; save the file as UTF-8"
        ) from None


def parse(data: bytes) -> Node:
    """The root of a document."""
    if len(data) > MOST_BYTES:
        raise InputError(f"the file is larger than {MOST_BYTES >> 20} MiB")
    text, depth = decode(data), 0
    if not text.strip():
        raise InputError("the file is empty")
    for token in re.finditer(r'"(?:[^"\\]++|\\.)*+"?|[][{}]', text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > MOST_DEPTH:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(f"line {line}: brackets are nested more than {MOST_DEPTH} deep")
    try:
        hooks: dict[str, Any] = dict.fromkeys(
            ["parse_int", "parse_float", "parse_constant"], _Numeral
        )
        return Node(json.loads(text, object_pairs_hook=_Pairs, **hooks))
    except json.JSONDecodeError as error:
        comma = text[: error.pos].rstrip().endswith(",") and text[error.pos :][:1] in "]}"
        cause = "a comma with nothing after it" if comma else error.msg.removesuffix(" at")
        raise InputError(f"line {error.lineno}, column {error.colno}: not JSON: {cause}") from None


def suggest(word: str, known: Iterable[str]) -> str:
    """A question that names the nearest known word, if one is near."""
    folded = {name.casefold(): name for name in known}
    near = get_close_matches(word.strip().casefold()[:200], list(folded)[:10_000], 1)
    return f"; did you mean {folded[near[0]]!r}?" if near else ""


@dataclass(frozen=True)
class Node:
    """A value and its place, such as constraints[0].edges['a']."""

    value: Any
    place: str = ""
    denominator: list[int] = field(default_factory=lambda: [1])  # common to the whole document

    def fail(self, cause: str) -> NoReturn:
        """Raise an error about this place."""
        raise PlacedError(f"{self.place or 'the top level'}: {cause}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give this place to the library's errors."""
        try:
            yield
        except PlacedError:
            raise
        except InputError as error:
            self.fail(str(error))

    def _expect(self, kind: type, what: str) -> None:
        if not isinstance(self.value, kind):
            kinds: dict[type, str] = {
                _Pairs: "an object",
                list: "a list",
                _Numeral: "a number",
                str: "a string",
            }
            self.fail(
                f"expected {what}, not {kinds.get(type(self.value)) or json.dumps(self.value)}"
            )

    def items(self) -> list[Node]:
        """The items of a list."""
        self._expect(list, "a list")
        return [
            Node(item, f"{self.place}[{i}]", self.denominator) for i, item in enumerate(self.value)
        ]

    def entries(self, dotted: bool = False) -> dict[str, Node]:
        """The entries of an object."""
        self._expect(_Pairs, "an object")
        found: dict[str, Node] = {}
        for key, value in self.value:
            if key in found:
                self.fail(f"duplicate key {key!r}")
            place = f"{self.place}.{key}".lstrip(".") if dotted else f"{self.place}[{key!r}]"
            found[key] = Node(value, place, self.denominator)
        return found

    def fields(self, required: Collection[str], optional: Collection[str] = ()) -> dict[str, Node]:
        """The entries of an object with known keys. A comment is allowed anywhere."""
        found, known = self.entries(dotted=True), [*required, *optional, "comment"]
        for key in (key for key in found if key not in known):
            self.fail(
                f"unknown key {key!r}{suggest(key, known) or '; known are ' + ', '.join(known)}"
            )
        for key in (key for key in required if key not in found):
            self.fail(f"the key {key!r} is missing")
        return found

    def text(self) -> str:
        """A name. A number counts as the text that spells it."""
        self._expect(str, "a name")
        return str(self.value)

    def number(self) -> Fraction:
        """A number, or a string that spells one."""
        self._expect(str, "a number")
        with self.blamed():
            number = rational(str(self.value), "it")
        if abs(number) > LARGEST:
            self.fail("numbers beyond 1e100 are not supported")
        self.denominator[0] = lcm(self.denominator[0], number.denominator)
        if self.denominator[0].bit_length() > MOST_COMMON_DIGITS * 10 // 3:
            self.fail(f"the file's common denominator has more than {MOST_COMMON_DIGITS:,} digits")
        return number
