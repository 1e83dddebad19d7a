"""The expressions of a displayed chain, and their values on one case."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Term:
    """One printed expression. Its value is a number, or a mapping such as one per element."""

    text: str
    value: Callable[[Any], Any]


class TermValues:
    """The terms computed so far on the case at hand. Two links in a row ask for the same one."""

    def __init__(self) -> None:
        self._case: Any = None
        self._values: dict[Term, Any] = {}

    def of(self, term: Term, case: Any) -> Any:
        """The value of a term. A new case discards the values of the last one."""
        if case is not self._case:
            self._case, self._values = case, {}
        if term not in self._values:
            self._values[term] = term.value(case)
        return self._values[term]
