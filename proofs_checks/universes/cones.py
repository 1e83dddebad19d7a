"""The extreme rays of the cones of submodular functions, by the double description method.

A slack that is concave and homogeneous in f is superadditive. So if it is non-negative on the
rays, it is on the whole cone.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from math import gcd

import numpy as np

from ocrs.exact.subsets import bit
from ocrs.objectives.tables import Table, monotone_pairs, submodular_pairs
from proofs_checks.evidence.rationals import columns

Ray = tuple[int, ...]


def facets(n: int, monotone: bool = False) -> Iterator[dict[int, int]]:
    """The weights w of the inequalities Σ w[S]·f(S) ≥ 0 that cut the cone out of f ≥ 0."""
    yield from ({A: 1, B: 1, A | B: -1, A & B: -1} for A, B in submodular_pairs(n))
    if monotone:
        yield from ({B: 1, A: -1} for A, B in monotone_pairs(n))


@cache
def rays(n: int, monotone: bool = False) -> tuple[Ray, ...]:
    """The extreme non-negative submodular functions on n elements, as tables of coprime integers.

    >>> rays(1), len(rays(4))
    (((0, 1), (1, 0)), 222)
    """
    size = bit(n)
    # Each ray comes with the mask of the inequalities that it meets with equality.
    tight = {tuple(int(A == S) for A in range(size)): bit(size) - 1 - bit(S) for S in range(size)}
    for k, weights in enumerate(facets(n, monotone), size):
        height = {ray: sum(w * ray[S] for S, w in weights.items()) for ray in tight}
        kept = {ray: tight[ray] | bit(k) * (h == 0) for ray, h in height.items() if h >= 0}
        for up in (ray for ray in tight if height[ray] > 0):
            for down in (ray for ray in tight if height[ray] < 0):
                shared = tight[up] & tight[down]
                if shared.bit_count() >= size - 2 and (
                    sum(shared & other == shared for other in tight.values()) == 2
                ):
                    mix = [height[up] * d - height[down] * u for u, d in zip(up, down, strict=True)]
                    kept[tuple(value // gcd(*mix) for value in mix)] = shared | bit(k)
        tight = kept
    return tuple(sorted(tight, key=lambda ray: (max(ray), ray)))


@cache
def ray_table(n: int, monotone: bool = False, sums: bool = False) -> Table:
    """All rays as one f whose values are arrays. `sums` adds the sum of each two of them."""
    rows = np.array(rays(n, monotone))
    extra = [first + second for first, second in combinations(rows, 2)] if sums else []
    return columns(np.array([*rows, *extra]), 1)


def functions(f: Table) -> list[Ray]:
    """The functions that a table of arrays stands for."""
    return list(zip(*(values.numerators.tolist() for values in f), strict=True))
