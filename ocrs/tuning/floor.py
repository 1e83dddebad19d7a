"""The floor at a point x: Σ gain_e(x_e) × Pr[e is selectable], if whatever fits is accepted.

docs/tuning.md argues why each kind of plan earns that much against the almighty adversary. With
several constraints, or a submodular objective, an element has one factor for each. Each factor
falls as more of the others are active, so by Harris's inequality their product is a lower bound.

Under one matroid more is known: the selected set is a basis of the active ones. So whoever blocks
an element takes its place, and `_replacements` adds what that is sure to earn.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.ground import Point
from ocrs.constraints.intersection import parts_of
from ocrs.constraints.laminar import LaminarMatroid
from ocrs.exact.numbers import ZERO, total
from ocrs.exact.subsets import Element, RandomSet, members
from ocrs.schemes.plain import packs_as
from ocrs.schemes.scheme import selectable
from ocrs.tuning.confidence import lower_bound
from ocrs.tuning.formulas import has_formula, room_by_formula, room_in_order
from ocrs.tuning.instance import SMALL, Instance
from ocrs.tuning.trials import Trial, overlap_trial, room_trial, sample, sample_count

Table = list[list[Fraction | int]]
"""For each element, its factor in each active set. The sets are numbered as bitmasks."""


@dataclass(frozen=True)
class Floor:
    """The floor as far as it can be computed, and the trials that the rest needs."""

    weights: dict[Element, Fraction]  # each element's gain, times its factors that are computed
    trials: Sequence[Trial]
    is_exact: bool
    base: Fraction  # what is earned besides: the value of the empty set, or `_replacements`

    def computed(self) -> Fraction:
        """The floor if there are no trials. They can only lower it."""
        return self.base + total(self.weights.values())

    def estimate(self, seed: int) -> Fraction:
        """A rough value, to compare points by."""
        if not self.trials:
            return self.computed()
        samples = sample_count(self.trials) // 10
        scale, counts = sample(self.weights, self.trials, samples, seed)
        return self.base + scale * total(value * count for value, count in counts.items()) / samples

    def certified(self, failure: Fraction, rng: Random) -> Fraction:
        """A lower bound. With trials it takes fresh samples, and may fail with that probability."""
        if not self.trials:
            return self.computed()
        samples = sample_count(self.trials)
        scale, counts = sample(self.weights, self.trials, samples, rng.getrandbits(128))
        return self.base + scale * lower_bound(counts, failure)


def floor_at(instance: Instance, x: Point, small: int = SMALL) -> Floor:
    """The floor at a point, which lists only elements with a positive chance and gain.

    It is exact for up to `small` of them, and where all of them fit together.
    """
    factors: list[Point] = []
    trials = []
    if len(x) <= small:
        for active, table in tables(instance, x):
            R = RandomSet(list(active.values()))
            factors.append(dict(zip(x, map(R.average, table), strict=True)))
    else:
        for limit in instance.limits:
            for part in parts_of(limit.constraint):
                if x.keys() in part:
                    continue
                if has_formula(part):
                    factors.append(room_by_formula(part, limit.active(x)))
                else:
                    trials.append(room_trial(part, limit.active(x)))
        if instance.f is not None:
            trials.append(overlap_trial(instance.f, instance.limits[0].active(x)))

    weights = {e: instance.gains[e](x_e) for e, x_e in x.items()}
    for factor in factors:
        weights = {e: weight * factor[e] for e, weight in weights.items()}
    is_exact = len(x) <= small or not (factors or trials)
    base = ZERO if instance.f is None else instance.f(())
    if instance.least_sales is not None and factors:
        base += _replacements(instance, x, factors[0], is_small=len(x) <= small)
    return Floor(weights, trials, is_exact, base)


def _replacements(instance: Instance, x: Point, room: Point, is_small: bool) -> Fraction:
    """Of each element's gain, its least sale needs room only among those whose least sale is lower.

    No basis has a lower total of least sales than the one that takes them in rising order.
    """
    matroid = instance.limits[0].constraint
    least = {e: instance.least_sale(e, x_e) for e, x_e in x.items()}
    order = sorted(x, key=least.__getitem__)
    if is_small:
        in_order = {
            e: RandomSet([x[earlier] for earlier in order[:i]]).average(row[: 2**i])
            for i, (e, row) in enumerate(zip(order, _room_table(matroid, order), strict=True))
        }
    elif packs_as(matroid, LaminarMatroid):
        in_order = room_in_order(matroid, {e: x[e] for e in order})
    else:
        return ZERO
    return total(least[e] * x[e] * max(ZERO, in_order[e] - room[e]) for e in x)


def tables(instance: Instance, x: Point) -> list[tuple[Point, Table]]:
    """For each factor, the chances of the active set on which it depends, and its table."""
    elements = list(x)
    found = [
        (limit.active(x), _room_table(limit.constraint, elements)) for limit in instance.limits
    ]
    if instance.f is not None:
        active, scores = overlap_trial(instance.f, instance.limits[0].active(x))
        by_set = [scores([elements[i] for i in members(A)]) for A in range(2 ** len(elements))]
        found.append((active, [[score(e) for score in by_set] for e in elements]))
    return found


def _room_table(constraint: Constraint, elements: Sequence[Element]) -> Table:
    can_join = selectable(constraint.sets(elements), len(elements))
    return [[mask >> i & 1 for mask in can_join] for i in range(len(elements))]
