"""Theorem 1.10: rounding a submodular objective against the almighty adversary."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ocrs.exact.subsets import members
from proofs_checks.claims.thm_1_10_submodular.cases import (
    empty_family,
    monotone_cases,
    non_monotone_cases,
    schemes_with_all_rays,
    schemes_with_supermodular_objective,
)
from proofs_checks.claims.thm_1_10_submodular.cases_active_sets import (
    ActiveSet,
    few_active_sets_with_rays,
)
from proofs_checks.claims.thm_1_10_submodular.selections import (
    Value,
    expected,
    value_of_characteristic,
    worst_halved_value,
    worst_halved_value_by_definition,
    worst_streamed_value,
    worst_value_by_definition,
)
from proofs_checks.definitions.completion import as_set_function
from proofs_checks.definitions.objective_words import VALUES_OF_F
from proofs_checks.definitions.promises import built_by, earns_its_share
from proofs_checks.definitions.wrong_schemes import Build, without_chain, without_coin, without_K
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.paper.causes import EMPTY_FAMILY
from proofs_checks.universes.cones import functions, ray_table
from proofs_checks.universes.submodular_cases import SubmodularCase


@claim("1.10/monotone", over=monotone_cases)
def monotone(
    case: SubmodularCase,
    times: Fraction = Fraction(1),
    value: Value = worst_value_by_definition,
    build: Build | None = None,
) -> Evidence:
    """For monotone f, E f(S) ≥ c·F(x) against the almighty adversary.

    Here c is the least selectability, and for the paper's schemes also their printed constant.
    """
    case = built_by(build, case)
    yield from earns_its_share(case, expected(case, value), share=times)


control(monotone, "It earns 1.001 times the promise.", times=Fraction(1001, 1000))
control(monotone, "A matroid needs no chain.", without="the chain", build=without_chain)
control(monotone, "A matching may keep every edge.", without="the set K", build=without_K)
control(monotone, "A knapsack may serve all.", without="the big/small coin", build=without_coin)
control(monotone, "f need not be submodular.", over=schemes_with_supermodular_objective)
also(
    monotone,
    "1.10/without-coins",
    "Beyond the paper: E f(S) ≥ c·F(x) against the almighty adversary, even if f is not monotone.",
    over=non_monotone_cases,
    without="half-sampling",
)
also(
    monotone,
    "1.10/without-pruning",
    "Beyond the paper: E f(π̄(A)) ≥ c·F(x) for every f, so the proof may take S′ = π̄(A).",
    over=non_monotone_cases,
    without="pruning",
    value=value_of_characteristic,
)
erratum(
    "1.10/with-the-empty-family",
    "For every family that Definition 1.3 allows and monotone f, E f(S)/(c·F(x)) ≥ 1.",
    where="Section 1.2, Theorem 1.10",
    cause=EMPTY_FAMILY,
    repair=monotone,
    over=empty_family,
)


@claim("1.10/non-monotone", over=non_monotone_cases)
def non_monotone(
    case: SubmodularCase,
    times: Fraction = Fraction(1),
    value: Value = worst_halved_value_by_definition,
    build: Build | None = None,
) -> Evidence:
    """For any f, E f(S(1/2)) ≥ (c/4)·F(x) against the almighty adversary, who knows the coins.

    Here c is the least selectability, and for the paper's schemes also their printed constant.
    """
    case = built_by(build, case)
    yield from earns_its_share(case, expected(case, value), share=times / 4)


control(non_monotone, "It earns 2.002 times the promise.", times=Fraction(2002, 1000))
control(non_monotone, "A matroid needs no chain.", without="the chain", build=without_chain)
control(non_monotone, "A matching may keep every edge.", without="the set K", build=without_K)
control(non_monotone, "A knapsack may serve all.", without="the big/small coin", build=without_coin)
control(
    non_monotone,
    "The coins may be a stream, used up in the order of acceptance.",
    over=schemes_with_all_rays,
    value=worst_streamed_value,
)


@claim("1.10/plain-version", over=few_active_sets_with_rays)
def plain_version(case: ActiveSet, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain almighty adversary forces the same value as the library's."""
    family = {frozenset(members(I)) for I in case.family}
    active = frozenset(members(case.A.mask))
    all_rays = ray_table(case.n)
    by_the_library = worst_halved_value(case.family, case.A.mask, all_rays)
    says = (
        "Take the family of the {family} and A = {A}, where " + VALUES_OF_F + ". "
        "The notebook's adversary leaves {left} on average, and the library's leaves {right}"
    )
    for k, ray in enumerate(functions(all_rays)):
        by_the_notebook = plain(family, active, as_set_function(ray))
        yield compare(by_the_notebook, "=", by_the_library.at((k,)), f=ray, says=says)
