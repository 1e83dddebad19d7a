"""Plans and their runs take their coins from the seed, and from nowhere else."""

from random import Random

import pytest
from scipy import stats

import ocrs

pytestmark = [pytest.mark.mutation, pytest.mark.usefixtures("no_fresh_coins")]

# Past 16 elements, the scheme for a matroid that has only an oracle is built by sampling.
N = range(17)
SEATS, FREE = ocrs.UniformMatroid(N, 8), ocrs.OracleMatroid(N, lambda S: True)
ZEROS, WORTHLESS = [0] * 17, [{0: 1}] * 17


def selected(run, answer):
    return [e for e in N if run.offer(e, answer)]


def probing():
    return ocrs.probing_plan(SEATS, SEATS, [0.5] * 17, [1] * 17, seed=0)


def prophet():
    return ocrs.prophet_plan(SEATS, [{1: 0.5, 3: 0.5}] * 17)


def menus():
    return ocrs.unit_demand_plan(SEATS, [{0: 0.95, 1: 0.05}] * 17, {0: N})


RUNS = {
    "sale": lambda seed: selected(prophet().start(seed), 3),
    "simulation": lambda seed: prophet().simulate(9, seed),
    "continuous": lambda seed: ocrs.prophet_plan(SEATS, [stats.uniform()] * 17).simulate(9, seed),
    "optimum": lambda seed: prophet().estimate_optimum(9, seed),
    "market": lambda seed: menus().start(seed).menu(0),
    "probing": lambda seed: selected(probing().start(seed), lambda e: True),
    "probing simulation": lambda seed: probing().simulate(9, seed),
}
PLANS = {
    "prophet": lambda seed: ocrs.prophet_plan(FREE, WORTHLESS, seed=seed),
    "pricing": lambda seed: ocrs.pricing_plan(FREE, WORTHLESS, seed=seed),
    "menus": lambda seed: ocrs.unit_demand_plan(FREE, WORTHLESS, {0: N}, seed=seed),
    "inner": lambda seed: ocrs.probing_plan(FREE, SEATS, ZEROS, ZEROS, seed=seed),
    "outer": lambda seed: ocrs.probing_plan(SEATS, FREE, ZEROS, ZEROS, seed=seed),
    "gains": lambda seed: ocrs.probing_plan(
        SEATS, FREE, ZEROS, ocrs.SetFunction(N, len), steps=1, seed=seed
    ),
}


@pytest.mark.parametrize("name", RUNS)
def test_a_run_repeats_with_its_seed_and_varies_with_others(name):
    first = RUNS[name](0)
    assert first == RUNS[name](0) and any(first != RUNS[name](seed) for seed in range(1, 9))


@pytest.mark.parametrize("name", PLANS)
def test_a_sampled_plan_draws_on_its_seed(name):
    PLANS[name](coins := Random(0))
    assert coins.getstate() != Random(0).getstate()
