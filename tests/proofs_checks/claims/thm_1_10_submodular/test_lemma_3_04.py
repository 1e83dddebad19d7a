"""The matching scheme meets its constant exactly, so its selectability must not be rounded."""

from fractions import Fraction

from ocrs import Matching, exp
from proofs_checks.claims.thm_1_10_submodular.cases import unrounded_schemes
from proofs_checks.claims.thm_1_10_submodular.lemma_3_04 import at_least_c
from proofs_checks.evidence.decisions import decide
from proofs_checks.evidence.universe import Profile
from proofs_checks.universes.grids import Instance

THIRD = Fraction(1, 3)


def test_an_idle_edge_between_two_full_vertices_gets_exactly_the_printed_constant(monkeypatch):
    path = Instance(Matching({0: (0, 1), 1: (0, 2), 2: (1, 3)}), (Fraction(0), THIRD, THIRD), THIRD)
    monkeypatch.setattr(f"{unrounded_schemes.__module__}.crowded", lambda: [path])
    universe = at_least_c.over(Profile.QUICK)
    [case] = universe.cases(universe.chunks[0])

    idle_edge, *_ = at_least_c.check(case)
    assert idle_edge.left == idle_edge.right == exp(-2 * THIRD)
    assert decide(idle_edge).holds
