from fractions import Fraction as Q

import numpy as np
import pytest

import ocrs
from ocrs.schemes import sampled_chain

pytestmark = pytest.mark.mutation


def test_sampling_finds_a_layer_that_is_clearly_needed():
    single = ocrs.PartitionMatroid([("a", 1)])
    assert ocrs.sampled_matroid_scheme(single, [0.5], 0.5, seed=1).chain == ({"a"}, set())
    book = {"spine": "uv", "twin": "uv"} | {(w, end): (w, end) for w in range(20) for end in "uv"}
    x = dict.fromkeys(book, Q(1, 4)) | {"twin": 0}
    scheme = ocrs.sampled_matroid_scheme(ocrs.GraphicMatroid(book), x, 0.5, epsilon=0.2, seed=1)
    assert scheme.chain[1] == {"spine", "twin"}
    assert scheme.guarantee == Q(3, 10)


@pytest.mark.parametrize(
    ("a", "b", "inner", "rounds"),
    [
        pytest.param("0.61", "0", {"a"}, "r rf rf", id="clear even to the rough estimate"),
        pytest.param("0.60", "0", {"a"}, "rf rf rf", id="clear only to the fine estimate"),
        pytest.param("0.529", "0.52", set(), "rf", id="within the leeway"),
        pytest.param("0.54", "0.53", {"a", "b"}, "rf rf rf", id="b joins once a does"),
        pytest.param("0.54", "0.52", {"a"}, "rf rf rf", id="b is too low to join"),
    ],
)
def test_the_sampler_looks_roughly_and_then_finely(monkeypatch, a, b, inner, rounds):
    # Hoeffding's counts for errors of 4ε = 1/5 and 5ε/6 = 1/24, each failing with 10⁻⁶/(2·3³).
    rough_or_fine = {925: "r", 21_310: "f"}
    asked = []

    def count(matroid, rest, S, x, samples, coins):
        asked.append(rough_or_fine[samples])
        is_outer_level = "c" in rest
        chances = {"a": Q(a), "b": Q(b)} if is_outer_level else {}
        return {e: samples * chances.get(e, 0) for e in rest}

    monkeypatch.setattr(sampled_chain, "count_spanned", count)
    scheme = ocrs.sampled_matroid_scheme(ocrs.UniformMatroid("abc", 3), [0] * 3, "1/2")
    assert scheme.chain[1] == inner
    assert "".join(asked) == rounds.replace(" ", "")


@pytest.mark.parametrize("samples", [1, 4096, 4097, 9000])
def test_exactly_so_many_samples_are_counted(samples):
    x = {"a": 0, "b": 1, "c": Q(1, 2)}
    coins = np.random.default_rng(0)
    matroid = ocrs.PartitionMatroid([("ab", 1), ("c", 1)])
    hits = sampled_chain.count_spanned(matroid, list(x), frozenset(), x, samples, coins)
    assert hits == {"a": samples, "b": 0, "c": 0}
