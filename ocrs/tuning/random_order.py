"""What a point earns if the elements come in random order, roughly, to compare points by."""

import numpy as np

from ocrs.constraints.ground import Point
from ocrs.tuning.instance import Instance


def mean_share(instance: Instance, x: Point, runs: int, seed: int) -> float:
    """The share of the benchmark that is earned, if the elements' gains simply add up.

    An element that finds room counts with its mean gain, whether or not it is active in that run.
    So no rare value is missed. One seed gives all points the same orders and coins.
    """
    elements = list(instance.gains)
    tried = np.array([i for i, e in enumerate(elements) if e in x], dtype=int)
    gain = {e: float(instance.gains[e](x_e) / instance.benchmark) for e, x_e in x.items()}
    chances = [{e: float(q) for e, q in limit.active(x).items()} for limit in instance.limits]
    due = np.array([instance.deadlines[e] if instance.deadlines else 0 for e in elements])
    coins = np.random.default_rng(seed)
    earned = 0.0
    for _ in range(runs):
        times, tosses = coins.random((2, len(elements)))
        order = tried[np.argsort((due + times)[tried])]
        packings = [limit.constraint.packing() for limit in instance.limits]
        for i, toss in zip(order.tolist(), tosses[order].tolist(), strict=True):
            e = elements[i]
            if all(packing.fits(e) for packing in packings):
                earned += gain[e]
                for packing, active in zip(packings, chances, strict=True):
                    if toss < active[e]:
                        packing.add(e)
    return earned / runs
