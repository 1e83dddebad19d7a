"""Constraints that come from other libraries."""

from functools import partial
from typing import Any

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.containers import networkx_view
from ocrs.constraints.matroid import Matroid, OracleMatroid
from ocrs.errors import InputError


def as_constraint(given: Any) -> Constraint:
    """A constraint as it is, or the matroid of an object with SageMath's `groundset` and `rank`."""
    if isinstance(given, Constraint):
        return given
    if hasattr(given, "groundset") and hasattr(given, "rank"):
        try:
            elements = sorted(given.groundset())
        except TypeError:
            elements = sorted(given.groundset(), key=repr)
        return OracleMatroid(elements, partial(_has_full_rank, given))
    message = f"expected a constraint, not a {type(given).__name__}"
    if hasattr(given, "is_multigraph") or networkx_view(given):
        message += "; wrap a graph in GraphicMatroid or Matching"
    raise InputError(message)


def _has_full_rank(matroid: Any, subset: frozenset[Any]) -> bool:
    return bool(matroid.rank(subset) == len(subset))


def as_matroid(given: Any) -> Matroid:
    """`as_constraint`, where only a matroid will do."""
    constraint = as_constraint(given)
    if not isinstance(constraint, Matroid):
        raise InputError(f"expected a matroid, not a {type(given).__name__}")
    return constraint


def require_kind(given: Any, kind: type, function: str) -> None:
    """Refuse anything but a constraint of the one class that a function serves."""
    if not isinstance(given, kind):
        raise InputError(
            f"{function} needs a {kind.__name__}, not a {type(as_constraint(given)).__name__}; "
            "greedy_scheme serves any constraint"
        )
