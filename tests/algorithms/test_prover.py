from dataclasses import replace

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational as Q
from sympy import exp

from proofs_checks.prover import prove, reals
from proofs_checks.prover.checker import BadCertificateError, Fact, Step, check, unit_interval
from proofs_checks.prover.prove import certify

x, y, t = reals("x y t")
UNIT = [(0, "≤", x, "≤", 1), (0, "≤", y, "≤", 1)]
SHARES = st.integers(0, 12).map(lambda k: Q(k, 12))
GAPS = st.sampled_from([Q(1, 10**30), Q(1, 10**6), Q(1, 3)])
# Each is non-negative on the unit square, and zero at (a, c) or at a corner.
TIGHT = [
    lambda a, c: (x - a) ** 2,
    lambda a, c: (x - a) ** 2 * (1 + y) / (2 - x),
    lambda a, c: x * (1 - y) + a * y * (1 - x) + c * x,
    lambda a, c: exp(x - a) - 1 - (x - a),
    lambda a, c: (1 + c) * (exp(-x) - 1 + x),
    lambda a, c: 1 / sympy.E - x * exp(-x),
]


@pytest.mark.parametrize("tight", TIGHT)
def test_true_inequalities_are_proved(tight):
    assert prove(tight(Q(1, 3), Q(1, 2)), "≥", 0, UNIT).certificate


@pytest.mark.parametrize("tight", TIGHT)
@settings(max_examples=6)
@given(SHARES, SHARES, GAPS)
def test_a_tight_inequality_pushed_further_is_never_proved(tight, a, c, gap):
    assert prove(tight(a, c), "≥", gap, UNIT).certificate is None
    assert prove(tight(a, c), ">", 0, UNIT).certificate is None


@settings(max_examples=25)
@given(st.lists(st.integers(-4, 4), min_size=6, max_size=6), SHARES, SHARES, GAPS)
def test_a_polynomial_that_dips_below_zero_is_never_proved(coefficients, a, c, gap):
    p = sum(k * m for k, m in zip(coefficients, [x, y, x * y, x**2, y**2, x**3], strict=True))
    found = prove(p, "≥", p.subs({x: a, y: c}) + gap, UNIT)
    assert found.certificate is None
    if found.counterexample:
        assert (
            p.subs({reals(k): Q(v) for k, v in found.counterexample.items()})
            < p.subs({x: a, y: c}) + gap
        )


def test_a_counterexample_hides_in_a_narrow_dip():
    found = prove((x**2 - 2) ** 2, "≥", Q(1, 10**30), [(0, "≤", x)])
    assert (Q(found.counterexample["x"]) ** 2 - 2) ** 2 < Q(1, 10**30)


def test_a_division_by_zero_is_not_proved_away():
    assert prove((1 - exp(-x)) / x, "≤", 1, UNIT).certificate is None
    assert prove(1 / x, "=", 1 / x, UNIT).certificate is None


def test_contradictory_hypotheses_prove_nothing():
    with pytest.raises(ValueError, match="vacuous"):
        prove(x, "≥", 2, [(1, "≤", x, "≤", 0)])


def test_floats_and_hidden_assumptions_are_refused():
    with pytest.raises(TypeError, match=r"^no float may decide a verdict$"):
        prove(x, "≤", 1.5, UNIT)
    with pytest.raises(BadCertificateError, match="declared real"):
        prove(sympy.Symbol("p", positive=True) ** 2, "≥", 0)


def given_(expr):
    return Step(Fact(expr), "given")


def number(value):
    return Step(Fact(Q(value), value > 0), "number")


@pytest.mark.parametrize(
    "forged",
    [
        given_(y),
        Step(Fact(x, True), "given"),
        number(-1),
        Step(Fact(Q(0), True), "number"),
        Step(Fact(x - 1), "number"),
        Step(Fact(-(x**2)), "square", data=(x,)),
        Step(Fact(x**2, True), "square", data=(x,)),
        Step(Fact(-exp(x)), "power"),
        Step(Fact(sympy.sqrt(y)), "power"),
        Step(Fact(x - 1), "sum", (given_(x),)),
        Step(Fact(x, True), "sum", (given_(x),)),
        Step(Fact(-x), "product", (given_(x), number(1))),
        Step(Fact(2 * x, True), "product", (given_(x), number(2))),
        Step(Fact(y), "quotient", (number(0), number(0))),
        Step(Fact(y), "quotient", (number(1), number(1))),
        Step(Fact(x, True), "quotient", (given_(x), number(1))),
        Step(Fact(1 - 2 * x), "roots", (given_(x), given_(1 - x)), (x, Q(0), Q(1))),
        Step(Fact(1 - 2 * x), "roots", (given_(x), given_(1 - x)), (x, Q(0), Q(1, 4))),
        Step(Fact(1 - 2 * y), "roots", (given_(x), given_(1 - x)), (y, Q(0), Q(1, 4))),
        Step(Fact(x - 2), "roots", (given_(x), given_(1 - x)), (x, Q(0), Q(1))),
        Step(Fact(-x), "path", (number(0), given_(x)), (-t * x, t)),
        Step(Fact(-x), "path", (number(0), given_(x)), (t * x, t)),
        Step(Fact(x - 1), "path", (number(0), given_(x)), (t * x - 1, t)),
        Step(Fact(x, True), "path", (number(0), given_(x)), (t * x, t)),
        Step(Fact(Q(1)), "path", (number(0), number(1)), (x, x)),
        Step(Fact(sympy.sin(x) ** 2), "square", data=(sympy.sin(x),)),
        Step(Fact(1 / x**2), "square", data=(1 / x,)),
        Step(Fact(1 / x**2), "square", data=(1 / x,), domain=(given_(x),)),
        Step(Fact(1 / x**2), "square", data=(1 / x,), domain=(Step(Fact(x, True), "given"),)),
        Step(Fact(y), "sum", (given_(y),)),
        Step(Fact(y), "magic"),
        Step(Fact((x + 1) ** 2), "square", data=((x**2 + x) / x,)),
        Step(
            Fact(sympy.sqrt(-1 - x)),
            "power",
            domain=(Step(Fact(1 + x, True), "sum", (given_(x), number(1))),),
        ),
        Step(
            Fact(Q(1)),
            "path",
            (Step(Fact(Q(1)), "sum", (given_(t), given_(1 - t))), number(0)),
            (Q(1), t),
        ),
    ],
)
def test_the_checker_rejects_a_forged_step(forged):
    with pytest.raises(BadCertificateError):
        check(forged, unit_interval(x))


def test_a_certificate_is_tied_to_its_goal_and_hypotheses():
    (step,) = certify([Fact(x - x**2)], unit_interval(x))
    check(step, unit_interval(x))
    with pytest.raises(BadCertificateError):
        check(step, [Fact(x)])
    with pytest.raises(BadCertificateError):
        check(replace(step, fact=Fact(x - x**2 - Q(1, 10**30))), unit_interval(x))


def test_a_square_root_is_factored_out():
    assert prove(y * sympy.sqrt(x), "≤", sympy.sqrt(x), [(0, "<", x), (y, "≤", 1)]).certificate
