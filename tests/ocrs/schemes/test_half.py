from fractions import Fraction as Q

import pytest
from small_schemes import accepted, refusal, table

import ocrs

pytestmark = pytest.mark.mutation

GREEDY = ocrs.greedy_scheme(ocrs.UniformMatroid("abc", 2), [0] * 3, 0.5)


def test_half_sampling_keeps_each_element_by_its_own_coin():
    scheme = ocrs.half_sampled(GREEDY)
    runs = [accepted(scheme, "abc", seed) for seed in range(400)]
    assert set(runs) == {"", "a", "b", "ab"}
    assert 70 < runs.count("ab") < 130
    assert scheme.guarantee == Q(1, 8)


def test_the_table_is_that_of_the_inner_scheme():
    assert table(ocrs.half_sampled(GREEDY)) == table(GREEDY)


def test_a_scheme_is_not_halved_twice():
    assert refusal(ocrs.half_sampled, ocrs.half_sampled(GREEDY)) == (
        "half_sampled needs a greedy or an element-monotone scheme, not a HalfSampled"
    )
