"""The greedy analysis of large matroids agrees with the library's, where both can be run."""

import pytest

from ocrs import exp
from proofs_checks.claims.thm_1_12_prophet.cases import DETOURS, LargeMatroidCase, ProphetCase
from proofs_checks.definitions.wrong_plans import NO_CHAIN, NO_SCALING
from proofs_checks.universes.auctions import DISTRIBUTIONS
from proofs_checks.universes.hard_auctions import CROWDED_SEAT, detours, guarded_prize

GUARDS = {"one detour": detours(1), "two detours": detours(2), "a crowded seat": CROWDED_SEAT}
ALTERATIONS = {"whole": None, "no chain": NO_CHAIN.alter, "no scaling": NO_SCALING.alter}


@pytest.mark.parametrize("alter", ALTERATIONS.values(), ids=ALTERATIONS)
@pytest.mark.parametrize("guard", GUARDS.values(), ids=GUARDS)
def test_the_greedy_analysis_is_the_librarys(guard, alter):
    auction = guarded_prize(guard)
    greedy = LargeMatroidCase(auction.constraint, auction.values)
    library = ProphetCase(auction.constraint, auction.values)
    assert greedy.optimum == library.optimum
    assert greedy.earned_share(alter) == library.earned_share(alter)


def test_the_greedy_analysis_refuses_two_positive_values():
    case = LargeMatroidCase(guarded_prize(CROWDED_SEAT).constraint, DISTRIBUTIONS[:3])
    with pytest.raises(ValueError, match="two positive gains"):
        case.earned_share()


def test_with_one_detour_fewer_the_corollary_holds_without_the_chain():
    auction = guarded_prize(detours(DETOURS - 1))
    case = LargeMatroidCase(auction.constraint, auction.values)
    assert case.earned_share(NO_CHAIN.alter) > exp(-1) / 2
