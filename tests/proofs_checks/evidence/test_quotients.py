from fractions import Fraction
from itertools import permutations
from operator import mul, ne, sub, truediv

import numpy as np
import pytest

from proofs_checks.evidence.decisions import Decision, decide
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.tally import Tally


def test_the_least_quotient_is_exact_and_skips_zero_bottoms():
    top = Rationals(np.array([0, 10**17, 10**17 - 1, 3]))
    bottom = Rationals(np.array([0, 10**17 + 1, 10**17, 3]))
    tally = Tally()
    tally.record(compare(Quotient(top, bottom), "≥", 0), case=None, chunk=0)
    assert tally.comparisons == 3
    assert tally.tightest[None].slack == 1 - Fraction(1, 10**17)


def test_a_negative_bottom_is_refused_however_it_arises():
    for bottom in -1, np.array([1, -1]), Rationals(np.array([0, -1]), 2):
        with pytest.raises(ValueError, match="must not be negative"):
            Quotient(1, bottom)
        with pytest.raises(ValueError, match="must not be negative"):
            Quotient(1, 1) / Quotient(bottom, 1)


def test_a_negative_number_is_not_divided_by_zero():
    with pytest.raises(ZeroDivisionError, match="negative number"):
        Quotient(np.array([-5, 1]), np.array([0, 1]))
    with pytest.raises(ZeroDivisionError, match="negative number"):
        Quotient(-1, 1) / Quotient(0, 1)


INFINITE_THEN_TWO = Quotient(np.array([5, 2]), np.array([0, 1]))


def test_an_infinite_ratio_is_skipped_as_the_larger_side():
    for comparison in compare(INFINITE_THEN_TWO, "≥", 1), compare(1, "<", INFINITE_THEN_TWO):
        assert decide(comparison) == Decision(1, holds=True, row=(1,), slack=1)
    assert decide(compare(Quotient(1, 0), "≥", 1)).comparisons == 0


@pytest.mark.parametrize("relation", ["≤", "<", "="], ids=["at most", "less", "equal"])
def test_an_infinite_ratio_is_refused_as_any_other_side(relation):
    for infinite in INFINITE_THEN_TWO, Quotient(1, 1) / Quotient(0, 1):
        with pytest.raises(ZeroDivisionError, match="only be the larger side"):
            decide(compare(infinite, relation, 2))


@pytest.mark.parametrize("operation", [sub, mul, truediv])
def test_arithmetic_cannot_hide_a_division_by_zero(operation):
    for operands in permutations([INFINITE_THEN_TWO, Quotient(0, 1)]):
        with pytest.raises(ZeroDivisionError):
            operation(*operands)


@pytest.mark.parametrize("operation", [sub, mul, truediv])
def test_what_has_no_value_gives_none(operation):
    for operands in permutations([Quotient(0, 0), Quotient(1, 2)]):
        assert decide(compare(operation(*operands), "=", 7)).comparisons == 0


@pytest.mark.parametrize("operation", [sub, mul, truediv])
def test_raw_arrays_do_not_wrap(operation):
    first = Quotient(np.array([2**62]), np.array([3]))
    second = Quotient(np.int64(2**40), np.array([2**63 + 1], dtype=np.uint64))
    expected = operation(Fraction(2**62, 3), Fraction(2**40, 2**63 + 1))
    assert operation(first, second).at((0,)) == expected


def test_a_quotient_is_exact_and_is_not_compared_by_identity():
    with pytest.raises(TypeError, match="no float"):
        Quotient(1, 0.5)
    with pytest.raises(TypeError, match="only `compare`"):
        ne(Quotient(1, 2), Quotient(1, 2))
    with pytest.raises(TypeError, match="truth value"):
        bool(Quotient(0, 1))
