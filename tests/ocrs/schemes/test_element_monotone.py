from fractions import Fraction as Q

import pytest
from small_schemes import PATH, PRIZE, accepted, refusal, seats, size_refusal, table

import ocrs

pytestmark = pytest.mark.mutation


def test_an_element_monotone_scheme_minds_rejected_elements_too():
    greedy = ocrs.matching_scheme(PATH, [Q(1, 2), Q(1, 3), Q(1, 4)], 1, deterministic=True)
    cautious = ocrs.element_monotone(greedy)
    assert (accepted(greedy, "abc"), accepted(cautious, "abc")) == ("ac", "a")
    assert cautious.selectability() == {"a": Q(2, 3), "b": Q(3, 8), "c": Q(2, 3)}
    count = ocrs.SetFunction("abc", len)
    assert ocrs.expected_value(cautious, count, "abc") == Q(1, 2) + Q(1, 6) + Q(1, 6)
    assert ocrs.expected_value(greedy, count, "abc") == Q(1, 2) + Q(1, 6) + Q(5, 24)
    assert ocrs.expected_value(ocrs.half_sampled(greedy), count, "abc") == Q(7, 16)
    assert (cautious.guarantee, cautious.x) == (greedy.guarantee, greedy.x)
    assert table(cautious) == table(greedy)


def test_the_conversion_by_parts_is_stricter():
    # In one matroid the pair {a, b} blocks c, but the other never lets that pair in.
    both = ocrs.Intersection(
        ocrs.UniformMatroid("abc", 2), ocrs.PartitionMatroid([("ab", 1), ("c", 1)])
    )
    greedy = ocrs.greedy_scheme(both, [0.25] * 3, 0.5)
    whole = ocrs.element_monotone(greedy)
    by_parts = ocrs.element_monotone(greedy, by_parts=True)
    assert (accepted(whole, "abc"), accepted(by_parts, "abc")) == ("ac", "a")
    assert (whole.selectability()["c"], by_parts.selectability()["c"]) == (1, Q(15, 16))


def test_the_wrappers_take_an_element_monotone_scheme():
    cautious = ocrs.element_monotone(ocrs.greedy_scheme(PRIZE, [Q(1, 2), Q(1, 4)], "3/4"))
    count = ocrs.SetFunction("ab", len)
    values = {
        cautious: Q(5, 8),
        ocrs.half_sampled(cautious): Q(5, 16),
        ocrs.completion_scheme(cautious, count): Q(1, 2),
    }
    for scheme, expected in values.items():
        assert ocrs.expected_value(scheme, count, "ab") == expected
        assert ocrs.online_adversary(scheme, count).value == expected
    assert ocrs.almighty_adversary(cautious, count).value == Q(5, 8)
    assert ocrs.almighty_adversary(ocrs.half_sampled(cautious), count).value == Q(9, 32)


def test_only_a_greedy_scheme_is_converted():
    halved = ocrs.half_sampled(ocrs.greedy_scheme(PRIZE, [0, 0], 1))
    message = "element_monotone needs a greedy scheme, not a HalfSampled"
    assert refusal(ocrs.element_monotone, halved) == message


def test_too_much_work_is_refused_with_its_limit():
    scheme = ocrs.element_monotone(ocrs.greedy_scheme(seats(11), [0] * 11, 1))
    assert size_refusal(lambda: scheme.law) == (
        "the exact analysis of an element-monotone scheme handles at most 10 elements, and this "
        "has 11"
    )
