from fractions import Fraction as Q

import ocrs
from ocrs.schemes.game import greedy_game
from proofs_checks.definitions.runs import law_of_game, law_of_run, run_follows_game
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Universe

KNAPSACK = ocrs.Knapsack([1, "1/2"])
SCHEME = ocrs.knapsack_scheme(KNAPSACK, ["1/4", 0], "1/4")  # p_big = 2/3
BIG, SMALL, BOTH = frozenset({0, 1}), frozenset({0, 2}), frozenset(range(4))


def witness(scheme, law):
    game = greedy_game(law, list(scheme.x.values()))
    return search(lambda _: run_follows_game(scheme, game), Universe("", [None])).witness


def test_the_law_of_a_run_and_of_its_game():
    expected = {0b01: Q(2, 3), 0b10: Q(1, 3)}
    assert law_of_run(SCHEME, (1, 0), 0b11) == expected == law_of_game(SCHEME.game(), (1, 0), 0b11)


def test_a_coin_tossed_the_wrong_way_is_noticed():
    assert witness(SCHEME, [(Q(2, 3), BIG), (Q(1, 3), SMALL)]) is None
    assert witness(SCHEME, [(Q(1, 3), BIG), (Q(2, 3), SMALL)]) is not None


def test_an_infeasible_run_is_noticed_even_if_the_game_agrees():
    class TakesAll(ocrs.Scheme):
        def draw(self, rng):
            return ocrs.UniformMatroid(range(2), 2)

    found = witness(TakesAll(KNAPSACK, SCHEME.x, 1, 1), [(1, BOTH)])
    assert found.seen["instance"]["selected"] == "{0,1}"
