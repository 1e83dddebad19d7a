from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from prover_examples import x, y
from sympy import Rational as Q
from sympy import exp

from proofs_checks.prover.checker import truth
from proofs_checks.prover.statements import exact_expression, facts_of, links_of, statement_of
from proofs_checks.prover.terms import RefusedError

pytestmark = pytest.mark.mutation


def test_integers_and_fractions_are_exact():
    values = [exact_expression(value) for value in (3, np.int64(3), Fraction(1, 3), Q(1, 3), x)]
    assert values == [Q(3), Q(3), Q(1, 3), Q(1, 3), x]


@pytest.mark.parametrize("value", [0.5, np.float64(2), x + 0.5, exp(1.0 * x)], ids=repr)
def test_floats_are_refused(value):
    with pytest.raises(TypeError, match=r"^no float may decide a verdict$"):
        exact_expression(value)


@pytest.mark.parametrize("value", [True, None, "1", Decimal(1), np.float32(1), [1], 1j], ids=repr)
def test_other_types_are_refused(value):
    with pytest.raises(RefusedError):
        exact_expression(value)


@pytest.mark.parametrize("relation", [">=", "==", "≠", "⊆", "", None], ids=repr)
def test_an_unknown_relation_is_refused(relation):
    with pytest.raises(ValueError, match=r"is not one of the relations ≤ < = > ≥$"):
        statement_of(x, relation, y)


@pytest.mark.parametrize(
    "chain",
    [(), (x,), (0, "≤"), (0, "≤", x, "≤"), (0, "≤", x, 1), x >= 0, "0≤x", {0, "≤", 1}],
    ids=["empty", "one side", "no right side", "open end", "no sign", "sympy's", "text", "a set"],
)
def test_a_malformed_chain_is_refused(chain):
    with pytest.raises(ValueError, match="a hypothesis is a chain"):
        links_of(chain)


def test_a_chain_gives_each_link():
    assert list(map(str, links_of([0, "≤", x, "<", y, "=", 1]))) == ["0 ≤ x", "x < y", "y = 1"]


@pytest.mark.parametrize(
    ("relation", "values"),
    [("<", [0]), ("≤", [0, 1]), ("=", [1]), ("≥", [1, 2]), (">", [2])],
    ids=["less", "at most", "equal", "at least", "greater"],
)
def test_the_facts_hold_just_where_the_statement_does(relation, values):
    facts = facts_of(statement_of(x, relation, 1))
    assert [i for i in range(3) if all(truth(fact, {x: Q(i)}) for fact in facts)] == values


def test_the_sides_reach_the_checker_untouched():
    side = x + 1 / x
    [fact] = facts_of(statement_of(side, "≥", side))
    larger, negated = fact.expr.args
    assert (larger, negated.args) == (side, (-1, side))
