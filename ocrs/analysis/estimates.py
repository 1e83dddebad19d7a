"""Selectability by sampling, for schemes that are too large for exact analysis."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from random import Random

from ocrs.constraints.family import Family
from ocrs.errors import TooLargeError
from ocrs.exact.numbers import natural
from ocrs.exact.subsets import Element
from ocrs.sampling import Estimate, Seed, frequency, generator
from ocrs.schemes.matroid import ChainScheme
from ocrs.schemes.scale import ScaledScheme
from ocrs.schemes.scheme import Scheme


def estimate_selectability(
    scheme: Scheme, samples: int = 2000, seed: Seed = None
) -> dict[Element, Estimate]:
    """Each element's probability of Definition 1.5, with a 99% Clopper–Pearson interval.

    Deciding one sample can be a hard search. Those left undecided widen the interval.
    """
    samples, rng = natural(samples, "samples", least=1), generator(seed)
    if isinstance(scheme, ScaledScheme):
        b, inner = float(scheme.factor), estimate_selectability(scheme.inner, samples, rng)
        return {e: Estimate(b * c.value, b * c.low, b * c.high) for e, c in inner.items()}
    if isinstance(scheme, ChainScheme):
        return _by_layer(scheme, samples, rng)
    chances = {e: float(p) for e, p in scheme.x.items()}
    trials, sure, possible = Counter[Element](), Counter[Element](), Counter[Element]()
    for _ in range(samples):
        family, active = scheme.draw(rng), [e for e, p in chances.items() if rng.random() < p]
        judge, A = _judge(family, active), set(active)
        # An element's own coin has no bearing on it, so its idle samples are a fair trial.
        for e in (e for e, p in chances.items() if e not in A or p > 0.5):
            verdict = (_judge(family, [g for g in active if g != e]) if e in A else judge)(e)
            trials[e] += 1
            sure[e] += verdict is True
            possible[e] += verdict is not False
    return {e: frequency(sure[e], trials[e], possible[e] - sure[e]) for e in chances}


def _judge(family: Family, active: list[Element]) -> Callable[[Element], bool | None]:
    """Whether an idle element is selectable, or None if that is too hard to tell."""
    packing, rivals, welcomes = family.packed(active), frozenset(active), None
    with suppress(TooLargeError):
        welcomes = family.selectability_test(rivals, by_parts=len(rivals) > 10)

    def judge(e: Element) -> bool | None:
        if not packing.fits(e):
            return False
        if welcomes and welcomes(e):
            return True
        return None if len(rivals) > 10 else False

    return judge


def _by_layer(scheme: ChainScheme, samples: int, rng: Random) -> dict[Element, Estimate]:
    import numpy as np

    from ocrs.schemes.sampled_chain import count_spanned

    coins, spanned = np.random.default_rng(rng.getrandbits(128)), dict[Element, int]()
    for level, inner in pairwise(scheme.chain):
        layer = [e for e in scheme.elements if e in level and e not in inner]
        spanned |= count_spanned(scheme.matroid, layer, inner, scheme.x, samples, coins)
    return {e: frequency(samples - spanned[e], samples) for e in scheme.elements}
