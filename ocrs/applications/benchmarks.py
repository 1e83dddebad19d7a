"""Exact expectations over all values: of the prophet, the best online policy, and a greedy scheme.

Elements are numbered, and each has an independent value, given by its atoms.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import product
from math import lcm, prod

from ocrs.applications.distributions import Atoms
from ocrs.errors import require_size
from ocrs.exact.numbers import ZERO, Scalar, total
from ocrs.exact.subsets import Mask, Sets, bit, mask, maximal_sets, members, subsets
from ocrs.schemes.game import Law

SET_STEP_LIMIT = 20_000_000
"""The most pairs of an active set and a feasible set that are looked at."""

VALUE_STEP_LIMIT = 5_000_000
"""The most steps that are spent on combinations of values, as `_value_steps` counts them."""


def expected_best(feasible: Sets, atoms: Sequence[Atoms]) -> Fraction:
    """E max_S Σ_{e ∈ S} Z_e over the feasible S, for values that are not negative."""
    ground = mask(range(len(atoms)))
    options = maximal_sets(feasible, ground)
    require_size(
        _value_steps(atoms, ground, options), VALUE_STEP_LIMIT, "the exact optimum", "steps"
    )
    return _expected_total(atoms, ground, options, pick=max)


def best_online(feasible: Sets, atoms: Sequence[Atoms], order: Sequence[int]) -> Fraction:
    """The value of the best policy that knows the order and sees each value as it arrives."""
    # Going backwards: what the elements still to come will add, for each set selected so far.
    to_come = dict.fromkeys(feasible, ZERO)
    for e in reversed(order):
        after_e, to_come = to_come, {}
        for S, if_skipped in after_e.items():
            if S & bit(e) or S | bit(e) not in feasible:
                to_come[S] = if_skipped
            else:
                if_taken = after_e[S | bit(e)]
                to_come[S] = total(p * max(if_skipped, value + if_taken) for value, p in atoms[e])
    return to_come[0]


def expected_worst(law: Law, gains: Sequence[Atoms]) -> Scalar:
    """A greedy scheme's gain if the order is chosen after seeing every coin and value.

    `gains[e]` lists the outcomes in which e is active. With the remaining chance it is not.
    The sets in which an order can make it end are the family's maximal sets inside the active set.
    """
    inactive = [1 - total(p for _, p in atoms) for atoms in gains]
    support = mask(e for e, atoms in enumerate(gains) if atoms)
    set_steps = 2 ** support.bit_count() * sum(len(F) for _, F in law)
    require_size(set_steps, SET_STEP_LIMIT, "the exact worst case", "steps")

    # Families that agree on the elements that can be active count as one.
    chances: dict[Sets, Scalar] = defaultdict(int)
    for chance, F in law:
        chances[frozenset(I for I in F if not I & ~support)] += chance

    def gain_on(A: Mask, options: Sequence[Mask]) -> Fraction:
        """E[the gain of the worst option; the active set is A]."""
        no_others = prod(inactive[e] for e in members(support & ~A))
        if not no_others:
            return ZERO
        return no_others * _expected_total(gains, A, options, pick=min)

    # Many families leave the same options in an active set, and each such case is computed once.
    computed: dict[tuple[Mask, Sequence[Mask]], Fraction] = {}
    value_steps = 0
    expectation = 0
    for F, chance in chances.items():
        terms = []
        for A in subsets(support):
            options = maximal_sets(F, A)
            if (A, options) not in computed:
                value_steps += _value_steps(gains, A, options)
                require_size(value_steps, VALUE_STEP_LIMIT, "the exact worst case", "steps")
                computed[A, options] = gain_on(A, options)
            terms.append(computed[A, options])
        expectation += chance * total(terms)
    return expectation


def _value_steps(atoms: Sequence[Atoms], A: Mask, options: Sequence[Mask]) -> int:
    """The cost of `_expected_total`. Making a combination costs about as much as four options."""
    combinations = prod(len(atoms[e]) for e in members(A))
    return combinations * (len(options) + 4)


def _expected_total(
    atoms: Sequence[Atoms], A: Mask, options: Sequence[Mask], pick: Callable[..., int]
) -> Fraction:
    """Σ, over the combinations of the values in A, of probability × the picked option's total.

    The options are subsets of A, and `pick` is `max` or `min`. This is a hot loop, so values and
    probabilities are scaled to whole numbers.
    """
    elements = members(A)
    value_scale = lcm(*(value.denominator for e in elements for value, _ in atoms[e]))
    denominator = value_scale
    whole_values, whole_chances = [], []
    for e in elements:
        chance_scale = lcm(*(p.denominator for _, p in atoms[e]))
        whole_values.append([int(value * value_scale) for value, _ in atoms[e]])
        whole_chances.append([int(p * chance_scale) for _, p in atoms[e]])
        denominator *= chance_scale
    option_places = [[i for i, e in enumerate(elements) if I & bit(e)] for I in options]

    numerator = 0
    for values, chances in zip(product(*whole_values), product(*whole_chances), strict=True):
        totals = [sum([values[i] for i in places]) for places in option_places]
        numerator += prod(chances) * pick(totals, default=0)
    return Fraction(numerator, denominator)
