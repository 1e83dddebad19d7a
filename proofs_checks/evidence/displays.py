"""A displayed chain of equations and inequalities, as one claim for each link."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from proofs_checks.evidence.findings import Relation, compare, require_relation
from proofs_checks.evidence.registry import Claim, Evidence, register
from proofs_checks.evidence.terms import Term, TermValues
from proofs_checks.evidence.universe import UniverseOf


@dataclass(frozen=True)
class Link:
    """One step of a chain. The claim `id` says: (the term before) `relation` `term`."""

    id: str
    relation: Relation
    term: Term

    def __post_init__(self) -> None:
        require_relation(self.relation)


def display(
    over: UniverseOf, first: Term, *links: Link, given: str = "", may_be_empty: bool = False
) -> list[Claim]:
    """Register a claim for each link of the chain that starts at `first`, and return the claims.

    `given` opens each of their sentences, as in "For each element e,". A control or an erratum may
    vary a link by the keywords `left`, `relation` and `right`, and word its witness by `says`.

    Two mappings must have the same keys, and at least one. `may_be_empty` allows cases with none,
    as when the chain speaks of two elements and the universe starts with one.
    """
    if not links:
        raise ValueError(f"the display that starts at {first.text} has no link")
    claims = []
    left = first
    for link in links:
        statement = sentence(left, link.relation, link.term, given)
        sides = {"left": left, "relation": link.relation, "right": link.term}
        variant = sides | {"may_be_empty": may_be_empty}
        claim = Claim(link.id, statement, _compare_terms, over, variant=variant, is_link=True)
        claims.append(register(claim))
        left = link.term
    return claims


def sentence(left: Term, relation: str, right: Term, given: str = "") -> str:
    """The statement of a link: its two terms as printed, with the relation between them."""
    return f"{given} {left.text} {relation} {right.text}.".strip()


def _compare_terms(
    case: Any,
    term_values: TermValues,
    left: Term,
    relation: Relation,
    right: Term,
    may_be_empty: bool,
    says: str = "",
) -> Evidence:
    """Compare two terms on one case. Terms whose values are mappings are compared key by key."""
    says = says or _witness_template(left.text, right.text)
    left_value = term_values.of(left, case)
    right_value = term_values.of(right, case)
    if not isinstance(left_value, Mapping) and not isinstance(right_value, Mapping):
        yield compare(left_value, relation, right_value, says=says)
        return
    if not isinstance(left_value, Mapping) or not isinstance(right_value, Mapping):
        raise TypeError(f"only one of {left.text} and {right.text} is a mapping")
    if left_value.keys() != right_value.keys():
        unmatched = set(left_value) ^ set(right_value)
        raise ValueError(f"only one of {left.text} and {right.text} has the keys {unmatched}")
    if not left_value and not may_be_empty:
        raise ValueError(f"{left.text} and {right.text} are empty mappings, so nothing is compared")
    for key in left_value:
        yield compare(left_value[key], relation, right_value[key], says=says, at=key)


@cache
def _witness_template(left: str, right: str) -> str:
    """The sentence of a link's witness, in which the terms label the two sides."""
    left, right = (text.replace("{", "{{").replace("}", "}}") for text in (left, right))
    return f"the term {left} is {{left}}, and {right} is {{right}}"
