"""Theorem 1.15 is tight: for each kind of constraint, a rare prize leaves just the share c."""

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_15_pricing.cases import PricingCase
from proofs_checks.definitions.guarded_prizes import (
    TightPrize,
    derived_share_tends_to_c,
    follows_formulas,
    tight_prizes,
)
from proofs_checks.evidence.registry import Evidence, claim
from proofs_checks.universes.hard_auctions import TIGHT_GUARDS, guarded_prize


@claim("1.15/tight-families", over=tight_prizes)
def tight_families(prize: TightPrize) -> Evidence:
    """On a guarded prize, the worst case and Myerson's revenue follow the prophet's formulas.

    So by 1.12/tight-limit the share tends to c, for each kind and every b.
    """
    auction = guarded_prize(TIGHT_GUARDS[prize.kind], epsilon=prize.epsilon)
    yield from follows_formulas(prize, PricingCase(auction.constraint, auction.values, prize.b))


@claim("1.15/derived-limit")
def derived_limit(*, share: Scalar, limit: Scalar) -> Evidence:
    """The notebook's share for one seat is that of the formulas, and tends to b·(1 − b)."""
    yield from derived_share_tends_to_c("matroid", share, limit)
