from fractions import Fraction as Q

import pytest
from small_schemes import (
    PRIZE,
    SMALL_X,
    as_fractions,
    assert_draws_follow_law,
    assert_point_and_constants,
    known_case,
    refusal,
    table,
)

import ocrs

pytestmark = pytest.mark.mutation

GREEDY = ocrs.matroid_scheme(PRIZE, SMALL_X, "1/4")


def test_a_scheme_reports_its_point_and_its_constants():
    scheme = ocrs.combine(GREEDY, ocrs.matroid_scheme(PRIZE, SMALL_X, "1/2"))
    assert_point_and_constants(scheme, b=Q(1, 2), c=Q(3, 8))


def test_known_values():
    scheme, expected = known_case("combined")
    assert scheme.selectability() == as_fractions(expected["selectability"])
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)


def test_the_families_drawn_follow_the_analysed_law():
    scheme, _ = known_case("combined")
    assert_draws_follow_law(scheme)


def test_the_table_has_x_once_and_the_columns_of_each_scheme():
    scheme, _ = known_case("combined")
    assert table(scheme)[:2] == [
        ["element", "x", "scheme 1: layer", "scheme 2: size", "scheme 2: class"],
        ["a5", "1/8", "0", "6", "big"],
    ]


@pytest.mark.parametrize(
    ("schemes", "message"),
    [
        pytest.param(
            [GREEDY, ocrs.matroid_scheme(PRIZE, ["1/8", 0], 1)],
            "the schemes must be built for the same x, but x['b'] is 1/16 in one and 0 in another",
            id="another x",
        ),
        pytest.param([], "combine needs at least one scheme", id="no scheme"),
        pytest.param(
            [GREEDY, ocrs.half_sampled(GREEDY)],
            "combine needs a greedy scheme, not a HalfSampled",
            id="not greedy",
        ),
    ],
)
def test_wrong_input_is_refused_with_its_cause(schemes, message):
    assert refusal(ocrs.combine, *schemes) == message
