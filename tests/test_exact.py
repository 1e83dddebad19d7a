import operator
from decimal import Decimal
from fractions import Fraction as Q

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from ocrs import InputError
from ocrs.exact import lp
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import minimum, rational
from ocrs.exact.subsets import RandomSet
from proofs_checks.evidence.rationals import RandomSets, Rationals, columns


@pytest.mark.parametrize("given", [0.1, "0.1", "1/10", "1e-1", Decimal("0.1"), np.float64(0.1)])
def test_a_decimal_means_that_decimal(given):
    assert rational(given) == Q(1, 10)


@pytest.mark.parametrize(
    "given", [True, None, "", "1/0", "a", float("nan"), "inf", "1e9999999", []]
)
def test_what_is_no_number_is_refused_by_name(given):
    with pytest.raises(InputError, match="the size"):
        rational(given, "the size")


def test_exponentials_cancel_exactly():
    assert (1 - exp(Q(-1, 2))) * (1 + exp(Q(-1, 2))) == 1 - exp(-1)
    assert exp(Q(1, 3)) - exp(Q(1, 3)) == 0


def test_exponentials_are_ordered_beyond_the_reach_of_floats():
    tiny = Q(1, 10**60)
    assert 1 - tiny < exp(-tiny) < 1 - tiny + tiny**2 / 2


@given(st.lists(st.tuples(st.fractions(-3, 3), st.fractions(-9, 9)), max_size=4))
def test_sympy_reads_an_exponential_sum(terms):
    ours = sum(c * exp(r) for r, c in terms)
    assert sympy.sympify(str(ours)) == sum(sympy.Rational(c) * sympy.exp(r) for r, c in terms)


@given(st.lists(st.lists(st.integers(-3, 5), min_size=4, max_size=4), min_size=2, max_size=6))
def test_linear_programs_agree_with_floats(rows):
    (*cost, _), *rows = rows
    rows = [[*row[:3], abs(row[3])] for row in rows] + [[1, 1, 1, 7]]
    found = lp.maximize(
        dict(enumerate(cost)), [lp.Inequality(dict(enumerate(r[:3])), r[3]) for r in rows]
    )
    floats = linprog([-c for c in cost], [r[:3] for r in rows], [r[3] for r in rows])
    assert float(found.value) == pytest.approx(-floats.fun)


def test_a_linear_program_that_floats_cannot_tell_apart():
    gap = Q(1, 10**30)
    for better in "uv":
        found = lp.maximize(
            {"u": 1, "v": 1} | {better: 1 + gap}, [lp.Inequality({"u": 1, "v": 1}, 1)]
        )
        assert (found.value, found.point[better]) == (1 + gap, 1)


def test_a_wrong_proposal_does_not_become_the_answer(monkeypatch):
    monkeypatch.setattr(lp, "_propose", lambda *_: ([0], [1]))
    assert lp.maximize({"u": 2, "v": 1}, [lp.Inequality({"u": 1, "v": 1}, 1)]).value == 2


@pytest.mark.parametrize("rows", [[], [lp.Inequality({"u": 1}, -1)]])
def test_a_program_without_an_optimum_says_so(rows):
    with pytest.raises(lp.NoOptimumError):
        lp.maximize({"u": 1}, rows)


HUGE = st.integers(-(2**62), 2**62) | st.integers(-9, 9)
ARRAYS = st.builds(
    lambda tops, bottom: Rationals(np.array(tops), bottom),
    st.lists(HUGE, min_size=2, max_size=2),
    st.integers(1, 2**62) | st.integers(1, 9),
)


@given(ARRAYS, ARRAYS, st.sampled_from([operator.add, operator.sub, operator.mul, minimum]))
def test_arrays_of_rationals_never_overflow(first, second, operation):
    result = operation(operation(first, second), first)
    for row in (0,), (1,):
        assert result.at(row) == operation(operation(first.at(row), second.at(row)), first.at(row))
        assert (first < second)[row] == (first.at(row) < second.at(row))


@pytest.mark.parametrize("denominator", [7, 10**9])
def test_many_random_sets_at_once(denominator):
    y, table = np.array([[1, 2, 3], [0, 7, 5]]), [3, -1, 4, 1, -5, 9, 2, 6]
    means = RandomSets(columns(y, denominator)).average(table)
    for i, row in enumerate(y.tolist()):
        assert means.at((i,)) == RandomSet([Q(v, denominator) for v in row]).average(table)
