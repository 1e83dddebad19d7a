"""`try_scheme`: run a user's rule on each instance, until one fails."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import tee
from os import PathLike
from pathlib import Path
from typing import Any

from ocrs import Constraint, InputError
from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Number, Scalar, natural, probability
from ocrs.exact.subsets import Element
from ocrs.files.writer import instance_file_text, write_new_file
from ocrs.formatting import format_number
from ocrs.sampling import Seed, generator
from ocrs.schemes.listed import ListedScheme
from proofs_checks.conjectures.instances import constraints_of, grid_instances
from proofs_checks.conjectures.rules import NoSchemeError, Rule, read_law
from proofs_checks.conjectures.search import Instance, search_spaces, worst_instances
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
    search: int = 0,
    seed: Seed = 0,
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
    search
        If the grid holds no failure, look for one off the grid, with about so many points for each
        constraint; some hundreds are a good start. In the universe "knapsacks" the sizes vary too.
        Floats steer the search, but each point is rounded to fractions and judged exactly.
    seed
        The coins of that search.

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
    search = natural(search, "search")
    description, listed = constraints_of(universe, most_elements, denominator)
    description += f"; x = b·y for b = {b} and every y of P with denominator {denominator}"
    trial = _Trial(rule, b, c, description)
    on_grid, to_search = tee(listed)  # a large universe is listed only as far as it is needed

    for instance in grid_instances(on_grid, denominator, b):
        if (failure := trial.failure_at(instance)) is not None:
            return _saved(failure, b, save)
    if search:
        trial.description += "; then a search off the grid, which is not exhaustive"
        rng = generator(seed)
        for space in search_spaces(to_search, b, sizes_vary=universe == "knapsacks"):
            for instance in worst_instances(space, trial.loss, search, rng):
                if (failure := trial.failure_at(instance)) is not None:
                    return _saved(failure, b, save)
    return trial.success()


class _Trial:
    """One rule against one constant. It counts the instances, and remembers the tightest."""

    def __init__(self, rule: Rule, b: Fraction, c: Scalar, description: str) -> None:
        self.rule = rule
        self.b = b
        self.c = c
        self.description = description
        self.tried = 0
        self.tightest: Verdict | None = None

    def chances(self, instance: Instance) -> dict[Element, Scalar]:
        """The selectability of each element that fits anywhere. May raise NoSchemeError."""
        constraint, x = instance
        self.tried += 1
        law = read_law(self.rule(constraint, dict(x), self.b), constraint)
        chances = ListedScheme(constraint, x, law, self.c).selectability()
        never_selectable = constraint.never_selectable()
        return {e: chance for e, chance in chances.items() if e not in never_selectable}

    def loss(self, instance: Instance) -> float:
        """What the search minimises. Where the rule gives no scheme, that is worst of all."""
        try:
            return float(min(self.chances(instance).values(), default=1))
        except NoSchemeError:
            return -1

    def failure_at(self, instance: Instance) -> Verdict | None:
        """The verdict, if the rule fails on this instance."""
        try:
            chances = self.chances(instance)
        except NoSchemeError as error:
            return Verdict("invalid", str(error), self.description, self.tried, *instance)
        for e, chance in chances.items():
            if self.tightest is None or chance < self.tightest.least:
                self.tightest = self._passed(instance, e, chance)
        if self.tightest is not None and self.tightest.least < self.c:
            reason = f"{self.tightest.reason}, which is less than {format_number(self.c)}"
            return replace(self.tightest, outcome="refuted", reason=reason)
        return None

    def success(self) -> Verdict:
        """The verdict when no instance has failed."""
        if self.tightest is None:
            raise InputError("the universe has no element that could be selected")
        reason = f"at worst, {self.tightest.reason}"
        return replace(
            self.tightest, reason=reason, universe=self.description, instances=self.tried
        )

    def _passed(self, instance: Instance, e: Element, chance: Scalar) -> Verdict:
        shown = format_number(chance, longest=LONGEST_NUMBER)
        reason = f"element {e!r} is selectable with probability {shown}"
        ratio = float(chance) / float(self.c) if float(self.c) else None
        return Verdict(
            "exhausted", reason, self.description, self.tried, *instance, chance, ratio=ratio
        )


def _saved(failure: Verdict, b: Fraction, save: str | PathLike[str] | None) -> Verdict:
    """The verdict with its file. One that cannot be written does not cost the verdict."""
    if save is None:
        return failure
    comment = f"{failure.outcome}: {failure.reason}"
    try:
        text = instance_file_text(failure.constraint, failure.x, b, comment)
        return replace(failure, file=write_new_file(Path(save), text))
    except InputError as error:
        return replace(failure, reason=f"{failure.reason} (not saved: {error})")
    except OSError as error:
        return replace(failure, reason=f"{failure.reason} (not saved: {error.strerror})")
