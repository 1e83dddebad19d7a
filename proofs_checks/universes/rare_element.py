"""Instances that need the paper's constructions, and on which its constants are all but met.

In each of them element 0 is rare, and the others leave it as little room as b·P allows. Every x_e
is positive.
"""

from fractions import Fraction
from typing import cast

from ocrs import Constraint, GraphicMatroid, Intersection, Knapsack, Matching, PartitionMatroid
from ocrs.constraints.intersection import parts_of
from ocrs.exact.numbers import HALF, ONE
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.grids import Instance

QUARTER = Fraction(1, 4)
RARE = Fraction(1, 64)
VERY_RARE = Fraction(1, 10**4)


def one_prize(b: Fraction, epsilon: Fraction) -> Instance:
    """Element 0, with x = ε, and one rival for a single prize."""
    return Instance(PartitionMatroid([([0, 1], 1)]), (epsilon, b - epsilon), b)


def triangle_strip(layers: int, b: Fraction) -> Instance:
    """A graphic matroid whose chain has this many layers, for 0 < b < 1.

    Vertex j brings a light edge to vertex j − 1 and a heavy one to j − 2, with mass b together.
    They close a triangle over the light edge before them, which is so much lighter that this tips
    its chance of being spanned above b. The first two edges are parallel.

    >>> print(*triangle_strip(2, HALF).x)
    1/64 31/64 1/4 1/4
    """
    ends = []
    x = []
    for j in range(1, layers + 1):
        light = b / 2 * (b * (1 - b) / 4) ** (layers - j)
        ends += [(j, j - 1), (j, max(j - 2, 0))]
        x += [light, b - light]
    return Instance(GraphicMatroid(dict(enumerate(ends))), tuple(x), b)


def tied_triangle(b: Fraction) -> Instance:
    """The strip of two layers, with edge 0 just so heavy that it is spanned with chance exactly b.

    >>> print(*tied_triangle(HALF).x)
    1/30 7/15 1/4 1/4
    """
    both_sides = (b / 2) ** 2
    light = (1 - b) * both_sides / (1 - both_sides)
    return Instance(triangle_strip(2, b).constraint, (light, b - light, b / 2, b / 2), b)


def double_star(leaves: int, b: Fraction, epsilon: Fraction) -> Instance:
    """Edge 0, with x = ε, and at each of its ends so many equal edges that fill the vertex."""
    ends = [("u", "v")] + [(end, f"{end}{i}") for end in "uv" for i in range(leaves)]
    x = (epsilon, *[(b - epsilon) / leaves] * (2 * leaves))
    return Instance(Matching(dict(enumerate(ends))), x, b)


def star(leaves: int, b: Fraction, epsilon: Fraction) -> Instance:
    """Edge 0, with x = ε, and so many equal edges that fill one of its ends."""
    ends = {g: ("centre", f"leaf {g}") for g in range(leaves + 1)}
    return Instance(Matching(ends), (epsilon, *[(b - epsilon) / leaves] * leaves), b)


def boulder_and_grains(grains: int, b: Fraction, epsilon: Fraction) -> Instance:
    """Item 0, of size 1 and with x = ε, and two or more grains that have size 1 together."""
    sizes = [ONE] + [Fraction(1, grains)] * grains
    return Instance(Knapsack(sizes), (epsilon, *[b - epsilon] * grains), b)


def with_rivals(case: Instance, rivals: int) -> Instance:
    """So many more matroids, in each of which a new element takes all the room that 0 leaves."""
    n = len(case.x)
    elements = range(n + rivals)
    matroids = [PartitionMatroid([([0, rival], 1)], elements) for rival in elements[n:]]
    constraint = Intersection(_with_free_elements(case.constraint, elements[n:]), *matroids)
    return Instance(constraint, (*case.x, *[case.b - case.x[0]] * rivals), case.b)


def _with_free_elements(constraint: Constraint, new: range) -> Constraint:
    """The constraint on further elements, which stand in nobody's way."""
    lone_edges = {e: (f"tail {e}", f"head {e}") for e in new}
    match constraint:
        case PartitionMatroid():
            return PartitionMatroid(constraint.parts, [*constraint.elements, *new])
        case GraphicMatroid() | Matching():
            return type(constraint)({**constraint.ends, **lone_edges})
    return Knapsack({**cast(Knapsack, constraint).sizes, **dict.fromkeys(new, 0)})


def in_reverse(case: Instance) -> Instance:
    """The same intersection, with its parts in the opposite order."""
    return Instance(Intersection(*reversed(parts_of(case.constraint))), case.x, case.b)


def unscaled(case: Instance) -> Instance:
    """The point x/b of P, which scaling by b turns into this instance."""
    return Instance(case.constraint, tuple(x_e / case.b for x_e in case.x), ONE)


def triangle_strips(profile: Profile) -> Universe:
    """Matroids with deep chains."""
    most = profile.pick(4, 5, 6)
    return Universe(
        f"strips of triangles whose chains have 1 to {most} layers; b = 1/2, 1/4",
        [triangle_strip(layers, b) for layers in range(1, most + 1) for b in (HALF, QUARTER)],
    )


def double_stars(profile: Profile) -> Universe:
    """A rare edge between two full vertices."""
    return Universe(
        "double stars with 1, 2 or 50 leaves at each end of an edge with x = 1/64 or 1/10000; "
        "b = 1/2, 1/4",
        [
            double_star(leaves, b, epsilon)
            for leaves in (1, 2, 50)
            for b in (HALF, QUARTER)
            for epsilon in (RARE, VERY_RARE)
        ],
    )


def stars(profile: Profile) -> Universe:
    """A rare edge at one full vertex."""
    return Universe(
        "stars with 1, 3 or 100 leaves beside an edge with x = 1/64; b = 1/2",
        [star(leaves, HALF, RARE) for leaves in (1, 3, 100)],
    )


def boulders(profile: Profile) -> Universe:
    """A rare item that needs the whole knapsack, against many tiny ones."""
    return Universe(
        "a boulder with x = 1/64 or 1/10000 against 2, 5 or 20 grains; b = 1/4",
        [
            boulder_and_grains(grains, QUARTER, epsilon)
            for grains in (2, 5, 20)
            for epsilon in (RARE, VERY_RARE)
        ],
    )
