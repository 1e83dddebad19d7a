"""The runs of a notebook's own algorithm, which gives a reason for each decision.

Such an algorithm is a generator. It gets the active elements in their order of arrival, and its
coins, and yields `accept` or `reject` for each. Its other arguments are bound beforehand.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import permutations
from random import Random
from typing import Any, TypeAlias

from ocrs import Coins, OnlineScheme
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element, Mask, mask
from proofs_checks.definitions.runs import law_of, law_of_run, same_law
from proofs_checks.evidence.registry import Evidence


@dataclass(frozen=True)
class Decision:
    """What became of one active element, and why."""

    element: Any
    accepted: bool
    reason: str


Decisions: TypeAlias = Iterator[Decision]
Algorithm: TypeAlias = Callable[[list[Any], Coins], Decisions]


def accept(element: Element, reason: str) -> Decision:
    """The element is selected."""
    return Decision(element, True, reason)


def reject(element: Element, reason: str) -> Decision:
    """The element is passed over, for good."""
    return Decision(element, False, reason)


def selected_by(decisions: Iterable[Decision]) -> frozenset[Any]:
    """The elements that a run accepted."""
    return frozenset(decision.element for decision in decisions if decision.accepted)


def chances_when_last(algorithm: Algorithm, x: Mapping[Element, Scalar]) -> dict[Element, Scalar]:
    """For each element, Pr[it is accepted] if it is active and arrives after all the others.

    Those come in the order of `x`. It is exact: the algorithm runs once for every outcome.
    """

    def is_accepted(e: Element, seed: Random) -> bool:
        coins = Coins.of(seed)
        rivals = coins.subset({other: p for other, p in x.items() if other != e})
        return e in selected_by(algorithm([*rivals, e], coins))

    return {e: law_of(partial(is_accepted, e)).get(True, 0) for e in x}


def runs_like_the_library(algorithm: Algorithm, scheme: OnlineScheme) -> Evidence:
    """For any active elements in any order, both select each set with the same probability."""
    elements = range(len(scheme.elements))
    says = (
        "if {arrivals} arrive, the notebook's code selects {selected} with probability {left}, "
        "and the library with probability {right}"
    )

    def selected(arrivals: tuple[int, ...], seed: Random) -> Mask:
        return mask(selected_by(algorithm(list(arrivals), Coins.of(seed))))

    for count in range(1, len(elements) + 1):
        for arrivals in permutations(elements, count):
            inactive = [e for e in elements if e not in arrivals]
            of_library = law_of_run(scheme, [*inactive, *arrivals], mask(arrivals))
            of_notebook = law_of(partial(selected, arrivals))
            yield from same_law(of_notebook, of_library, says=says, arrivals=arrivals)
