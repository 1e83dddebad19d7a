"""A fault in the library's π′ refutes a claim."""

from ocrs import Coins
from ocrs.schemes import completion
from proofs_checks.claims.thm_3_10_completion.theorem_runs import run
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Profile


def refuted_law():
    return search(run.check, run.over(Profile.QUICK)).witness.seen["instance"]["law_of"]


def test_a_run_that_imagines_nothing_is_refuted(monkeypatch):
    monkeypatch.setattr(Coins, "subset", lambda self, chances: [])
    assert refuted_law() == "the run"


def test_a_run_that_drops_nothing_is_refuted(monkeypatch):
    monkeypatch.setattr(completion, "reduced", lambda f, x: x)
    assert refuted_law() == "the run"


def test_a_game_that_accepts_dropped_elements_is_refuted(monkeypatch):
    monkeypatch.setattr(completion, "ignoring", lambda game, dropped, x: game)
    assert refuted_law() == "the game"
