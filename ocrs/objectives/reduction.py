"""Observation 3.11: a non-reducible x′ ≤ x that is worth as much as x."""

from fractions import Fraction

from ocrs.constraints.ground import Vector
from ocrs.errors import InputError, require_size
from ocrs.exact.numbers import ZERO, Number, probability
from ocrs.exact.subsets import Element, named
from ocrs.objectives.set_function import SetFunction
from ocrs.objectives.tables import non_reducible
from ocrs.sampling import Seed, generator, sample_count, sample_sets

SAMPLE_LIMIT = 10**7


def reduced(f: SetFunction, x: Vector) -> dict[Element, Fraction]:
    """x′, exactly.

    >>> reduced(SetFunction("ab", lambda S: len(S) % 2), [0.75, 0.5])
    {'a': Fraction(3, 4), 'b': Fraction(0, 1)}
    """
    f.require_submodular()
    return dict(zip(f.elements, non_reducible(f.table, list(f.point(x).values())), strict=True))


def sampled_reduced(
    f: SetFunction, x: Vector, loss: Number, failure: Number = "1e-6", seed: Seed = None
) -> dict[Element, Fraction]:
    """An x′ that is non-reducible and has F(x′) ≥ F(x) − loss·max f({e}) over x_e > 0.

    Both hold except with probability `failure`.
    """
    f.require_submodular()
    point, rng = f.point(x), generator(seed)
    loss, failure = probability(loss, "loss"), probability(failure, "failure")
    if not loss or not failure:
        raise InputError("loss and failure must be positive: sampling is never exact")
    support = [e for e in f.elements if point[e]]
    top = max((f([e]) for e in support), default=ZERO)
    kept: list[Element] = []
    # If f({e}) ≤ f(∅), e never gains. Otherwise it gains at most `top` and loses at most
    # f(A) ≤ top·len(kept). An error of margin/2 either way wastes at most x_e·margin.
    for e in (e for e in support if f([e]) > f([])):
        margin = loss * top / sum(point.values())
        samples = sample_count(margin / (top * (len(kept) + 2)), failure / len(support))
        require_size(
            min(samples, 2 ** len(kept)), SAMPLE_LIMIT, "reduction at this loss", "samples"
        )
        draws = sample_sets([point[g] for g in kept], samples, rng).items()
        gains = (k * (f(named(A, kept) | {e}) - f(named(A, kept))) for A, k in draws)
        if sum(gains) >= samples * margin / 2:
            kept.append(e)
    return dict.fromkeys(f.elements, ZERO) | {e: point[e] for e in kept}
