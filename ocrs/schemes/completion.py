"""π′ of Theorem 3.10: judge each element as if everything else had arrived before it."""

from random import Random

from ocrs.constraints.ground import Point
from ocrs.errors import InputError
from ocrs.exact.numbers import Number
from ocrs.exact.subsets import Element, mask
from ocrs.objectives.reduction import reduced, sampled_reduced
from ocrs.objectives.set_function import SetFunction, objective_for
from ocrs.sampling import Seed, generator
from ocrs.schemes.element_monotone import ElementMonotoneScheme, element_monotone
from ocrs.schemes.game import Game, completion_game, ignoring
from ocrs.schemes.online import Arrivals, OnlineScheme, Run
from ocrs.schemes.scheme import Scheme


class CompletionScheme(OnlineScheme):
    """E f(S) ≥ guarantee·F(x) against an online adversary. `reduced` is the non-reducible x′.

    The families stay those built for x, since x′ may lie outside a P that is not down-closed.
    """

    needs_monotone = False

    def __init__(self, inner: ElementMonotoneScheme, reduced: Point) -> None:
        super().__init__(inner.constraint, inner.x, inner.guarantee)
        self.inner, self.reduced, self.notes = inner, reduced, inner.notes

    def start(self, seed: Seed = None) -> Run:
        rng, arrivals, active = generator(seed), Arrivals(self.constraint), set[Element]()
        admits = self.inner.draw(rng)
        chances = {e: float(p) for e, p in self.reduced.items() if p}
        seeds = {e: rng.getrandbits(64) for e in chances}

        def decide(e: Element) -> bool:
            if e not in chances:
                return False
            coins = Random(seeds[e])
            imagined = {g for g, p in chances.items() if coins.random() < p} - arrivals.seen
            accepted = admits(e, frozenset(active | imagined))
            active.add(e)
            return accepted

        return Run(arrivals, decide)

    def game(self) -> Game:
        reduced = list(self.reduced.values())
        dropped = mask(e for e, p in enumerate(reduced) if not p)
        return ignoring(completion_game(self.inner.law, reduced), dropped, list(self.x.values()))


def completion_scheme(
    scheme: Scheme | ElementMonotoneScheme,
    f: SetFunction,
    *,
    loss: Number | None = None,
    failure: Number = "1e-6",
    seed: Seed = None,
) -> CompletionScheme:
    """π′ for a non-negative submodular f. A greedy scheme is first made element-monotone.

    With `loss`, x is reduced by sampling, at any size. That costs at most loss·max f({e}) of
    F(x), except with probability `failure`.
    """
    if not isinstance(scheme, Scheme | ElementMonotoneScheme):
        raise InputError("π′ needs a greedy or an element-monotone scheme")
    inner = element_monotone(scheme) if isinstance(scheme, Scheme) else scheme
    f = objective_for(f, scheme.elements)
    if loss is None:
        return CompletionScheme(inner, reduced(f, scheme.x))
    return CompletionScheme(inner, sampled_reduced(f, scheme.x, loss, failure, seed))
