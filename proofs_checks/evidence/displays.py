"""A displayed chain of equations and inequalities, as one claim for each link."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from proofs_checks.evidence.findings import Relation, compare
from proofs_checks.evidence.registry import Claim, Evidence, register
from proofs_checks.evidence.terms import Term, TermValues
from proofs_checks.evidence.universe import UniverseOf


@dataclass(frozen=True)
class Link:
    """One step of a chain: the claim `id` says that the term before it is `relation` this one."""

    id: str
    relation: Relation
    term: Term


def display(over: UniverseOf, first: Term, *links: Link, given: str = "") -> list[Claim]:
    """Register a claim for each link. `given` opens each of their sentences.

    A control may vary a link's `left`, `relation` or `right`.
    """
    claims, left = [], first
    for link in links:
        statement = sentence(left, link.relation, link.term, given)
        sides = {"left": left, "relation": link.relation, "right": link.term}
        claims.append(register(Claim(link.id, statement, _compare, over, sides, is_link=True)))
        left = link.term
    return claims


def sentence(left: Term, relation: str, right: Term, given: str = "") -> str:
    """What a link says."""
    return f"{given} {left.text} {relation} {right.text}.".strip()


def _compare(
    case: Any, term_values: TermValues, left: Term, relation: Relation, right: Term
) -> Evidence:
    first, second = term_values.of(left, case), term_values.of(right, case)
    if isinstance(first, Mapping):
        for key, value in first.items():
            yield compare(value, relation, second[key], at=key)
    else:
        yield compare(first, relation, second)
