"""Inequalities that just hold are proved, and those that just fail are not."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from prover_examples import UNIT_SQUARE, x, y
from sympy import E, exp
from sympy import Rational as Q

from proofs_checks.prover import prove, reals

SHARES = st.integers(0, 12).map(lambda k: Q(k, 12))
GAPS = st.sampled_from([Q(1, 10**30), Q(1, 10**6), Q(1, 3)])
# Each is non-negative on the unit square, and zero at (a, c) or at a corner.
TIGHT = [
    pytest.param(lambda a, c: (x - a) ** 2, id="a square"),
    pytest.param(lambda a, c: (x - a) ** 2 * (1 + y) / (2 - x), id="a quotient"),
    pytest.param(lambda a, c: x * (1 - y) + a * y * (1 - x) + c * x, id="multilinear"),
    pytest.param(lambda a, c: exp(x - a) - 1 - (x - a), id="a tangent of exp"),
    pytest.param(lambda a, c: (1 + c) * (exp(-x) - 1 + x), id="a multiple of a tangent"),
    pytest.param(lambda a, c: 1 / E - x * exp(-x), id="a maximum"),
]


@pytest.mark.mutation
@pytest.mark.parametrize("tight", TIGHT)
def test_true_inequalities_are_proved(tight):
    assert prove(tight(Q(1, 3), Q(1, 2)), "≥", 0, UNIT_SQUARE).certificate


@pytest.mark.parametrize("tight", TIGHT)
@settings(max_examples=3)
@given(SHARES, SHARES, GAPS)
def test_a_tight_inequality_pushed_further_is_never_proved(tight, a, c, gap):
    assert prove(tight(a, c), "≥", gap, UNIT_SQUARE).certificate is None
    assert prove(tight(a, c), ">", 0, UNIT_SQUARE).certificate is None


@settings(max_examples=25)
@given(st.lists(st.integers(-4, 4), min_size=6, max_size=6), SHARES, SHARES, GAPS)
def test_a_polynomial_that_dips_below_zero_is_never_proved(coefficients, a, c, gap):
    monomials = [x, y, x * y, x**2, y**2, x**3]
    p = sum(weight * monomial for weight, monomial in zip(coefficients, monomials, strict=True))
    proof = prove(p, "≥", p.subs({x: a, y: c}) + gap, UNIT_SQUARE)
    assert proof.certificate is None
    if proof.counterexample:
        point = {reals(name): Q(value) for name, value in proof.counterexample.items()}
        assert p.subs(point) < p.subs({x: a, y: c}) + gap
