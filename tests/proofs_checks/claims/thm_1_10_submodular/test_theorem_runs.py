"""A fault in the library's half-sampling refutes a claim."""

from ocrs import Scheme
from ocrs.schemes.half import HalfSampled
from proofs_checks.claims.thm_1_10_submodular.theorem_runs import characteristic_of_a_seed, run
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Profile


def witness(claim):
    return search(claim.check, claim.over(Profile.QUICK)).witness


def test_half_sampling_that_keeps_all_is_refuted(monkeypatch):
    monkeypatch.setattr(HalfSampled, "start", lambda self, seed=None: self.inner.start(seed))
    assert witness(run).seen["instance"]["law_of"] == "the run"


def test_a_game_that_keeps_all_is_refuted(monkeypatch):
    monkeypatch.setattr(HalfSampled, "game", lambda self: self.inner.game())
    assert witness(run).seen["instance"]["law_of"] == "the game"


def test_a_characteristic_crs_that_ignores_the_family_is_refuted(monkeypatch):
    def in_the_constraint(self, active, seed=None):
        return frozenset(e for e in active if self.constraint.selectable(e, frozenset(active)))

    monkeypatch.setattr(Scheme, "characteristic", in_the_constraint)
    assert witness(characteristic_of_a_seed) is not None
