"""The paper's own plan as a candidate, so that a tuned floor is never below the paper's."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from random import Random

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.ground import Point
from ocrs.constraints.intersection import parts_of
from ocrs.constraints.matroid import Matroid
from ocrs.errors import TooLargeError
from ocrs.exact.numbers import Scalar, total
from ocrs.kinds.choose import greedy_scheme
from ocrs.kinds.table import kind_of
from ocrs.schemes.combine import combine
from ocrs.schemes.matroid import exact_or_sampled_scheme, needs_sampling, sampled_matroid_scheme
from ocrs.schemes.scheme import Scheme
from ocrs.tuning.instance import Instance


def _parts(instance: Instance) -> list[Constraint]:
    return [part for limit in instance.limits for part in parts_of(limit.constraint)]


def constant(instance: Instance) -> Scalar:
    """The product of the c(b) that the kinds of all the constraints promise."""
    return prod(kind_of(part).guarantee(instance.b) for part in _parts(instance))


def best_inside(instance: Instance, proposed: Point | None) -> tuple[Point, Scalar]:
    """The paper's point, or a better one of b·P near that proposed, and its share.

    The paper scales an optimum over P. An optimum over b·P keeps only the highest values.
    """
    x = {e: instance.b * x_e for e, x_e in instance.relaxed.items() if x_e}
    if proposed is not None and (inside := _moved_inside(instance, proposed)):
        share = total(instance.gains[e](x_e) for e, x_e in inside.items()) / instance.benchmark
        if share > instance.share:
            return inside, share
    return x, instance.share


def _moved_inside(instance: Instance, x: Point) -> Point | None:
    """x, scaled down until it lies in b·P. None if that cannot be checked."""
    x = {e: min(x_e, instance.b) for e, x_e in x.items()}
    for limit in instance.limits:
        try:
            load = limit.constraint.violation(limit.completed(x), instance.b)
        except TooLargeError:
            return None
        if load is not None:
            if load.least_b is None:
                return None
            x = {e: x_e * instance.b / load.least_b for e, x_e in x.items()}
    return x


def schemes_at(instance: Instance, x: Point, failure: Fraction, rng: Random) -> Sequence[Scheme]:
    """The paper's scheme for each limit. All sampled chains together fail with that probability."""
    failure_of_each = failure / len(_parts(instance))

    def scheme_of(part: Constraint, active: Point) -> Scheme:
        has_chain = kind_of(part).build is exact_or_sampled_scheme
        if has_chain and isinstance(part, Matroid) and needs_sampling(part):
            return sampled_matroid_scheme(
                part, active, instance.b, failure=failure_of_each, seed=rng
            )
        return greedy_scheme(part, active, instance.b, seed=rng)

    by_limit = [
        [scheme_of(part, limit.completed(x)) for part in parts_of(limit.constraint)]
        for limit in instance.limits
    ]
    return [schemes[0] if len(schemes) == 1 else combine(*schemes) for schemes in by_limit]
