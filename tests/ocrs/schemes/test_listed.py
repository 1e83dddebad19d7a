from fractions import Fraction as Q

import pytest
from small_schemes import PRIZE, SMALL_X, FixedCoin, accepted, assert_point_and_constants

import ocrs
from ocrs.schemes.listed import ListedScheme

pytestmark = pytest.mark.mutation

LAW = [
    (Q(1, 4), frozenset([0b000, 0b001, 0b010, 0b011, 0b100])),
    (Q(3, 4), frozenset([0b000, 0b010])),
]


def listed():
    return ListedScheme(ocrs.UniformMatroid("abc", 2), dict.fromkeys("abc", Q(0)), LAW, 0)


def test_a_scheme_reports_its_point_and_its_constants():
    assert_point_and_constants(ListedScheme(PRIZE, SMALL_X, [(1, frozenset([0]))], 0), b=1, c=0)


def test_a_listed_scheme_draws_from_its_list():
    scheme = listed()
    assert scheme.maximal_sets() == [(Q(1, 4), [{"a", "b"}, {"c"}]), (Q(3, 4), [{"b"}])]
    assert [accepted(scheme, "abc", FixedCoin(coin)) for coin in (0.24, 0.26)] == ["ab", "b"]
    assert [(p, F.sets("abc")) for p, F in scheme.families()] == LAW


def test_the_outline_lists_the_families():
    families = [
        {"probability": Q(1, 4), "maximal_sets": [{"a", "b"}, {"c"}]},
        {"probability": Q(3, 4), "maximal_sets": [{"b"}]},
    ]
    details = {"type": "listed", "families": families}
    assert listed().outline() == [ocrs.Outline("listed, with 2 choices for its family", details)]
