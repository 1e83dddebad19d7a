"""Real runs of a probing plan, held against Algorithm 1 as printed."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import permutations, product
from random import Random
from typing import Any, NamedTuple, TypeAlias

from ocrs.applications.probing.plan import ProbingPlan
from ocrs.coins import all_outcomes
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, RandomSet, Sets, bit, mask
from proofs_checks.definitions.probing import Ending
from proofs_checks.definitions.probing_families import inner_law, is_on_time, outer_law
from proofs_checks.definitions.probing_variants import Algorithm
from proofs_checks.definitions.runs import merged
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence
from proofs_checks.universes.probings import ProbingCase

Order: TypeAlias = Sequence[int]

OTHER_LAW = (
    "the real run probes {Q} and selects {S} with probability {left}, "
    "and Algorithm 1 with probability {right}"
)


class OpeningDraws(NamedTuple):
    """What Algorithm 1 draws before the first element comes up."""

    A_out: Mask
    F_in: Sets
    F_out: Sets


class Transcript(NamedTuple):
    """What the caller of a run sees: the probes in their order, and the elements selected."""

    probes: list[int]
    selected: Mask

    @property
    def ending(self) -> Ending:
        """The same as two sets."""
        return Ending(Q=mask(self.probes), S=self.selected)


def printed_coins(case: ProbingCase) -> dict[OpeningDraws, Scalar]:
    """The law of the first three lines of Algorithm 1."""
    candidates = RandomSet(list(case.plan.x.values())).outcomes()
    return merged(
        (p * q * r, OpeningDraws(A_out, F_in, F_out))
        for (p, A_out), (q, F_in), (r, F_out) in product(
            candidates, inner_law(case), outer_law(case)
        )
    )


def algorithm_1(drawn: OpeningDraws, order: Order, active: Mask) -> Ending:
    """The loop of Algorithm 1."""
    Q = S = 0
    for e in map(bit, order):
        if e & drawn.A_out and S | e in drawn.F_in and Q | e in drawn.F_out:
            Q |= e
            S |= e & active
    return Ending(Q, S)


def real_run(plan: ProbingPlan, order: Order, active: Mask, seed: Random) -> Transcript:
    """One run through `start` and `offer`."""
    probes = []

    def probe(e: int) -> bool:
        probes.append(e)
        return bool(active & bit(e))

    run = plan.start(seed)
    selected = [e for e in order if run.offer(e, probe)]
    if (probes, selected) != (run.probed, run.selected):
        raise ValueError(f"{probes} were probed and {selected} selected, but the run is {run!r}")
    return Transcript(probes, mask(selected))


def allowed_orders(case: ProbingCase) -> Iterator[Order]:
    """Every order, or with deadlines every order by rising deadline."""
    for order in permutations(range(case.n)):
        due = _deadlines_of(case, order)
        if due == sorted(due):
            yield order


def _deadlines_of(case: ProbingCase, elements: Order) -> list[int]:
    """Without deadlines, each element may be the last of the n probes."""
    return [case.deadlines[e] if case.deadlines else case.n for e in elements]


def _is_legal(case: ProbingCase, run: Transcript, active: Mask) -> bool:
    """Whether the run obeys both constraints and the deadlines, and keeps what it finds active."""
    Q, S = run.ending
    elements = range(case.n)
    is_feasible = Q in case.outer.sets(elements) and S in case.inner.sets(elements)
    return is_feasible and is_on_time(_deadlines_of(case, run.probes)) and Q & active == S


def runs_follow_algorithm_1(case: ProbingCase, algorithm: Algorithm) -> Evidence:
    """Real runs have the printed law, are legal, and at their worst earn `worst_case()`."""
    plan, coins = algorithm(case), printed_coins(case)
    f, activity = plan.problem.f.table, RandomSet(case.p)
    worst_given_active = []
    for active in range(bit(case.n)):
        outcomes_by_order = []
        for order in allowed_orders(case):
            outcomes = list(all_outcomes(partial(real_run, plan, order, active)))
            outcomes_by_order.append(outcomes)
            of_runs = merged((chance, run.ending) for chance, run in outcomes)
            printed = merged((p, algorithm_1(drawn, order, active)) for drawn, p in coins.items())
            where: dict[str, Any] = {"order": order, "active": Set(active)}
            for ending in of_runs | printed:
                chances = of_runs.get(ending, 0), printed.get(ending, 0)
                sets: dict[str, Any] = {"Q": Set(ending.Q), "S": Set(ending.S)}
                yield compare(chances[0], "=", chances[1], says=OTHER_LAW, **sets, **where)
            all_legal = all(_is_legal(case, run, active) for _, run in outcomes)
            yield holds(all_legal, says="some run breaks a rule of the problem", **where)

        # `start` tosses every coin, so each order lists the same outcomes in the same sequence.
        worst: Scalar = 0
        for same_coins in zip(*outcomes_by_order, strict=True):
            chance, _ = same_coins[0]
            values = {f[run.selected] for _, run in same_coins}
            yield Reached("the order matters", len(values) > 1)
            worst += chance * min(values)
        worst_given_active.append(worst)
    says = "the runs earn {left} in their worst orders, and the plan's worst case is {right}"
    yield compare(activity.average(worst_given_active), "=", plan.worst_case(), says=says)
