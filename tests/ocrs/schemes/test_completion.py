from fractions import Fraction as Q
from itertools import permutations

import pytest
from small_schemes import ONE_OF_THREE, accepted, refusal, table

import ocrs

pytestmark = pytest.mark.mutation

X = [Q(1, 2), Q(1, 4), Q(1, 8)]
B_HARMS = ocrs.SetFunction("abc", lambda S: 9 + len(S) - 2 * ("b" in S))


def greedy():
    return ocrs.greedy_scheme(ONE_OF_THREE, X, "7/8")


@pytest.mark.parametrize(
    "options",
    [pytest.param({}, id="exact"), pytest.param({"loss": "1/10", "seed": 0}, id="sampled")],
)
def test_pi_prime_evens_out_the_order_and_drops_what_harms(options):
    scheme = ocrs.completion_scheme(greedy(), B_HARMS, **options)
    assert scheme.reduced == {"a": Q(1, 2), "b": 0, "c": Q(1, 8)}
    assert (scheme.guarantee, scheme.game().x) == (Q(1, 8), X)
    expected = 9 + Q(1, 2) * Q(7, 8) + Q(1, 8) * Q(1, 2)
    for order in permutations("abc"):
        assert ocrs.expected_value(scheme, B_HARMS, order) == expected
    # a gets in unless it imagines c, and b is as good as absent. c then meets the real a.
    assert {accepted(scheme, "bac", seed) for seed in range(40)} == {"", "a"}


def test_the_table_shows_what_was_dropped():
    assert table(ocrs.completion_scheme(greedy(), B_HARMS)) == [
        ["element", "x", "layer", "reduced x"],
        ["a", "1/2", "0", "1/2"],
        ["b", "1/4", "0", "0"],
        ["c", "1/8", "0", "1/8"],
    ]


def test_a_scheme_of_another_sort_is_refused():
    assert refusal(ocrs.completion_scheme, ocrs.half_sampled(greedy()), B_HARMS) == (
        "completion_scheme needs a greedy or an element-monotone scheme, not a HalfSampled"
    )


def test_sampling_that_never_fails_is_refused():
    message = "loss and failure must be positive: sampling is never exact"
    assert refusal(ocrs.completion_scheme, greedy(), B_HARMS, loss=1, failure=0) == message
