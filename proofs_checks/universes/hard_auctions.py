"""Auctions that are hard for the paper's algorithms, or for those with a part left out.

Most are a *guarded prize*. Element 0, the prize, is seldom worth anything, but then so much that
nothing else matters. Each constraint gives it cheap rivals of its own, which get in its way.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle

from ocrs import (
    Constraint,
    GraphicMatroid,
    Intersection,
    Knapsack,
    Matching,
    PartitionMatroid,
    UniformMatroid,
)
from ocrs.exact.numbers import HALF, ONE, ZERO
from proofs_checks.universes.auctions import Auction, Values, parse_distribution

PRIZE = 0
RARE = Fraction(1, 1000)
"""The probability ε that the prize is worth 1/ε²."""

GRAIN_SIZE = Fraction(1, 1000)
SURE = parse_distribution("1", "1")
FAIR = parse_distribution("0 1", "1/2 1/2")
LIKELY = parse_distribution("0 2", "1/10 9/10")


@dataclass(frozen=True)
class Guard:
    """The rivals that one constraint sets against the prize.

    `constraint(rivals, n)` is that constraint on n elements, given which of them are its rivals.
    It does not hinder the other elements.
    """

    values: tuple[Values, ...]
    constraint: Callable[[Sequence[int], int], Constraint]


def guarded_prize(*guards: Guard, epsilon: Fraction = RARE, bystanders: int = 0) -> Auction:
    """The prize, the rivals of each guard, and then some elements of value 1 that hinder nobody."""
    n = 1 + sum(len(guard.values) for guard in guards) + bystanders
    values: list[Values] = [{ZERO: 1 - epsilon, 1 / epsilon**2: epsilon}]
    parts = []
    for guard in guards:
        rivals = range(len(values), len(values) + len(guard.values))
        parts.append(guard.constraint(rivals, n))
        values += guard.values
    values += [SURE] * bystanders
    return Auction(parts[0] if len(parts) == 1 else Intersection(*parts), values)


def _one_seat(rivals: Sequence[int], n: int) -> Constraint:
    return PartitionMatroid([([PRIZE, *rivals], 1)], elements=range(n))


def _lone_edges(n: int) -> dict[int, tuple[str, str]]:
    return {e: (f"s{e}", f"t{e}") for e in range(n)}


def detours(count: int) -> Guard:
    """A graphic matroid. The prize has a parallel edge, and paths of two edges join their ends.

    Then the prize is spanned with probability above b, so the chain has two layers.
    """

    def graph(rivals: Sequence[int], n: int) -> Constraint:
        parallel, *on_paths = rivals
        ends = _lone_edges(n) | {PRIZE: ("u", "v"), parallel: ("u", "v")}
        for i, e in enumerate(on_paths):
            ends[e] = ("u" if i % 2 == 0 else "v", f"w{i // 2}")
        return GraphicMatroid(ends)

    return Guard((SURE, *[FAIR] * (2 * count)), graph)


def stars(centres: str, leaves: int) -> Guard:
    """A matching. The prize is the edge uv, and each of `centres` has so many further edges."""

    def graph(rivals: Sequence[int], n: int) -> Constraint:
        ends = _lone_edges(n) | {PRIZE: ("u", "v")}
        for e, centre in zip(rivals, cycle(centres)):
            ends[e] = (centre, f"t{e}")
        return Matching(ends)

    chance = Fraction(1, leaves)
    Z = SURE if leaves == 1 else {ZERO: 1 - chance, ONE: chance}
    return Guard((Z,) * (len(centres) * leaves), graph)


def _items(count: int, size: Fraction, size_of_prize: Fraction) -> Guard:
    """A knapsack with so many sure rivals of one size."""

    def knapsack(rivals: Sequence[int], n: int) -> Constraint:
        weightless = dict.fromkeys(range(n), ZERO)
        return Knapsack(weightless | {PRIZE: size_of_prize} | dict.fromkeys(rivals, size))

    return Guard((SURE,) * count, knapsack)


SEAT = Guard((SURE,), _one_seat)
"""A matroid in which one sure rival is parallel to the prize."""

PATH = stars("uv", leaves=1)
"""A matching in which the prize is the middle of three edges."""

BOULDER = _items(1, size=ONE, size_of_prize=HALF)
"""A knapsack in which the prize is small, and one sure rival fills all the room."""

GRAINS = _items(4, size=GRAIN_SIZE, size_of_prize=ONE)
"""A knapsack that the prize fills, so that any of four tiny rivals shuts it out."""

CROWDED_SEAT = Guard((LIKELY, SURE), _one_seat)
"""A matroid in which a likely rival leaves little of the seat to a sure one, whose ties decide."""

TIGHT_GUARDS = {"matroid": SEAT, "matching": PATH, "knapsack": BOULDER}
"""For each kind of constraint, rivals that leave the prize no more than the printed share."""

VALUE_AT_THE_THRESHOLD = Auction(
    UniformMatroid(range(2), 1), [parse_distribution("0 2", "99/100 1/100"), SURE]
)
"""Nearly all the value is that of the sure element, which is active only by its tie coin."""

SHORT_OF_THE_LOW_PRICE = Auction(
    UniformMatroid(range(2), 1), [parse_distribution("10 900", "99/100 1/100"), LIKELY]
)
"""The first agent is to buy a tenth of the time. A single price must then be the low one."""

GUARDS = (SEAT, BOULDER, PATH, CROWDED_SEAT, stars("u", leaves=2), detours(1), GRAINS)
"""Guards with up to four rivals, the small ones first."""

PRIZE_IN_WORDS = f"a prize that is worth {1 / RARE**2} with probability {RARE}"
GUARDS_IN_WORDS = (
    "a parallel element, a boulder, the ends of a path, two parallel elements, a star, "
    "a parallel edge with a detour, or four grains"
)
TIES_IN_WORDS = "two auctions for one seat, in which a tie or a lottery carries the value"
HARD_IN_WORDS = f"{TIES_IN_WORDS}; {PRIZE_IN_WORDS}, against {GUARDS_IN_WORDS}, or a double star"


def hard_auctions() -> list[Auction]:
    """The auctions of `HARD_IN_WORDS`, each under one constraint."""
    guards = (*GUARDS, stars("uv", leaves=2))
    return [VALUE_AT_THE_THRESHOLD, SHORT_OF_THE_LOW_PRICE, *map(guarded_prize, guards)]


def auctions_to_run() -> list[Auction]:
    """Small auctions in which the chain, the set K, both coins and a lottery change the run."""
    guards = (BOULDER, PATH, detours(1))
    prizes = [guarded_prize(guard, epsilon=Fraction(1, 100)) for guard in guards]
    return [VALUE_AT_THE_THRESHOLD, SHORT_OF_THE_LOW_PRICE, *prizes]


TO_RUN_IN_WORDS = (
    f"{TIES_IN_WORDS}; a rare prize against a boulder, the ends of a path, or a parallel edge with "
    "a detour"
)
