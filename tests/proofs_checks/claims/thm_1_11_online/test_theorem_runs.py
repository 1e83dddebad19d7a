"""A fault in the library's conversion, or in the scheme that it converts, refutes a claim."""

from ocrs import Coins
from ocrs.schemes.element_monotone import ConvertedScheme
from ocrs.schemes.matching import MatchingScheme
from proofs_checks.claims.thm_1_11_online.theorem_runs import run, run_by_parts, run_completed
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Profile


def is_refuted(claim):
    return search(claim.check, claim.over(Profile.QUICK)).witness is not None


def test_a_run_that_forgets_rejected_elements_is_refuted(monkeypatch):
    monkeypatch.setattr(ConvertedScheme, "start", lambda self, seed=None: self.greedy.start(seed))
    assert is_refuted(run)


def test_a_matching_scheme_that_keeps_every_edge_is_refuted(monkeypatch):
    monkeypatch.setattr(MatchingScheme, "draw", lambda self, rng: self.graph)
    assert is_refuted(run)


def test_a_conversion_that_ignores_by_parts_is_refuted(monkeypatch):
    monkeypatch.setattr(ConvertedScheme, "draw", lambda self, rng: self.greedy.draw(rng).selectable)
    assert is_refuted(run_by_parts)


def test_a_completion_that_imagines_nothing_is_refuted(monkeypatch):
    monkeypatch.setattr(Coins, "subset", lambda self, chances: [])
    assert is_refuted(run_completed)
