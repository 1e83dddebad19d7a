"""The remark after Theorem 2.7: keeping every edge (K = E) is (b, (1 − b)²)-selectable."""

from collections.abc import Callable
from typing import cast

from ocrs import Matching, matching_scheme, selectability_by_definition
from ocrs.exact.numbers import Scalar
from ocrs.schemes.matching import deterministic_guarantee, unopposed
from proofs_checks.claims.thm_2_07_matching.cases import graph_grids, small_instances
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.graph_points import GraphPoints
from proofs_checks.universes.grids import Instance


@claim("2.7/remark-formula", over=small_instances)
def formula(case: Instance) -> Evidence:
    """With K = E the scheme is deterministic, and an edge is selectable with probability
    Π(1 − x_g) over its neighbours."""
    scheme = matching_scheme(cast(Matching, case.constraint), case.x, case.b, deterministic=True)
    yield compare(len(scheme.law), "=", 1)
    yield compare(scheme.selectability(), "=", selectability_by_definition(scheme))


@claim("2.7/remark-algebra")
def algebra() -> Evidence:
    """By induction Π(1 − x_g) ≥ 1 − Σ x_g at each end, and (1 − s_u)(1 − s_v) ≥ (1 − b)²."""
    # Some edges have mass s and the product `so_far`. One more edge has mass x.
    so_far, s, x = reals("so_far s x")
    induction_hypothesis = [(1 - s, "≤", so_far), (0, "≤", s), (0, "≤", x, "≤", 1)]
    yield prove(so_far * unopposed([x]), "≥", 1 - (s + x), induction_hypothesis)

    # The edge at hand has mass x, and the other edges at its two ends have mass s_u and s_v.
    s_u, s_v, b = reals("s_u s_v b")
    light_ends = [(0, "≤", s_u, "≤", b - x), (0, "≤", s_v, "≤", b - x), (0, "≤", x, "≤", b, "≤", 1)]
    yield prove(unopposed([s_u, s_v]), "≥", deterministic_guarantee(b), light_ends)


@claim("2.7/remark-selectable", over=graph_grids)
def selectable(
    case: GraphPoints, c: Callable[[Scalar], Scalar] = deterministic_guarantee
) -> Evidence:
    """With K = E every edge is selectable with probability at least (1 − b)²."""
    for _, neighbours, where in case.edges():
        yield compare(unopposed(neighbours), "≥", c(case.b), series=case.b, **where)


control(selectable, "The constant 1 − b.", c=lambda b: 1 - b)
