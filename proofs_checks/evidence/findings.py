"""What a claim yields about one instance: comparisons, proofs, and the branches it reached."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.rationals import Row

Relation: TypeAlias = Literal["≥", ">", "≤", "<", "=", "⊆"]


@dataclass(frozen=True)
class Comparison:
    """left `relation` right, where either side may be an array with an entry for each point."""

    left: Scalar
    relation: Relation
    right: Scalar
    where: dict[str, Any] = field(default_factory=dict)  # what a witness shows beside the instance
    when: Any = True  # a truth value, or a mask: the points at which the sides are compared
    row: Row | None = None  # for two plain numbers: which of the case's points they are about
    series: Scalar = None  # the least slack is also kept for each value of this, to plot
    is_promise: bool = False  # left is earned and right is promised, so their ratio is kept too


def compare(
    left: Scalar,
    relation: Relation,
    right: Scalar,
    *,
    when: Any = True,
    row: Row | None = None,
    series: Scalar = None,
    **where: Any,
) -> Comparison:
    """Assert that left `relation` right.

    `when`, `row` and `series` are the fields of `Comparison`. Any further keyword, such as `e=e`,
    names something for a witness to show.
    """
    return Comparison(left, relation, right, where, when, row, series)


def earns(earned: Scalar, promised: Scalar, **details: Any) -> Comparison:
    """Assert that earned ≥ promised, and keep the least ratio. Takes `compare`'s keywords."""
    return replace(compare(earned, "≥", promised, **details), is_promise=True)


def holds(truth: Any, **details: Any) -> Comparison:
    """Assert a fact that has no two sides. Takes the keywords of `compare`."""
    return compare(truth, "=", True, **details)


@dataclass(frozen=True)
class Reached:
    """Counts how often the universe came to a branch of the argument."""

    branch: str
    times: Any = True  # a truth value, a count, or an array of either


@dataclass(frozen=True)
class Proof:
    """The prover's answer: a checked certificate, a counterexample, or neither."""

    goal: str
    given: tuple[str, ...]  # the hypotheses
    certificate: tuple[str, ...] | None = None  # its steps, as lines for a reader
    counterexample: dict[str, str] | None = None  # a value for each variable


Finding: TypeAlias = Comparison | Reached | Proof
