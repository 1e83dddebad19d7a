"""The promise c·F(x) of the submodular theorems, and the schemes that their controls swap in."""

from dataclasses import replace
from fractions import Fraction

from ocrs.exact.numbers import Scalar
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.objective_words import VALUES_OF_F
from proofs_checks.definitions.wrong_schemes import Build
from proofs_checks.evidence.findings import earns
from proofs_checks.evidence.registry import Evidence
from proofs_checks.universes.contended import only_the_last
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.rational_bounds import rational_bound
from proofs_checks.universes.submodular_cases import SingleCase, SubmodularCase, rounded_down


def printed_c(instance: Instance) -> Fraction:
    """The paper's constant for an instance, rounded up if it is irrational."""
    return rational_bound(printed_constant(instance.constraint, instance.b), up=True)


def setting_in_words(case: SubmodularCase) -> str:
    """The sentence with which a witness opens. It names the scheme, x and f."""
    scheme = "a scheme whose pairs (probability, family) are {law}, at x = {x}"
    if case.origin is not None:
        scheme = "the {constraint}, with x = {x} and b = {b}"
    objective = VALUES_OF_F
    if isinstance(case, SingleCase) and case.f == only_the_last(case.n):
        objective = "f is 1 if the last element is selected, and otherwise 0"
    return f"Take {scheme}, where {objective}."


def earns_its_share(case: SubmodularCase, earned: Scalar, share: Fraction) -> Evidence:
    """earned ≥ share·c·F(x), for the paper's c if it prints one, and for the largest valid c."""
    says = setting_in_words(case) + " The algorithm earns {left}, and the promise is {right}"
    if case.origin is not None:
        c = printed_c(case.origin)
        yield earns(earned, share * c * case.F, c=c, says=says)
    yield earns(earned, share * case.c * case.F, c=case.c, says=says)


def built_by(build: Build | None, case: SubmodularCase) -> SubmodularCase:
    """The case with another greedy scheme in place of the paper's, if it has the paper's."""
    if build is None or case.origin is None:
        return case
    scheme = build(case.origin.constraint, case.origin.x, case.origin.b)
    return replace(case, law=rounded_down(scheme.law))
