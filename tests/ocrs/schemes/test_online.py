from fractions import Fraction as Q
from random import Random

import numpy as np
import pytest
from small_schemes import PRIZE, SMALL_X, free, refusal, seats, table

import ocrs

pytestmark = pytest.mark.mutation


def test_a_refused_offer_loses_nothing():
    run = ocrs.matroid_scheme(ocrs.UniformMatroid("abc", 2), [0, 0, 0], 1).start()
    assert run.offer("a")
    assert not run.offer("b", active=False)
    assert refusal(run.offer, "a") == "'a' was offered before, and that decision is final"
    assert refusal(run.offer, "b") == "'b' was offered before, and that decision is final"
    assert refusal(run.offer, "z") == "'z' is not in the ground set"
    assert run.offer("c")
    assert run.selected == ["a", "c"]


def test_a_run_counts_its_offers_in_its_repr():
    run = ocrs.greedy_scheme(seats(1200, rank=2), [0] * 1200, 1).start()
    for e in range(1100):
        run.offer(e)
    assert repr(run) == "<GreedyRun: 1,100 offered, 2 selected>"
    assert repr(run.arrivals) == "<Arrivals: 1,100 of 1,200 elements seen>"


def test_a_direct_subclass_gets_a_repr_and_a_table():
    class Own(ocrs.OnlineScheme):
        start = game = None

    scheme = Own(PRIZE, SMALL_X, Q(1, 2))
    assert repr(scheme) == "<Own: 2 elements, guarantee = 1/2>"
    assert table(scheme)[:2] == [["element", "x"], ["a", "1/8"]]


def test_the_repr_and_the_table_look_at_only_a_few_elements():
    looked_at = set()

    class Watched(dict):
        def __getitem__(self, e):
            looked_at.add(e)
            return super().__getitem__(e)

    scheme = ocrs.greedy_scheme(seats(1000), [0] * 1000, 1)
    scheme.x = Watched(scheme.x)
    assert repr(scheme) == "<ChainScheme: 1,000 elements, b = 1, guarantee = 0, layers = 1>"
    assert "and 980 more" in scheme._repr_html_()
    assert looked_at == set(range(20))


def test_a_numpy_generator_is_a_seed():
    assert ocrs.greedy_scheme(PRIZE, [0.5, 0.5], b=1).start(np.random.default_rng(1)).offer("a")


# Past 16 elements, chains and reduced points are found by sampling.
N = range(17)
COUNT = ocrs.SetFunction(N, len)
ZEROS = [0] * 17
TWO_HALVES = [0.5, 0.5] + [0] * 15


def greedy():
    return ocrs.greedy_scheme(seats(17, rank=8), [0.25] * 17)


def completed(scheme, seed):
    return ocrs.completion_scheme(scheme, COUNT, loss=1, seed=seed)


def selected(scheme, seed):
    run = scheme.start(seed)
    return [e for e in N if run.offer(e)]


RUNS = {
    "greedy": lambda seed: selected(greedy(), seed),
    "characteristic": lambda seed: greedy().characteristic(range(8), seed),
    "half": lambda seed: selected(ocrs.half_sampled(greedy()), seed),
    "monotone": lambda seed: selected(ocrs.element_monotone(greedy()), seed),
    "completion": lambda seed: selected(
        completed(ocrs.greedy_scheme(seats(17), TWO_HALVES, 1), 0), seed
    ),
}
SAMPLED = {
    "sampled chain": lambda seed: ocrs.sampled_matroid_scheme(seats(17, 8), ZEROS, 1, seed=seed),
    "greedy": lambda seed: ocrs.greedy_scheme(free(17), ZEROS, seed=seed),
    "completion": lambda seed: completed(ocrs.greedy_scheme(seats(17, 8), TWO_HALVES), seed),
}


@pytest.mark.usefixtures("no_fresh_coins")
@pytest.mark.parametrize("name", RUNS)
def test_a_run_repeats_with_its_seed_and_varies_with_others(name):
    first = RUNS[name](0)
    assert first == RUNS[name](0)
    assert any(first != RUNS[name](seed) for seed in range(1, 9))


@pytest.mark.usefixtures("no_fresh_coins")
@pytest.mark.parametrize("name", SAMPLED)
def test_a_sampled_plan_draws_on_its_seed(name):
    coins = Random(0)
    SAMPLED[name](coins)
    assert coins.getstate() != Random(0).getstate()
