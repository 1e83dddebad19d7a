"""A displayed chain of equations and inequalities, as one claim for each link."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from proofs_checks.evidence.findings import Relation, compare
from proofs_checks.evidence.universe import UniverseOf
from proofs_checks.registry import Claim, Evidence, register


@dataclass(frozen=True)
class Term:
    """One printed expression. Its value is a number, or a mapping such as one per element."""

    text: str
    value: Callable[[Any], Any]
    _last: list[Any] = field(default_factory=lambda: [(None, None)], repr=False, compare=False)

    def __call__(self, case: Any) -> Any:
        last = self._last[0]  # read once, since another thread may replace it
        if last[0] is not case:  # two links in a row ask for it
            last = self._last[0] = case, self.value(case)
        return last[1]


def link(case: Any, left: Term, relation: Relation, right: Term) -> Evidence:
    """Compare two terms."""
    first, second = left(case), right(case)
    if isinstance(first, Mapping):
        yield from (compare(value, relation, second[key], at=key) for key, value in first.items())
    else:
        yield compare(first, relation, second)


def sentence(left: Term, relation: str, right: Term, given: str = "") -> str:
    """What a link says."""
    return f"{given} {left.text} {relation} {right.text}.".strip()


def display(name: str, over: UniverseOf, *chain: Any, given: str = "") -> list[Claim]:
    """Register term, relation, term, ... as `name-1`, `name-2`, ...; a single link as `name`."""
    links = list(zip(chain[::2], chain[1::2], chain[2::2], strict=False))
    return [
        register(
            Claim(
                f"{name}-{i}" if len(links) > 1 else name,
                sentence(left, relation, right, given),
                link,
                over,
                {"left": left, "relation": relation, "right": right},
            )
        )
        for i, (left, relation, right) in enumerate(links, 1)
    ]
