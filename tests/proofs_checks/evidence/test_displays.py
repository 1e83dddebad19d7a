import re
from collections import defaultdict

import pytest
from temporary_claims import Units, temporary_declarations, up_to_five_units

from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.terms import Term, TermValues

K = Term("k", lambda case: case.k)
SQUARE = Term("k²", lambda case: case.k**2)


@pytest.fixture(autouse=True)
def clean_registry():
    with temporary_declarations():
        yield


def test_each_link_compares_its_term_with_the_one_before():
    first, second = display(
        up_to_five_units,
        K,
        Link("2.9/up", "≤", SQUARE),
        Link("2.9/down", ">", Term("0", lambda case: 0)),
        given="For k ≥ 1,",
    )
    assert (first.statement, second.statement) == ("For k ≥ 1, k ≤ k².", "For k ≥ 1, k² > 0.")
    says = "the term k is {left}, and k² is {right}"
    assert list(first.check(Units(3))) == [compare(3, "≤", 9, says=says)]
    [comparison] = second.check(Units(3))
    assert (comparison.left, comparison.relation, comparison.right) == (9, ">", 0)


def test_mappings_are_compared_key_by_key():
    left = Term("x", lambda case: {"a": 1, "b": 2})
    right = Term("y", lambda case: {"b": 4, "a": 3})
    [link] = display(up_to_five_units, left, Link("2.9/trial", "≤", right))
    says = "the term x is {left}, and y is {right}"
    assert list(link.check(Units(1))) == [
        compare(1, "≤", 3, at="a", says=says),
        compare(2, "≤", 4, at="b", says=says),
    ]


def test_links_that_share_their_term_values_compute_a_term_once_for_each_case():
    computed = []

    def counted(case):
        computed.append(case.k)
        return case.k

    middle = Term("k", counted)
    links = display(up_to_five_units, K, Link("2.9/a", "=", middle), Link("2.9/b", "≤", SQUARE))
    term_values = TermValues()
    for case in Units(1), Units(2):
        for link in links:
            list(link.check(case, term_values))
    assert computed == [1, 2]


@pytest.mark.parametrize("sign", [">=", "==", "≠"])
def test_a_link_refuses_an_unknown_sign(sign):
    with pytest.raises(ValueError, match="is not a relation"):
        Link("2.9/trial", sign, K)


def test_a_display_needs_a_link():
    with pytest.raises(ValueError, match="has no link"):
        display(up_to_five_units, K)


def findings_of(left, right, **options):
    link = Link("2.9/trial", "=", Term("y", lambda case: right))
    [claim] = display(up_to_five_units, Term("x", lambda case: left), link, **options)
    return list(claim.check(Units(1)))


@pytest.mark.parametrize(
    ("left", "right", "cause"),
    [
        pytest.param({0: 1}, {0: 1, 1: 2}, "has the keys {1}", id="a key on the right alone"),
        pytest.param({0: 1}, defaultdict(int), "has the keys {0}", id="a key on the left alone"),
        pytest.param({0: 1}, [1, 2], "is a mapping", id="a list on the right"),
        pytest.param(1, {0: 1}, "is a mapping", id="a number on the left"),
        pytest.param({}, {}, "nothing is compared", id="no keys"),
    ],
)
def test_mappings_must_have_the_same_keys_and_some(left, right, cause):
    with pytest.raises((TypeError, ValueError), match=re.escape(cause)):
        findings_of(left, right)


def test_a_display_may_allow_cases_without_keys():
    assert findings_of({}, {}, may_be_empty=True) == []
