"""Theorem 1.8, end to end through the public interface, and Observation 1.6."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from typing import Any

import sympy

from ocrs import (
    Constraint,
    Knapsack,
    Matching,
    greedy_scheme,
    scale,
    selectability_by_definition,
)
from ocrs.analysis.selectability import is_selectable, selectability_of
from ocrs.constraints.family import Listed
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import HALF, ONE, Scalar
from ocrs.exact.subsets import Sets, bit, mask, members
from ocrs.schemes import knapsack, matching, matroid
from ocrs.schemes.choose import CONSTRUCTIONS
from ocrs.schemes.scheme import GreedyRun
from ocrs.schemes.thinning import thinned
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.rationals import RandomSets, Rationals
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import LOOPS
from proofs_checks.prover import prove, reals
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import KINDS_IN_WORDS, constraints_up_to
from proofs_checks.universes.families import is_down_closed, nonisomorphic_families
from proofs_checks.universes.grids import (
    AtManyPoints,
    Instance,
    comma_separated,
    cube,
    fractions,
    instances,
    scaled,
)

BS = fractions("1/4 0 1/2 1")


def promised(constraint: Constraint, b: Fraction) -> Scalar:
    """The constants as Theorem 1.8 prints them."""
    if isinstance(constraint, Knapsack):
        return (1 - 2 * b) / (2 - 2 * b)
    return exp(-2 * b) if isinstance(constraint, Matching) else 1 - b


def constraints(profile: Profile) -> Universe:
    n = profile.pick(3, 4, 5)
    return Universe(
        f"every {KINDS_IN_WORDS}, on 1 to {n} elements; x = b·y for every y of P in halves; "
        f"b = {comma_separated(sorted(BS))} (knapsacks: up to 1/2)",
        constraints_up_to(n),
        lambda c: instances(c, 2, BS[:-1] if isinstance(c, Knapsack) else BS),
    )


def unscaled(profile: Profile) -> Universe:
    n = profile.pick(2, 3, 4)
    return Universe(
        f"every {KINDS_IN_WORDS}, on 1 to {n} elements; every x of P in halves",
        constraints_up_to(n),
        lambda constraint: instances(constraint, 2, [ONE]),
    )


@dataclass(frozen=True)
class AnyFamily:
    """A down-closed family on n elements."""

    n: int
    family: Sets


def families(profile: Profile) -> Universe:
    most = profile.pick(3, 4, 5)
    return Universe(
        f"all down-closed families on 1 to {most} elements, up to isomorphism",
        [AnyFamily(n, family) for n in range(1, most + 1) for family in nonisomorphic_families(n)],
    )


@claim("1.8/selectable-beats-every-order", over=families)
def beats_every_order(case: AnyFamily) -> Evidence:
    """A run accepts an active element in every order exactly if it is selectable. It accepts
    only active elements, and what it accepts lies in the family."""
    elements = range(case.n)
    free, family = Knapsack([0] * case.n), Listed(case.family, elements)
    for A in range(bit(case.n)):
        always = A
        for order in permutations(elements):
            run = GreedyRun(free, family)
            taken = mask(e for e in order if run.offer(e, active=bool(A & bit(e))))
            yield holds(taken in case.family and not taken & ~A, active=Set(A), order=order)
            always &= taken
        selectable = mask(e for e in members(A) if is_selectable(e, A, case.family))
        yield compare(Set(always), "=", Set(selectable), active=Set(A))


@claim("1.8/greedy", over=constraints)
def is_greedy(case: Instance) -> Evidence:
    """Each scheme is a distribution over down-closed families of feasible sets that hold ∅."""
    law, feasible = case.scheme.law, case.constraint.sets(case.constraint.elements)
    yield compare(sum(p for p, _ in law), "=", 1)
    yield holds(all(p > 0 and 0 in F and is_down_closed(F) and feasible >= F for p, F in law))


@claim("1.8/theorem", over=constraints)
def theorem(case: Instance, factor: Fraction = ONE) -> Evidence:
    """By Definition 1.5 the schemes reach 1 − b on loopless matroids, e^(−2b) on matchings and
    (1 − 2b)/(2 − 2b) on knapsacks, and these are the constants that the library reports."""
    c = promised(case.constraint, case.b)
    kind = next(k.__name__.lower() for k in CONSTRUCTIONS if isinstance(case.constraint, k))
    least = min(selectability_by_definition(case.scheme).values())
    yield Reached(kind)
    yield compare(case.scheme.guarantee, "=", c)
    yield compare(least, "≥", factor * c, series=f"{kind} {case.b}")


def of_kind(kind: type[Constraint]) -> Callable[[Profile], Universe]:
    return lambda profile: Universe(
        f"each {kind.__name__} on 1 to 3 elements; b = 1/4",
        [constraint for constraint in constraints_up_to(3) if isinstance(constraint, kind)],
        lambda constraint: instances(constraint, 2, BS[:1]),
    )


for each in CONSTRUCTIONS:
    wrong = f"At b = 1/4, the {each.__name__.lower()} scheme gives a thousandth more."
    control(theorem, wrong, of_kind(each), factor=Fraction(1001, 1000))

erratum(
    "1.8/with-loops",
    "Every matroid polytope has a (b, 1 − b)-selectable scheme with ∅ ∈ F_x.",
    cause=LOOPS,
    repair=theorem,
    over=lambda _: Universe(
        "the matroids on one element; b = 1/2",
        matroids_on(1, True),
        lambda M: instances(M, 1, [HALF]),
    ),
)


@claim("1.8/plain-version", over=unscaled)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain reading of Definition 1.5 gives what the library's formulas give."""
    scheme = greedy_scheme(case.constraint, [p / 4 for p in case.x], Fraction(1, 4))
    law = [(p, {frozenset(members(I)) for I in F}) for p, F in scheme.law]
    yield compare({e: plain(e, law, scheme.x) for e in scheme.x}, "=", scheme.selectability())


assume(
    "1.8/efficiency",
    "The three schemes run in polynomial time, the matroid one at a loss of ε.",
    "Polynomial time cannot be run. Lemma 2.6 is checked apart from its running time.",
)


# Observation 1.6


@dataclass(frozen=True)
class FamilyPoints(AtManyPoints):
    """A family at every point of a grid."""

    family: Sets
    x: tuple[Rationals, ...]
    b: Fraction


def family_points(profile: Profile) -> Universe:
    inner = families(profile)

    def cases(at: AnyFamily) -> Iterator[FamilyPoints]:
        return (
            FamilyPoints(at.family, scaled(cube(at.n, 4), 4), b)
            for b in fractions("1/2 1/4 3/4 0 1")
        )

    return Universe(f"{inner.description}; x and b in quarters", inner.chunks, cases)


@claim("1.6/thinning", over=family_points)
def thinning(case: FamilyPoints, coins: bool = True) -> Evidence:
    """If each element is considered with probability b, its selectability at x is exactly b times
    its selectability at b·x."""
    elements = range(len(case.x))
    keep = dict.fromkeys(elements, case.b if coins else ONE)
    law = [(p, F.sets(elements)) for p, F in thinned([(ONE, Listed(case.family, elements))], keep)]
    before = selectability_of(
        [(1, case.family)], RandomSets([case.b * p for p in case.x]), len(elements)
    )
    for e, after in enumerate(selectability_of(law, case.R, len(elements))):
        yield compare(after, "=" if coins else "≥", case.b * before[e], e=e)


control(thinning, "Without the coins the selectability is at least as large.", coins=False)


@claim("1.6/observation", over=unscaled)
def observation(case: Instance, factor: Callable[[Fraction], Fraction] = lambda b: b) -> Evidence:
    """Scaled by b = 1/4 or 1/2, each of the paper's schemes is bc-selectable on all of P."""
    for b in Fraction(1, 4), HALF:
        scheme = scale(greedy_scheme, case.constraint, case.x, b)
        chances = selectability_by_definition(scheme)
        yield compare(scheme.selectability(), "=", chances, scale=b)
        yield compare(min(chances.values()), "≥", factor(b) * promised(case.constraint, b), scale=b)


control(observation, "The scaled scheme keeps c itself.", factor=lambda b: ONE)

b, Q = reals("b"), sympy.Rational
BEST = {  # c(b), the largest b, the best b, and b·c(b) there
    "matroid": (matroid.guarantee, 1, Q(1, 2), Q(1, 4)),
    "matching": (matching.guarantee, 1, Q(1, 2), 1 / (2 * sympy.E)),
    "deterministic-matching": (matching.deterministic_guarantee, 1, Q(1, 3), Q(4, 27)),
    "knapsack": (knapsack.guarantee, Q(1, 2), 1 - 1 / sympy.sqrt(2), Q(3, 2) - sympy.sqrt(2)),
}


@claim("1.6/best-b-matroid")
def best_b(kind: str = "matroid", shortfall: Scalar = 0) -> Evidence:
    """For matroids b·c(b) is at most 1/4, and reaches it at b = 1/2."""
    c, largest, best, value = BEST[kind]
    yield prove(b * c(b), "≤", value - shortfall, [(0, "≤", b, "≤", largest)])
    yield prove(best * c(best), "=", value)


control(best_b, "It is at most 1/4 − 10⁻³⁰.", shortfall=Q(1, 10**30))
for kind, sentence in {
    "matching": "For matchings b·c(b) is at most 1/(2e), and reaches it at b = 1/2.",
    "deterministic-matching": "For matchings without coins it peaks at 4/27, at b = 1/3.",
    "knapsack": "For knapsacks it is at most 3/2 − √2, and reaches that at b = 1 − 1/√2.",
}.items():
    also(best_b, f"1.6/best-b-{kind}", sentence, kind=kind)
