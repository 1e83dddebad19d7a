"""The paper's scheme for any constraint of the library (Theorems 1.8 and 1.9)."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from math import expm1, prod

from ocrs.constraints.constraint import Constraint, Vector
from ocrs.constraints.foreign import as_constraint
from ocrs.constraints.intersection import parts_of
from ocrs.constraints.knapsack import Knapsack
from ocrs.constraints.laminar import Unconstrained
from ocrs.constraints.matching import Matching
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError
from ocrs.exact.numbers import HALF, ONE, Number, Scalar
from ocrs.sampling import Seed
from ocrs.schemes import knapsack, matching, matroid
from ocrs.schemes.combine import combine
from ocrs.schemes.scale import scale
from ocrs.schemes.scheme import Scheme


@dataclass(frozen=True)
class Construction:
    """One item of Theorem 1.8."""

    build: Callable[..., Scheme]
    guarantee: Callable[[Scalar], Scalar]
    largest_b: Fraction


CONSTRUCTIONS: dict[type, Construction] = {
    Matroid: Construction(matroid.matroid_scheme, matroid.guarantee, ONE),
    Matching: Construction(matching.matching_scheme, matching.guarantee, ONE),
    Knapsack: Construction(knapsack.knapsack_scheme, knapsack.guarantee, HALF),
}


def _accept_all(free: Unconstrained, x: Vector, b: Number) -> Scheme:
    scheme = matroid.matroid_scheme(free, x, b)
    scheme.guarantee = ONE
    return scheme


def construction_for(part: Constraint) -> Construction:
    """The construction that serves one constraint."""
    if isinstance(part, Unconstrained):
        return Construction(_accept_all, lambda b: ONE, ONE)
    for kind, construction in CONSTRUCTIONS.items():
        if isinstance(part, kind):
            return construction
    raise InputError(f"the paper has no scheme for a {type(part).__name__}")


def best_b(*constraints: Constraint, submodular: bool = False) -> Fraction:
    """The b that maximises b·c(b) over all the constraints, to a denominator of at most 1000.

    If `submodular`, 1 − e^(−b) stands for the factor b, as in Theorem 1.19.
    Any b is sound, so floats may search for it. The guarantee at the b found is exact.
    """
    return _best_b(
        tuple(construction_for(part) for c in constraints for part in parts_of(c)), submodular
    )


@cache
def _best_b(constructions: tuple[Construction, ...], submodular: bool) -> Fraction:
    from scipy.optimize import minimize_scalar

    def loss(b: float) -> float:
        return (expm1(-b) if submodular else -b) * prod(
            float(c.guarantee(Fraction(b))) for c in constructions
        )

    top = float(min(c.largest_b for c in constructions))
    found = minimize_scalar(loss, bounds=(0, top), method="bounded", options={"xatol": 1e-9})
    return Fraction(found.x).limit_denominator(1000)


def greedy_scheme(
    constraint: Constraint, x: Vector, b: Number | None = None, *, seed: Seed = None
) -> Scheme:
    """The paper's scheme for x in b·P. Without b: for x in P, scaled by the best b.

    The chain of a large matroid is sampled with `seed`, and the scheme's `notes` say so.

    >>> from ocrs import UniformMatroid
    >>> greedy_scheme(UniformMatroid("abc", 1), ["1/3"] * 3).guarantee
    Fraction(1, 4)
    """
    constraint = as_constraint(constraint)
    if b is None:
        return scaled_scheme(constraint, x, seed=seed)
    point = constraint.point(x)
    schemes = [
        matroid.sampled_matroid_scheme(part, point, b, seed=seed)
        if isinstance(part, Matroid) and matroid.needs_sampling(part)
        else construction_for(part).build(part, point, b)
        for part in parts_of(constraint)
    ]
    return schemes[0] if len(schemes) == 1 else combine(*schemes)


def scaled_scheme(
    constraint: Constraint, x: Vector, b: Number | None = None, *, seed: Seed = None
) -> Scheme:
    """The paper's scheme for x in P, scaled by b; by default the best one."""
    build = partial(greedy_scheme, seed=seed)
    return scale(build, constraint, x, best_b(constraint) if b is None else b)
