"""`try_scheme`: run a user's rule on each instance, until one fails."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from ocrs import Constraint, InputError
from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Number, natural, probability
from ocrs.files.writer import instance_text, write_new_file
from ocrs.formatting import format_number
from ocrs.schemes.listed import ListedScheme
from proofs_checks.conjectures.instances import constraints_of, grid_instances
from proofs_checks.conjectures.rules import NoSchemeError, Rule, read_law
from proofs_checks.conjectures.verdict import Verdict

LONGEST_NUMBER = 200


def try_scheme(
    rule: Rule,
    universe: str | Iterable[Constraint],
    c: Any,
    *,
    b: Number = 1,
    elements: int = 4,
    denominator: int = 4,
    save: str | PathLike[str] | None = "counterexample.json",
) -> Verdict:
    """Check on all small instances, exactly, whether a greedy scheme is (b, c)-selectable.

    Passing is evidence, and no proof. Instances with fewer elements come first, and then those
    with coarser points, so a counterexample is small.

    Parameters
    ----------
    rule
        The scheme, as a function `rule(constraint, x, b)` that yields pairs
        `(probability, family)`. A family is a collection of sets, a function that tests a set, or
        a `Family` such as a constraint.
    universe
        "single item", "matroids", "matchings" or "knapsacks"; or a list of constraints. A named
        universe lists each constraint under only one naming of its elements.
    c
        The selectability that every element is to have: a rational, or an exact number such as
        `ocrs.exp(-1)`.
    b
        The points are x = b·y, for every y of the polytope on the grid.
    elements
        The most elements in a named universe, 9 at most.
    denominator
        The coordinates of y are multiples of 1/denominator.
    save
        Where a failure is written, as an instance file; None to write nothing. If the file exists,
        a number is added to the name.

    Returns
    -------
    Verdict
        With the first instance that fails, or else the tightest one.

    Examples
    --------
    >>> from proofs_checks import try_scheme
    >>> def take_what_fits(constraint, x, b):
    ...     yield 1, constraint
    >>> try_scheme(take_what_fits, "single item", c="1/2", b="1/2", save=None).outcome
    'exhausted'
    >>> try_scheme(take_what_fits, "single item", c="1/4", save=None).reason
    'element 0 is selectable with probability 0, which is less than 1/4'
    """
    b = probability(b, "b")
    denominator = natural(denominator, "the denominator", least=1)
    if not isinstance(c, ExpSum):
        c = probability(c, "c")
    most_elements = natural(elements, "elements", least=1)
    description, constraints = constraints_of(universe, most_elements, denominator)
    description += f"; x = b·y for b = {b} and every y of P with denominator {denominator}"

    tightest, tried = None, 0
    for constraint, x in grid_instances(constraints, denominator, b):
        tried += 1
        try:
            law = read_law(rule(constraint, dict(x), b), constraint)
        except NoSchemeError as error:
            return _saved(
                Verdict("invalid", str(error), description, tried, constraint, x), b, save
            )
        never_selectable = constraint.never_selectable()
        for e, chance in ListedScheme(constraint, x, law, c).selectability().items():
            if e not in never_selectable and (tightest is None or chance < tightest.least):
                shown = format_number(chance, longest=LONGEST_NUMBER)
                reason = f"element {e!r} is selectable with probability {shown}"
                tightest = Verdict("exhausted", reason, description, tried, constraint, x, chance)
        if tightest is not None and tightest.least < c:
            reason = f"{tightest.reason}, which is less than {format_number(c)}"
            return _saved(replace(tightest, outcome="refuted", reason=reason), b, save)
    if tightest is None:
        raise InputError("the universe has no element that could be selected")
    return replace(tightest, instances=tried, reason=f"at worst, {tightest.reason}")


def _saved(failure: Verdict, b: Fraction, save: str | PathLike[str] | None) -> Verdict:
    """The verdict with its file. One that cannot be written does not cost the verdict."""
    if save is None:
        return failure
    comment = f"{failure.outcome}: {failure.reason}"
    try:
        text = instance_text(failure.constraint, failure.x, b, comment)
        return replace(failure, file=write_new_file(Path(save), text))
    except InputError as error:
        return replace(failure, reason=f"{failure.reason} (not saved: {error})")
    except OSError as error:
        return replace(failure, reason=f"{failure.reason} (not saved: {error.strerror})")
