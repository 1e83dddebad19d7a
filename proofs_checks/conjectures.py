"""Try your own scheme on all small instances."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, groupby
from math import gcd
from os import PathLike
from pathlib import Path
from typing import Any, Literal, TypeAlias

from ocrs import Constraint, InputError, UniformMatroid
from ocrs.cli.instance import FORMAT, written
from ocrs.constraints.foreign import as_constraint
from ocrs.errors import require_size
from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Number, Scalar, natural, probability, rational
from ocrs.exact.subsets import Element, Sets, bit, mask, members, named
from ocrs.formatting import format_set
from ocrs.schemes.game import Law
from ocrs.schemes.listed import ListedScheme
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import knapsacks_on, multigraphs
from proofs_checks.universes.grids import grid

Rule: TypeAlias = Callable[[Any, dict[Element, Fraction], Fraction], Iterable[tuple[Any, Any]]]
"""From a constraint, x and b to pairs of a probability and a family (its sets, or a test)."""

UNIVERSES: dict[str, tuple[str, Callable[[int, int], Iterable[Constraint]]]] = {
    "single item": ("a single item", lambda n, _: [UniformMatroid(range(n), 1)]),
    "matroids": ("all loopless matroids", lambda n, _: matroids_on(n)),
    "matchings": ("all loopless multigraphs", lambda n, _: multigraphs(n)),
    "knapsacks": (
        "all knapsacks with sizes on the same grid",
        lambda n, d: knapsacks_on(n, [Fraction(k + 1, d) for k in range(d)]),
    ),
}


@dataclass(frozen=True)
class Verdict:
    """True only if exhausted. The instance is the tightest one, or else the first that fails."""

    outcome: Literal["exhausted", "refuted", "invalid"]
    reason: str
    universe: str
    instances: int
    constraint: Constraint
    x: dict[Element, Fraction]
    least: Scalar = None  # the least selectability there
    file: Path | None = None

    def __bool__(self) -> bool:
        return self.outcome == "exhausted"

    def __str__(self) -> str:
        point = ", ".join(map(str, self.x.values()))
        first = f"{self.outcome}: {self.reason}, at x = ({point})"
        return f"{first}\n{self.instances:,} instances tried: {self.universe}"


class _InvalidError(Exception):
    """What the rule returned is no greedy scheme."""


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
    """Whether `rule` is (b, c)-selectable at x = b·y, for every y of P with this denominator.

    Fewer elements come first, and then coarser points. The first failure is saved as an instance
    file. If `save` exists already, a number is added to the name.

    >>> def no_coins(constraint, x, b):
    ...     yield 1, lambda S: S in constraint
    >>> print(try_scheme(no_coins, "single item", c="1/4", save=None).reason)
    element 0 is selectable with probability 0, which is less than 1/4
    """
    b, denominator = probability(b, "b"), natural(denominator, "the denominator", least=1)
    c = c if isinstance(c, ExpSum) else probability(c, "c")
    about, constraints = _constraints(universe, natural(elements, "elements", least=1), denominator)
    about += f"; x = b·y for b = {b} and every y of P with denominator {denominator}"
    tightest = None
    for tried, (constraint, x) in enumerate(_instances(constraints, denominator, b), 1):
        found = Verdict("exhausted", "", about, tried, constraint, x)
        try:
            chances = ListedScheme(
                constraint, x, _law(rule(constraint, dict(x), b), constraint), c
            ).selectability()
        except _InvalidError as error:
            return _saved(replace(found, outcome="invalid", reason=str(error)), b, save)
        for e in (e for e in chances if e not in constraint.never_selectable()):
            if tightest is None or chances[e] < tightest.least:
                reason = f"element {e!r} is selectable with probability {_shown(chances[e])}"
                tightest = replace(found, reason=reason, least=chances[e])
        if tightest is not None and tightest.least < c:
            reason = f"{tightest.reason}, which is less than {_shown(c)}"
            return _saved(replace(tightest, outcome="refuted", reason=reason), b, save)
    if tightest is None:
        raise InputError("the universe has no element that could be selected")
    return replace(tightest, instances=tried, reason=f"at worst, {tightest.reason}")


def _shown(value: Scalar) -> str:
    return str(value) + (f" ≈ {float(value):.4g}" if len(str(value)) > 5 else "")


def _constraints(universe: Any, most: int, denominator: int) -> tuple[str, Iterable[Constraint]]:
    if not isinstance(universe, str):
        given = sorted(map(as_constraint, universe), key=lambda c: len(c.elements))
        return f"{len(given)} given constraints", given
    if universe not in UNIVERSES:
        raise InputError(f"no universe {universe!r}; choose from {', '.join(map(repr, UNIVERSES))}")
    require_size(most, 9, "a named universe")
    about, on = UNIVERSES[universe]
    every = (constraint for n in range(1, most + 1) for constraint in on(n, denominator))
    return f"{about}, on 1 to {most} elements, up to isomorphism", every


def _instances(
    constraints: Iterable[Constraint], denominator: int, b: Fraction
) -> Iterator[tuple[Constraint, dict[Element, Fraction]]]:
    for _, group in groupby(constraints, lambda c: len(c.elements)):
        alike = list(group)
        for d in (d for d in range(1, denominator + 1) if denominator % d == 0):
            for constraint in alike:
                for y in (y for y in grid(constraint, d).tolist() if gcd(d, *y) == 1):
                    yield (
                        constraint,
                        {e: b * v / d for e, v in zip(constraint.elements, y, strict=True)},
                    )


def _law(outcomes: Any, constraint: Constraint) -> Law:
    chances: dict[Sets, Scalar] = defaultdict(int)
    for outcome in outcomes if isinstance(outcomes, Iterable) else [outcomes]:
        if not isinstance(outcome, tuple | list) or len(outcome) != 2:
            raise _InvalidError("the rule must yield pairs of a probability and a family")
        try:
            p = (
                outcome[0]
                if isinstance(outcome[0], ExpSum)
                else rational(outcome[0], "a probability")
            )
            if p < 0:
                raise _InvalidError(f"the probability {p} is negative")
            if p != 0:
                chances[_family(outcome[1], constraint)] += p
        except InputError as error:
            raise _InvalidError(str(error)) from None
    if (mass := sum(chances.values())) != 1:
        raise _InvalidError(f"the probabilities sum to {mass}, not to 1")
    return [(p, F) for F, p in chances.items()]


def _family(given: Any, constraint: Constraint) -> Sets:
    elements, feasible = constraint.elements, constraint.sets(constraint.elements)
    if callable(given) or isinstance(given, Constraint):
        test = given if callable(given) else given.__contains__
        F = frozenset(A for A in range(bit(len(elements))) if test(named(A, elements)))
    else:
        sets = list(given) if isinstance(given, Iterable) else [given]
        if not all(isinstance(S, Iterable) for S in sets):
            raise _InvalidError("a family must be a collection of sets, or a test for a set")
        F = frozenset(mask(constraint.index[e] for e in constraint.subset(S)) for S in sets)
    if not F:
        raise _InvalidError("a family is empty: it must hold at least the empty set")
    if wrong := F - feasible:
        raise _InvalidError(
            f"a family holds the infeasible set {format_set(named(min(wrong), elements))}"
        )
    if lacking := [(A, A ^ bit(e)) for A in F for e in members(A) if A ^ bit(e) not in F]:
        held, lost = (format_set(named(S, elements)) for S in min(lacking))
        raise _InvalidError(f"a family is not down-closed: it holds {held} but not {lost}")
    return F


def _saved(verdict: Verdict, b: Fraction, save: str | PathLike[str] | None) -> Verdict:
    if save is None:
        return verdict
    instance = {
        "format": FORMAT,
        "comment": f"{verdict.outcome}: {verdict.reason}",
        "b": str(b),
        "x": {str(e): str(p) for e, p in verdict.x.items()},
        "constraints": written(verdict.constraint),
    }
    text = ",\n".join(
        f"  {json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in instance.items()
    )
    names = (Path(save).with_stem(Path(save).stem + f"-{k}" * (k > 1)) for k in count(1))
    path = next(name for name in names if not name.exists())
    try:
        path.write_text(f"{{\n{text}\n}}\n", encoding="utf-8")
    except OSError as error:
        return replace(verdict, reason=f"{verdict.reason} (not saved: {error.strerror})")
    return replace(verdict, file=path)
