"""Probing problems as JSON, which is how the searches vary them and write them down."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ocrs import Constraint, GraphicMatroid, Knapsack, Matching
from ocrs.exact.subsets import bit, members
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.found import read_found
from proofs_checks.universes.probings import ProbingCase, SubmodularProbing, WeightedProbing


def _constraint(kind: str, entries: Sequence[str]) -> Constraint:
    """An entry is an item's size, or an edge such as "uv"."""
    if kind == "knapsack":
        return Knapsack(list(entries))
    graph_constraint = {"matching": Matching, "forest": GraphicMatroid}[kind]
    constraint: Constraint = graph_constraint(dict(enumerate(entries)))
    return constraint


def probing_from(data: dict[str, Any]) -> ProbingCase:
    """The problem that `data` describes.

    With "covers", f is a coverage: element e covers the items `covers[e]`, given as digits, and
    the weights are those of the items.
    """
    inner = _constraint(data["inner_kind"], data["inner"])
    outer = _constraint(data["outer_kind"], data["outer"])
    p = [Fraction(p_e) for p_e in data["p"]]
    b = None if data["b"] is None else Fraction(data["b"])
    weights = data["weights"]
    if "covers" not in data:
        return WeightedProbing(inner, outer, p, weights, deadlines=data.get("deadlines"), b=b)

    def covered_weight(S: int) -> int:
        items = {int(item) for e in members(S) for item in data["covers"][e]}
        return sum(weights[item] for item in items)

    f = tuple(covered_weight(S) for S in range(bit(len(p))))
    return SubmodularProbing(inner, outer, p, f, b=b, steps=data["steps"])


def found_probings(name: str) -> Universe:
    """The problems that the search has written to the file `name`."""
    found = read_found(name)
    return Universe(found.searched, [probing_from(data) for data in found.instances])
