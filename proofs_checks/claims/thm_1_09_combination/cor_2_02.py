"""Corollary 2.2: the intersection of k matroids is (b, (1 − b)^k)-selectable."""

from collections.abc import Callable

from ocrs import selectability_by_definition
from ocrs.constraints.intersection import parts_of
from proofs_checks.claims.thm_1_09_combination.cases import (
    matroid_intersections,
    matroid_intersections_with_loops,
)
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.paper.causes import LOOPS
from proofs_checks.universes.grids import Instance


@claim("2.2/corollary", over=matroid_intersections)
def corollary(case: Instance, exponent: Callable[[int], int] = lambda k: k) -> Evidence:
    """The combined scheme of k loopless matroids is deterministic and (b, (1 − b)^k)-selectable."""
    k = len(parts_of(case.constraint))
    yield Reached(f"k = {k}")
    yield compare(len(case.scheme.law), "=", 1)
    least = min(selectability_by_definition(case.scheme).values())
    yield compare(least, "≥", (1 - case.b) ** exponent(k), series=k)


control(corollary, "The constant (1 − b)^(k−1).", exponent=lambda k: k - 1)
erratum(
    "2.2/with-loops",
    "Any k matroids have a (b, (1 − b)^k)-selectable deterministic greedy scheme with ∅ ∈ F_x.",
    cause=LOOPS,
    repair=corollary,
    over=matroid_intersections_with_loops,
)
