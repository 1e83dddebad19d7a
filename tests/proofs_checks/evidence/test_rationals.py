import operator
from fractions import Fraction as Q

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ocrs.exact.numbers import minimum
from ocrs.exact.subsets import RandomSet
from proofs_checks.evidence.rationals import RandomSets, Rationals, columns

NUMERATORS = st.integers(-(2**62), 2**62) | st.integers(-9, 9)
ARRAYS = st.builds(
    Rationals,
    st.lists(NUMERATORS, min_size=2, max_size=2).map(np.array),
    st.integers(1, 2**62) | st.integers(1, 9),
)


@given(ARRAYS, ARRAYS, st.sampled_from([operator.add, operator.sub, operator.mul, minimum]))
def test_arrays_of_rationals_never_overflow(first, second, operation):
    result = operation(operation(first, second), first)
    for row in (0,), (1,):
        assert result.at(row) == operation(operation(first.at(row), second.at(row)), first.at(row))
        assert (first < second)[row] == (first.at(row) < second.at(row))


@pytest.mark.parametrize("denominator", [7, 10**9], ids=["within 64 bits", "beyond 64 bits"])
def test_many_random_sets_at_once(denominator):
    y = np.array([[1, 2, 3], [0, 7, 5]])
    table = [3, -1, 4, 1, -5, 9, 2, 6]
    means = RandomSets(columns(y, denominator)).average(table)
    for i, row in enumerate(y.tolist()):
        assert means.at((i,)) == RandomSet([Q(v, denominator) for v in row]).average(table)
