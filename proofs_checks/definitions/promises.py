"""The promise c·F(x) of the submodular theorems, and the schemes that their controls swap in."""

from dataclasses import replace
from fractions import Fraction

from ocrs.exact.numbers import Scalar
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.wrong_schemes import Build
from proofs_checks.evidence.findings import earns
from proofs_checks.evidence.registry import Evidence
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.rational_bounds import rational_bound
from proofs_checks.universes.submodular_cases import SubmodularCase, rounded_down


def printed_c(instance: Instance) -> Fraction:
    """The paper's constant for an instance, rounded up if it is irrational."""
    return rational_bound(printed_constant(instance.constraint, instance.b), up=True)


def earns_its_share(case: SubmodularCase, earned: Scalar, share: Fraction) -> Evidence:
    """earned ≥ share·c·F(x), for the paper's c if it prints one, and for the largest valid c."""
    if case.origin is not None:
        c = printed_c(case.origin)
        yield earns(earned, share * c * case.F, c=c)
    yield earns(earned, share * case.c * case.F, c=case.c)


def built_by(build: Build | None, case: SubmodularCase) -> SubmodularCase:
    """The case with another greedy scheme in place of the paper's, if it has the paper's."""
    if build is None or case.origin is None:
        return case
    scheme = build(case.origin.constraint, case.origin.x, case.origin.b)
    return replace(case, law=rounded_down(scheme.law))
