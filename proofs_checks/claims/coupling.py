"""Lemmas 4.4 and 4.6: the inner and outer schemes of Algorithm 1, seen as one CRS on A_in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, product
from math import prod
from typing import Any

from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import HALF, ZERO, Scalar
from ocrs.exact.subsets import Mask, bit, members, subsets
from ocrs.objectives.tables import monotone_pairs
from ocrs.schemes.game import Law
from proofs_checks.definitions.characteristic_crs import chance_kept, characteristic
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import RandomSets, Rationals, stack
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import ZERO_OVER_ZERO
from proofs_checks.prover import prove, reals
from proofs_checks.universes.families import down_closed, nonisomorphic_families
from proofs_checks.universes.grids import fractions
from proofs_checks.universes.submodular_cases import fair_coin_laws


def extra(y: Scalar, p: Scalar) -> Scalar:
    """z_e, where y = b·x*_e. At y = p = 1 the formula reads 0/0, and any value will do."""
    return ZERO if y * p == 1 else y * (1 - p) / (1 - y * p)


b, x, p = reals("b x p")
CUBE = [(0, "≤", t, "≤", 1) for t in (b, x, p)]


@claim("4.4/z")
def z_identity() -> Evidence:
    """If b·p·x < 1, then z is a probability, and e lies in A_in ∪ R(z) with probability b·x."""
    y = reals("y")
    given, z = [(0, "≤", y, "≤", 1), (0, "≤", p, "≤", 1), (y * p, "<", 1)], extra(y, p)
    yield prove(z, "≥", 0, given)
    yield prove(z, "≤", 1, given)
    yield prove(y * p + (1 - y * p) * z, "=", y, given)


def z_is_defined() -> Evidence:
    yield prove(1 - b * p * x, ">", 0, CUBE)


erratum(
    "4.4/z-as-printed",
    "z_e = b·x_e·(1 − p_e)/(1 − b·p_e·x_e) is defined for all b, x_e and p_e in [0, 1].",
    cause=ZERO_OVER_ZERO,
    repair=z_identity,
    function=z_is_defined,
)


@dataclass(frozen=True, eq=False)
class Grid:
    """All choices of y_e = b·x*_e and p_e at once."""

    y: list[Rationals]
    p: list[Rationals]
    z: list[Rationals] = field(repr=False)

    @cached_property
    def joint(self) -> dict[tuple[Mask, Mask], Scalar]:
        """Pr[A_in = T and A_out = B], as Algorithm 1 draws them."""
        ways = [(1 - y, y * (1 - p), y * p) for y, p in zip(self.y, self.p, strict=True)]
        return {
            (T, B): prod(own[(B >> e & 1) + (T >> e & 1)] for e, own in enumerate(ways))
            for B in range(bit(len(ways)))
            for T in subsets(B)
        }

    @cached_property
    def R(self) -> tuple[RandomSets, RandomSets, RandomSets]:
        """R(p∘y), R(y) and R(z)."""
        found = [y * p for y, p in zip(self.y, self.p, strict=True)]
        return RandomSets(found), RandomSets(self.y), RandomSets(self.z)


@cache
def _grid(n: int) -> Grid:
    choices = list(product(product(fractions("0 1/2 1"), fractions("0 1/3 1")), repeat=n))
    parts: list[Callable[..., Fraction]] = [lambda y, p: y, lambda y, p: p, extra]
    return Grid(
        *([stack(part(*choice[e]) for choice in choices) for e in range(n)] for part in parts)
    )


@dataclass(frozen=True, eq=False)
class Coupled:
    """Two random families. `draws` pairs them up: independently, unless a control says
    otherwise."""

    at: Grid
    inner: Law
    outer: Law
    draws: Callable[..., Any] = field(default=product, repr=False)

    @property
    def count(self) -> int:
        return len(self.at.y[0].numerators)

    @property
    def every(self) -> range:
        return range(bit(len(self.at.y)))

    def kept(self, e: int, T: Mask, B: Mask) -> Scalar:
        """Pr[e ∈ π̄_in(T) ∩ π̄_out(B)]."""
        pairs = list(self.draws(self.inner, self.outer))
        chances = (p * q if self.draws is product else p for (p, _), (q, _) in pairs)
        both = (characteristic(F, T) & characteristic(G, B) & bit(e) for (_, F), (_, G) in pairs)
        return sum(chance for chance, yes in zip(chances, both, strict=True) if yes)

    def given(self, e: int, event: Callable[[Mask], object]) -> Quotient:
        """Pr[e ∈ π̄_in(A_in) ∩ π̄_out(A_out) | event(A_in)], as Algorithm 1 draws the sets."""
        rows = [
            (chance, self.kept(e, T, B)) for (T, B), chance in self.at.joint.items() if event(T)
        ]
        return Quotient(sum(p * kept for p, kept in rows if kept), sum(p for p, _ in rows))

    def jointly(self, e: int, T: Mask) -> Scalar:
        """Pr[e ∈ π̄_in(T) ∩ π̄_out(T ∪ R(z))]."""
        return self.at.R[2].average([self.kept(e, T, T | Z) for Z in self.every])

    def outside(self, e: int, T: Mask) -> Scalar:
        """Pr[e ∈ π̄_out(T ∪ R(z))]."""
        return self.at.R[2].average([chance_kept(self.outer, e, T | Z) for Z in self.every])

    def if_in(self, e: int, value: Callable[[Mask], Scalar], side: int = 0) -> Quotient:
        """E[value(A) | e ∈ A], for A_in, or on side 1 for A_out."""
        R = self.at.R[side]
        top = R.average([value(T) if T & bit(e) else 0 for T in self.every])
        return Quotient(top, R.average([T >> e & 1 for T in self.every]))


def coupled(profile: Profile, draws: Callable[..., Any] = product) -> Universe:
    most = profile.pick(2, 3, 3)
    fixed = [
        (n, [(1, F)], [[(1, G)] for G in down_closed(n)])
        for n in range(1, most + 1)
        for F in nonisomorphic_families(n)
    ]
    tossed = [
        (n, law, [[(HALF, F), (HALF, G)] for F, G in combinations(down_closed(n), 2)])
        for n in range(1, profile.pick(2, 2, 3) + 1)
        for law in fair_coin_laws(n)
    ]
    return Universe(
        f"all pairs of down-closed families on 1 to {most} elements, and of fair coins between two "
        f"on 1 to {tossed[-1][0]}; b·x*_e in 0, 1/2, 1 and p_e in 0, 1/3, 1",
        [*fixed, *tossed],
        lambda at: (Coupled(_grid(at[0]), at[1], outer, draws) for outer in at[2]),
    )


def grids(profile: Profile) -> Universe:
    return Universe(
        "1 to 3 elements; b·x*_e in 0, 1/2, 1 and p_e in 0, 1/3, 1",
        [1, 2, 3],
        lambda n: [Coupled(_grid(n), [], [])],
    )


@claim("4.4/same-joint-law", over=grids)
def same_joint_law(case: Coupled) -> Evidence:
    """Drawing A_in like R(p∘(b·x*)), and A_out as A_in ∪ R(z), gives Algorithm 1's joint law."""
    first, _, extras = case.at.R
    for (T, B), chance in case.at.joint.items():
        is_T = first.average([int(A == T) for A in case.every])
        yield compare(is_T * extras.average([int(T | Z == B) for Z in case.every]), "=", chance)


def _for(side: int, value: Callable[[Coupled, int, Mask], Scalar]) -> Callable[[Coupled], Any]:
    """A value for each e ∈ T_1 ⊂ T_2 that differ in one element, at T_1 or at T_2."""

    def values(case: Coupled) -> dict[str, Scalar]:
        at = cache(lambda e, T: value(case, e, T))
        return {
            f"e = {e}, T_1 = {set(members(pair[0]))}, T_2 = {set(members(pair[1]))}": at(
                e, pair[side]
            )
            for pair in monotone_pairs(len(case.at.y))
            for e in members(pair[0])
        }

    return values


def _terms(side: int) -> list[Term]:
    T = f"T_{side + 1}"
    return [
        Term(f"Pr[e ∈ π̄(A_in) | A_in = {T}]", _for(side, lambda c, e, T: c.given(e, T.__eq__))),
        Term(f"Pr[e ∈ π̄_in({T}) ∩ π̄_out({T} ∪ R(z))]", _for(side, Coupled.jointly)),
        Term(
            f"Pr[e ∈ π̄_in({T})]·Pr[e ∈ π̄_out({T} ∪ R(z))]",
            _for(side, lambda c, e, T: chance_kept(c.inner, e, T) * c.outside(e, T)),
        ),
    ]


small, large = _terms(0), _terms(1)
_steps = display(
    coupled,
    small[0],
    Link("4.4/step-1", "=", small[1]),
    Link("4.4/step-2", "=", small[2]),
    Link("4.4/step-3", "≥", large[2]),
    Link("4.4/step-4", "=", large[1]),
    Link("4.4/step-5", "=", large[0]),
)
control(_steps[1], "The two schemes may share one coin.", lambda profile: coupled(profile, zip))
(_monotone,) = display(coupled, small[0], Link("4.4/lemma", "≥", large[0]))
control(_monotone, "Other elements make no difference.", relation="=")


_outside = "Pr[e ∈ π̄_out({} ∪ R(z))]"
display(
    coupled,
    Term(_outside.format("T_1"), _for(0, Coupled.outside)),
    Link("4.6/outer-factor-falls", "≥", Term(_outside.format("T_2"), _for(1, Coupled.outside))),
)


def _each(value: Callable[[Coupled, int], Scalar]) -> Callable[[Coupled], dict[int, Scalar]]:
    return lambda case: {e: value(case, e) for e in range(len(case.at.y))}


def _inner(case: Coupled, e: int) -> Quotient:
    return case.if_in(e, lambda T: chance_kept(case.inner, e, T))


def _selectability(case: Coupled, side: int) -> list[Scalar]:
    return selectability_of((case.inner, case.outer)[side], case.at.R[side], len(case.at.y))


BALANCE = Term("Pr[e ∈ π̄(A_in) | e ∈ A_in]", _each(lambda c, e: c.given(e, lambda T: T & bit(e))))
PRODUCT = Term("c_in·c_out", _each(lambda c, e: _selectability(c, 0)[e] * _selectability(c, 1)[e]))
display(
    coupled,
    BALANCE,
    Link(
        "4.6/step-1",
        "=",
        Term(
            "Pr[e ∈ π̄_in(A_in) ∩ π̄_out(A_in ∪ R(z)) | e ∈ A_in]",
            _each(lambda c, e: c.if_in(e, lambda T: c.jointly(e, T))),
        ),
    ),
    Link(
        "4.6/step-2",
        "≥",
        Term(
            "Pr[e ∈ π̄_in(A_in) | e ∈ A_in]·Pr[e ∈ π̄_out(A_in ∪ R(z)) | e ∈ A_in]",
            _each(lambda c, e: _inner(c, e) * c.if_in(e, lambda T: c.outside(e, T))),
        ),
    ),
    Link(
        "4.6/step-3",
        "=",
        Term(
            "Pr[e ∈ π̄_in(A_in) | e ∈ A_in]·Pr[e ∈ π̄_out(A_out) | e ∈ A_out]",
            _each(lambda c, e: _inner(c, e) * c.if_in(e, lambda B: chance_kept(c.outer, e, B), 1)),
        ),
    ),
    Link("4.6/step-4", "≥", PRODUCT),
)
(_balanced,) = display(coupled, BALANCE, Link("4.6/lemma", "≥", PRODUCT))
control(_balanced, "The two schemes may share one coin.", lambda profile: coupled(profile, zip))
