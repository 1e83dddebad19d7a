"""Lemma 3.13: an element's gain looks better when the test for F_e shares a coin with it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import combinations, product

from ocrs.analysis.best import subfamilies
from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, Sets, bit, power_set
from ocrs.objectives.tables import Table, gain
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.paper.causes import NULL_CONDITION
from proofs_checks.prover import prove, reals
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.submodular_cases import cube_points


@dataclass(frozen=True)
class Fixed:
    X1: Set
    X2: Set
    F_e: Sets


@dataclass(frozen=True)
class Draw:
    """One outcome of everything."""

    X1: Mask
    X2: Mask
    F_e: Sets
    Y1: Mask
    Y2: Mask


@dataclass(frozen=True)
class Triples:
    """The joint law of X_1, X_2 and F_e. The last element is e, and the one before it e′."""

    law: list[tuple[Scalar, Fixed]]
    x_e_prime: Scalar
    f: Table
    e: int
    count: int = field(repr=False)

    def total(self, value: Callable[[Draw], Scalar], event: Callable[[Draw], bool]) -> Scalar:
        """E[value; event]."""
        coin = [(1 - self.x_e_prime, 0), (self.x_e_prime, bit(self.e - 1))]
        draws = (
            (p * q * r, Draw(fixed.X1.mask, fixed.X2.mask, fixed.F_e, Y1, Y2))
            for (p, fixed), (q, Y1), (r, Y2) in product(self.law, coin, coin)
        )
        return 0 * self.x_e_prime + sum(p * value(draw) for p, draw in draws if event(draw))

    def expect(self, among: Callable[[Draw], Mask], event: Callable[[Draw], bool]) -> Quotient:
        """E[f(e | among) | event]."""
        top = self.total(lambda draw: gain(self.f, self.e, among(draw)), event)
        return Quotient(top, self.total(lambda _: 1, event))


def _triples(n: int, tossed: bool) -> Iterator[Triples]:
    sets = [Set(X) for X in range(bit(n - 2))]
    fixed = [Fixed(*each) for each in product(sets, sets, subfamilies(power_set(n - 1)))]
    f = ray_table(n)
    for law in combinations(fixed, 1 + tossed):
        chance = HALF if tossed else 1
        yield Triples(
            [(chance, one) for one in law], cube_points(1)[0], f, n - 1, 5 * len(f[0].numerators)
        )


def fixed_triples(profile: Profile) -> Universe:
    most = profile.pick(3, 4, 4)
    return Universe(
        f"all X_1, X_2 and down-closed F_e on 2 to {most} elements; x_e′ in quarters; each extreme "
        "ray f, which settles every f",
        range(2, most + 1),
        lambda n: _triples(n, tossed=False),
    )


def all_triples(profile: Profile) -> Universe:
    most = profile.pick(2, 3, 4)
    about = f"a fair coin between any two such triples, on 2 to {most} elements"
    return joined(
        fixed_triples(profile), Universe(about, range(2, most + 1), lambda n: _triples(n, True))
    )


def apart(draw: Draw) -> bool:
    return draw.X2 | draw.Y2 in draw.F_e


def shared(draw: Draw) -> bool:
    return draw.X2 | draw.Y1 in draw.F_e


def both(draw: Draw) -> Mask:
    return draw.X1 | draw.Y1


APART = Term("E[f(e | X_1 ∪ Y_1) | X_2 ∪ Y_2 ∈ F_e]", lambda c: c.expect(both, apart))
SHARED = Term("E[f(e | X_1 ∪ Y_1) | X_2 ∪ Y_1 ∈ F_e]", lambda c: c.expect(both, shared))
(lemma,) = display(
    all_triples, APART, Link("3.13/lemma", "≤", SHARED), given="Where both are defined,"
)
control(lemma, "The two sides are equal.", relation="=")


@claim("3.13/defined", over=all_triples)
def defined(case: Triples, certain_too: bool = False) -> Evidence:
    """If Pr[X_2 ∈ F_e] > 0 and x_e′ < 1, both conditions have positive probability."""
    assumed = case.total(lambda _: 1, lambda draw: draw.X2 in draw.F_e) > 0
    for event in apart, shared:
        when = assumed & (certain_too | (case.x_e_prime < 1))
        yield compare(case.total(lambda _: 1, event), ">", 0, when=when)


erratum(
    "3.13/defined-as-printed",
    "If Pr[X_2 ∈ F_e] > 0, both conditions have positive probability.",
    cause=NULL_CONDITION,
    repair=defined,
    certain_too=True,
)


def deciding(profile: Profile) -> Universe:
    def chosen(case: Triples) -> list[Triples]:
        ((_, one),) = case.law
        return [case] * (one.X2.mask in one.F_e and one.X2.mask | bit(case.e - 1) not in one.F_e)

    return split(fixed_triples(profile), chosen, "; X_2 lies in F_e, and X_2 + e′ does not")


display(
    deciding,
    APART,
    Link(
        "3.13/step-1",
        "≤",
        Term("E[f(e | X_1) | X_2 ∪ Y_2 ∈ F_e]", lambda c: c.expect(lambda d: d.X1, apart)),
    ),
    Link(
        "3.13/step-2",
        "=",
        Term("E[f(e | X_1) | Y_2 = ∅]", lambda c: c.expect(lambda d: d.X1, lambda d: not d.Y2)),
    ),
    Link(
        "3.13/step-3",
        "=",
        Term("E[f(e | X_1 ∪ Y_1) | Y_1 = ∅]", lambda c: c.expect(both, lambda d: not d.Y1)),
    ),
    Link("3.13/step-4", "=", SHARED),
)


@claim("3.13/two-points")
def two_points(falling: bool = True) -> Evidence:
    """If g and h both fall when one coin turns up, then E[g]·E[h] ≤ E[g·h]."""
    p, g0, g1, h0, h1 = reals("p g0 g1 h0 h1")
    separately = ((1 - p) * g0 + p * g1) * ((1 - p) * h0 + p * h1)
    given = [(0, "≤", p, "≤", 1), (g1, "≤", g0), (h1, "≤" if falling else "≥", h0)]
    yield prove(separately, "≤", (1 - p) * g0 * h0 + p * g1 * h1, given)


control(two_points, "h may rise.", falling=False)
