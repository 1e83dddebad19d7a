"""The best truthful mechanism, by a linear program that knows nothing of curves or prices."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ocrs.applications.curves import Objective
from ocrs.exact.lp import Inequality, maximize
from ocrs.exact.numbers import ONE, ZERO, total
from ocrs.exact.subsets import Sets, bit, members
from proofs_checks.universes.auctions import Valuation, Values, valuations


@dataclass(frozen=True)
class Mechanism:
    """A randomised mechanism, and the expected `value` of its objective."""

    value: Fraction
    serves: dict[tuple[Valuation, int], Fraction]  # Pr[e is served], by reported values and e
    charges: dict[tuple[Valuation, int], Fraction]  # what e pays on average, likewise


def best_truthful(feasible: Sets, values: Sequence[Values], g: Objective) -> Mechanism:
    """The best randomised mechanism in which truth is dominant, and no one loses by taking part.

    The objective g must be linear in the price.
    """
    # The variable ("serve", report, S) is the probability of serving S if the agents report those
    # values. The variable ("pay", report, e) is what e then pays on average.
    nonempty = sorted(feasible - {0})
    chances = valuations(values)

    def utility(e: int, value: Fraction, report: Valuation) -> dict[Any, Any]:
        """What e gains from a report if its true value is `value`, as a weight on each variable."""
        served = {("serve", report, S): value for S in nonempty if S & bit(e)}
        return served | {("pay", report, e): -1}

    rows = []
    objective: dict[Any, Fraction] = {}
    for truth, chance in chances.items():
        rows.append(Inequality({("serve", truth, S): 1 for S in nonempty}, 1))
        for e, value in enumerate(truth):
            minus_honest = {name: -weight for name, weight in utility(e, value, truth).items()}
            for lie in values[e]:
                if lie != value:
                    report = (*truth[:e], lie, *truth[e + 1 :])
                    rows.append(Inequality(minus_honest | utility(e, value, report), 0))
            rows.append(Inequality(minus_honest, 0))
            objective["pay", truth, e] = chance * (g(value, ONE) - g(value, ZERO))
        for S in nonempty:
            objective["serve", truth, S] = chance * total(g(truth[e], ZERO) for e in members(S))

    best = maximize(objective, rows)
    serves, charges = {}, {}
    for report in chances:
        for e in range(len(values)):
            serves[report, e] = total(
                best.point["serve", report, S] for S in nonempty if S & bit(e)
            )
            charges[report, e] = best.point["pay", report, e]
    return Mechanism(best.value, serves, charges)
