"""The checker's language: trees that stay exactly as they were built.

When sympy builds exp, log or a power, it may ask whether an argument is 0 and decide from a few
digits. So the checker only reads sympy's trees, and never has sympy compute with them.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias

import sympy
from flint import fmpq

Expr: TypeAlias = Any
"""An expression of sympy."""

ONLY_REAL = sympy.Dummy(real=True).assumptions0


class RefusedError(ValueError):
    """The checker does not understand an expression, or does not accept a step."""


class Term(NamedTuple):
    """A real function of its variables. It is smooth wherever its side conditions hold."""

    kind: Literal["number", "variable", "sum", "product", "power", "exp", "log"]
    parts: tuple[Term, ...] = ()
    value: Any = None  # a number's fraction, a variable's symbol, or a power's integer exponent


class SideCondition(NamedTuple):
    """What a term needs to be defined: `term` is positive, or with `any_sign`, not 0."""

    term: Term
    any_sign: bool


def number(value: int | fmpq) -> Term:
    return Term("number", value=fmpq(value))


def add(*terms: Term) -> Term:
    return Term("sum", terms)


def multiply(*factors: Term) -> Term:
    return Term("product", factors)


def power(base: Term, exponent: int) -> Term:
    return Term("power", (base,), exponent)


def negative(term: Term) -> Term:
    return multiply(number(-1), term)


def subtract(first: Term, second: Term) -> Term:
    return add(first, negative(second))


def read(expr: Expr) -> Term:
    """The term that a tree of sympy stands for. A real power b^r becomes exp(r·log b)."""
    if isinstance(expr, sympy.Rational):
        return number(fmpq(expr.p, expr.q))
    if expr is sympy.E:
        return Term("exp", (number(1),))
    match type(expr):
        case sympy.Symbol | sympy.Dummy:
            if expr.assumptions0 != ONLY_REAL:
                raise RefusedError(f"{expr} must be declared real, with nothing else assumed")
            return Term("variable", value=expr)
        case sympy.Add:
            return add(*map(read, expr.args))
        case sympy.Mul:
            return multiply(*map(read, expr.args))
        case sympy.Pow if isinstance(expr.exp, sympy.Integer):
            return power(read(expr.base), expr.exp.p)
        case sympy.Pow:
            log_of_base = Term("log", (read(expr.base),))
            return Term("exp", (multiply(read(expr.exp), log_of_base),))
        case sympy.exp:
            return Term("exp", (read(expr.exp),))
        case sympy.log if len(expr.args) == 1:  # a second argument would be another base
            return Term("log", (read(expr.args[0]),))
    raise RefusedError(f"{expr!r} is outside the language of the checker")


def subterms(term: Term) -> Iterator[Term]:
    """The term and all that is inside it."""
    yield term
    for part in term.parts:
        yield from subterms(part)


def side_conditions(term: Term) -> Iterator[SideCondition]:
    """What must hold for the term to be defined. 0⁰ counts as undefined."""
    for inner in subterms(term):
        if inner.kind == "log":
            yield SideCondition(inner.parts[0], any_sign=False)
        elif inner.kind == "power" and inner.value <= 0:
            yield SideCondition(inner.parts[0], any_sign=True)


def substitute(term: Term, values: Mapping[Term, Term]) -> Term:
    """The term with these values in place of its variables."""
    if term.kind == "variable":
        return values.get(term, term)
    return Term(term.kind, tuple(substitute(part, values) for part in term.parts), term.value)


def derivative(term: Term, t: Term) -> Term:
    """The derivative by the variable t. It is defined wherever the term is."""
    slopes = [derivative(part, t) for part in term.parts]
    match term.kind:
        case "sum":
            return add(*slopes)
        case "product":
            factors = term.parts
            summands = [
                multiply(*factors[:i], slope, *factors[i + 1 :]) for i, slope in enumerate(slopes)
            ]
            return add(*summands)
        case "power" if term.value == 1:  # the next rule would need 0⁰
            return slopes[0]
        case "power":
            return multiply(number(term.value), power(term.parts[0], term.value - 1), slopes[0])
        case "exp":
            return multiply(term, slopes[0])
        case "log":
            return multiply(power(term.parts[0], -1), slopes[0])
    return number(1 if term == t else 0)
