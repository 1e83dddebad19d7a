"""A wrong algorithm in the library refutes a claim of Theorem 1.17."""

from probing_faults import (
    broken_relation,
    earn_half_as_much,
    make_every_element_a_candidate,
    use_plain_greedy,
)


def test_a_run_in_which_every_element_is_a_candidate_is_refuted(monkeypatch):
    make_every_element_a_candidate(monkeypatch)
    assert broken_relation("1.17/run") == "="


def test_plain_greedy_breaks_the_promise(monkeypatch):
    use_plain_greedy(monkeypatch)
    assert broken_relation("1.17/theorem") == "≥"


def test_half_the_earnings_break_the_promise(monkeypatch):
    earn_half_as_much(monkeypatch)
    assert broken_relation("1.17/theorem") == "≥"
