"""What `try_scheme` returns."""

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Literal

from ocrs import Constraint
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element


@dataclass(frozen=True)
class Verdict:
    """What `try_scheme` found. It counts as true only if the outcome is "exhausted".

    Attributes
    ----------
    outcome
        "exhausted" if every instance passed, "refuted" if an element fell short of c, and
        "invalid" if the rule returned no greedy scheme.
    reason
        The same in a sentence.
    universe
        The instances that were to be tried, in words.
    instances
        How many were tried.
    constraint
        That of the first instance that failed, or else of the tightest one.
    x
        The point of that instance.
    least
        The least selectability there, or None if the outcome is "invalid".
    file
        The instance file to which a failure was saved, or None.
    ratio
        `least` ÷ c as a float, which shows how tight c is. None if there is no `least`, or c is 0.

    Examples
    --------
    >>> from proofs_checks import try_scheme
    >>> def take_what_fits(constraint, x, b):
    ...     yield 1, constraint
    >>> verdict = try_scheme(take_what_fits, "matchings", c="1/3", b="1/2", save=None)
    >>> bool(verdict), verdict.outcome, verdict.least
    (False, 'refuted', Fraction(1, 4))
    >>> verdict.constraint
    <Matching: 3 elements, vertices = 4>
    """

    outcome: Literal["exhausted", "refuted", "invalid"]
    reason: str
    universe: str
    instances: int
    constraint: Constraint
    x: dict[Element, Fraction]
    least: Scalar = None
    file: Path | None = None
    ratio: float | None = None

    def __bool__(self) -> bool:
        return self.outcome == "exhausted"

    def __str__(self) -> str:
        point = ", ".join(map(str, self.x.values()))
        return (
            f"{self.outcome}: {self.reason}, at x = ({point})\n"
            f"{self.instances:,} instances tried: {self.universe}"
        )
