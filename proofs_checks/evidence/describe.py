"""Instances and values as a witness shows them: plain JSON, with exact numbers as text."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ocrs import Constraint, Intersection, Knapsack, Matching, Matroid, Scheme
from ocrs.exact.exponentials import ExpSum
from ocrs.exact.subsets import Mask, Sets, bit, members
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals, Row


@dataclass(frozen=True)
class Set:
    """Marks a mask, so that it is shown as a set and not as a number."""

    mask: Mask


def describe(value: Any, row: Row = ()) -> Any:
    """`value` as JSON, with each array replaced by its entry at `row`."""
    match value:
        case Rationals() | Quotient():
            return str(value.at(row))
        case np.ndarray():
            entry = Rationals(value).at(row)
            return bool(entry) if value.dtype == bool else str(entry)
        case None | bool() | str():
            return value
        case int() | Fraction() | ExpSum() | np.integer():
            return str(value)
        case Set(mask):
            return _braces(members(mask))
        case frozenset():
            return _family(value)
        case Constraint():
            return _constraint(value)
        case Scheme():
            return f"{type(value).__name__} for {_constraint(value.constraint)}"
        case Mapping():
            return {str(key): describe(entry, row) for key, entry in value.items()}
        case tuple() | list():
            return [describe(entry, row) for entry in value]
        case _ if hasattr(value, "instance"):
            return describe(value.instance(*row or (0,)))
        case _ if is_dataclass(value):
            shown = {
                f.name: describe(getattr(value, f.name), row)
                for f in fields(value)
                if f.repr and getattr(value, f.name) is not None
            }
            return shown.pop("at", {}) | shown  # a case may extend the case in its field `at`
    return str(value)


def _braces(elements: Any) -> str:
    return "{" + ",".join(map(str, elements)) + "}"


def _maximal(family: Sets) -> str:
    tops = family - {A ^ bit(e) for A in family for e in members(A)}
    return " ".join(map(_braces, sorted(map(members, tops))))


def _family(family: Sets) -> str:
    return f"subsets of {_maximal(family)}" if family else "the empty family"


def _constraint(constraint: Constraint) -> str:
    match constraint:
        case Intersection():
            return " and ".join(map(_constraint, constraint.parts))
        case Knapsack():
            sizes = (str(size / constraint.capacity) for size in constraint.sizes.values())
            return "knapsack with sizes " + " ".join(sizes)
        case Matching():
            return "matching with edges " + " ".join(
                f"{u}–{v}" for u, v in constraint.ends.values()
            )
        case Matroid():
            loops = sorted(constraint.never_selectable())
            bases = _maximal(constraint.sets(constraint.elements))
            return f"matroid with bases {bases}" + (f" and loops {_braces(loops)}" if loops else "")
    return _family(constraint.sets(constraint.elements))
