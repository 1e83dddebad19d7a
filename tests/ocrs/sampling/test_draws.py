from fractions import Fraction as Q
from random import Random

import numpy as np
import pytest

from ocrs import InputError
from ocrs.sampling.draws import generator, sample_count, sample_sets


def test_a_generator_is_shared_and_a_number_starts_a_new_one():
    shared = Random(1)
    assert generator(shared) is shared
    assert generator(7).random() == generator(np.int64(7)).random() == Random(7).random()


def test_a_numpy_generator_seeds_the_coins():
    first, again, other = (generator(np.random.default_rng(k)).random() for k in (1, 1, 2))
    assert first == again != other


def test_what_is_no_seed_is_refused():
    with pytest.raises(InputError) as refusal:
        generator("x")
    assert str(refusal.value) == "a seed must be a whole number or a random generator, not 'x'"


def test_the_sample_count_is_rounded_up():
    assert sample_count(Q(1), Q(1)) == 2  # 2·ln 2 is about 1.39


def test_sets_come_up_as_often_as_they_should():
    samples = 10**12
    counts = sample_sets([Q(1), Q(0), Q(1, 4)], samples, Random(0))
    assert counts.keys() == {0b001, 0b101}
    assert sum(counts.values()) == samples
    assert counts[0b101] / samples == pytest.approx(1 / 4, abs=1e-5)
