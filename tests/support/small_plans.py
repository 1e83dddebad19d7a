"""Instances, small enough for paper, that several tests of the applications share."""

from fractions import Fraction as Q

import ocrs
from ocrs.constraints.laminar import Unconstrained

HALF = Q(1, 2)
ONE_OF_TWO, BOTH = ocrs.UniformMatroid("ab", 1), Unconstrained("ab")
ONE_OF_THREE, TWO_OF_THREE = ocrs.UniformMatroid("abc", 1), ocrs.UniformMatroid("abc", 2)

IRREGULAR = {2: Q(3, 5), 3: Q(3, 10), 10: Q(1, 10)}
"""A distribution that needs ironing: a lottery over the prices 2 and 10 beats the price 3."""

VALUES = {"a": IRREGULAR, "b": {3: "1/2", 9: "1/2"}, "c": {0: 0.5, 4: 0.5}}
SURE_VALUES = [{1: 1}] * 3


def seats(n, rank=1):
    return ocrs.UniformMatroid(range(n), rank)


def uniform_values(k):
    return dict.fromkeys(range(1, k + 1), Q(1, k))
