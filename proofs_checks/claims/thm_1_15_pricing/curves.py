"""The ironed curve R_e of a listed value."""

from fractions import Fraction

from ocrs.applications.curves import OBJECTIVES, Objective, ironed
from ocrs.applications.distributions import distribution
from proofs_checks.universes.auctions import Values

REVENUE = OBJECTIVES["revenue"]


def R(Z: Values, q: Fraction, g: Objective = REVENUE) -> Fraction:
    """R_e(q), from the library's ironed curve."""
    return ironed(distribution(Z), g)(q)
