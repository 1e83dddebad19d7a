"""Observation 1.6 for a single prize, which is the first example of a scheme."""

from collections.abc import Callable
from functools import partial
from math import prod
from typing import Any

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_08_overview.cases import OnePrize, one_prize_points
from proofs_checks.definitions.traces import runs_like_the_library
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.evidence.terms import Term


@claim("1.6/plain-version", over=one_prize_points)
def plain_version(case: OnePrize, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's rule gives the prize away as the library's scaled scheme does."""
    yield from runs_like_the_library(partial(plain, case.b), case.scheme)


def for_each_element(value: Callable[[OnePrize, int], Scalar]) -> Callable[[OnePrize], Any]:
    """A term that has a value for each candidate e."""
    return lambda case: {e: value(case, e) for e in range(len(case.x))}


def product_bound(case: OnePrize, e: int) -> Scalar:
    """b·Π (1 − b·x_g) over the rivals g of e."""
    return case.b * prod(1 - case.b * x_g for x_g in case.rivals(e))


def union_bound(case: OnePrize, e: int) -> Scalar:
    """b·(1 − b·Σ x_g) over the rivals g of e."""
    return case.b * (1 - case.b * sum(case.rivals(e)))


*_, promise = display(
    one_prize_points,
    Term("Pr[e gets the prize, in its worst order]", for_each_element(OnePrize.worst_chance)),
    Link("1.6/one-prize-product", "≥", Term("b·Π_g (1 − b·x_g)", for_each_element(product_bound))),
    Link(
        "1.6/one-prize-union-bound", "≥", Term("b·(1 − b·Σ_g x_g)", for_each_element(union_bound))
    ),
    Link(
        "1.6/one-prize-promise",
        "≥",
        Term("b·(1 − b)", for_each_element(lambda case, e: case.b * (1 - case.b))),
    ),
    given="For an active candidate e with rivals g,",
)

control(
    promise,
    "The bound is at least b·(1 − b/2).",
    right=Term("b·(1 − b/2)", for_each_element(lambda case, e: case.b * (1 - case.b / 2))),
)
