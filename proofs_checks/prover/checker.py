"""The checker, which confirms certificates and evaluates facts at points.

A certificate is a tree of steps. Each step asserts that, wherever the hypotheses hold, its
expression is defined and non-negative (or positive). `check` confirms every step from its premises.

    rule       premises            data           the expression is
    given                                         a hypothesis
    number                                        a number that is not negative
    square                         r              r²
    power                                         e^u, or a real power of a positive base
    sum        any                                the sum of the premises
    product    any                                the product of the premises
    quotient   p, q                               p/q, where q > 0
    roots      t - low, high - t   t, low, high   a polynomial in t, positive on [low, high]
    path       g(0), g'(t)         g, t           g(1); the slope may assume 0 ≤ t ≤ 1
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from proofs_checks.prover.algebra import as_polynomial, identical
from proofs_checks.prover.signs import is_positive_between, sign
from proofs_checks.prover.terms import (
    Expr,
    RefusedError,
    SideCondition,
    Term,
    add,
    derivative,
    multiply,
    negative,
    number,
    power,
    read,
    side_conditions,
    substitute,
    subterms,
    subtract,
)

Rule: TypeAlias = Literal[
    "given", "number", "square", "power", "sum", "product", "quotient", "roots", "path"
]

Point: TypeAlias = Mapping[Expr, Expr]
"""A value for each variable."""


@dataclass(frozen=True)
class Fact:
    """expr is defined, and expr ≥ 0, or expr > 0 if `strict`."""

    expr: Expr
    strict: bool = False


@dataclass(frozen=True)
class Step:
    """A fact with its reason."""

    fact: Fact
    rule: Rule
    premises: tuple[Step, ...] = ()
    data: tuple[Expr, ...] = ()  # what else the rule needs
    domain: tuple[Step, ...] = ()  # these show that each divisor is not 0, and each base positive


class _Known(NamedTuple):
    """A fact that is assumed or confirmed, in the checker's own language."""

    term: Term
    strict: bool = False


def check(step: Step, given: Sequence[Fact]) -> None:
    """Raise RefusedError unless `step.fact` follows from the hypotheses."""
    _confirm(step, [_Known(read(fact.expr), fact.strict) for fact in given])


def truth(fact: Fact, point: Point) -> bool | None:
    """Whether the fact holds at the point; None if it is undefined there or cannot be told."""
    values = {read(variable): read(value) for variable, value in point.items()}
    try:
        its_sign = sign(substitute(read(fact.expr), values))
    except RefusedError:
        return None
    if its_sign is None:
        return None
    return its_sign > 0 if fact.strict else its_sign >= 0


def _confirm(step: Step, given: list[_Known]) -> _Known:
    """The step's fact, once all that it rests on is confirmed."""
    term = read(step.fact.expr)
    data = [read(datum) for datum in step.data]
    given_on_path = given
    if step.rule == "path" and len(data) == 2:
        t = data[1]
        given_on_path = [*given, _Known(t), _Known(subtract(number(1), t))]

    # A path's first premise is about its start alone, so it may assume nothing about t.
    premises = [_confirm(premise, given) for premise in step.premises[:1]]
    premises += [_confirm(premise, given_on_path) for premise in step.premises[1:]]
    domain = [_confirm(shown, given_on_path) for shown in step.domain]

    for expr in step.fact.expr, *step.data:
        if not all(_is_met(condition, domain) for condition in side_conditions(read(expr))):
            raise RefusedError(f"nothing shows that {expr} is defined")
    if not _follows(_Known(term, step.fact.strict), step.rule, premises, data, given):
        raise RefusedError(f"the rule '{step.rule}' does not give {step.fact}")
    return _Known(term, step.fact.strict)


def _is_met(condition: SideCondition, domain: list[_Known]) -> bool:
    if _is_among(_Known(condition.term, strict=True), domain):
        return True
    return condition.any_sign and _is_among(_Known(negative(condition.term), strict=True), domain)


def _is_among(wanted: _Known, facts: list[_Known]) -> bool:
    """Whether one of the facts says the same as `wanted`, or its strict version."""
    strict_enough = [fact for fact in facts if fact.strict or not wanted.strict]
    return any(identical(wanted.term, fact.term) for fact in strict_enough)


def _follows(
    wanted: _Known, rule: Rule, premises: list[_Known], data: list[Term], given: list[_Known]
) -> bool:
    """Whether the rule gives `wanted`, if its premises hold and all terms are defined."""
    term = wanted.term
    match rule, premises, data:
        case "given", [], []:
            return _is_among(wanted, given)
        case "number", [], []:
            return sign(term) in ((1,) if wanted.strict else (0, 1))
        case "square", [], [root]:
            return _is_among(wanted, [_Known(power(root, 2))])
        case "power", [], []:
            return term.kind == "exp"
        case "sum", summands, []:
            total = add(*(summand.term for summand in summands))
            return _is_among(wanted, [_Known(total, any(summand.strict for summand in summands))])
        case "product", factors, []:
            product = multiply(*(factor.term for factor in factors))
            return _is_among(wanted, [_Known(product, all(factor.strict for factor in factors))])
        case "quotient", [numerator, denominator], []:
            quotient = multiply(numerator.term, power(denominator.term, -1))
            return denominator.strict and _is_among(wanted, [_Known(quotient, numerator.strict)])
        case "roots", [above_low, below_high], [t, low, high]:
            return (
                identical(above_low.term, subtract(t, low))
                and identical(below_high.term, subtract(high, t))
                and is_positive_on_range(term, t, low, high)
            )
        case "path", [start, slope], [g, t]:  # g(0) ≥ 0 and g' ≥ 0 on [0, 1] give g(1) ≥ 0
            return (
                _is_new_variable(t, [wanted, *given])
                and identical(start.term, substitute(g, {t: number(0)}))
                and identical(slope.term, derivative(g, t))
                and _is_among(wanted, [_Known(substitute(g, {t: number(1)}), start.strict)])
            )
    return False


def is_positive_on_range(term: Term, t: Term, low: Term, high: Term) -> bool:
    """Whether the term is a polynomial in t that is positive between two rational numbers."""
    if (t.kind, low.kind, high.kind) != ("variable", "number", "number"):
        return False
    polynomial = as_polynomial(term, t)
    return polynomial is not None and is_positive_between(polynomial, low.value, high.value)


def _is_new_variable(t: Term, facts: list[_Known]) -> bool:
    return t.kind == "variable" and not any(t in subterms(fact.term) for fact in facts)
