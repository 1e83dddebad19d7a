"""Theorem 2.7 and the remark after it: matchings in general graphs."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import prod
from typing import Any, cast

from ocrs import Matching, matching_scheme, selectability_by_definition
from ocrs.analysis.selectability import selectable_when
from ocrs.constraints.family import Within
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import ONE, ZERO, Scalar
from ocrs.exact.subsets import bit, mask, members
from ocrs.schemes.matching import (
    deterministic_guarantee,
    edge_selectability,
    guarantee,
    keep_probability,
    unopposed,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe, joined
from proofs_checks.paper.causes import ZERO_OVER_ZERO
from proofs_checks.prover import prove, reals
from proofs_checks.universes.constraints import graphs, multigraphs_up_to
from proofs_checks.universes.graph_points import Graph, GraphPoints, graph_points
from proofs_checks.universes.grids import Instance, fractions, instances

# x is x_g′; s is the mass of its neighbours, and s_u, s_v that of the other edges at its ends.
x, b, s, s_u, s_v = reals("x b s s_u s_v")
POSITIVE = (0, "<", x, "≤", b, "≤", 1)
DEGREES = [(0, "≤", s_u, "≤", b - x), (0, "≤", s_v, "≤", b - x), (0, "≤", x, "≤", b, "≤", 1)]


def grids(profile: Profile) -> Universe:
    bs = fractions("1/4 1/2 3/4 1")
    coarse, fine, edges = profile.pick((4, 4, 3), (6, 5, 5), (7, 6, 6))
    return joined(
        graph_points(f"all graphs on up to {fine} vertices", graphs(fine), 4, bs),
        graph_points(f"all graphs on up to {coarse} vertices", graphs(coarse), 2, bs),
        graph_points(
            f"all loopless multigraphs with up to {edges} edges", multigraphs_up_to(edges), 4, bs
        ),
    )


def tiny(profile: Profile) -> Universe:
    edges = profile.pick(3, 4, 5)
    return Universe(
        f"all loopless multigraphs with up to {edges} edges; every x of P with denominator 2; b = "
        "1",
        multigraphs_up_to(edges),
        lambda graph: instances(graph, 2, [ONE]),
    )


def small_graphs(profile: Profile) -> Universe:
    edges = profile.pick(4, 6, 7)
    return Universe(
        f"all loopless multigraphs with up to {edges} edges; every K and every active set",
        [Graph(graph) for graph in multigraphs_up_to(edges)],
    )


@claim("2.7/keep-probability")
def keep_is_a_probability() -> Evidence:
    """(1 − e^(−x))/x lies in [0, 1] for every x > 0, and the scheme uses 1 at x = 0."""
    for x_g, given in (x, [(0, "<", x)]), (ZERO, []):
        yield prove(keep_probability(x_g), "≥", 0, given)
        yield prove(keep_probability(x_g), "≤", 1, given)


@claim("2.7/keep-probability-is-defined", over=tiny)
def keep_is_defined(
    case: Instance, keep: Callable[[Scalar], Scalar] = keep_probability
) -> Evidence:
    """With the value 1 at x_g = 0, every edge has a keep probability in [0, 1]."""
    for g, x_g in enumerate(case.x):
        try:
            yield holds(0 <= keep(x_g) <= 1, g=g)
        except ZeroDivisionError:
            yield holds(False, g=g, value="0/0")


erratum(
    "2.7/keep-probability-at-zero",
    "(1 − e^(−x_g))/x_g always lies in [0, 1].",
    cause=ZERO_OVER_ZERO,
    repair=keep_is_defined,
    keep=lambda x_g: (1 - exp(-x_g)) / x_g,
)


@claim("2.7/event", over=small_graphs)
def event(case: Graph, ends: int = 2) -> Evidence:
    """An edge is selectable exactly if it is in K and no other edge at either end is in A ∩ K."""
    graph, n = case.graph, len(case.graph.elements)
    around = [
        mask(h for end in graph.ends[g][:ends] for h in graph.stars[end]) & ~bit(g)
        for g in range(n)
    ]
    for K in range(bit(n)):
        family = Within(graph, members(K)).sets(graph.elements)
        for g in range(n):
            printed = bytes(bool(K & bit(g)) and not A & K & around[g] for A in range(bit(n)))
            yield holds(selectable_when(g, family, n) == printed, K=Set(K), g=g)


control(event, "Only the edges at one end matter.", ends=1)


@claim("2.7/active-and-kept")
def active_and_kept() -> Evidence:
    """An edge is in A ∩ K with probability x·(1 − e^(−x))/x = 1 − e^(−x); at x = 0 too."""
    yield prove(x * keep_probability(x), "=", 1 - exp(-x), given=[(0, "<", x)])
    yield prove(0 * keep_probability(ZERO), "=", 1 - exp(-ZERO))


@cache
def independent_edges(
    x_g: Fraction, around: tuple[Fraction, ...], keep: Callable[..., Scalar]
) -> Scalar:
    """Pr[g′ ∈ K]·Π Pr[g ∉ A ∩ K], from the coins themselves."""
    return keep(x_g) * prod(1 - x_h * keep(x_h) for x_h in around)


@claim("2.7/independence", over=tiny)
def independence(case: Instance) -> Evidence:
    """Summed over every K and A, that event has probability Pr[g′ ∈ K]·Π Pr[g ∉ A ∩ K], and the
    library's formula gives the same."""
    graph, chances = cast(Matching, case.constraint), selectability_by_definition(case.scheme)
    yield compare(case.scheme.selectability(), "=", chances)
    for g, chance in chances.items():
        around = tuple(case.x[h] for h in graph.neighbours(g))
        yield compare(chance, "=", independent_edges(case.x[g], around, keep_probability), g=g)


@claim("2.7/product-of-exponentials", over=grids)
def product_of_exponentials(case: GraphPoints) -> Evidence:
    """Pr[g′ ∈ K]·Π Pr[g ∉ A ∩ K] = (1 − e^(−x_g′))/x_g′ · Π e^(−x_g)."""
    for x_g, around, where in case.edges():
        right = keep_probability(x_g) * prod(exp(-x_h) for x_h in around)
        yield compare(independent_edges(x_g, around, keep_probability), "=", right, **where)


@claim("2.7/exponential-of-the-sum", over=grids)
def exponential_of_the_sum(case: GraphPoints) -> Evidence:
    """(1 − e^(−x_g′))/x_g′ · Π e^(−x_g) = (1 − e^(−x_g′))/x_g′ · e^(−Σ x_g)."""
    for x_g, around, where in case.edges():
        left = keep_probability(x_g) * prod(exp(-x_h) for x_h in around)
        yield compare(left, "=", edge_selectability(x_g, sum(around)), **where)


@claim("2.7/neighbours-are-light", over=grids)
def neighbours_are_light(case: GraphPoints) -> Evidence:
    """The neighbours of g′ have mass at most 2(b − x_g′)."""
    for x_g, around, where in case.edges():
        yield compare(sum(around, ZERO), "≤", 2 * (case.b - x_g), **where)


@claim("2.7/degree-bound")
def degree_bound() -> Evidence:
    """If each end has other mass at most b − x, then (1 − e^(−x))/x · e^(−Σ x_g) ≥
    (1 − e^(−x))/x · e^(−2(b − x))."""
    given = [POSITIVE, (s, "≤", s_u + s_v), (s_u, "≤", b - x), (s_v, "≤", b - x)]
    yield prove(s, "≤", 2 * (b - x), given)
    right = (1 - exp(-x)) / x * exp(-2 * (b - x))
    yield prove(edge_selectability(x, s), "≥", right, [POSITIVE, (s, "≤", 2 * (b - x))])


@claim("2.7/rearranged")
def rearranged() -> Evidence:
    """(1 − e^(−x))/x · e^(−2(b − x)) = e^x·(e^x − 1)/x · e^(−2b)."""
    left, right = (1 - exp(-x)) / x * exp(-2 * (b - x)), exp(x) * (exp(x) - 1) / x * exp(-2 * b)
    yield prove(left, "=", right, [POSITIVE])


@claim("2.7/last-step")
def last_step(c: Callable[[Scalar], Scalar] = guarantee) -> Evidence:
    """e^x·(e^x − 1)/x · e^(−2b) ≥ e^(−2b)."""
    yield prove(exp(x) * (exp(x) - 1) / x * exp(-2 * b), "≥", c(b), [POSITIVE])


control(last_step, "The same expression is at least e^(−b).", c=lambda b: exp(-b))


@claim("2.7/edge-with-no-mass")
def edge_with_no_mass() -> Evidence:
    """An edge with x = 0 is selectable with probability e^(−Σ x_g) ≥ e^(−2b)."""
    yield prove(edge_selectability(ZERO, s), "≥", guarantee(b), [(0, "≤", s, "≤", 2 * b)])


@claim("2.7/selectable", over=grids)
def selectable(
    case: GraphPoints,
    c: Callable[[Scalar], Scalar] = guarantee,
    keep: Callable[[Scalar], Scalar] = keep_probability,
) -> Evidence:
    """Every edge is selectable with probability at least e^(−2b)."""
    for x_g, around, where in case.edges():
        yield compare(independent_edges(x_g, around, keep), "≥", c(case.b), series=case.b, **where)
        yield Reached("an edge with x = 0 between two full vertices", sum(around) == 2 * case.b)


control(selectable, "The constant 1.001·e^(−2b).", c=lambda b: guarantee(b) * Fraction(1001, 1000))
control(selectable, "Keeping every edge reaches e^(−2b).", keep=lambda x_g: ONE)


@claim("2.7/plain-version", over=tiny)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain sum over all coin tosses gives the library's selectability."""
    ends, point = cast(Matching, case.constraint).ends, dict(enumerate(case.x))
    yield compare({g: plain(g, ends, point) for g in ends}, "=", case.scheme.selectability())


# The remark: K = E


@claim("2.7/remark-algebra")
def remark_algebra() -> Evidence:
    """By induction Π(1 − x_g) ≥ 1 − Σ x_g at each end, and (1 − s_u)(1 − s_v) ≥ (1 − b)²."""
    (so_far,) = reals("so_far,")
    step = [(1 - s, "≤", so_far), (0, "≤", s), (0, "≤", x, "≤", 1)]
    yield prove(so_far * unopposed([x]), "≥", 1 - (s + x), step)
    yield prove(unopposed([s_u, s_v]), "≥", deterministic_guarantee(b), DEGREES)


@claim("2.7/remark-formula", over=tiny)
def remark_formula(case: Instance) -> Evidence:
    """With K = E the scheme is deterministic, and an edge is selectable with probability
    Π(1 − x_g) over its neighbours."""
    scheme = matching_scheme(cast(Matching, case.constraint), case.x, case.b, deterministic=True)
    yield compare(len(scheme.law), "=", 1)
    yield compare(scheme.selectability(), "=", selectability_by_definition(scheme))


@claim("2.7/remark-selectable", over=grids)
def remark_selectable(
    case: GraphPoints, c: Callable[[Scalar], Scalar] = deterministic_guarantee
) -> Evidence:
    """With K = E every edge is selectable with probability at least (1 − b)²."""
    for _, around, where in case.edges():
        yield compare(unopposed(around), "≥", c(case.b), series=case.b, **where)


control(remark_selectable, "The constant 1 − b.", c=lambda b: 1 - b)
