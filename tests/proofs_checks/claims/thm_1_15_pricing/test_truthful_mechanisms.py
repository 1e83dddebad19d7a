"""The linear program for buyers of several services, against values known by hand."""

from fractions import Fraction

from ocrs import UniformMatroid
from ocrs.applications.curves import OBJECTIVES
from proofs_checks.claims.thm_1_15_pricing.truthful_mechanisms import best_truthful
from proofs_checks.universes.auctions import parse_distribution


def test_one_buyer_of_two_services_pays_less_than_two_rivals():
    feasible = UniformMatroid(range(2), 1).sets(range(2))
    values = [parse_distribution("2 3", "1/2 1/2")] * 2
    revenue = OBJECTIVES["revenue"]
    # Rivals have the virtual values 1 and 3. One buyer pays 3, unless both its values are 2.
    assert best_truthful(feasible, values, revenue).value == Fraction(5, 2)
    assert best_truthful(feasible, values, revenue, buyers=[(0, 1)]).value == Fraction(9, 4)
