"""The expressions of a displayed chain, and their values on one case."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Term:
    """One printed expression, and how to compute it."""

    text: str
    value: Callable[[Any], Any]  # from a case to a number, or to a mapping such as {e: number}


class TermValues:
    """The values of terms on the latest case, so that adjacent links compute a shared term once."""

    def __init__(self) -> None:
        self._case: Any = None
        self._values: dict[Term, Any] = {}

    def of(self, term: Term, case: Any) -> Any:
        """The value of a term. A new case discards the values of the last one."""
        if case is not self._case:
            self._case = case
            self._values = {}
        if term not in self._values:
            self._values[term] = term.value(case)
        return self._values[term]
