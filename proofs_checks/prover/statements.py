"""What `prove` is given, read strictly and turned into facts with no arithmetic."""

import numbers
from typing import Any, NamedTuple

import sympy

from proofs_checks.prover.checker import Fact
from proofs_checks.prover.terms import Expr, read

RELATIONS = ("≤", "<", "=", ">", "≥")


class Statement(NamedTuple):
    """Such as b ≤ 1. Unlike sympy's relations, it never simplifies itself to True."""

    left: Expr
    relation: str
    right: Expr

    def __str__(self) -> str:
        return f"{self.left} {self.relation} {self.right}"


def exact_expression(value: Any) -> Expr:
    """An integer, a fraction or an expression in the checker's language, as sympy's."""
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, float) or (isinstance(value, sympy.Basic) and value.has(sympy.Float)):
        raise TypeError("no float may decide a verdict")
    read(value)  # refuses all else
    return value


def statement_of(left: Any, relation: str, right: Any) -> Statement:
    """The statement, if its sides are exact and its sign is known."""
    if relation not in RELATIONS:
        raise ValueError(f"{relation!r} is not one of the relations {' '.join(RELATIONS)}")
    return Statement(exact_expression(left), relation, exact_expression(right))


def links_of(chain: Any) -> list[Statement]:
    """The statements of a chain: (0, "≤", b, "≤", 1) gives 0 ≤ b and b ≤ 1."""
    if not isinstance(chain, tuple | list) or len(chain) == 1 or len(chain) % 2 == 0:
        raise ValueError(f"a hypothesis is a chain such as (0, '≤', b, '≤', 1), not {chain!r}")
    places_of_relations = range(1, len(chain), 2)
    return [statement_of(chain[i - 1], chain[i], chain[i + 1]) for i in places_of_relations]


def facts_of(statement: Statement) -> list[Fact]:
    """The statement in the checker's terms: one fact, or two for an equation."""
    left, relation, right = statement
    strict = relation in ("<", ">")
    facts = []
    if relation in ("≥", ">", "="):
        facts.append(Fact(_difference(left, right), strict))
    if relation in ("≤", "<", "="):
        facts.append(Fact(_difference(right, left), strict))
    return facts


def _difference(larger: Expr, smaller: Expr) -> Expr:
    """larger − smaller, left unevaluated: no pole cancels, and sympy judges no number."""
    return sympy.Add(larger, sympy.Mul(-1, smaller, evaluate=False), evaluate=False)
