import pytest
import sympy

from proofs_checks.prover.typesetting import Typesetter, fits_on_a_line

pytestmark = pytest.mark.mutation

x, y = sympy.symbols("x y")


def test_a_short_fraction_stays_whole():
    assert Typesetter({}).pieces((x + 1) / y) == [r"\frac{x + 1}{y}"]


def test_a_fraction_with_a_long_numerator_can_break_between_its_terms():
    pieces = Typesetter({}).pieces(sympy.expand((x + 1) ** 12) / y)
    assert len(pieces) == 13
    assert pieces[0] == r"\frac{1}{y} \Bigl( x^{12}"
    assert pieces[-1] == r"+ 1 \Bigr)"
    assert all(fits_on_a_line([piece]) for piece in pieces)
