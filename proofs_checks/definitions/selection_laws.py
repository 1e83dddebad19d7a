"""What Section 3's algorithms select, as the paper defines them, and a real run held against it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, product
from typing import Any, TypeAlias

from ocrs import OnlineScheme
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, RandomSet, Sets, bit, mask
from ocrs.schemes.game import MonotoneLaw
from proofs_checks.definitions.runs import law_of_game, law_of_run, merged, same_law
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import holds
from proofs_checks.evidence.registry import Evidence

SelectionLaw: TypeAlias = Callable[[Sequence[int], Mask], dict[Mask, Scalar]]
"""Given the order of all elements and the active set, the probability of each selected set."""


def orders_and_active_sets(n: int) -> Iterator[tuple[tuple[int, ...], Mask]]:
    """All that can happen to a run on n elements, apart from its own coins."""
    return product(permutations(range(n)), range(bit(n)))


def run_and_game_follow(scheme: OnlineScheme, expected: SelectionLaw) -> Evidence:
    """Both the real run and the adversaries' game have this law, and the run stays feasible."""
    game = scheme.game()
    feasible = scheme.constraint.sets(scheme.elements)
    for order, A in orders_and_active_sets(len(scheme.elements)):
        where: dict[str, Any] = {"order": order, "active": Set(A)}
        of_paper = expected(order, A)
        of_run = law_of_run(scheme, order, A)
        yield from same_law(of_run, of_paper, law_of="the run", **where)
        yield from same_law(law_of_game(game, order, A), of_paper, law_of="the game", **where)
        for S in of_run:
            yield holds(S in feasible, selected=Set(S), **where)


def element_monotone_selection(families: Sequence[Sets], order: Sequence[int]) -> Mask:
    """What the families F_e accept, if the active elements arrive in this order."""
    S = earlier = 0
    for e in order:
        if earlier in families[e]:
            S |= bit(e)
        earlier |= bit(e)
    return S


def law_of_pi(law: MonotoneLaw, order: Sequence[int], A: Mask) -> dict[Mask, Scalar]:
    """Definition 3.8: an active e is accepted if the active elements before it are in F_e."""
    arriving = [e for e in order if A & bit(e)]
    return merged((p, element_monotone_selection(families, arriving)) for p, families in law)


def law_of_pi_prime(
    law: MonotoneLaw, x_prime: Sequence[Scalar], order: Sequence[int], A: Mask
) -> dict[Mask, Scalar]:
    """π′: an active e is accepted if A^{<e} ∪ R(x′ ∧ 1_{σ>e}) ∈ F_e, for a fresh draw of R.

    An element with x′_e = 0 counts as inactive.
    """
    counted = mask(e for e in order if A & bit(e) and x_prime[e] > 0)
    R = RandomSet(x_prime)

    def chance_accepted(e: int, F_e: Sets) -> Scalar:
        if not counted & bit(e):
            return 0
        turn = order.index(e)
        past, future = counted & mask(order[:turn]), mask(order[turn + 1 :])
        return R.pr(lambda imagined: past | (imagined & future) in F_e)

    def outcomes() -> Iterator[tuple[Scalar, Mask]]:
        for p, families in law:
            # Given the families and the active set, the answers are independent.
            S = RandomSet([chance_accepted(e, F_e) for e, F_e in enumerate(families)])
            yield from ((p * q, selected) for q, selected in S.outcomes())

    return merged(outcomes())
