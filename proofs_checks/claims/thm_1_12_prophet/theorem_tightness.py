"""Theorem 1.12 is tight: for each kind of constraint, a rare prize leaves just the share c."""

from collections.abc import Mapping

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_12_prophet.cases import ProphetCase
from proofs_checks.definitions.guarded_prizes import (
    TightPrize,
    derived_share_tends_to_c,
    follows_formulas,
    share_tends_to_c,
    tight_prizes,
)
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.hard_auctions import TIGHT_GUARDS, guarded_prize


@claim("1.12/tight-families", over=tight_prizes)
def tight_families(prize: TightPrize) -> Evidence:
    """On a guarded prize, the worst case and the prophet's value follow their closed formulas."""
    auction = guarded_prize(TIGHT_GUARDS[prize.kind], epsilon=prize.epsilon)
    yield from follows_formulas(prize, ProphetCase(auction.constraint, auction.values, prize.b))


@claim("1.12/tight-limit")
def tight_limit(excess: int = 2) -> Evidence:
    """By those formulas the share is at most c + 4ε and tends to c, for each kind and every b."""
    yield from share_tends_to_c(excess)


control(tight_limit, "The prize alone earns at most c/ε.", excess=0)


@claim("1.12/derived-limits")
def derived_limits(*, shares: Mapping[str, Scalar], limits: Mapping[str, Scalar]) -> Evidence:
    """The notebook's three shares are those of the formulas, and their limits are the printed c."""
    for kind in TIGHT_GUARDS:
        yield from derived_share_tends_to_c(kind, shares[kind], limits[kind])
