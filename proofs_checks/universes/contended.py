"""Instances that need a part of the paper's schemes, for the submodular theorems.

In each of them the last element is rare, and the others crowd it out as far as b·P allows.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ocrs import GraphicMatroid, Knapsack, Matching, UniformMatroid
from ocrs.exact.numbers import HALF
from ocrs.exact.subsets import bit
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.cones import Ray
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.submodular_cases import SingleCase, rounded_down

RARE = Fraction(1, 4000)


def seat(b: Fraction = HALF, rare: Fraction = RARE) -> Instance:
    """One seat, and a rival that takes almost all of b. Then c = 1 − b is nearly met."""
    return Instance(UniformMatroid(range(2), 1), (b - rare, rare), b)


def path() -> Instance:
    """An edge between two others. Without the set K, one of them is almost always there first."""
    b = Fraction(9, 10)
    return Instance(Matching({0: "st", 1: "uv", 2: "tu"}), (b - RARE, b - RARE, RARE), b)


def detours(count: int, b: Fraction) -> Instance:
    """An edge uv of a forest, with a parallel edge and some detours of two edges each.

    Without the chain, the parallel edge alone spans it with a probability close to b.
    """
    detour_edges = [(end, middle) for middle in range(count) for end in "uv"]
    edges = [("u", "v"), *detour_edges, ("u", "v")]
    x = (b - RARE, *[b / 2] * len(detour_edges), RARE)
    return Instance(GraphicMatroid(dict(enumerate(edges))), x, b)


def grains(count: int) -> Instance:
    """An item that fills the knapsack. Without the big/small coin, any one grain blocks it."""
    b = Fraction(2, 5)
    return Instance(Knapsack([*[Fraction(1, 10)] * count, 1]), (*[b] * count, RARE), b)


def crowded() -> list[Instance]:
    """The seat, and three on which plain greedy leaves the last element less than c."""
    return [seat(), path(), detours(1, HALF), grains(4)]


def overcrowded() -> list[Instance]:
    """Two on which plain greedy leaves the last element less than c/2, as it does on the path."""
    return [grains(5), detours(3, Fraction(19, 20))]


def only_the_last(n: int) -> Ray:
    """The objective that is 1 if the last of n elements is selected, and otherwise 0."""
    return tuple(1 if S & bit(n - 1) else 0 for S in range(bit(n)))


def last_without_first(n: int) -> Ray:
    """The directed cut of one arc: 1 if the last element is selected, and the first is not."""
    return tuple(0 if S & bit(0) else value for S, value in enumerate(only_the_last(n)))


def contended_cases(instances: Sequence[Instance], with_cut: bool = False) -> Universe:
    """The paper's scheme on each instance, for an objective that values the last element."""

    def cases(instance: Instance) -> Iterator[SingleCase]:
        n, law = len(instance.x), rounded_down(instance.scheme.law)
        yield SingleCase(law, instance.x, only_the_last(n), instance)
        if with_cut:
            yield SingleCase(law, instance.x, last_without_first(n), instance)

    most = max(len(instance.x) for instance in instances)
    description = (
        f"the paper's scheme on instances of up to {most} elements whose rare last element is "
        "crowded out, with f = 1 if that one is selected"
    )
    if with_cut:
        description += ", and with f = 1 if it is and the first is not"
    return Universe(description, instances, cases)
