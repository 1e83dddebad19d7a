import pytest
from scipy import stats

from ocrs.sampling.estimates import Estimate, frequency, mean, widen_and_clamp


def test_a_mean_has_the_interval_of_student():
    estimate = mean([(1.0, 3), (6.0, 2)])
    interval = stats.ttest_1samp([1, 1, 1, 6, 6], 0).confidence_interval(0.99)
    assert float(estimate) == 3
    assert (estimate.low, estimate.high) == pytest.approx(tuple(interval))


@pytest.mark.parametrize("hits", [0, 7, 20], ids=["never", "sometimes", "always"])
def test_a_frequency_has_the_interval_of_clopper_and_pearson(hits):
    estimate = frequency(hits, 20)
    interval = stats.binomtest(hits, 20).proportion_ci(0.99)
    assert estimate.value == hits / 20
    assert (estimate.low, estimate.high) == pytest.approx(tuple(interval))


def test_undecided_trials_may_go_either_way():
    assert frequency(4, 20, 2) == Estimate(0.25, frequency(4, 20).low, frequency(6, 20).high)


def test_no_trials_say_nothing():
    assert frequency(0, 0) == Estimate(0.5, 0, 1)


@pytest.mark.parametrize(
    ("missed", "least", "most", "expected"),
    [
        pytest.param(2, 0, 10, Estimate(5, 4, 8), id="samples too low"),
        pytest.param(-2, 0, 10, Estimate(5, 2, 6), id="samples too high"),
        pytest.param(2, 5.5, 7, Estimate(5.5, 5.5, 7), id="known bounds"),
    ],
)
def test_an_interval_grows_by_what_the_samples_missed(missed, least, most, expected):
    assert widen_and_clamp(Estimate(5, 4, 6), missed, least, most) == expected
