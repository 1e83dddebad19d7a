"""Random constraints and points, beyond the sizes and grids that the claims exhaust."""

from fractions import Fraction

from hypothesis import strategies as st

import ocrs


def shares(denominator=12):
    return st.integers(0, denominator).map(lambda k: Fraction(k, denominator))


def lists(values, n):
    return st.lists(values, min_size=n, max_size=n)


def edges(n, vertices=5):
    pair = st.lists(st.integers(0, vertices - 1), min_size=2, max_size=2, unique=True)
    return lists(pair, n).map(lambda pairs: dict(enumerate(pairs)))


@st.composite
def laminar(draw, n):
    cut, capacities = draw(st.integers(0, n)), draw(lists(st.integers(1, 3), 3))
    return ocrs.LaminarMatroid(
        zip([range(n), range(cut), range(cut // 2)], capacities, strict=True)
    )


def matroids(n):
    vectors = lists(lists(st.integers(0, 2), 3).filter(any), n).map(lambda v: dict(enumerate(v)))
    return st.one_of(
        edges(n).map(ocrs.GraphicMatroid),
        st.builds(ocrs.LinearMatroid, vectors, st.sampled_from([None, 3])),
        laminar(n),
    )


def constraints(n):
    single = st.one_of(
        matroids(n), edges(n).map(ocrs.Matching), lists(shares(), n).map(ocrs.Knapsack)
    )
    return st.one_of(single, single, st.builds(ocrs.Intersection, single, single))


@st.composite
def inside(draw, constraint, b=1):
    """A point of b·P, on its boundary unless it is 0."""
    x = dict(zip(constraint.elements, draw(lists(shares(), len(constraint.elements))), strict=True))
    load = constraint.violation(x, 0)
    return {e: p * b / load.least_b for e, p in x.items()} if load else x


@st.composite
def instances(draw, most=5, b=None):
    constraint = draw(st.integers(1, most).flatmap(constraints))
    b = draw(shares()) / 2 if b is None else b
    return constraint, draw(inside(constraint, b)), b


@st.composite
def objectives(draw, n, monotone=False):
    """A coverage function, plus the cut of a directed graph unless it must be monotone."""
    covers = dict(enumerate(draw(lists(st.frozensets(st.integers(0, 4)), n))))
    ends = st.integers(0, n - 1)
    arcs = [] if monotone else draw(st.lists(st.tuples(ends, ends), max_size=6))
    covered = ocrs.SetFunction.coverage(covers)
    return ocrs.SetFunction(
        range(n), lambda S: covered(S) + sum(u in S and v not in S for u, v in arcs)
    )


def distributions():
    def normalised(weights):
        return {Fraction(v): Fraction(w, sum(weights.values())) for v, w in weights.items()}

    return st.dictionaries(st.integers(0, 30), st.integers(1, 9), min_size=1, max_size=3).map(
        normalised
    )
