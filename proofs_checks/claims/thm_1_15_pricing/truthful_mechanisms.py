"""The best truthful mechanism, by a linear program that knows nothing of curves or prices."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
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
    charges: dict[tuple[Valuation, int], Fraction]  # what is paid for e on average, likewise


def best_truthful(
    feasible: Sets,
    values: Sequence[Values],
    g: Objective,
    buyers: Sequence[Sequence[int]] | None = None,
) -> Mechanism:
    """The best randomised mechanism in which truth is dominant, and no one loses by taking part.

    The objective g must be linear in the price. A buyer reports the values of all its elements, of
    which a feasible set holds at most one. By default each element is a buyer of its own.
    """
    # The variable ("serve", report, S) is the probability of serving S if the buyers report those
    # values. The variable ("pay", report, e) is what is then paid for e on average.
    nonempty = sorted(feasible - {0})
    chances = valuations(values)

    def utility(buyer: Sequence[int], truth: Valuation, report: Valuation) -> dict[Any, Any]:
        """What a buyer with these true values gains from a report, as a weight on each variable."""
        served = {("serve", report, S): truth[e] for e in buyer for S in nonempty if S & bit(e)}
        return served | {("pay", report, e): -1 for e in buyer}

    def lies(buyer: Sequence[int], truth: Valuation) -> list[Valuation]:
        """The reports that differ from the truth, and only in this buyer's values."""
        options = [Z if e in buyer else [truth[e]] for e, Z in enumerate(values)]
        return [report for report in product(*options) if report != truth]

    rows = []
    objective: dict[Any, Fraction] = {}
    for truth, chance in chances.items():
        rows.append(Inequality({("serve", truth, S): 1 for S in nonempty}, 1))
        for buyer in buyers or [[e] for e in range(len(values))]:
            minus_honest = {name: -weight for name, weight in utility(buyer, truth, truth).items()}
            for report in lies(buyer, truth):
                rows.append(Inequality(minus_honest | utility(buyer, truth, report), 0))
            rows.append(Inequality(minus_honest, 0))
        for e, value in enumerate(truth):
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
