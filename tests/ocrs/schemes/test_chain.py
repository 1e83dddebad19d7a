from fractions import Fraction as Q

import pytest
from small_schemes import ONE_OF_THREE, refusal

import ocrs
from ocrs.schemes.chain import exact_chain

pytestmark = pytest.mark.mutation


def test_an_element_spanned_with_probability_exactly_b_stays_outside():
    twins = ocrs.GraphicMatroid(["uv", "uv"])
    assert ocrs.matroid_scheme(twins, ["1/2", 0], "1/2").chain == ({0, 1}, set())


def test_loops_alone_make_one_layer():
    loops = ocrs.GraphicMatroid(["uu", "vv"])
    assert ocrs.matroid_scheme(loops, [0, 0], "1/2").chain == ({0, 1}, set())


def test_a_chain_that_does_not_shrink_is_refused():
    assert refusal(exact_chain, ONE_OF_THREE, dict.fromkeys("abc", Q(1)), Q(1, 2)) == (
        "every element of {'a', 'b', 'c'} is spanned with probability above b: x is outside b·P, "
        "or the constraint is no matroid"
    )
