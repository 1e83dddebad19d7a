"""Prophet rules and posted prices with one part taken out, and the controls that reject them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from ocrs import Scheme, scale
from ocrs.applications.distributions import Atoms
from ocrs.applications.offers import Lottery, Offer
from ocrs.applications.posted import PostedPlan
from ocrs.exact.numbers import ONE, ZERO, total
from ocrs.exact.subsets import Element
from ocrs.schemes.scale import ScaledScheme
from proofs_checks.definitions.wrong_schemes import Build, without_chain, without_coin, without_K
from proofs_checks.evidence.registry import Claim, control

Alteration: TypeAlias = Callable[[PostedPlan], PostedPlan]
"""Turns the library's plan into another one, for the same point x."""


def with_scheme(plan: PostedPlan, scheme: Scheme) -> PostedPlan:
    """The same offers, with another scheme."""
    return PostedPlan(scheme, plan.values, plan.objective, plan.curves, plan.lotteries)


def _with_lotteries(plan: PostedPlan, lotteries: Mapping[Element, Lottery]) -> PostedPlan:
    return PostedPlan(plan.scheme, plan.values, plan.objective, plan.curves, lotteries)


def scaled_scheme_of(plan: PostedPlan) -> ScaledScheme:
    """The plan's scheme, which must come from Observation 1.6."""
    if not isinstance(plan.scheme, ScaledScheme):
        raise TypeError(f"the plan's scheme is a {type(plan.scheme).__name__}, and is not scaled")
    return plan.scheme


def _built_by(build: Build, plan: PostedPlan) -> PostedPlan:
    b = scaled_scheme_of(plan).factor
    return with_scheme(plan, scale(build, plan.constraint, plan.x, b))


def unscaled(plan: PostedPlan) -> PostedPlan:
    """Every active element is handed to the scheme for b·x, and not just a share b of them."""
    return with_scheme(plan, ScaledScheme(scaled_scheme_of(plan).inner, plan.x, ONE))


def _chance_taken(atoms: Atoms, offer: Offer | None) -> Fraction:
    if offer is None:
        return ZERO
    return total(p for value, p in atoms if offer.taken_at(value))


def _without_tossing(plan: PostedPlan, pick: Callable[..., Offer | None]) -> PostedPlan:
    """Each lottery gives way to one of its offers: by `max` or `min` of the chance of a sale."""
    lotteries = {}
    for e, atoms in zip(plan.elements, plan.atoms(), strict=True):
        offers = [offer for _, offer in plan.lotteries[e]]
        lotteries[e] = ((ONE, pick(offers, key=partial(_chance_taken, atoms))),)
    return _with_lotteries(plan, lotteries)


def always_lenient(plan: PostedPlan) -> PostedPlan:
    """Where a coin would decide, the tie is accepted, or the lower price is posted."""
    return _without_tossing(plan, max)


def always_strict(plan: PostedPlan) -> PostedPlan:
    """Where a coin would decide, the tie is rejected, or the higher price is posted."""
    return _without_tossing(plan, min)


def unironed(plan: PostedPlan) -> PostedPlan:
    """Each agent has one price, the highest that can sell with probability x_e.

    If it would sell more often than that, it is sometimes withheld.
    """
    lotteries = {}
    for e, atoms in zip(plan.elements, plan.atoms(), strict=True):
        sells = {price: _chance_taken(atoms, Offer(price)) for price, _ in atoms}
        price = max(price for price, chance in sells.items() if chance >= plan.x[e])
        posted = plan.x[e] / sells[price]
        lotteries[e] = ((posted, Offer(price)), (1 - posted, None))
    return _with_lotteries(plan, lotteries)


@dataclass(frozen=True)
class Omission:
    """A part of an algorithm, what a control says about leaving it out, and how to do so."""

    part: str
    sentence: str
    alter: Alteration


NO_CHAIN = Omission(
    "the chain", "Under a matroid it may take whatever fits.", partial(_built_by, without_chain)
)
NO_K = Omission(
    "the set K", "Under a matching it may keep every edge.", partial(_built_by, without_K)
)
NO_SIZE_COIN = Omission(
    "the big/small coin",
    "Under a knapsack it may serve big and small items together.",
    partial(_built_by, without_coin),
)
NO_SCALING = Omission("scaling", "It may hand every active element to the scheme.", unscaled)
SCHEME_OMISSIONS = (NO_CHAIN, NO_K, NO_SIZE_COIN, NO_SCALING)

TIE_OMISSIONS = (
    Omission("the tie coin", "It may accept the ties that a coin decides.", always_lenient),
    Omission("the tie coin", "It may reject the ties that a coin decides.", always_strict),
)
PRICE_OMISSIONS = (
    Omission("the price lottery", "It may always post the lower price.", always_lenient),
    Omission("the price lottery", "It may always post the higher price.", always_strict),
    Omission("ironing", "The best single price for the same chance of a sale will do.", unironed),
)


def control_omissions(claim: Claim, *omissions: Omission) -> None:
    """Register a control for each omission, of a claim that takes the keyword `alter`."""
    for omission in omissions:
        control(claim, omission.sentence, without=omission.part, alter=omission.alter)
