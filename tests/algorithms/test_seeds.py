"""Whatever tosses coins takes them from its seed, and from nowhere else."""

from random import Random

import pytest
from scipy import stats

import ocrs

N = range(17)
SEATS, FREE = ocrs.UniformMatroid(N, 8), ocrs.OracleMatroid(N, lambda S: True)
ZEROS, VALUES = [0] * 17, [{1: 0.5, 3: 0.5}] * 17
COUNT, PAIR = ocrs.SetFunction(N, len), [0.5, 0.5] + [0] * 15


def greedy():
    return ocrs.greedy_scheme(SEATS, [0.25] * 17)


def selected(run, *answer):
    return [e for e in N if run.offer(e, *answer)]


def probing():
    return ocrs.probing_plan(SEATS, SEATS, [0.5] * 17, [1] * 17, seed=0)


def prophet(values=VALUES):
    return ocrs.prophet_plan(SEATS, values)


RUNS = {
    "greedy": lambda seed: selected(greedy().start(seed)),
    "characteristic": lambda seed: greedy().characteristic(range(8), seed),
    "half": lambda seed: selected(ocrs.half_sampled(greedy()).start(seed)),
    "monotone": lambda seed: selected(ocrs.element_monotone(greedy()).start(seed)),
    "π′": lambda seed: selected(
        ocrs.completion_scheme(
            ocrs.greedy_scheme(ocrs.UniformMatroid(N, 1), PAIR, 1), COUNT, loss=1, seed=0
        ).start(seed)
    ),
    "sale": lambda seed: selected(prophet().start(seed), 3),
    "simulation": lambda seed: prophet().simulate(9, seed),
    "continuous": lambda seed: prophet([stats.uniform()] * 17).simulate(9, seed),
    "optimum": lambda seed: prophet().estimate_optimum(9, seed),
    "market": lambda seed: (
        ocrs.unit_demand_plan(SEATS, [{0: 0.95, 1: 0.05}] * 17, {0: N}).start(seed).menu(0)
    ),
    "probing": lambda seed: selected(probing().start(seed), lambda e: True),
    "probing simulation": lambda seed: probing().simulate(9, seed),
}
PLANS = {
    "sampled chain": lambda seed: ocrs.sampled_matroid_scheme(SEATS, ZEROS, 1, seed=seed),
    "greedy": lambda seed: ocrs.greedy_scheme(FREE, ZEROS, seed=seed),
    "π′": lambda seed: ocrs.completion_scheme(
        ocrs.greedy_scheme(SEATS, PAIR), COUNT, loss=1, seed=seed
    ),
    "prophet": lambda seed: ocrs.prophet_plan(FREE, [{0: 1}] * 17, seed=seed),
    "pricing": lambda seed: ocrs.pricing_plan(FREE, [{0: 1}] * 17, seed=seed),
    "menus": lambda seed: ocrs.unit_demand_plan(FREE, [{0: 1}] * 17, {0: N}, seed=seed),
    "inner": lambda seed: ocrs.probing_plan(FREE, SEATS, ZEROS, ZEROS, seed=seed),
    "outer": lambda seed: ocrs.probing_plan(SEATS, FREE, ZEROS, ZEROS, seed=seed),
    "gains": lambda seed: ocrs.probing_plan(SEATS, FREE, ZEROS, COUNT, steps=1, seed=seed),
}


@pytest.fixture(autouse=True)
def _no_fresh_coins(monkeypatch):
    seed = Random.seed

    def seeded(self, a=None, *more):
        assert a is not None, "something took fresh coins"
        seed(self, a, *more)

    monkeypatch.setattr(Random, "seed", seeded)


@pytest.mark.parametrize("name", RUNS)
def test_a_run_repeats_with_its_seed_and_varies_with_others(name):
    first = RUNS[name](0)
    assert first == RUNS[name](0) and any(first != RUNS[name](seed) for seed in range(1, 9))


@pytest.mark.parametrize("name", PLANS)
def test_a_sampled_plan_draws_on_its_seed(name):
    PLANS[name](coins := Random(0))
    assert coins.getstate() != Random(0).getstate()
