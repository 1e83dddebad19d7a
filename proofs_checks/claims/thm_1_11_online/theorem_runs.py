"""The library's real runs are the algorithms that Theorem 1.11 analyses."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from math import prod
from random import Random
from typing import Any

from ocrs import (
    Coins,
    Constraint,
    OnlineScheme,
    Scheme,
    SetFunction,
    completion_scheme,
    element_monotone,
)
from ocrs.constraints.intersection import parts_of
from ocrs.exact.subsets import Mask, mask, members
from ocrs.schemes.game import MonotoneLaw
from proofs_checks.claims.thm_1_11_online.cases import (
    instances_for_plain_code,
    instances_to_complete,
    instances_to_run,
)
from proofs_checks.definitions.completion import as_set_function, reduced_by_definition
from proofs_checks.definitions.printed_laws import printed_law
from proofs_checks.definitions.runs import law_of, law_of_game, same_law
from proofs_checks.definitions.selection_laws import (
    law_of_pi,
    law_of_pi_prime,
    orders_and_active_sets,
    run_and_game_follow,
)
from proofs_checks.definitions.traces import Decisions, selected_by
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.cones import rays
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.laws import element_monotone_law


def converted_law(constraint: Constraint, case: Instance) -> MonotoneLaw:
    """The paper's scheme for a constraint at the x and b of a case, made element-monotone."""
    return element_monotone_law(printed_law(constraint, case.x, case.b), len(case.x))


@claim("1.11/run", over=instances_to_run)
def run(case: Instance, convert: Callable[[Scheme], OnlineScheme] = element_monotone) -> Evidence:
    """A real run of `element_monotone` accepts e if it is selectable given the earlier active ones.

    In every order and for every active set, it has that exact law for the paper's random family,
    and so has the adversaries' game. Every outcome is feasible.
    """
    law = converted_law(case.constraint, case)
    yield from run_and_game_follow(convert(case.scheme), partial(law_of_pi, law))


control(run, "The greedy run has that law too.", convert=lambda scheme: scheme)


def law_by_parts(case: Instance) -> MonotoneLaw:
    """Each part is converted by itself, and F_e is the intersection of theirs."""
    n = len(case.x)
    converted = [converted_law(part, case) for part in parts_of(case.constraint)]
    law = []
    for draws in product(*converted):
        families = tuple(frozenset.intersection(*(F[e] for _, F in draws)) for e in range(n))
        law.append((prod(p for p, _ in draws), families))
    return law


@claim("1.11/run-by-parts", over=instances_to_run)
def run_by_parts(case: Instance, by_parts: bool = True) -> Evidence:
    """With `by_parts`, the same holds where e must be selectable in each scheme combined."""
    scheme = element_monotone(case.scheme, by_parts=by_parts)
    yield from run_and_game_follow(scheme, partial(law_of_pi, law_by_parts(case)))


control(run_by_parts, "The two conversions are the same.", by_parts=False)


@claim("1.11/run-completed", over=instances_to_complete)
def run_completed(
    case: Instance, complete: Callable[[Scheme, SetFunction], OnlineScheme] = completion_scheme
) -> Evidence:
    """Given the paper's scheme, a real run of `completion_scheme` is π′ of its conversion."""
    n = len(case.x)
    law = converted_law(case.constraint, case)
    for f in rays(n):
        x_prime = reduced_by_definition(f, case.x)
        yield Reached("x is reducible", x_prime != list(case.x))
        scheme = complete(case.scheme, as_set_function(f))
        yield from run_and_game_follow(scheme, partial(law_of_pi_prime, law, x_prime))


control(run_completed, "So is the conversion alone.", complete=lambda pi, f: element_monotone(pi))


@claim("1.11/plain-run", over=instances_for_plain_code)
def plain_run(case: Instance, *, plain: Callable[..., Decisions]) -> Evidence:
    """In every order, the notebook's π′ selects each set as often as the library's."""
    elements = range(len(case.x))
    says = (
        "For the {constraint} with x = {x}, let f be {objective}. If the order is {order} and "
        "{active} are active, the notebook's code selects {selected} with probability {left}, "
        "and the library with probability {right}"
    )
    objectives = {
        "the size of a set": SetFunction(elements, len),
        "1 unless element 0 is selected": SetFunction(elements, lambda S: int(0 not in S)),
    }

    def selected(f: SetFunction, order: Sequence[int], A: Mask, seed: Random) -> Mask:
        decisions = plain(case.scheme, f, list(order), set(members(A)), Coins.of(seed))
        return mask(selected_by(decisions))

    for name, f in objectives.items():
        game = completion_scheme(case.scheme, f).game()
        for order, A in orders_and_active_sets(len(elements)):
            of_notebook = law_of(partial(selected, f, order, A))
            where: dict[str, Any] = {"objective": name, "order": order, "active": Set(A)}
            yield from same_law(of_notebook, law_of_game(game, order, A), says=says, **where)
