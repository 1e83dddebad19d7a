from fractions import Fraction as Q

import numpy as np
import pytest
from numbered_cases import verdict_on

from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.rationals import Rationals


def as_array(value):
    return Rationals(np.array([value, value]))


@pytest.mark.parametrize("wrap", [Q, as_array], ids=["number", "array"])
@pytest.mark.parametrize(
    ("relation", "true_of"),
    [
        pytest.param("≥", {1, 2}, id="at least"),
        pytest.param(">", {2}, id="more"),
        pytest.param("≤", {0, 1}, id="at most"),
        pytest.param("<", {0}, id="less"),
        pytest.param("=", {1}, id="equal"),
    ],
)
def test_each_relation_means_what_it_says(wrap, relation, true_of):
    for left in range(3):
        expected = "exhausted" if left in true_of else "refuted"
        assert verdict_on(compare(wrap(left), relation, 1)) == expected


@pytest.mark.parametrize("value", [0.5, np.array([0.5])], ids=["number", "array"])
def test_no_float_decides(value):
    with pytest.raises(TypeError):
        verdict_on(compare(value, "≥", 0))
