"""Violated inequalities of the forest polytope, by a fractional pebble game.

Each vertex has b pebbles, and an edge is paid for by pebbles from its ends. x(E[U]) ≤ b(|U| − 1)
holds for all U exactly if each new edge can be paid for with b pebbles to spare at its ends.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import lcm

from ocrs.constraints.edges import Vertex
from ocrs.constraints.ground import Point
from ocrs.errors import require_size
from ocrs.exact.subsets import Element

STEP_LIMIT = 10_000_000


def overfull(
    ends: Mapping[Element, tuple[Vertex, Vertex]], x: Point, b: Fraction
) -> Iterator[frozenset[Vertex]]:
    """Vertex sets U with x(E[U]) > b(|U| − 1): at least one, if there is any."""
    denominator = lcm(b.denominator, *{p.denominator for p in x.values()})
    per_vertex = int(b * denominator)
    game = _PebbleGame(per_vertex)
    for e in sorted((e for e in ends if x[e]), key=x.__getitem__, reverse=True):
        u, v = ends[e]
        cost = int(x[e] * denominator)
        while (lacking := per_vertex + cost - game.free_at(u, v)) > 0:
            exhausted = game.fetch(u, v, lacking)
            if exhausted is not None:
                yield exhausted
                cost -= lacking  # go on with the part of the edge that fits, to find more sets
                break
        game.pay_for_edge(u, v, cost)


class _PebbleGame:
    """Whole pebbles: `free[u]` lie on u, and `paid[u][v]` pay for edges between u and v."""

    def __init__(self, per_vertex: int) -> None:
        self.free: dict[Vertex, int] = defaultdict(lambda: per_vertex)
        self.paid: dict[Vertex, dict[Vertex, int]] = defaultdict(dict)
        self.steps = 0

    def free_at(self, u: Vertex, v: Vertex) -> int:
        """The free pebbles at the ends of an edge."""
        return self.free[u] if u == v else self.free[u] + self.free[v]

    def pay_for_edge(self, u: Vertex, v: Vertex, cost: int) -> None:
        """Take the cost from u as far as it goes, and the rest from v."""
        for payer, other in (u, v), (v, u):
            share = min(cost, self.free[payer])
            self._change_payment(payer, other, share)
            self.free[payer] -= share
            cost -= share

    def fetch(self, u: Vertex, v: Vertex, wanted: int) -> frozenset[Vertex] | None:
        """Move some free pebbles to u or v. If none is in reach, return the vertices searched."""
        came_from = {u: u, v: v}
        queue = list(came_from)
        for donor in queue:  # breadth first, along the payments
            if self.free[donor] and donor not in (u, v):
                break
            unseen = [w for w in self.paid[donor] if w not in came_from]
            came_from.update(dict.fromkeys(unseen, donor))
            queue += unseen
        else:
            return frozenset(queue)
        self.steps += len(queue)
        require_size(self.steps, STEP_LIMIT, "this membership test", "steps")

        path, receiver = [], donor
        while receiver not in (u, v):
            path.append(receiver)
            receiver = came_from[receiver]
        amount = min(wanted, self.free[donor], *(self.paid[came_from[w]][w] for w in path))
        for w in path:  # w takes over the payment, which frees pebbles nearer to the new edge
            self._change_payment(came_from[w], w, -amount)
            self._change_payment(w, came_from[w], amount)
        self.free[donor] -= amount
        self.free[receiver] += amount
        return None

    def _change_payment(self, payer: Vertex, other: Vertex, amount: int) -> None:
        payments = self.paid[payer]
        payments[other] = payments.get(other, 0) + amount
        if payments[other] == 0:
            del payments[other]
