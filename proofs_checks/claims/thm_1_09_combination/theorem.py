"""Theorem 1.9: schemes for P_1 and P_2 combine into a (b, c_1·c_2)-selectable one for P_1 ∩ P_2."""

from collections.abc import Callable
from operator import mul
from typing import Any

from ocrs import selectability_by_definition
from ocrs.exact.numbers import Scalar
from ocrs.schemes.matroid import ChainScheme
from proofs_checks.claims.thm_1_09_combination.cases import (
    constraint_pairs_and_layered_chains,
    few_constraint_pairs,
    schemes_of_the_parts,
)
from proofs_checks.definitions.plain_laws import as_plain_law, family_probabilities
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, assume, claim, control
from proofs_checks.universes.families import is_down_closed
from proofs_checks.universes.grids import Instance


@claim("1.9/plain-version", over=few_constraint_pairs)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain combination draws the library's families with the same probabilities."""
    first, second = schemes_of_the_parts(case)
    plain_law = plain(as_plain_law(first.law), as_plain_law(second.law))
    yield compare(family_probabilities(plain_law), "=", {F: p for p, F in case.scheme.law})


@claim("1.9/theorem", over=constraint_pairs_and_layered_chains)
def theorem(case: Instance, combined_c: Callable[[Scalar, Scalar], Scalar] = mul) -> Evidence:
    """The combination of two of the paper's schemes is a greedy scheme for P_1 ∩ P_2, and is
    (b, c_1·c_2)-selectable."""
    feasible = case.constraint.sets(case.constraint.elements)
    yield holds(all(0 in F and is_down_closed(F) and F <= feasible for _, F in case.scheme.law))

    first, second = schemes_of_the_parts(case)
    c = combined_c(first.guarantee, second.guarantee)
    chances = selectability_by_definition(case.scheme)
    yield compare(case.scheme.selectability(), "=", chances)
    yield compare(min(chances.values()), "≥", c, series=c)
    yield compare(case.scheme.guarantee, "=", c)
    yield Reached("a chain has two layers", isinstance(first, ChainScheme) and len(first.chain) > 2)


control(theorem, "The combination keeps min(c_1, c_2).", combined_c=min)
assume(
    "1.9/efficiency",
    "The combination is efficient if both schemes are.",
    "Polynomial time cannot be run. The combined oracle asks each of the two oracles once.",
)
