"""Instance files: from a document to the library's objects, and back."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, TypeVar
from unicodedata import category, normalize

from ocrs.applications.distributions import Distribution, distribution
from ocrs.cli.document import Node, suggest
from ocrs.constraints.bases import BasesMatroid
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.graphic import GraphicMatroid
from ocrs.constraints.intersection import Intersection, parts_of
from ocrs.constraints.knapsack import Knapsack
from ocrs.constraints.laminar import LaminarMatroid, PartitionMatroid, Unconstrained, UniformMatroid
from ocrs.constraints.linear import LinearMatroid
from ocrs.constraints.matching import Matching
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError
from ocrs.exact.numbers import natural, probability
from ocrs.exact.subsets import members
from ocrs.formatting import format_set

T = TypeVar("T")
FORMAT = 1
KEYS = (
    "constraints",
    "x",
    "b",
    "values",
    "objective",
    "inner",
    "outer",
    "p",
    "weights",
    "deadlines",
)
TYPES = {  # the required keys, and the optional ones
    "uniform": (["rank"], []),
    "partition": (["parts"], []),
    "laminar": (["parts"], []),
    "graphic": (["edges"], []),
    "matching": (["edges"], []),
    "linear": (["vectors"], ["field"]),
    "bases": (["bases"], []),
    "knapsack": (["sizes"], ["capacity"]),
}


def chance(node: Node) -> Fraction:
    """A number in [0, 1]."""
    with node.blamed():
        return probability(node.number(), "it")


def whole(node: Node, least: int = 0) -> int:
    """A whole number."""
    with node.blamed():
        return natural(node.number(), "it", least)


def values(node: Node) -> Distribution:
    """Pairs of a value and its probability."""
    with node.blamed():
        pairs = map(_pair, node.items())
        return distribution([(value.number(), chance(p)) for value, p in pairs], "the distribution")


def _pair(node: Node) -> list[Node]:
    if len(items := node.items()) != 2:
        node.fail(f"expected 2 items, not {len(items)}")
    return items


class Instance:
    """A file's top level. The keys of its entry `ground` are the elements, in their order."""

    def __init__(self, root: Node, ground: str, *required: str) -> None:
        if (version := root.entries(dotted=True).get("format")) and whole(version) != FORMAT:
            version.fail(f"this release reads format {FORMAT}; upgrade ocrs")
        others = [key for key in (*KEYS, "format", "expected") if key not in (ground, *required)]
        self.fields, self.ground = root.fields([*required, ground], others), ground
        self.elements = tuple(self.fields[ground].entries())
        # One name can be typed in several ways, such as é and e with an accent.
        self._spelling = {normalize("NFC", e): e for e in self.elements}
        if len(self._spelling) < len(self.elements):
            twice = next(e for e in self.elements if self._spelling[normalize("NFC", e)] != e)
            self.fields[ground].fail(f"duplicate key {twice!r}, in two Unicode spellings")
        if not self.elements:
            self.fields[ground].fail("there are no elements")
        for e in (e for e in self.elements if any(category(c) == "Cs" for c in e)):
            self.fields[ground].fail(f"the name {e!r} is not valid Unicode")

    @property
    def b(self) -> Fraction | None:
        """The file's b, if it has one."""
        return chance(self.fields["b"]) if "b" in self.fields else None

    def element(self, name: str) -> str:
        """The element with this name."""
        if (e := self._spelling.get(normalize("NFC", name))) is None:
            raise InputError(
                f"{name!r} is not an element of {self.ground}{suggest(name, self.elements)}"
            )
        return e

    def each(self, node: Node, read: Callable[[Node], T]) -> dict[str, T]:
        """An object with one entry for each element."""
        with node.blamed():
            entries = {self.element(name): entry for name, entry in node.entries().items()}
        if len(entries) < len(node.value):
            node.fail("duplicate key, in two Unicode spellings")
        self._require_all(node, entries)
        return {e: read(entries[e]) for e in self.elements}

    def _require_all(self, node: Node, found: Iterable[str]) -> None:
        if missing := set(self.elements).difference(found):
            node.fail(f"missing {format_set(missing)}, which {self.ground} lists")

    def _names(self, node: Node) -> list[str]:
        with node.blamed():
            return [self.element(item.text()) for item in node.items()]

    def constraint(self, key: str) -> Constraint:
        """The intersection of a list of constraints. An empty list allows everything."""
        parts = [self._constraint(node) for node in self.fields[key].items()]
        if len(parts) > 1:
            return Intersection(*parts)
        return parts[0] if parts else Unconstrained(self.elements)

    def _constraint(self, node: Node) -> Constraint:
        every = {key for keys in TYPES.values() for key in (*keys[0], *keys[1])}
        named = node.fields(["type"], sorted(every))["type"]
        if (kind := named.text().strip().casefold()) not in TYPES:
            known = suggest(kind, TYPES) or f"; known are {', '.join(TYPES)}"
            named.fail(f"unknown type {named.text()!r}{known}")
        at = node.fields(["type", *TYPES[kind][0]], TYPES[kind][1])
        with node.blamed():
            return self._build(kind, at)

    def _build(self, kind: str, at: dict[str, Node]) -> Constraint:
        match kind:
            case "uniform":
                return UniformMatroid(self.elements, whole(at["rank"]))
            case "partition" | "laminar":
                listed = (part.fields(["elements", "capacity"]) for part in at["parts"].items())
                parts = [
                    (self._names(part["elements"]), whole(part["capacity"])) for part in listed
                ]
                if kind == "laminar":
                    return LaminarMatroid(parts, self.elements)
                self._require_all(at["parts"], (e for part, _ in parts for e in part))
                return PartitionMatroid(parts, self.elements)
            case "graphic" | "matching":
                edges = self.each(
                    at["edges"], lambda edge: [normalize("NFC", u.text()) for u in _pair(edge)]
                )
                return GraphicMatroid(edges) if kind == "graphic" else Matching(edges)
            case "linear":
                vectors = self.each(at["vectors"], lambda row: [a.number() for a in row.items()])
                return LinearMatroid(vectors, whole(at["field"]) if "field" in at else None)
            case "bases":
                return BasesMatroid(
                    [self._names(basis) for basis in at["bases"].items()], self.elements
                )
        capacity = at["capacity"].number() if "capacity" in at else 1
        return Knapsack(self.each(at["sizes"], Node.number), capacity)


def written(constraint: Constraint) -> list[dict[str, Any]]:
    """A small constraint as a file lists it. Elements become their text."""
    return [_written(part) for part in parts_of(constraint)]


def _written(part: Constraint) -> dict[str, Any]:
    match part:
        case UniformMatroid():
            return {"type": "uniform", "rank": part.rank()}
        case Matching() | GraphicMatroid():
            edges = {str(e): [*map(str, ends)] for e, ends in part.ends.items()}
            return {"type": "matching" if isinstance(part, Matching) else "graphic", "edges": edges}
        case Knapsack():
            sizes = {str(e): str(size) for e, size in part.sizes.items()}
            return {"type": "knapsack", "sizes": sizes, "capacity": str(part.capacity)}
        case Matroid():
            bases = (
                members(I) for I in sorted(part.sets(part.elements)) if I.bit_count() == part.rank()
            )
            return {"type": "bases", "bases": [[str(part.elements[e]) for e in B] for B in bases]}
    raise InputError(f"an instance file cannot describe a {type(part).__name__}")
