"""The answers of the front page's game."""

from fractions import Fraction

import pytest

from book.adversary import FIRST_SCALE, ROADS, SCALES, decision, decisions, schemes_at


def test_the_game_opens_where_only_the_chain_keeps_the_guarantee():
    schemes = schemes_at(FIRST_SCALE)
    guarantee = 1 - FIRST_SCALE
    assert schemes["first-come"].selectability()["lane"] < guarantee
    assert min(schemes["paper"].selectability().values()) >= guarantee


def test_the_scheme_keeps_room_just_where_first_come_falls_short():
    for b in SCALES:
        schemes = schemes_at(b)
        falls_short = min(schemes["first-come"].selectability().values()) < 1 - b
        assert schemes["paper"].chain[1] == ({"lane", "highway"} if falls_short else set())


@pytest.mark.parametrize("name", ["first-come", "paper"])
def test_every_move_leads_to_a_set_that_has_answers(name):
    table = decisions(schemes_at(FIRST_SCALE)[name])
    by_set = {frozenset(key.split()): moves for key, moves in table.items()}
    assert frozenset() in by_set
    for built, moves in by_set.items():
        assert moves.keys() == ROADS.ground - built
        for road, (accepted, _) in moves.items():
            assert accepted == (built | {road} in by_set)


@pytest.mark.parametrize(
    ("built", "road", "reason"),
    [
        pytest.param("highway WA", "lane", "close a cycle with the highway.", id="parallel"),
        pytest.param("lane WA WB", "AE", "close a cycle with the lane and WA.", id="triangle"),
        pytest.param("WA WB", "BE", "With WB it would take the room", id="reserved room"),
    ],
)
def test_a_refusal_names_only_the_roads_in_the_way(built, road, reason):
    accepted, said = decision(schemes_at(Fraction(1, 2))["paper"], frozenset(built.split()), road)
    assert not accepted and reason in said
