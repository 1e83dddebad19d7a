from fractions import Fraction as Q
from operator import eq, ge, gt, le, lt

import numpy as np
import pytest
from exact_arrays import SHAPES, Known, entries_of, objects, operands, rationals
from hypothesis import given, settings
from hypothesis import strategies as st
from numbered_cases import verdict_on

from ocrs import exp
from ocrs.exact.subsets import members
from proofs_checks.evidence.decisions import Decision, decide
from proofs_checks.evidence.findings import compare, earns
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.ratios import least_ratio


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


def test_a_bitmask_as_a_condition_picks_the_point_unless_it_is_empty():
    for left in 0, Quotient(0, 1), as_array(0):
        assert verdict_on(compare(left, "≥", 1, when=2)) == "refuted"
        assert decide(compare(left, "≥", 1, when=0)).comparisons == 0


NOT_CONDITIONS = {
    "integers": np.array([2, 0]),
    "floats": np.array([0.5, 0.0]),
    "a list": [True, False],
    "None": None,
    "a fraction": Q(1, 2),
    "a float": 0.0,
    "rationals": as_array(1),
    "a function": bool,
}


@pytest.mark.parametrize("name", NOT_CONDITIONS)
def test_a_condition_must_be_boolean(name):
    for left in 0, Quotient(0, 1), as_array(0):
        with pytest.raises(TypeError, match="`when` must be"):
            decide(compare(left, "≥", 1, when=NOT_CONDITIONS[name]))


def test_inclusion_is_not_order_under_a_mask():
    assert verdict_on(compare(2, "⊆", 1, when=np.array([True]))) == "refuted"


@given(st.integers(0, 15), st.integers(0, 15), st.sampled_from([True, np.array([False, True])]))
def test_inclusion_is_that_of_sets(A, B, when):
    decision = decide(compare(A, "⊆", B, when=when))
    assert (decision.comparisons, decision.holds) == (1, set(members(A)) <= set(members(B)))


@pytest.mark.parametrize(
    "side",
    [np.array([2]), as_array(2), Quotient(2, 1), -1, True, Q(2), {1}],
    ids=["array", "Rationals", "Quotient", "negative", "bool", "Fraction", "set"],
)
def test_inclusion_needs_two_bitmasks(side):
    for left, right in (side, 1), (1, side):
        with pytest.raises(TypeError, match="two bitmasks"):
            decide(compare(left, "⊆", right))


def test_an_irrational_number_is_compared_at_each_point_of_a_mask():
    when = np.array([False, True, True])
    assert decide(compare(exp(-1), "<", 1, when=when)) == Decision(2, True, (1,), 1 - exp(-1))
    assert decide(compare(exp(-1), ">", 1, when=when)) == Decision(2, False, (1,))


@pytest.mark.parametrize(
    "comparison",
    [
        pytest.param(compare(np.array([0]), "≥", np.zeros(0, int)), id="one entry against none"),
        pytest.param(compare(np.zeros((2, 0), int), "≥", 1), id="an axis of length 0"),
        pytest.param(compare(0, "≥", 1, when=np.zeros(0, bool)), id="an empty mask"),
    ],
)
def test_broadcasting_may_not_make_the_points_vanish(comparison):
    with pytest.raises(ValueError, match="no entries to compare"):
        decide(comparison)


RELATIONS = {"≥": ge, ">": gt, "≤": le, "<": lt, "=": eq}


@st.composite
def quotients(draw):
    """A quotient, whose Fractions are None where it is 0/0."""
    top, bottom = draw(rationals()), draw(rationals())
    is_defined = np.asarray(bottom.fractions > 0)
    pairs = np.broadcast(top.fractions, bottom.fractions)
    fractions = objects([p / q if q > 0 else None for p, q in pairs], pairs.shape)
    return Known(Quotient(top.value * is_defined, bottom.value * is_defined), fractions)


@st.composite
def conditions(draw):
    shape = draw(SHAPES)
    mask = np.array(draw(entries_of(shape, st.booleans()))).reshape(shape)
    return draw(st.sampled_from([True, mask, mask[()]]))


def picked_points(left, right, when):
    """The two Fractions at each point that is to be compared, by row."""
    lefts, rights, mask = np.broadcast_arrays(left.fractions, right.fractions, when)
    return {
        row: (lefts[row], rights[row])
        for row in np.ndindex(mask.shape)
        if mask[row] and lefts[row] is not None and rights[row] is not None
    }


def plain_decision(points, relation):
    failing = [row for row, sides in points.items() if not RELATIONS[relation](*sides)]
    if failing:
        return Decision(len(points), holds=False, row=failing[0])
    if relation == "=" or not points:
        return Decision(len(points), holds=True)
    slacks = {row: abs(left - right) for row, (left, right) in points.items()}
    tightest = min(slacks, key=slacks.get)
    return Decision(len(points), holds=True, row=tightest, slack=slacks[tightest])


SIDES = operands() | quotients()


@settings(max_examples=400)
@given(SIDES, SIDES, conditions())
def test_decisions_agree_with_plain_fractions(left, other, when):
    for right in other, left:
        points = picked_points(left, right, when)
        for relation in RELATIONS:
            decision = decide(compare(left.value, relation, right.value, when=when))
            if relation == "=" and decision.holds:
                decision = decision._replace(row=())  # no point is tighter than another
            assert decision == plain_decision(points, relation)


@settings(max_examples=300)
@given(SIDES, SIDES)
def test_least_ratios_agree_with_plain_fractions(earned, promised):
    points = picked_points(earned, promised, when=True)
    is_kept = np.zeros(np.broadcast(earned.fractions, promised.fractions).shape, dtype=bool)
    ratios = {}
    for row, (left, right) in points.items():
        is_kept[row] = left >= right
        if left >= right > 0:
            ratios[row] = left / right
    promise = earns(earned.value, promised.value, when=is_kept)
    decision = decide(promise)
    least = least_ratio(promise, decision) if decision.comparisons else None
    if ratios:
        ratio, row = least
        assert row == min(ratios, key=ratios.get)
        assert Q(ratio.earned, ratio.promised) == ratios[row]
    else:
        assert least is None
