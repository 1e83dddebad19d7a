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
    """One step of a chain. The claim `id` says: (the term before) `relation` `term`."""

    id: str
    relation: Relation
    term: Term


def display(over: UniverseOf, first: Term, *links: Link, given: str = "") -> list[Claim]:
    """Register a claim for each link of the chain that starts at `first`, and return the claims.

    `given` opens each of their sentences, as in "For each element e,". A control or an erratum may
    vary a link by the keywords `left`, `relation` and `right`.
    """
    claims = []
    left = first
    for link in links:
        statement = sentence(left, link.relation, link.term, given)
        sides = {"left": left, "relation": link.relation, "right": link.term}
        claim = Claim(link.id, statement, _compare_terms, over, variant=sides, is_link=True)
        claims.append(register(claim))
        left = link.term
    return claims


def sentence(left: Term, relation: str, right: Term, given: str = "") -> str:
    """The statement of a link: its two terms as printed, with the relation between them."""
    return f"{given} {left.text} {relation} {right.text}.".strip()


def _compare_terms(
    case: Any, term_values: TermValues, left: Term, relation: Relation, right: Term
) -> Evidence:
    """Compare two terms on one case. Terms whose values are mappings are compared key by key."""
    left_value = term_values.of(left, case)
    right_value = term_values.of(right, case)
    if isinstance(left_value, Mapping):
        for key in left_value:
            yield compare(left_value[key], relation, right_value[key], at=key)
    else:
        yield compare(left_value, relation, right_value)
