"""Lemma 2.6: the chain from estimated probabilities, with explicit sample counts."""

from fractions import Fraction
from random import Random
from typing import NamedTuple

import numpy as np

from ocrs.constraints.ground import Point
from ocrs.constraints.matroid import Matroid
from ocrs.exact.numbers import ZERO, Scalar
from ocrs.exact.subsets import Element
from ocrs.sampling import sample_count
from ocrs.schemes.chain import Chain, Subset, build_chain
from ocrs.schemes.span_counts import span_counter

COINS_PER_BATCH = 2**19
"""About so many coins are tossed at a time, which bounds the memory."""


class _Accuracy(NamedTuple):
    error: Fraction  # how far an estimate may lie below the true probability
    leeway: Fraction  # how far above b some estimate must lie for S to grow


def estimate_budget(n: Scalar) -> Scalar:
    """The most estimates that a chain needs: n levels, each with n rounds of n estimates."""
    return n**3


def lower_estimate(hits: int, samples: int, epsilon: Fraction) -> Fraction:
    """The frequency less ε/2. It lies in [p − ε, p] whenever the frequency is within ε/2 of p."""
    return Fraction(hits, samples) - epsilon / 2


def sampled_chain(
    matroid: Matroid, x: Point, b: Fraction, epsilon: Fraction, failure: Fraction, rng: Random
) -> Chain:
    """A chain that is (1 − b − ε)-selectable at x, except with probability `failure`.

    Let p be an element's probability of being spanned. The lemma needs p > b if the element joins
    S, and p ≤ b + ε if it is left out at the end. Each round tries a rough estimate first, which
    is cheap and finds the clear cases. Only a fine one can end the level. Its error and its leeway
    add up to ε, and the leeway keeps an element just above b from starting another round.
    """
    rough = _Accuracy(error=4 * epsilon, leeway=ZERO)
    fine = _Accuracy(error=epsilon * 5 / 6, leeway=epsilon / 6)
    most_estimates = 2 * estimate_budget(len(matroid.elements))  # rough ones and fine ones
    failure_per_estimate = failure / max(1, most_estimates)
    coins = np.random.default_rng(rng.getrandbits(128))

    def often_spanned(level: Subset, S: Subset) -> list[Element]:
        # Every round draws afresh: S depends on earlier samples, so they cannot be used again.
        rest = [e for e in matroid.elements if e in level and e not in S]
        for error, leeway in rough, fine:
            samples = sample_count(error, failure_per_estimate)
            hits = count_spanned(matroid, rest, S, x, samples, coins)
            if lower_estimate(max(hits.values()), samples, error) > b + leeway:
                return [e for e in rest if lower_estimate(hits[e], samples, error) > b]
        return []

    return build_chain(matroid, often_spanned)


def count_spanned(
    matroid: Matroid,
    rest: list[Element],
    S: Subset,
    x: Point,
    samples: int,
    coins: np.random.Generator,
) -> dict[Element, int]:
    """How often each e of `rest` is spanned by S and the other active elements of `rest`."""
    support = [e for e in rest if x[e]]
    never_active = [e for e in rest if not x[e]]  # these need no coins, so they come last
    order = support + never_active
    chances = np.array([float(x[e]) for e in support])
    count = span_counter(matroid, order, S)
    batch_size = max(64, min(4096, COINS_PER_BATCH // len(rest)))
    hits = np.zeros(len(order), dtype=np.int64)
    for done in range(0, samples, batch_size):
        rows = min(batch_size, samples - done)
        hits += count(coins.random((rows, len(support))) < chances)
    return dict(zip(order, hits.tolist(), strict=True))
