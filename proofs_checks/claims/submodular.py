"""Theorem 1.10: rounding a submodular objective against the almighty adversary."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from itertools import permutations, product
from typing import Any

import numpy as np

from ocrs.analysis.games import almighty_given, least, reachable
from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, Sets, bit, mask, members, subsets
from ocrs.objectives.tables import Table, submodular_pairs
from ocrs.schemes.game import greedy_game, halved
from proofs_checks.claims.characteristic import active_sets, greedy
from proofs_checks.claims.pruning import characteristic_value, pruned
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.paper.causes import EMPTY_FAMILY
from proofs_checks.prover import prove, reals
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.families import nonisomorphic_families
from proofs_checks.universes.submodular_cases import (
    SubmodularCase,
    at_every_point,
    greedy_schemes,
    with_rays,
)

Worst = Callable[[Sets, Mask, Table], Scalar]
"""The almighty adversary's value, given the family and the active set."""


def _size(f: Table) -> int:
    return len(f).bit_length() - 1


@cache
def whole(F: Sets, A: Mask, f: Table) -> Scalar:
    return almighty_given(greedy_game([(1, F)], [1] * _size(f)), lambda _, S: f[S], A)


@cache
def half(F: Sets, A: Mask, f: Table) -> Scalar:
    return almighty_given(halved(greedy_game([(1, F)], [1] * _size(f))), lambda _, S: f[S], A)


def _from_stream(F: Sets, order: tuple[int, ...], coins: tuple[int, ...]) -> Mask:
    accepted = [e for e in order if greedy(F, order) & bit(e)]
    return mask(e for e, heads in zip(accepted, coins, strict=False) if heads)


def streamed(F: Sets, A: Mask, f: Table) -> Scalar:
    """The k-th coin goes to the k-th accepted element, so the adversary can line them up."""
    streams = list(product((0, 1), repeat=A.bit_count()))
    worst = (
        least(f[_from_stream(F, order, coins)] for order in permutations(members(A)))
        for coins in streams
    )
    return sum(worst) * Fraction(1, len(streams))


def expected(case: SubmodularCase, worst: Worst) -> Scalar:
    """The expectation over A and the family."""
    every = range(bit(case.n))
    return case.R.average([sum(p * worst(F, A, case.f) for p, F in case.law) for A in every])


def monotone_functions(profile: Profile) -> Universe:
    return with_rays(greedy_schemes(profile), monotone=True)


def all_functions(profile: Profile) -> Universe:
    return with_rays(greedy_schemes(profile))


@claim("1.10/monotone", over=monotone_functions)
def monotone(case: SubmodularCase, share: Fraction = Fraction(1)) -> Evidence:
    """For monotone f, E f(S)/(c·F(x)) ≥ 1 against the almighty adversary."""
    yield compare(Quotient(expected(case, whole), case.c * case.F), "≥", share, series=case.n)


control(monotone, "The ratio is at least 1.001.", share=Fraction(1001, 1000))
also(
    monotone,
    "1.10/without-coins",
    "Beyond the paper: on this universe, E f(S)/(c·F(x)) ≥ 1 even if f is not monotone.",
    all_functions,
)
erratum(
    "1.10/with-the-empty-family",
    "For every family that Definition 1.3 allows and monotone f, E f(S)/(c·F(x)) ≥ 1.",
    cause=EMPTY_FAMILY,
    repair=monotone,
    over=lambda _: with_rays(Universe("the empty family", at_every_point([(1, Sets())], 1)), True),
)


@claim("1.10/non-monotone", over=all_functions)
def non_monotone(
    case: SubmodularCase, worst: Worst = half, share: Fraction = Fraction(1, 4)
) -> Evidence:
    """For any f, E f(S(1/2))/(c·F(x)) ≥ 1/4 against the almighty adversary, who knows the coins."""
    yield compare(Quotient(expected(case, worst), case.c * case.F), "≥", share, series=case.n)


control(
    non_monotone, "The coins may be a stream, used up in the order of acceptance.", worst=streamed
)
control(non_monotone, "The ratio is at least 0.501.", share=Fraction(501, 1000))

S_PRIME = Term("E f(S′)", lambda c: characteristic_value(c, pruned(c.f)))
display(
    monotone_functions,
    Term("E f(S)", lambda c: expected(c, whole)),
    Link("1.10/monotone-step-1", "≥", S_PRIME),
    Link("1.10/monotone-step-2", "≥", Term("c·F(x)", lambda c: c.c * c.F)),
    given="For monotone f,",
)


@dataclass(frozen=True)
class Core:
    """A family, an active set, and a subset S′ of π̄(A). The adversary picks S from `options`."""

    family: Sets
    A: Set
    S_prime: Set
    f: Table
    count: int = field(repr=False)

    @cached_property
    def options(self) -> set[Mask]:
        return {greedy(self.family, order) for order in permutations(members(self.A.mask))}

    def over_halves(self, of: Mask, value: Callable[[Mask], Scalar]) -> Scalar:
        """E value(of(1/2))."""
        return sum(map(value, subsets(of))) * HALF ** of.bit_count()

    def worst(self, B: Mask, heads: Mask) -> Scalar:
        """f(B ∪ Δ) for the worst Δ, given the coins outside S′."""
        return least(self.f[B | S & heads & ~self.S_prime.mask] for S in self.options)

    def given(self, B: Mask) -> Scalar:
        """E[f(B ∪ Δ) | S′(1/2) = B]."""
        return self.over_halves(self.A.mask & ~self.S_prime.mask, lambda H: self.worst(B, H))


def cores(profile: Profile) -> Universe:
    most = profile.pick(3, 4, 4)

    def cases(at: tuple[int, Sets]) -> Iterator[Core]:
        F, f = at[1], ray_table(at[0])
        for A in range(bit(at[0])):
            for core in subsets(characteristic(F, A)):
                yield Core(F, Set(A), Set(core), f, len(f[0].numerators))

    return Universe(
        f"all down-closed families on 1 to {most} elements up to isomorphism, all A, every "
        "S′ ⊆ π̄(A) whatever η_f picks, and each extreme ray f",
        [(n, F) for n in range(1, most + 1) for F in nonisomorphic_families(n)],
        cases,
    )


@claim("1.10/delta", over=cores)
def delta(case: Core, stream: bool = False) -> Evidence:
    """Given S′(1/2), no adversary puts an element into Δ with probability above 1/2."""
    A, core = case.A.mask, case.S_prime.mask
    yield Reached("the adversary has a choice", len(case.options) > 1)
    game = halved(greedy_game([(1, case.family)], [1] * _size(case.f)))
    tosses = list(product((False, True), repeat=len(game.x)))

    def endings(coins: tuple[bool, ...]) -> Iterable[Mask]:
        if stream:
            return (_from_stream(case.family, order, coins) for order in permutations(members(A)))
        return reachable(game, (case.family, 0), [(None, heads) for heads in coins], A)

    outcomes = [set(endings(coins)) for coins in tosses]
    for B, e in product(subsets(core), members(A & ~core)):
        # An adversary who wants both B and e, and who sees the coins.
        given = [own for own in outcomes if any(S & core == B for S in own)]
        lands = sum(any(S & core == B and S & bit(e) for S in own) for own in given)
        yield compare(Fraction(lands, len(given)), "≤", HALF, e=e, B=Set(B))


control(delta, "The coins may be a stream.", stream=True)


@claim("1.10/shifted-function", over=cores)
def shifted_function(case: Core) -> Evidence:
    """h_B(T) = f(B ∪ T) is non-negative and submodular."""
    h = [case.f[case.S_prime.mask | T] for T in range(len(case.f))]
    yield compare(least(h), "≥", 0)
    for T, U in submodular_pairs(_size(h)) if case.S_prime == case.A else ():
        yield compare(h[T] + h[U], "≥", h[T | U] + h[T & U], T=Set(T), U=Set(U))


display(
    cores,
    Term("E f(S(1/2))", lambda c: half(c.family, c.A.mask, c.f)),
    Link(
        "1.10/conditional-1",
        "=",
        Term(
            "E f(S′(1/2) ∪ Δ)",
            lambda c: c.over_halves(c.A.mask, lambda H: c.worst(H & c.S_prime.mask, H)),
        ),
    ),
    Link(
        "1.10/conditional-2",
        "=",
        Term(
            "Σ_B Pr[S′(1/2) = B]·E[f(B ∪ Δ) | S′(1/2) = B]",
            lambda c: c.over_halves(c.S_prime.mask, c.given),
        ),
    ),
    Link(
        "1.10/conditional-3",
        "≥",
        Term(
            "Σ_B Pr[S′(1/2) = B]·f(B)/2",
            lambda c: c.over_halves(c.S_prime.mask, lambda B: c.f[B] / 2),
        ),
    ),
    Link(
        "1.10/conditional-4",
        "=",
        Term(
            "E f(S′(1/2))/2",
            lambda c: c.over_halves(c.A.mask, lambda H: c.f[H & c.S_prime.mask]) / 2,
        ),
    ),
    Link("1.10/conditional-5", "≥", Term("f(S′)/4", lambda c: c.f[c.S_prime.mask] / 4)),
    given="Given A and the family,",
)


@cache
def _by_orders(F: Sets, A: Mask, f: Table) -> Scalar:
    """The same as `half`, from every order and toss and without the library's adversary."""
    options = {greedy(F, order) for order in permutations(members(A))}
    return sum(least(f[S & heads] for S in options) for heads in subsets(A)) * HALF ** A.bit_count()


def _over_outcomes(case: SubmodularCase, value: Worst) -> Scalar:
    by_set = ([value(F, A, case.f) for A in range(bit(case.n))] for _, F in case.law)
    return sum(p * case.R.average(table) for (p, _), table in zip(case.law, by_set, strict=True))


display(
    all_functions,
    Term("E f(S(1/2))", lambda c: expected(c, half)),
    Link(
        "1.10/closing-1",
        "=",
        Term("E[E[f(S(1/2)) | A, F_x]]", lambda c: _over_outcomes(c, _by_orders)),
    ),
    Link(
        "1.10/closing-2",
        "≥",
        Term(
            "E[E[f(S′) | A, F_x]/4]",
            lambda c: _over_outcomes(c, lambda F, A, f: pruned(f)[characteristic(F, A)] / 4),
        ),
    ),
    Link("1.10/closing-3", "=", Term("E f(S′)/4", lambda c: S_PRIME.value(c) / 4)),
    Link("1.10/closing-4", "≥", Term("(c/4)·F(x)", lambda c: c.c / 4 * c.F)),
)


@claim("1.10/closing-algebra")
def closing_algebra() -> Evidence:
    """Lemmas 3.7, 3.6 and 3.5 at p = 1/2, with f(∅) ≥ 0, add up to (c/4)·F(x)."""
    value, halved_core, core, empty, c, F = reals("value halved_core core empty c F")
    lemmas = [
        (value, "≥", (1 - HALF) * halved_core),
        (halved_core, "≥", (1 - HALF) * empty + HALF * core),
        (core, "≥", c * F),
    ]
    yield prove(value, "≥", c * F / 4, given=[*lemmas, (0, "≤", empty)])


def supermodular(profile: Profile) -> Universe:
    def both(case: SubmodularCase) -> list[SubmodularCase]:
        f = tuple(Rationals(np.array([int(S.bit_count() > 1)])) for S in range(bit(case.n)))
        return [replace(case, f=f)]

    return split(greedy_schemes(Profile.QUICK), both, ". f is 1 on sets of two or more, else 0")


control(monotone, "f need not be submodular.", supermodular)


def tiny(profile: Profile) -> Universe:
    return split(active_sets(Profile.QUICK), lambda case: [case], "; each extreme ray f")


@claim("1.10/plain-version", over=tiny)
def plain_version(case: Any, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain almighty adversary forces the same value as the library's."""
    family, f = {frozenset(members(I)) for I in case.family}, ray_table(case.n)
    expected = half(case.family, case.A.mask, f)
    for k in range(len(f[0].numerators)):
        table = {frozenset(members(S)): values.at((k,)) for S, values in enumerate(f)}
        found = plain(family, frozenset(members(case.A.mask)), table)
        yield compare(found, "=", expected.at((k,)), f=list(table.values()))
