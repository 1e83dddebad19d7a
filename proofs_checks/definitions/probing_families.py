"""The two random families of Algorithm 1, from the paper's formulas and no scheme's `draw`."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import pairwise
from math import prod

from ocrs import Constraint, Knapsack, Matching, exp
from ocrs.constraints.intersection import parts_of
from ocrs.exact.numbers import ONE
from ocrs.exact.subsets import Mask, RandomSet, Sets, bit, mask, members, subsets
from ocrs.schemes.game import Law
from proofs_checks.universes.probings import ProbingCase


def inner_law(case: ProbingCase) -> Law:
    """The law of the inner family, which is built for p∘x."""
    return _printed_law(case.inner, case.p_times(case.plan.x.values()), case.planned_b)


def outer_law(case: ProbingCase) -> Law:
    """The law of the outer family, which is built for x and includes the deadlines' matroid."""
    x, b = list(case.plan.x.values()), case.planned_b
    law = _printed_law(case.outer, x, b)
    if case.deadlines is None:
        return law
    on_time = frozenset(
        T for T in range(bit(case.n)) if is_on_time(sorted(case.deadlines[e] for e in members(T)))
    )
    return _combined(law, [(ONE, _chain_family(on_time, x, b))])


def is_on_time(deadlines: Sequence[int]) -> bool:
    """Whether probes with these deadlines, made in this order, all meet them."""
    return all(time <= d for time, d in enumerate(deadlines, 1))


def _printed_law(constraint: Constraint, x: Sequence[Fraction], b: Fraction) -> Law:
    return reduce(_combined, (_law_of_part(part, x, b) for part in parts_of(constraint)))


def _combined(first: Law, second: Law) -> Law:
    """Definition 2.10: two independent families, intersected."""
    return [(p * q, F & G) for p, F in first for q, G in second]


def _law_of_part(part: Constraint, x: Sequence[Fraction], b: Fraction) -> Law:
    """Theorem 2.7, 2.9 or 2.1."""
    elements = range(len(x))
    feasible = part.sets(elements)

    def within(allowed: Mask) -> Sets:
        return feasible.intersection(subsets(allowed))

    if isinstance(part, Matching):
        keep = [(1 - exp(-x_g)) / x_g if x_g else ONE for x_g in x]
        return [
            (prod(keep[g] if K & bit(g) else 1 - keep[g] for g in elements), within(K))
            for K in range(bit(len(x)))
        ]
    if isinstance(part, Knapsack):
        sizes = [part.sizes[e] / part.capacity for e in elements]
        big = mask(e for e in elements if 2 * sizes[e] > 1)
        b_big = sum(sizes[e] * x[e] for e in members(big))
        p_big = (1 - 2 * b + 2 * b_big) / (2 - 2 * b)
        return [(p_big, within(big)), (1 - p_big, within(mask(elements) & ~big))]
    return [(ONE, _chain_family(feasible, x, b))]


def _chain_family(independent: Sets, x: Sequence[Fraction], b: Fraction) -> Sets:
    """The sets whose part in each layer is independent once the inner levels are contracted."""
    R = RandomSet(x)

    @cache
    def rank(A: Mask) -> int:
        return max(I.bit_count() for I in subsets(A) if I in independent)

    def is_often_spanned(e: int, level: Mask, S: Mask) -> bool:
        def spans_e(A: Mask) -> bool:
            others = (A & level | S) & ~bit(e)
            return rank(others | bit(e)) == rank(others)

        return bool(R.pr(spans_e) > b)

    def next_level(level: Mask) -> Mask:
        S = 0
        while more := mask(e for e in members(level & ~S) if is_often_spanned(e, level, S)):
            S |= more
        if S == level:
            raise ValueError("the chain is stuck, so x is outside b·P")
        return S

    def fits_in_layer(I: Mask, level: Mask, inner: Mask) -> bool:
        in_layer = I & level & ~inner
        return rank(in_layer | inner) == in_layer.bit_count() + rank(inner)

    chain = [mask(range(len(x)))]
    while chain[-1]:
        chain.append(next_level(chain[-1]))
    return frozenset(
        I for I in independent if all(fits_in_layer(I, *levels) for levels in pairwise(chain))
    )
