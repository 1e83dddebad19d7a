"""Lemma 2.6: the chain from estimated probabilities, with explicit sample counts."""

from fractions import Fraction
from random import Random

import numpy as np

from ocrs.constraints.constraint import Point
from ocrs.constraints.matroid import Matroid
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element
from ocrs.sampling import sample_count
from ocrs.schemes.chain import Chain, Subset, build_chain
from ocrs.schemes.span_counts import span_counts


def estimate_budget(n: Scalar) -> Scalar:
    """The most estimates a chain needs: a level of k elements has k rounds of k at most."""
    return n**3


def lower_estimate(hits: int, samples: int, epsilon: Fraction) -> Fraction:
    """The frequency less ε/2. It lies in [p - ε, p] whenever the frequency is within ε/2 of p."""
    return Fraction(hits, samples) - epsilon / 2


def sampled_chain(
    matroid: Matroid, x: Point, b: Fraction, epsilon: Fraction, failure: Fraction, rng: Random
) -> Chain:
    """A chain that is (1 - b - ε)-selectable at x, except with probability `failure`."""
    samples = sample_count(epsilon, failure / max(1, estimate_budget(len(matroid.elements))))
    coins = np.random.default_rng(rng.getrandbits(128))

    def likely(level: Subset, S: Subset) -> list[Element]:
        # Every round draws afresh: S depends on earlier samples, so they cannot be used again.
        rest = [e for e in matroid.elements if e in level and e not in S]
        hits = count_spanned(matroid, rest, S, x, samples, coins)
        return [e for e in rest if lower_estimate(hits[e], samples, epsilon) > b]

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
    chances, hits = np.array([float(x[e]) for e in rest]), np.zeros(len(rest), dtype=np.int64)
    batch = max(64, min(4096, 2**22 // len(rest)))
    for done in range(0, samples, batch):
        draws = coins.random((min(batch, samples - done), len(rest))) < chances
        hits += span_counts(matroid, rest, S, draws)
    return dict(zip(rest, hits.tolist(), strict=True))
