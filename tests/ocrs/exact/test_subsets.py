from fractions import Fraction as Q
from math import prod

from hypothesis import given
from hypothesis import strategies as st
from strategies import lists, shares

from ocrs.exact.subsets import (
    RandomSet,
    format_family,
    format_mask,
    mask,
    maximal_sets,
    members,
    named,
    power_set,
    subsets,
)

MASKS = st.integers(0, 2**6 - 1)


def is_subset(A, B):
    return A & B == A


def maximal_by_definition(family):
    return tuple(A for A in sorted(family) if not any(A != B and is_subset(A, B) for B in family))


@st.composite
def down_closed_families(draw):
    generators = draw(st.lists(MASKS, max_size=5))
    return frozenset(A for A in power_set(6) if any(is_subset(A, B) for B in generators))


@given(down_closed_families())
def test_the_maximal_sets_are_those_that_no_other_set_holds(family):
    assert maximal_sets(family) == maximal_by_definition(family)


@given(down_closed_families(), MASKS)
def test_the_maximal_sets_within_a_set_are_those_of_the_restriction(family, within):
    restriction = {A for A in family if is_subset(A, within)}
    assert maximal_sets(family, within) == maximal_by_definition(restriction)


def test_within_the_empty_set_only_the_empty_set_is_maximal():
    assert maximal_sets(power_set(2), within=0) == (0,)


@given(st.lists(st.integers(0, 70)))
def test_a_mask_gives_back_its_elements_once_each(elements):
    assert members(mask(elements)) == tuple(sorted(set(elements)))


@given(MASKS)
def test_subsets_are_listed_in_rising_order(A):
    assert subsets(A) == [B for B in range(A + 1) if is_subset(B, A)]


def test_sets_are_shown_by_number_or_by_name():
    assert named(0b101, "abc") == {"a", "c"}
    assert (format_mask(0b101), format_mask(0b101, "abc")) == ("{0,2}", "{a,c}")
    assert format_family(frozenset({0b000, 0b001, 0b010, 0b100, 0b101})) == "{0,2} {1}"


@given(lists(shares(3), 4))
def test_a_random_set_holds_its_elements_independently(x):
    chances = [prod(x[e] if e in members(A) else 1 - x[e] for e in range(4)) for A in range(16)]
    assert RandomSet(x).outcomes() == [(p, A) for A, p in enumerate(chances) if p]


def test_an_expectation_asks_only_about_sets_that_can_occur():
    values = {0b01: 3, 0b11: 6}
    assert RandomSet([1, Q(1, 3)]).expect(values.__getitem__) == 4
