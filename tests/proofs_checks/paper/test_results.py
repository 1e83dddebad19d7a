import pytest

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.paper.results import (
    NOTEBOOK_OF,
    NOTEBOOKS,
    RESULTS,
    Result,
    Source,
    ordered_results,
)

OF_THE_PAPER = [result for result in RESULTS.values() if result.source is None]
SOURCE = Source(("A",), "A title", "0000.00000")


def test_all_the_papers_results_are_covered():
    items_in_section = {1: 19, 2: 11, 3: 14, 4: 10}
    definitions_in_section = {1: {1, 2, 3, 4, 5, 7}, 2: {10}, 3: {1, 2, 8, 9}, 4: {5}}
    numbers = [
        f"{section}.{item}"
        for section, items in items_in_section.items()
        for item in range(1, items + 1)
        if item not in definitions_in_section[section]
    ]
    assert [result.id for result in ordered_results() if result.source is None] == numbers
    assert len(OF_THE_PAPER) == 42
    theorems = [result.id for result in OF_THE_PAPER if result.kind == "Theorem"]
    assert len({NOTEBOOK_OF[number] for number in theorems}) == len(theorems) == 13


def test_no_two_results_share_an_id_or_a_name():
    listed = [result for results in NOTEBOOKS.values() for result in results]
    assert len(RESULTS) == len({result.name for result in listed}) == len(listed)


@pytest.mark.parametrize("result", RESULTS)
def test_a_statement_has_a_claim_that_must_hold(result):
    assert not any(CLAIMS[name].repair for name in RESULTS[result].checked_by)


@pytest.mark.parametrize(
    ("authors", "number", "name"),
    [
        pytest.param(("A",), "", "Lemma (A)", id="one author"),
        pytest.param(("A", "B"), "4", "Lemma 4 (A and B)", id="two authors and a number"),
        pytest.param(("A", "B", "C"), "", "Lemma (A et al.)", id="three authors"),
    ],
)
def test_a_result_of_another_paper_is_named_after_its_authors(authors, number, name):
    source = Source(authors, "A title", "0000.00000", number)
    assert Result("other", "Lemma", "A title", ("other/lemma",), source=source).name == name


@pytest.mark.parametrize(
    ("name", "checked_by", "source", "message"),
    [
        pytest.param("other", ("other/a",), None, "needs a source", id="a word and no source"),
        pytest.param("2.9", ("2.9/a",), SOURCE, "must be a word", id="a number and a source"),
        pytest.param("2.9", ("2.8/a",), None, "start with '2.9/'", id="another result's claim"),
        pytest.param("2.9", "2.9/a", None, "must be a tuple", id="a string for a tuple"),
        pytest.param("2.9", (), None, "checked_by", id="no claim"),
    ],
)
def test_an_inconsistent_result_is_refused(name, checked_by, source, message):
    with pytest.raises(ValueError, match=message):
        Result(name, "Lemma", "A title", checked_by, source=source)


def test_authors_in_one_string_are_refused():
    with pytest.raises(ValueError, match="tuple of surnames"):
        Source("A and B", "A title", "0000.00000")
