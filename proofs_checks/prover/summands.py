"""A step of a certificate, multiplied out as far as its signs stay evident."""

from typing import NamedTuple

import sympy

from proofs_checks.prover.checker import Step
from proofs_checks.prover.terms import Expr


class Summand(NamedTuple):
    """A positive rational weight, times the steps `above`, divided by the steps `below`."""

    weight: Expr
    above: tuple[Step, ...] = ()
    below: tuple[Step, ...] = ()


def summands_of(step: Step) -> list[Summand]:
    """Summands that add up to the step's expression. A sum among their factors stays whole."""
    if step.rule == "sum":
        return [summand for premise in step.premises for summand in summands_of(premise)]
    weight, above, below = _as_one_summand(step)
    if weight == 0:
        return []
    if not below and [factor.rule for factor in above] == ["sum"]:
        return [each._replace(weight=weight * each.weight) for each in summands_of(above[0])]
    return [Summand(weight, above, below)]


def _as_one_summand(step: Step) -> Summand:
    if step.fact.expr.is_Rational:
        return Summand(step.fact.expr)
    if step.rule == "sum" and len(step.premises) == 1:  # it only rewrites its premise
        return _as_one_summand(step.premises[0])
    if step.rule == "product":
        return _product([_as_one_summand(premise) for premise in step.premises])
    if step.rule == "quotient":
        numerator, divisor = map(_as_one_summand, step.premises)
        return _product([numerator, Summand(1 / divisor.weight, divisor.below, divisor.above)])
    return Summand(sympy.S.One, (step,))


def _product(factors: list[Summand]) -> Summand:
    return Summand(
        sympy.Mul(*(factor.weight for factor in factors)),
        tuple(step for factor in factors for step in factor.above),
        tuple(step for factor in factors for step in factor.below),
    )
