"""The library's own constraints as they stand in an instance file."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ocrs.constraints.bases import BasesMatroid
from ocrs.constraints.graphic import GraphicMatroid
from ocrs.constraints.knapsack import Knapsack
from ocrs.constraints.laminar import LaminarMatroid, PartitionMatroid, UniformMatroid
from ocrs.constraints.linear import LinearMatroid
from ocrs.constraints.matching import Matching
from ocrs.constraints.matroid import Matroid
from ocrs.exact.subsets import maximal_sets, members
from ocrs.kinds.kind import FileFormat

if TYPE_CHECKING:
    from ocrs.files.constraint_entry import ConstraintEntry


def _read_linear(entry: ConstraintEntry) -> LinearMatroid:
    vectors = entry.vectors("vectors")
    return LinearMatroid(vectors, entry.whole_number("field") if "field" in entry else None)


def _read_knapsack(entry: ConstraintEntry) -> Knapsack:
    capacity = entry.number("capacity") if "capacity" in entry else 1
    return Knapsack(entry.numbers("sizes"), capacity)


def _write_knapsack(knapsack: Knapsack) -> dict[str, Any]:
    sizes = {str(e): str(size) for e, size in knapsack.sizes.items()}
    return {"sizes": sizes, "capacity": str(knapsack.capacity)}


def _write_edges(graph: GraphicMatroid | Matching) -> dict[str, Any]:
    return {"edges": {str(e): [str(u), str(v)] for e, (u, v) in graph.ends.items()}}


def _write_bases(matroid: Matroid) -> dict[str, Any]:
    names = [str(e) for e in matroid.elements]
    bases = maximal_sets(matroid.sets(matroid.elements))
    return {"bases": [[names[i] for i in members(basis)] for basis in bases]}


UNIFORM = FileFormat(
    "uniform",
    keys=("rank",),
    read=lambda entry: UniformMatroid(entry.elements, entry.whole_number("rank")),
    write=lambda matroid: {"rank": matroid.rank()},
)
PARTITION = FileFormat(
    "partition",
    keys=("parts",),
    read=lambda entry: PartitionMatroid(entry.parts("parts", cover=True), entry.elements),
)
LAMINAR = FileFormat(
    "laminar",
    keys=("parts",),
    read=lambda entry: LaminarMatroid(entry.parts("parts"), entry.elements),
)
GRAPHIC = FileFormat(
    "graphic",
    keys=("edges",),
    read=lambda entry: GraphicMatroid(entry.edges("edges")),
    write=_write_edges,
)
LINEAR = FileFormat("linear", keys=("vectors",), optional_keys=("field",), read=_read_linear)
BASES = FileFormat(
    "bases",
    keys=("bases",),
    read=lambda entry: BasesMatroid(entry.sets("bases"), entry.elements),
    write=_write_bases,
)
MATCHING = FileFormat(
    "matching",
    keys=("edges",),
    read=lambda entry: Matching(entry.edges("edges")),
    write=_write_edges,
)
KNAPSACK = FileFormat(
    "knapsack",
    keys=("sizes",),
    optional_keys=("capacity",),
    read=_read_knapsack,
    write=_write_knapsack,
)
