"""The greedy rule's selections, against trying every order."""

from itertools import permutations

from ocrs.exact.subsets import members
from proofs_checks.definitions.greedy_rule import greedy, greedy_selections
from proofs_checks.universes.families import down_closed


def test_the_selections_are_those_of_all_orders():
    for F in down_closed(4):
        for A in range(16):
            in_some_order = {greedy(F, order) for order in permutations(members(A))}
            assert greedy_selections(F, A) == in_some_order


def test_the_family_with_no_sets_selects_nothing():
    assert greedy_selections(frozenset(), 0b11) == {0}
