"""The best truthful mechanisms, found by brute force. They know nothing of curves or prices."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from math import prod
from typing import Any

from ocrs.applications.curves import Objective
from ocrs.exact.lp import Inequality, Optimum, maximize
from ocrs.exact.numbers import ONE, ZERO, total
from ocrs.exact.subsets import Mask, Sets, bit
from proofs_checks.universes.auctions import Values

Profile = tuple[Fraction, ...]
Frozen = tuple[tuple[Fraction, Fraction], ...]


def chance(values: Sequence[Values], profile: Profile) -> Fraction:
    return prod((Z[v] for Z, v in zip(values, profile, strict=True)), start=Fraction(1))


def best_truthful(feasible: Sets, values: Sequence[Values], g: Objective) -> Optimum:
    """The LP over all randomised mechanisms in which truth is dominant and no one pays to lose.

    The variables are ("serve", profile, S) and ("pay", profile, e). g must be linear in the price.
    """
    sets, rows, objective = sorted(feasible - {0}), [], dict[Any, Fraction]()

    def utility(e: int, value: Fraction, report: Profile, sign: int) -> dict[Any, Any]:
        return {("serve", report, S): sign * value for S in sets if S & bit(e)} | {
            ("pay", report, e): -sign
        }

    for profile in product(*values):
        rows.append(Inequality({("serve", profile, S): 1 for S in sets}, 1))
        p = chance(values, profile)
        for e, value in enumerate(profile):
            honest = utility(e, value, profile, -1)
            lies = ((*profile[:e], lie, *profile[e + 1 :]) for lie in values[e] if lie != value)
            rows += [Inequality(honest | utility(e, value, lie, 1), 0) for lie in lies]
            rows.append(Inequality(honest, 0))
            objective["pay", profile, e] = p * (g(value, ONE) - g(value, ZERO))
        for S in sets:
            objective["serve", profile, S] = p * total(
                g(value, ZERO) for e, value in enumerate(profile) if S & bit(e)
            )
    return maximize(objective, rows)


def _most_revenue(values: Sequence[Values], gets: Sequence[int | None]) -> Fraction | None:
    """What one unit-demand buyer can be charged for a rule from types to items; None if it lies."""
    types = list(product(*values))
    worth = [[_worth(t, item) for item in gets] for t in types]
    rent = [ZERO] * len(types)
    for _ in range(len(types) + 1):  # Bellman and Ford: the least rents that keep each type honest
        before = list(rent)
        for s, t in permutations(range(len(types)), 2):
            rent[s] = max(rent[s], rent[t] + worth[s][t] - worth[t][t])
        if rent == before:
            return total(chance(values, t) * (worth[i][i] - rent[i]) for i, t in enumerate(types))
    return None


@cache
def _rules(values: tuple[Frozen, ...], first: int) -> list[tuple[Fraction, tuple[Mask, ...]]]:
    """Every truthful rule for one buyer, after its revenue, the richest first."""
    laws = [dict(Z) for Z in values]
    found = [
        (revenue, tuple(0 if item is None else bit(first + item) for item in gets))
        for gets in product([None, *range(len(laws))], repeat=prod(map(len, laws)))
        if _weakly_monotone(laws, gets) and (revenue := _most_revenue(laws, gets)) is not None
    ]
    return sorted(found, reverse=True)


def _weakly_monotone(values: Sequence[Values], gets: Sequence[int | None]) -> bool:
    """A quick test that every truthful rule passes: no two types would gain by swapping."""
    pairs = combinations(zip(product(*values), gets, strict=True), 2)
    return all(
        i == j or _worth(s, i) + _worth(t, j) >= _worth(s, j) + _worth(t, i)
        for (s, i), (t, j) in pairs
    )


def _worth(values: Profile, item: int | None) -> Fraction:
    return ZERO if item is None else values[item]


@cache
def best_deterministic(feasible: Sets, values: tuple[Frozen, ...], split: int) -> Fraction:
    """The best deterministic truthful mechanism for two unit-demand buyers.

    The first wants one of the elements below `split`. Each faces a rule for each report of the
    other.
    """
    mine, theirs = values[:split], values[split:]
    my_chances, their_chances = (
        [prod((p for _, p in drawn), start=Fraction(1)) for drawn in product(*own)]
        for own in (mine, theirs)
    )

    @cache
    def best_reply(taken: tuple[Mask, ...]) -> Fraction:
        rules = _rules(mine, 0)
        return next(
            r
            for r, gets in rules
            if all(A | B in feasible for A, B in zip(gets, taken, strict=True))
        )

    allowed = [rule for rule in _rules(theirs, split) if feasible.issuperset(rule[1])]
    return max(
        total(p * revenue for p, (revenue, _) in zip(my_chances, rules, strict=True))
        + total(
            q * best_reply(tuple(gets[j] for _, gets in rules)) for j, q in enumerate(their_chances)
        )
        for rules in product(allowed, repeat=len(my_chances))
    )
