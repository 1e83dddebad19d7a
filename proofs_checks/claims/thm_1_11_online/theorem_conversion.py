"""The conversion of a greedy scheme into an element-monotone one, and when it is needed."""

from collections import defaultdict
from collections.abc import Callable
from itertools import permutations
from typing import Any

from ocrs import (
    element_monotone,
    greedy_scheme,
    selectability_by_definition,
)
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Sets, bit, mask, members, subsets
from ocrs.schemes.game import MonotoneLaw
from proofs_checks.claims.thm_1_11_online.cases import (
    crowded_and_small_instances,
    instances,
    pairs_of_matroids,
    single_matroids,
    three_in_a_row,
)
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.greedy_rule import greedy_selections
from proofs_checks.definitions.selection_laws import element_monotone_selection
from proofs_checks.definitions.wrong_schemes import (
    Build,
    PlainGreedy,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.registry import Evidence, also, claim, control
from proofs_checks.universes.families import is_down_closed
from proofs_checks.universes.grids import Instance
from proofs_checks.universes.laws import element_monotone_law


def distribution(law: MonotoneLaw) -> dict[tuple[Sets, ...], Scalar]:
    """The probability of each choice of the families F_e, however often the law lists it."""
    chances: dict[tuple[Sets, ...], Scalar] = defaultdict(int)
    for p, families in law:
        chances[families] += p
    return dict(chances)


@claim("1.11/conversion", over=instances)
def conversion(case: Instance) -> Evidence:
    """F_e = {A : e is selectable given A} is down-closed, and gives the same selectability."""
    converted = element_monotone(case.scheme)
    by_definition = element_monotone_law(case.scheme.law, len(case.x))
    yield holds(distribution(converted.law) == distribution(by_definition))
    yield holds(all(is_down_closed(F_e) for _, families in converted.law for F_e in families))
    yield compare(converted.selectability(), "=", selectability_by_definition(case.scheme))


@claim("1.11/plain-version", over=instances)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain conversion gives the library's families F_e."""
    elements = range(len(case.x))

    def plain_family(F: Sets, e: int) -> Sets:
        F_e = plain({frozenset(members(I)) for I in F}, e, set(elements))
        return frozenset(mask(A) for A in F_e)

    plain_law = [(p, tuple(plain_family(F, e) for e in elements)) for p, F in case.scheme.law]
    by_the_notebook = distribution(plain_law)
    by_the_library = distribution(element_monotone(case.scheme).law)
    says = "the notebook's code gives those F_e with probability {left}, and the library {right}"
    for families in by_the_notebook | by_the_library:
        chance = by_the_notebook.get(families, 0)
        yield compare(chance, "=", by_the_library.get(families, 0), F_e=families, says=says)


@claim("1.11/feasible", over=crowded_and_small_instances)
def feasible(case: Instance, by_parts: bool = False, build: Build = greedy_scheme) -> Evidence:
    """The converted scheme selects a feasible set in every order, and keeps the printed c."""
    n = len(case.x)
    converted = element_monotone(build(case.constraint, case.x, case.b), by_parts=by_parts)
    feasible_sets = case.constraint.sets(range(n))
    orders = [order for A in range(bit(n)) for order in permutations(members(A))]
    for _, families in converted.law:
        for order in orders:
            yield holds(element_monotone_selection(families, order) in feasible_sets, order=order)
    c = printed_constant(case.constraint, case.b)
    says = "the worst-off element passes its test with probability {left}, and c is {right}"
    yield compare(min(converted.selectability().values()), "≥", c, says=says)


control(feasible, "So does plain greedy, once converted.", build=PlainGreedy)


also(
    feasible,
    "1.11/by-parts",
    "So does the quick conversion, in which e must be selectable in each scheme combined.",
    by_parts=True,
)


@claim("1.11/matroid-as-it-is", over=single_matroids)
def needs_no_conversion(case: Instance) -> Evidence:
    """The greedy scheme of one matroid is element-monotone as it is.

    Whether it accepts e depends only on the set of earlier active elements, and the sets that let
    it accept e form F_e.
    """
    n = len(case.x)
    everything = bit(n) - 1
    converted = element_monotone_law(case.scheme.law, n)
    says = "after the active elements {earlier}, their order decides whether {e} is accepted"
    for (_, F), (_, families) in zip(case.scheme.law, converted, strict=True):
        for e, F_e in enumerate(families):
            for earlier in subsets(everything & ~bit(e)):
                answers = {(S | bit(e)) in F for S in greedy_selections(F, earlier)}
                yield holds(answers == {earlier in F_e}, e=e, earlier=Set(earlier), says=says)


@claim("1.11/combination-as-it-is", over=three_in_a_row)
def needs_conversion(case: Instance) -> Evidence:
    """There is a combination of two matroids that needs the conversion.

    After the active elements 0 and 1, their order decides whether the greedy scheme accepts 2.
    """
    [(_, F)] = case.scheme.law
    answers = {(S | bit(2)) in F for S in greedy_selections(F, mask([0, 1]))}
    yield compare(answers, "=", {True, False})


control(needs_no_conversion, "So is that of two matroids.", over=pairs_of_matroids)
