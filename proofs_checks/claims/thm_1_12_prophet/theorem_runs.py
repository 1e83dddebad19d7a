"""Theorem 1.12 for the code that users run: `start` and `offer`."""

from fractions import Fraction
from functools import partial

from ocrs.applications.curves import OBJECTIVES
from ocrs.applications.offers import Lottery, Offer
from proofs_checks.claims.thm_1_12_prophet.cases import ProphetCase, cases_to_run
from proofs_checks.claims.thm_1_12_prophet.formulas import quantile, tie_coin
from proofs_checks.definitions.posted_runs import (
    PostedPrices,
    run_by_offers,
    runs_follow,
    scaled_law,
)
from proofs_checks.definitions.wrong_plans import NO_CHAIN, Alteration, always_lenient
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.auctions import Values


def printed_threshold(Z: Values, p: Fraction) -> Lottery:
    """A value above q_e(p) is active, and one that equals it if the tie coin says so."""
    q, tie = quantile(Z, p), tie_coin(Z, p)
    sides = [(tie, Offer(q)), (1 - tie, Offer(q, strict=True))]
    return tuple((chance, offer) for chance, offer in sides if chance)


@claim("1.12/run", over=cases_to_run)
def run(case: ProphetCase, alter: Alteration | None = None) -> Evidence:
    """For all values and orders, a real run selects a feasible set, with the paper's law.

    In the worst order for each outcome of the coins, the runs earn the plan's worst case.
    """
    paper = PostedPrices(
        case.constraint,
        case.values,
        OBJECTIVES["welfare"],
        lotteries=list(map(printed_threshold, case.values, case.x)),
        families=scaled_law(case.constraint, case.x, case.factor),
        buyers=[[e] for e in range(case.n)],
    )
    plan = case.plan if alter is None else alter(case.plan)
    yield from runs_follow(paper, partial(run_by_offers, plan), case.worst_case)


control(run, "So does a run that accepts every tie.", alter=always_lenient)
control(run, "So does a run that ignores the chain.", alter=NO_CHAIN.alter)
