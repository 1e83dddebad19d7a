"""Lemma 2.6: the chain from estimated probabilities, with explicit sample counts."""

from fractions import Fraction
from random import Random
from typing import Any

import numpy as np

from ocrs.constraints.ground import Point
from ocrs.constraints.matroid import Matroid
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element
from ocrs.sampling import sample_count
from ocrs.schemes.chain import Chain, Subset, build_chain
from ocrs.schemes.span_counts import span_counter


def estimate_budget(n: Scalar) -> Scalar:
    """The most estimates a chain needs: a level of k elements has k rounds of k at most."""
    return n**3


def lower_estimate(hits: int, samples: int, epsilon: Fraction) -> Fraction:
    """The frequency less ε/2. It lies in [p - ε, p] whenever the frequency is within ε/2 of p."""
    return Fraction(hits, samples) - epsilon / 2


def sampled_chain(
    matroid: Matroid, x: Point, b: Fraction, epsilon: Fraction, failure: Fraction, rng: Random
) -> Chain:
    """A chain that is (1 - b - ε)-selectable at x, except with probability `failure`.

    The lemma needs p > b of an element that joins S, and p ≤ b + ε of one that is left out at the
    end. Two devices keep to that and save rounds. A rough estimate finds the clear cases. And the
    fine one is finer than ε, so that an element near the border need not start another round.
    """
    each = failure / max(1, 2 * estimate_budget(len(matroid.elements)))
    coins = np.random.default_rng(rng.getrandbits(128))

    def likely(level: Subset, S: Subset) -> list[Element]:
        # Every round draws afresh: S depends on earlier samples, so they cannot be used again.
        rest = [e for e in matroid.elements if e in level and e not in S]
        for error, leeway in (4 * epsilon, 0), (epsilon * 5 / 6, epsilon / 6):
            samples = sample_count(error, each)
            hits = count_spanned(matroid, rest, S, x, samples, coins)
            if lower_estimate(max(hits.values()), samples, error) > b + leeway:
                return [e for e in rest if lower_estimate(hits[e], samples, error) > b]
        return []

    return build_chain(matroid, likely)


def count_spanned(
    matroid: Matroid,
    rest: list[Element],
    S: Subset,
    x: Point,
    samples: int,
    coins: np.random.Generator,
) -> dict[Element, int]:
    """How often each e of `rest` is spanned by S and the other active elements of `rest`."""
    order = sorted(rest, key=lambda e: not x[e])  # only the first need coins
    chances, count = np.array([float(x[e]) for e in order if x[e]]), span_counter(matroid, order, S)
    batch = max(64, min(4096, 2**19 // len(rest)))
    sizes = (min(batch, samples - done) for done in range(0, samples, batch))
    hits: Any = sum(count(coins.random((size, len(chances))) < chances) for size in sizes)
    return dict(zip(order, hits.tolist(), strict=True))
