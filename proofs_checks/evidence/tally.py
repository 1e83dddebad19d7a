"""Deciding findings exactly, and summing them up so that the order of chunks cannot matter."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.describe import Set, describe
from proofs_checks.evidence.findings import Comparison, Finding, Proof, Reached
from proofs_checks.evidence.quotients import Quotient, least_quotient
from proofs_checks.evidence.rationals import Array, Rationals, Row


class UndecidedError(RuntimeError):
    """A check ended with neither a yes nor a no. That is never a verdict."""


@dataclass(frozen=True)
class Observation:
    """A place in a universe, and what was seen there."""

    chunk: int
    seen: dict[str, Any]
    slack: Scalar = 0


@dataclass
class Tally:
    """What one check has found so far."""

    instances: int = 0
    comparisons: int = 0
    proofs: int = 0
    branches: Counter[str] = field(default_factory=Counter)
    tightest: dict[Any, Observation] = field(default_factory=dict)  # by series
    certificates: list[Observation] = field(default_factory=list)
    witness: Observation | None = None

    def record(self, finding: Finding, case: Any, chunk: int) -> None:
        """Decide one finding about `case`."""
        match finding:
            case Comparison():
                self._compare(finding, case, chunk)
            case Reached(branch, times):
                self.branches[branch] += int(
                    times.sum() if isinstance(times, np.ndarray) else times
                )
            case Proof():
                self._prove(finding, case, chunk)
            case _:
                raise TypeError(f"a claim must yield findings, not {finding!r}")

    def _prove(self, proof: Proof, case: Any, chunk: int) -> None:
        seen = {"goal": proof.goal, "given": list(proof.given)}
        self.proofs += 1
        if proof.counterexample is not None:
            instance = (describe(case) or {}) | proof.counterexample
            self.witness = self.witness or Observation(chunk, seen | {"instance": instance})
        elif proof.certificate is None:
            raise UndecidedError(f"neither a certificate nor a counterexample for {proof.goal}")
        else:
            self.certificates.append(Observation(chunk, seen | {"steps": list(proof.certificate)}))

    def _compare(self, comparison: Comparison, case: Any, chunk: int) -> None:
        count, failure, slack, row = _decide(comparison)
        self.comparisons += count
        if failure is not None:
            self.witness = self.witness or Observation(chunk, _seen(comparison, case, failure))
        elif slack is not None:
            least = self.tightest.get(comparison.series)
            if least is None or slack < least.slack:
                self.tightest[comparison.series] = Observation(
                    chunk, _seen(comparison, case, row), slack
                )

    def merge(self, other: Tally) -> None:
        """Take in the tally of other chunks. Ties go to the earlier chunk."""
        self.instances += other.instances
        self.comparisons += other.comparisons
        self.proofs += other.proofs
        self.branches.update(other.branches)
        self.certificates = sorted(self.certificates + other.certificates, key=lambda s: s.chunk)
        for series, spot in other.tightest.items():
            mine = self.tightest.get(series, spot)
            self.tightest[series] = min(mine, spot, key=lambda s: (s.slack, s.chunk))
        witnesses = [spot for spot in (self.witness, other.witness) if spot]
        self.witness = min(witnesses, key=lambda s: s.chunk, default=None)


def _seen(comparison: Comparison, case: Any, row: Row) -> dict[str, Any]:
    left, right = comparison.left, comparison.right
    if comparison.relation == "⊆":
        left, right = Set(left), Set(right)
    return {
        "instance": (describe(case, row) or {}) | describe(comparison.where, row),
        "left": describe(left, row),
        "relation": comparison.relation,
        "right": describe(right, row),
    }


def _decide(comparison: Comparison) -> tuple[int, Row | None, Scalar, Row]:
    """The number of comparisons, the first row that fails, and the least slack with its row."""
    left, relation, right = comparison.left, comparison.relation, comparison.right
    if any(
        isinstance(side, Rationals | Quotient | np.ndarray)
        for side in (left, right, comparison.when)
    ):
        return _decide_arrays(comparison)
    row, slack = comparison.row or (), None
    if not comparison.when:
        return 0, None, None, row
    if isinstance(left, float) or isinstance(right, float):
        raise TypeError("no float may decide a verdict")
    if relation == "=":
        true = left == right
    elif relation == "⊆":
        true = not left & ~right
    else:
        slack = left - right if relation in "≥>" else right - left
        if not isinstance(slack, int | Fraction | ExpSum):
            raise TypeError(f"{slack!r} is not an exact number")
        true = slack > 0 if relation in "<>" else slack >= 0
    return 1, None if true else row, slack, row


def _decide_arrays(comparison: Comparison) -> tuple[int, Row | None, Scalar, Row]:
    left, relation, right = comparison.left, comparison.relation, comparison.right
    if relation in "≤<":
        left, right = right, left
    when, divided = comparison.when, isinstance(left, Quotient) or isinstance(right, Quotient)
    if divided:
        difference = Quotient.of(left) - Quotient.of(right)
        gap, scale = Rationals.of(difference.top), Rationals.of(difference.bottom)
        if (scale < 0).any():
            raise ValueError("the bottom of a quotient must not be negative")
        when = when & (scale > 0)
    else:
        gap = Rationals.of(left) - right
    shape = np.broadcast_shapes(gap.numerators.shape, np.shape(when))
    places = None if when is True else np.flatnonzero(np.broadcast_to(when, shape))

    def spoken(array: Rationals) -> Array:
        entries = np.broadcast_to(array.numerators, shape).ravel()
        return entries if places is None else entries[places]

    def row(i: Any) -> Row:
        return tuple(map(int, np.unravel_index(i if places is None else places[i], shape)))

    if not (values := spoken(gap)).size:
        return 0, None, None, ()
    wrong = values != 0 if relation == "=" else values <= 0 if relation in "<>" else values < 0
    if wrong.any():
        return values.size, row(wrong.argmax()), None, ()
    if relation == "=":
        return values.size, None, None, ()
    least = row(least_quotient(values, spoken(scale)) if divided else values.argmin())
    return values.size, None, (difference if divided else gap).at(least), least
