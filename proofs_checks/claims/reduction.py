"""Observation 3.11, and the remarks after it: making x non-reducible."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product

from ocrs import SetFunction
from ocrs.exact.numbers import ZERO, Scalar
from ocrs.exact.subsets import RandomSet, bit, mask
from ocrs.objectives.reduction import sampled_reduced
from ocrs.objectives.tables import Table, before, marginal, multilinear, non_reducible
from ocrs.schemes.element_monotone import admitted
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, Sampling, assume, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import NOT_DOWN_CLOSED
from proofs_checks.prover import prove, reals
from proofs_checks.universes.cones import Ray, functions, ray_table, rays
from proofs_checks.universes.grids import fractions
from proofs_checks.universes.hulls import HullRelaxation, hull_relaxations
from proofs_checks.universes.submodular_cases import (
    Points,
    SubmodularCase,
    cube_points,
    monotone_schemes,
    with_rays,
)


def F_marginal(f: Table, e: int, x: Sequence[Scalar]) -> Scalar:
    """F(e | x ∧ 1_{<e}) by its definition, as a difference of two values of F."""
    y = [p if before(e) & bit(g) else 0 for g, p in enumerate(x)]
    return multilinear(f, [*y[:e], 1, *y[e + 1 :]]) - multilinear(f, y)


def telescoped(f: Table, x: Sequence[Scalar], at: Sequence[Scalar], skip: int = -1) -> Scalar:
    """f(∅) + Σ x_e·F(e | at ∧ 1_{<e}), over the elements other than `skip`."""
    return f[0] + sum(p * F_marginal(f, e, at) for e, p in enumerate(x) if e != skip)


@dataclass(frozen=True)
class Size:
    n: int


def sizes(profile: Profile) -> Universe:
    most = profile.pick(3, 4, 6)
    return Universe(
        f"all real x and f, on 1 to {most} elements", [Size(n + 1) for n in range(most)]
    )


@claim("3.11/telescoping", over=sizes)
def telescoping(case: Size) -> Evidence:
    """F(x) = f(∅) + Σ_e x_e·F(e | x ∧ 1_{<e}), and the library's marginals are these."""
    x, f = reals(f"x:{case.n}"), reals(f"f:{bit(case.n)}")
    yield prove(multilinear(f, x), "=", telescoped(f, x, x))
    yield prove(marginal(f, case.n - 1, x), "=", F_marginal(f, case.n - 1, x))


@dataclass(frozen=True)
class Objective:
    """Many points and many functions."""

    x: Points
    f: Table
    count: int = field(repr=False)


def objectives(profile: Profile) -> Universe:
    most, steps = profile.pick((3, 4), (4, 4), (4, 10))
    tables = [(n, ray_table(n, sums=n < 4)) for n in range(1, most + 1)]
    return Universe(
        f"x in multiples of 1/{steps} on 1 to {most} elements; each extreme ray f, and on up to 3 "
        "elements each "
        "sum of two",
        [
            Objective(cube_points(n, steps), f, (steps + 1) ** n * len(f[0].numerators))
            for n, f in tables
        ],
    )


@claim("3.11/observation", over=objectives)
def observation(case: Objective, reduce: Callable[..., list[Scalar]] = non_reducible) -> Evidence:
    """The scan ends with a non-reducible x′ ≤ x that has F(x′) ≥ F(x)."""
    reduced = reduce(case.f, case.x)
    for e, p in enumerate(reduced):
        yield Reached("a coordinate is dropped", p < case.x[e])
        yield compare(p, "≤", case.x[e], e=e)
        yield compare(F_marginal(case.f, e, reduced), "≥", 0, when=p > 0, e=e)
    yield compare(multilinear(case.f, reduced), "≥", multilinear(case.f, case.x))


control(observation, "Every x is non-reducible as it is.", reduce=lambda f, x: list(x))
control(
    observation,
    "The scan may drop every element that loses value when all others are present.",
    reduce=lambda f, x: [p * (f[-1] >= f[len(f) - 1 - bit(e)]) for e, p in enumerate(x)],
)


def _dropping(value: Callable[[Table, Points, list[Scalar], int], Scalar]) -> Callable[..., Scalar]:
    """A term for each e that the scan would drop from x¹, and 0 where it would not."""
    return lambda c: {
        e: value(c.f, c.x, [*c.x[:e], 0, *c.x[e + 1 :]], e) * (F_marginal(c.f, e, c.x) < 0)
        for e in range(len(c.x))
    }


display(
    objectives,
    Term("F(x¹)", _dropping(lambda f, x1, x2, e: multilinear(f, x1))),
    Link(
        "3.11/step-1",
        "=",
        Term(
            "f(∅) + Σ x¹_e′·F(e′ | x¹ ∧ 1_{<e′})",
            _dropping(lambda f, x1, x2, e: telescoped(f, x1, x1)),
        ),
    ),
    Link(
        "3.11/step-2",
        "≤",
        Term("that sum without e", _dropping(lambda f, x1, x2, e: telescoped(f, x1, x1, e))),
    ),
    Link(
        "3.11/step-3",
        "≤",
        Term(
            "f(∅) + Σ_{e′≠e} x¹_e′·F(e′ | x² ∧ 1_{<e′})",
            _dropping(lambda f, x1, x2, e: telescoped(f, x1, x2, e)),
        ),
    ),
    Link("3.11/step-4", "=", Term("F(x²)", _dropping(lambda f, x1, x2, e: multilinear(f, x2)))),
    given="When e is dropped,",
)


def schemes(profile: Profile) -> Universe:
    return with_rays(monotone_schemes(profile))


@claim("3.11/keep-the-families", over=schemes)
def keep_the_families(case: SubmodularCase) -> Evidence:
    """The families drawn for x are at least as selectable at x′."""
    reduced = non_reducible(case.f, case.x)
    R = RandomSet(reduced)
    for e, chance in enumerate(case.selectabilities):
        yield compare(admitted(case.law, R, e), "≥", chance, e=e)


def stays_inside(case: HullRelaxation) -> Evidence:
    for f in rays(len(case.tip)):
        reduced = non_reducible(f, case.tip)
        yield compare(case.least_b(reduced), "≤", 1, f=f, x_prime=reduced)


erratum(
    "3.11/stays-in-the-polytope",
    "If x lies in P then so does x′, so that it is enough to treat non-reducible points.",
    cause=NOT_DOWN_CLOSED,
    repair=keep_the_families,
    over=hull_relaxations,
    function=stays_inside,
)


@dataclass(frozen=True)
class Point:
    f: Ray
    x: tuple[Fraction, ...]


def sampled_points(profile: Profile) -> Universe:
    most, values = profile.pick(2, 3, 4), fractions("1/5 12/25 9/10")

    def cases(f: Ray) -> Iterator[Point]:
        return (Point(f, x) for x in product(values, repeat=len(f).bit_length() - 1))

    return Universe(
        f"each extreme ray f on 2 to {most} elements, and on 2 each sum of two; x in 1/5, 12/25, "
        "9/10; d = 2",
        [f for n in range(2, most + 1) for f in functions(ray_table(n, sums=n == 2))],
        cases,
    )


SAMPLING = Sampling(seed=311, error=Fraction(1, 10**6))


@claim("3.11/by-sampling", over=sampled_points, sampling=SAMPLING)
def by_sampling(case: Point, allowed: Fraction = Fraction(1)) -> Evidence:
    """Sampling finds a non-reducible x′ with F(x′) ≥ F(x) − n^(−d)·max f({e}), with high
    probability."""
    n, f = len(case.x), SetFunction(range(len(case.x)), lambda S: case.f[mask(S)])
    loss = Fraction(1, n**2)  # the union bound is over fewer than 10^5 instances
    reduced = list(sampled_reduced(f, case.x, loss, SAMPLING.error / 10**5, SAMPLING.seed).values())
    for e, p in enumerate(reduced):
        yield compare(F_marginal(case.f, e, reduced), "≥", ZERO, when=p > 0, e=e)
    yield Reached("x′ differs from the exact one", reduced != non_reducible(case.f, case.x))
    cost = allowed * loss * max(case.f[bit(e)] for e in range(n))
    yield compare(multilinear(case.f, reduced), "≥", multilinear(case.f, case.x) - cost)


control(by_sampling, "Sampling loses nothing.", allowed=ZERO)
assume(
    "3.11/efficiency",
    "With the sampled reduction, π′ is efficient if π is.",
    "Polynomial time cannot be run. The number of samples is a polynomial in n.",
)
