"""Lemma 3.5: after pruning, every monotone balanced CRS keeps c·F(x)."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np

from ocrs import SetFunction
from ocrs.exact.lp import Inequality, equation, maximize
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, RandomSet, bit, mask, members, subsets
from ocrs.objectives.tables import Table, monotone_pairs
from proofs_checks.claims.causes import CONDITIONAL_BALANCE
from proofs_checks.claims.characteristic import characteristic
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.rationals import columns
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.registry import Evidence, also, claim, control, erratum
from proofs_checks.universes.cones import Ray, functions, rays
from proofs_checks.universes.grids import fractions, listing
from proofs_checks.universes.roundings import Rounding, greedy_schemes, with_rays


@cache
def eta(f: Ray) -> tuple[Mask, ...]:
    """The library's η_f, as a table."""
    function = SetFunction(range(len(f).bit_length() - 1), lambda S: f[mask(S)])
    return tuple(mask(function.prune(members(S))) for S in range(len(f)))


@cache
def pruned(f: Table) -> Table:
    """f(η_f(S)) for each S, where f stands for many functions."""
    return columns(np.array([[ray[T] for T in eta(ray)] for ray in functions(f)]), 1)


def characteristic_value(case: Rounding, table: Table) -> Scalar:
    """E table[π̄(R(x))]."""
    every = range(bit(case.n))
    return case.R.average(
        [sum(p * table[characteristic(F, A)] for p, F in case.law) for A in every]
    )


def with_sums(profile: Profile) -> Universe:
    return with_rays(greedy_schemes(profile), sums=True)


@claim("3.5/characteristic-crs", over=with_sums)
def with_characteristic(case: Rounding) -> Evidence:
    """E f(η_f(π̄(R(x)))) ≥ c·F(x) for the characteristic CRS π̄."""
    yield compare(characteristic_value(case, pruned(case.f)), "≥", case.c * case.F)


@dataclass(frozen=True)
class Demand:
    """What a CRS must achieve."""

    f: Ray
    x: tuple[Fraction, ...]
    c: Fraction


def demands(profile: Profile) -> Universe:
    most = profile.pick(2, 3, 3)
    values = fractions(profile.pick("1/2 1", "1/2 1", "1/4 1/2 3/4 1"))
    cs = fractions("1/4 3/4 1")

    def cases(f: Ray) -> Iterator[Demand]:
        points = product(values, repeat=len(f).bit_length() - 1)
        return (Demand(f, x, c) for x, c in product(points, cs))

    return Universe(
        "every monotone balanced CRS, by linear programming, for each extreme ray f of either "
        "cone on 1 to "
        f"{most} "
        f"elements, x in {listing(values)} and c in {listing(cs)}",
        [f for n in range(1, most + 1) for f in dict.fromkeys(rays(n) + rays(n, True))],
        cases,
    )


@claim("3.5/lemma", over=demands)
def lemma(
    case: Demand,
    balance: Callable[[Fraction, Fraction], Fraction] = lambda c, x_e: c,
    monotone: bool = True,
    prune: Callable[[Ray], Sequence[Mask]] = eta,
) -> Evidence:
    """E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone CRS with Pr[e ∈ π(R) | e ∈ R] ≥ c."""
    n, R = len(case.x), RandomSet(case.x)
    # The variable (A, S) is Pr[π(A) = S].
    rows = [row for A in range(bit(n)) for row in equation({(A, S): 1 for S in subsets(A)}, 1)]
    for e, x_e in enumerate(case.x):
        kept = {(A, S): -p for p, A in R.outcomes() for S in subsets(A) if S & bit(e)}
        rows.append(Inequality(kept, -x_e * balance(case.c, x_e)))
    for A, B in monotone_pairs(n) if monotone else ():
        for e in members(A):
            sides = ((B, 1), (A, -1))
            rows.append(
                Inequality({(C, S): w for C, w in sides for S in subsets(C) if S & bit(e)}, 0)
            )
    loss = {(A, S): -p * case.f[prune(case.f)[S]] for p, A in R.outcomes() for S in subsets(A)}
    yield compare(-maximize(loss, rows).value, "≥", case.c * R.average(case.f))


control(lemma, "The CRS need not be monotone.", monotone=False)
also(
    lemma,
    "3.5/without-pruning",
    "Beyond the paper: η_f may be the identity. The slack is then concave in f, so this covers "
    "every f.",
    prune=lambda f: range(len(f)),
)
erratum(
    "3.5/with-definition-3.1",
    "E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone CRS with Pr[e ∈ π(R) | e ∈ R] ≥ c·x_e.",
    cause=CONDITIONAL_BALANCE,
    repair=lemma,
    balance=lambda c, x_e: c * x_e,
)
