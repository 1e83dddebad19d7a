import numpy as np
import pytest
from scipy import stats

import ocrs
from ocrs.applications.distributions import distribution

pytestmark = pytest.mark.mutation


def plan_for(law):
    return ocrs.prophet_plan(ocrs.UniformMatroid("a", 1), [law], b=1)


LAWS = {
    "a shifted binomial": (stats.binom(20, 0.5, loc=9.99), 19.99),
    "a shift by position": (stats.poisson(3, 0.1), 3.1),
    "shapes by keyword": (stats.binom(n=4, p=0.5, loc=1 / 3), 7 / 3),
    "shifted listed values": (stats.rv_discrete(values=([0.1, 0.7], [0.5, 0.5]))(loc=0.2), 0.6),
    "far from 0": (stats.poisson(10_000), 10_000),
    "discrete, and hardly ever negative": (stats.skellam(100, 5), 95),
    "normal": (stats.norm(100, 10), 100),
    "a very heavy tail": (stats.pareto(1.01), 101),
    "a histogram with a gap": (stats.rv_histogram(([1, 0, 2], [0, 1, 2, 3])), 11 / 6),
    "the newer uniform": (stats.Uniform(a=0, b=10), 5),
    "the newer normal, transformed": (10 * stats.Normal() + 100, 100),
    "a mixture": (stats.Mixture([stats.Uniform(a=0, b=2), stats.Uniform(a=4, b=6)]), 3),
    "made anew": (stats.make_distribution(stats.gamma)(a=2), 2),
}
if hasattr(stats, "Binomial"):  # since scipy 1.16
    LAWS["the newer binomial"] = (stats.Binomial(n=10, p=0.3), 3)
    LAWS["discrete, made anew"] = (stats.make_distribution(stats.poisson)(mu=3), 3)
    LAWS["the same, far from 0"] = (stats.make_distribution(stats.poisson)(mu=10_000), 10_000)


@pytest.mark.parametrize(("law", "mean"), LAWS.values(), ids=LAWS)
def test_with_one_element_the_relaxation_is_the_mean(law, mean):
    assert plan_for(law).relaxation.value == pytest.approx(mean, rel=1e-7)


def test_a_newer_law_is_sampled_and_priced_like_an_older_one():
    seat = ocrs.UniformMatroid("a", 1)
    plan = ocrs.pricing_plan(seat, [stats.Uniform(a=0, b=10)], b=1)
    estimate = plan.simulate(2000, seed=0)
    assert plan.lotteries["a"][0][1].price == 5 and estimate == plan.simulate(2000, seed=0)
    draws = plan.values["a"].draw(np.random.default_rng(0), 1000)
    assert draws.mean() == pytest.approx(5, abs=0.3)


def test_negative_values_count_as_0_with_a_note():
    plan = plan_for(stats.norm(100, 10))
    assert plan.thresholds["a"].value == 0
    assert plan.notes == (
        "In the values of {a}, negative values, with a probability of 1e-6 at most, count as 0.",
    )


class HalfMissing(stats.rv_discrete):
    def _pmf(self, k):
        return k * 0 + 0.25


class WrongMean(stats.rv_continuous):
    def _isf(self, q):
        return 1 - q

    def _stats(self):
        return 0.6, None, None, None


@pytest.mark.parametrize(
    ("law", "cause"),
    [
        pytest.param(stats.expon(scale=[1, 2]), "several distributions", id="an array"),
        pytest.param(stats.Uniform(a=0, b=[1, 2]), "several distributions", id="a newer array"),
        pytest.param(stats.Uniform, "needs its parameters", id="a class"),
        pytest.param(stats.Uniform(a=2, b=1), "scipy does not allow", id="wrong parameters"),
        pytest.param(stats.norm(10, 10), "with probability 0.16", id="often negative"),
        pytest.param(stats.poisson(1, loc=-0.5), "with probability 0.37", id="shifted below 0"),
        pytest.param(HalfMissing(a=0, b=1)(), "sum to 0.5, not to 1", id="the mass is wrong"),
        pytest.param(WrongMean(a=0, b=1)(), "has the mean 0.6, but", id="the mean is wrong"),
    ],
)
def test_what_cannot_be_read_faithfully_is_refused(law, cause):
    with pytest.raises(ocrs.InputError, match=cause):
        distribution(law)
