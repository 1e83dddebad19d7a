"""Theorem 1.10 for objectives that are not monotone: keep each accepted element by a fair coin."""

from ocrs.errors import InputError
from ocrs.sampling import Seed, generator
from ocrs.schemes.game import Game, halved
from ocrs.schemes.online import OnlineScheme, Run


class HalfSampled(OnlineScheme):
    """E f(S) ≥ guarantee·F(x) for non-negative submodular f, against the almighty adversary."""

    needs_monotone = False

    def __init__(self, inner: OnlineScheme) -> None:
        super().__init__(inner.constraint, inner.x, inner.guarantee / 4)
        self.inner, self.notes = inner, inner.notes

    def start(self, seed: Seed = None) -> Run:
        rng = generator(seed)
        heads = {e for e in self.elements if rng.getrandbits(1)}
        inner = self.inner.start(rng)
        return Run(inner.arrivals, lambda e: inner.decide(e) and e in heads)

    def game(self) -> Game:
        return halved(self.inner.game())


def half_sampled(scheme: OnlineScheme) -> HalfSampled:
    """S(1/2), for a greedy or element-monotone scheme.

    >>> from ocrs import UniformMatroid, greedy_scheme
    >>> half_sampled(greedy_scheme(UniformMatroid("ac", 1), [0.25, 0.25], 0.5)).guarantee
    Fraction(1, 8)
    """
    if not scheme.needs_monotone:
        raise InputError("half-sampling needs a greedy or an element-monotone scheme")
    return HalfSampled(scheme)
