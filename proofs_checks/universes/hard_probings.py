"""Probing problems that need the construction: one element is worth nearly everything.

It is element 0, unless a docstring says otherwise. The others are there to get in its way.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

from ocrs import Constraint, GraphicMatroid, Knapsack, Matching, UniformMatroid
from ocrs.constraints.laminar import Unconstrained
from ocrs.exact.numbers import HALF, ONE
from proofs_checks.universes.probings import WeightedProbing

RARE = Fraction(1, 1000)
"""The probability of a rare element, and the size of a grain."""

HUGE = 10**9
"""The weight of a rare element."""

HARD_IN_WORDS = (
    "hard problems, with one constraint in the inner or the outer role: a rare huge value against "
    "sure small ones, a star and a double star, a boulder against 5 grains, and two-layer chains "
    "with the value on the starved element"
)

CROSSED_IN_WORDS = "two crossed knapsacks, with ε in 1/4, 1/1000 and b in 1/100, the default, 2/5"

RUNS_IN_WORDS = (
    "two crossed knapsacks, a path with a knapsack, a star, a boulder against 2 grains in either "
    "role, and a two-layer chain"
)


def _inner_only(inner: Constraint, p: Sequence[Fraction], b: Fraction) -> WeightedProbing:
    """Element 0 is huge, and anything may be probed."""
    weights = [HUGE] + [1] * (len(p) - 1)
    return WeightedProbing(inner, Unconstrained(inner.elements), p, weights, b=b)


def _outer_only(outer: Constraint, weights: Sequence[int], b: Fraction) -> WeightedProbing:
    """Every element is active, and anything may be selected."""
    return WeightedProbing(Unconstrained(outer.elements), outer, [ONE] * len(weights), weights, b=b)


def rare_against_sure(b: Fraction) -> WeightedProbing:
    """One element may be selected. Without scaling, the sure one is nearly always a candidate."""
    return _inner_only(UniformMatroid(range(2), 1), [RARE, ONE], b)


def star(rivals: int, b: Fraction) -> WeightedProbing:
    """A rare edge, whose rivals all meet it at one end and fill that vertex."""
    graph = Matching({e: ("centre", e) for e in range(rivals + 1)})
    return _inner_only(graph, [RARE] + [Fraction(1, rivals)] * rivals, b)


def double_star(b: Fraction) -> WeightedProbing:
    """A rare edge, with a sure one at each end. Without K, those two leave it only (1 − b)²."""
    return _inner_only(Matching({0: "uv", 1: "su", 2: "vt"}), [RARE, ONE, ONE], b)


def outer_star(edges: int, b: Fraction) -> WeightedProbing:
    """Equal edges at one vertex, of which one may be probed. x* is spread over them."""
    graph = Matching({e: ("centre", e) for e in range(edges)})
    return replace(_outer_only(graph, [1] * edges, b), x_star=[Fraction(1, edges)] * edges)


def outer_double_star(b: Fraction) -> WeightedProbing:
    """An edge that is worth as much as its two neighbours together. x* is 1/2 on all three."""
    case = _outer_only(Matching({0: "uv", 1: "su", 2: "vt"}), [2, 1, 1], b)
    return replace(case, x_star=[HALF] * 3)


def _boulder_and_grains(grains: int) -> Knapsack:
    return Knapsack([ONE] + [RARE] * grains)


def inner_boulder(grains: int, b: Fraction) -> WeightedProbing:
    """A rare boulder fills the knapsack, so any grain that is selected first shuts it out."""
    return _inner_only(_boulder_and_grains(grains), [RARE] + [ONE] * grains, b)


def outer_boulder(grains: int, b: Fraction) -> WeightedProbing:
    """The same for probes. For their size the grains are worth more, so x* takes them all."""
    weights = [int(HALF / RARE)] + [1] * grains
    return _outer_only(_boulder_and_grains(grains), weights, b)


def _detour_graph(detours: int) -> GraphicMatroid:
    """Two parallel edges 0 and 1, and paths of two edges between their ends."""
    ends: list[tuple[object, object]] = [("u", "v"), ("u", "v")]
    for middle in range(detours):
        ends += [("u", middle), (middle, "v")]
    return GraphicMatroid(dict(enumerate(ends)))


def starved_edge(detours: int, b: Fraction) -> WeightedProbing:
    """A rare edge. Its parallel edge spans it with probability near b, and the detours add to that.

    So the chain has two layers, and the two parallel edges are the inner one. x* is 1 everywhere.
    """
    return _inner_only(_detour_graph(detours), [RARE, 1 - RARE] + [HALF] * (2 * detours), b)


def outer_starved_edge(b: Fraction) -> WeightedProbing:
    """The same chain for probes. The parallel edges are of equal value, and x* starves one."""
    case = _outer_only(_detour_graph(1), [1000, 1000, 1, 1], b)
    return replace(case, x_star=[RARE, 1 - RARE, HALF, HALF])


def hard_problems() -> list[WeightedProbing]:
    """The problems of `HARD_IN_WORDS`, each at a b that leaves little room. Small ones first."""
    large_b = Fraction(19, 20)
    knapsack_b = Fraction(3, 10)
    return [
        rare_against_sure(HALF),
        double_star(large_b),
        outer_double_star(large_b),
        star(2, large_b),
        outer_star(3, large_b),
        starved_edge(1, HALF),
        outer_starved_edge(HALF),
        inner_boulder(5, knapsack_b),
        outer_boulder(5, knapsack_b),
    ]


def with_slack_deadlines(case: WeightedProbing) -> WeightedProbing:
    """The same problem with deadlines that all tie, and that no probe can miss."""
    return replace(case, deadlines=[case.n] * case.n)


def first_day_rush(rivals: int, b: Fraction) -> WeightedProbing:
    """Nothing is forbidden, but every element must be the first probe."""
    free = Unconstrained(range(rivals + 1))
    p, weights = [RARE] + [ONE] * rivals, [HUGE] + [1] * rivals
    return WeightedProbing(free, free, p, weights, deadlines=[1] * (rivals + 1), b=b)


def crossed_knapsacks(
    epsilon: Fraction, b: Fraction | None = None, prizes: int = 1
) -> WeightedProbing:
    """Prizes that are big inside and small outside, and a last element that is the reverse.

    Each coin then serves the prizes with a probability near its c. Everything is active with
    probability ε, which is 1 over a whole number. A prize is worth 1/ε², and the last element 1.
    """
    inner = Knapsack([ONE] * prizes + [epsilon])
    outer = Knapsack([epsilon] * prizes + [ONE])
    weights = [epsilon.denominator**2] * prizes + [1]
    return WeightedProbing(inner, outer, [epsilon] * (prizes + 1), weights, b=b)


def problems_for_runs() -> list[WeightedProbing]:
    """The problems of `RUNS_IN_WORDS`: the construction acts, and all runs can be listed."""
    third = Fraction(1, 3)
    path = Matching({0: "uv", 1: "vw"})
    return [
        crossed_knapsacks(Fraction(1, 4)),
        WeightedProbing(path, Knapsack([third, ONE]), [HALF, ONE], [3, 2]),
        outer_star(2, HALF),
        inner_boulder(2, third),
        outer_boulder(2, third),
        starved_edge(1, HALF),
    ]


def crossed_parameters() -> list[tuple[Fraction, Fraction | None]]:
    """The pairs (ε, b) of `CROSSED_IN_WORDS`. None stands for the default b."""
    return list(product((Fraction(1, 4), RARE), (Fraction(1, 100), None, Fraction(2, 5))))
