"""Theorem 1.10: rounding a submodular objective against the almighty adversary."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ocrs.exact.subsets import members
from proofs_checks.claims.thm_1_10_submodular.cases import (
    ActiveSet,
    empty_family,
    few_active_sets_with_rays,
    schemes_with_all_rays,
    schemes_with_monotone_rays,
    schemes_with_supermodular_objective,
)
from proofs_checks.claims.thm_1_10_submodular.selections import (
    expected,
    worst_halved_value,
    worst_streamed_value,
    worst_value,
)
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.paper.causes import EMPTY_FAMILY
from proofs_checks.universes.cones import functions, ray_table
from proofs_checks.universes.submodular_cases import SubmodularCase


@claim("1.10/monotone", over=schemes_with_monotone_rays)
def monotone(case: SubmodularCase, share: Fraction = Fraction(1)) -> Evidence:
    """For monotone f, E f(S)/(c·F(x)) ≥ 1 against the almighty adversary."""
    ratio = Quotient(expected(case, worst_value), case.c * case.F)
    yield compare(ratio, "≥", share, series=case.n)


control(monotone, "The ratio is at least 1.001.", share=Fraction(1001, 1000))
control(monotone, "f need not be submodular.", over=schemes_with_supermodular_objective)
also(
    monotone,
    "1.10/without-coins",
    "Beyond the paper: on this universe, E f(S)/(c·F(x)) ≥ 1 even if f is not monotone.",
    over=schemes_with_all_rays,
)
erratum(
    "1.10/with-the-empty-family",
    "For every family that Definition 1.3 allows and monotone f, E f(S)/(c·F(x)) ≥ 1.",
    cause=EMPTY_FAMILY,
    repair=monotone,
    over=empty_family,
)


@claim("1.10/non-monotone", over=schemes_with_all_rays)
def non_monotone(
    case: SubmodularCase, stream_of_coins: bool = False, share: Fraction = Fraction(1, 4)
) -> Evidence:
    """For any f, E f(S(1/2))/(c·F(x)) ≥ 1/4 against the almighty adversary, who knows the coins."""
    value = worst_streamed_value if stream_of_coins else worst_halved_value
    ratio = Quotient(expected(case, value), case.c * case.F)
    yield compare(ratio, "≥", share, series=case.n)


control(
    non_monotone,
    "The coins may be a stream, used up in the order of acceptance.",
    stream_of_coins=True,
)
control(non_monotone, "The ratio is at least 0.501.", share=Fraction(501, 1000))


@claim("1.10/plain-version", over=few_active_sets_with_rays)
def plain_version(case: ActiveSet, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain almighty adversary forces the same value as the library's."""
    family = {frozenset(members(I)) for I in case.family}
    active = frozenset(members(case.A.mask))
    all_rays = ray_table(case.n)
    by_the_library = worst_halved_value(case.family, case.A.mask, all_rays)
    for k, ray in enumerate(functions(all_rays)):
        f = {frozenset(members(S)): Fraction(value) for S, value in enumerate(ray)}
        yield compare(plain(family, active, f), "=", by_the_library.at((k,)), f=ray)
