"""Violated inequalities of the forest polytope, by a fractional pebble game.

Each vertex has b pebbles, and an edge is paid for by pebbles from its ends. x(E[U]) ≤ b(|U| − 1)
holds for all U exactly if each new edge can be paid for with b pebbles to spare at its ends.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import lcm

from ocrs.constraints.constraint import Point
from ocrs.constraints.edges import Vertex
from ocrs.errors import require_size
from ocrs.exact.subsets import Element

STEP_LIMIT = 10_000_000


def overfull(
    ends: Mapping[Element, tuple[Vertex, Vertex]], x: Point, b: Fraction
) -> Iterator[frozenset[Vertex]]:
    """Vertex sets U with x(E[U]) > b(|U| − 1): at least one, if there is any."""
    unit = lcm(b.denominator, *{p.denominator for p in x.values()})
    pebbles, steps = int(b * unit), 0
    free: dict[Vertex, int] = defaultdict(lambda: pebbles)
    paid: dict[Vertex, dict[Vertex, int]] = defaultdict(dict)  # by u, for its edges to v

    def pay(u: Vertex, v: Vertex, amount: int) -> None:
        paid[u][v] = paid[u].get(v, 0) + amount
        if not paid[u][v]:
            del paid[u][v]

    for e in sorted((e for e in ends if x[e]), key=lambda e: -x[e]):
        (u, v), mass = ends[e], int(x[e] * unit)
        while (lacking := pebbles + mass - free[u] - (free[v] if u != v else 0)) > 0:
            came_from, queue = {u: u, v: v}, [*dict.fromkeys((u, v))]
            for w in queue:
                if free[w] and w not in (u, v):
                    break
                fresh = [z for z in paid[w] if z not in came_from]
                came_from.update(dict.fromkeys(fresh, w))
                queue += fresh
            else:
                yield frozenset(queue)
                mass -= lacking  # go on with what fits, to find more
                break
            require_size(steps := steps + len(queue), STEP_LIMIT, "this membership test", "steps")
            path = [w]
            while path[-1] not in (u, v):
                path.append(came_from[path[-1]])
            amount = min(lacking, free[w], *(paid[came_from[z]][z] for z in path[:-1]))
            for z in path[:-1]:  # z takes over the payment, which frees a pebble nearer to e
                pay(came_from[z], z, -amount)
                pay(z, came_from[z], amount)
            free[w] -= amount
            free[path[-1]] += amount
        for payer, other in (u, v), (v, u):
            share = min(mass, free[payer])
            pay(payer, other, share)
            free[payer], mass = free[payer] - share, mass - share
