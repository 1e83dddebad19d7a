"""Seeds, draws of the random set R(x), and how many draws are enough."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from numbers import Integral
from random import Random
from typing import Any, TypeAlias, cast

from ocrs.errors import InputError
from ocrs.exact.exponentials import ball, enclose_accurately
from ocrs.exact.subsets import Mask, bit

Seed: TypeAlias = int | Random | None
"""A whole number or a random generator. With None, each call draws differently."""


def generator(seed: Seed) -> Random:
    """A source of coins. A `Random` is used as it is, so that several parts can share one."""
    if hasattr(seed, "integers"):  # NumPy's generator
        return Random(int(cast(Any, seed).integers(2**63)))
    if isinstance(seed, Random):
        return seed
    if seed is None:
        return Random()
    if hasattr(seed, "randint") and hasattr(seed, "random_sample"):  # its older RandomState
        return Random(int.from_bytes(cast(Any, seed).bytes(8)))
    if not isinstance(seed, Integral):
        raise InputError(f"a seed must be a whole number or a random generator, not {seed!r}")
    return Random(int(seed))


def sample_count(epsilon: Fraction, failure: Fraction) -> int:
    """How many samples put a mean of values in [0, 1] within ε/2, except with chance `failure`.

    For m samples, Hoeffding's inequality bounds that chance by 2·exp(−mε²/2).

    >>> sample_count(Fraction(1, 10), Fraction(1, 100))
    1060
    """
    needed = enclose_accurately(lambda: 2 * ball(2 / failure).log() / ball(epsilon**2))
    mantissa, exponent = needed.upper().man_exp()
    return ceil(int(mantissa) * Fraction(2) ** int(exponent))


def sample_sets(x: Sequence[Fraction], samples: int, rng: Random) -> dict[Mask, int]:
    """How often each set comes up in so many draws of R(x).

    The draws that agree on the elements so far form a group, and one binomial number splits it by
    the next element. So the cost grows with the number of different sets, not with `samples`.
    """
    import numpy as np  # slow to import

    coins = np.random.default_rng(rng.getrandbits(128))
    counts = {0: samples}
    for e, p in enumerate(x):
        active_counts = coins.binomial(list(counts.values()), float(p)).tolist()
        split = {}
        for (A, count), active in zip(counts.items(), active_counts, strict=True):
            if active < count:
                split[A] = count - active
            if active > 0:
                split[A | bit(e)] = active
        counts = split
    return counts
