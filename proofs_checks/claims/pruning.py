"""Lemma 3.5: after pruning, every monotone balanced CRS keeps c·F(x)."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import bit
from ocrs.objectives.tables import Table
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.pruning import Demand, eta, pruned_crs_keeps_its_share
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.rationals import columns
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import CONDITIONAL_BALANCE
from proofs_checks.universes.cones import Ray, functions, rays
from proofs_checks.universes.grids import comma_separated, fractions
from proofs_checks.universes.submodular_cases import SubmodularCase, greedy_schemes, with_rays


@cache
def pruned(f: Table) -> Table:
    """f(η_f(S)) for each S, where f stands for many functions."""
    return columns(np.array([[ray[T] for T in eta(ray)] for ray in functions(f)]), 1)


def characteristic_value(case: SubmodularCase, table: Table) -> Scalar:
    """E table[π̄(R(x))]."""
    every = range(bit(case.n))
    return case.R.average(
        [sum(p * table[characteristic(F, A)] for p, F in case.law) for A in every]
    )


def with_sums(profile: Profile) -> Universe:
    return with_rays(greedy_schemes(profile), sums=True)


@claim("3.5/characteristic-crs", over=with_sums)
def with_characteristic(case: SubmodularCase) -> Evidence:
    """E f(η_f(π̄(R(x)))) ≥ c·F(x) for the characteristic CRS π̄."""
    yield compare(characteristic_value(case, pruned(case.f)), "≥", case.c * case.F)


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
        f"elements, x in {comma_separated(values)} and c in {comma_separated(cs)}",
        [f for n in range(1, most + 1) for f in dict.fromkeys(rays(n) + rays(n, True))],
        cases,
    )


@claim("3.5/lemma", over=demands)
def lemma(case: Demand, **variant: Any) -> Evidence:
    """E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone CRS with Pr[e ∈ π(R) | e ∈ R] ≥ c."""
    yield from pruned_crs_keeps_its_share(case, **variant)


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
