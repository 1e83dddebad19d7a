"""Lemmas 3.6 and 3.7: a submodular function on a random set, however its elements are
correlated."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from ocrs.exact.lp import Inequality, equation, maximize
from ocrs.exact.subsets import RandomSet, bit
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.universes.cones import Ray, rays


@dataclass(frozen=True)
class Marginals:
    """A function, and the probability of each element."""

    g: Ray
    p: Fraction


def marginals(profile: Profile) -> Universe:
    most, steps = profile.pick((3, 4), (4, 4), (4, 24))
    return Universe(
        f"all joint distributions, by linear programming; each extreme ray g on 1 to {most} "
        f"elements, which settles every g; p in multiples of 1/{steps}",
        [Fraction(k, steps) for k in range(steps + 1)],
        lambda p: (Marginals(g, p) for n in range(1, most + 1) for g in rays(n)),
    )


def least_expectation(g: Ray, p: Fraction, exactly: bool) -> Fraction:
    """The least E g(S) over all random S that hold each element with probability p, or at most
    p."""
    rows = equation(dict.fromkeys(range(len(g)), 1), 1)
    for e in range(len(g).bit_length() - 1):
        holding = {S: 1 for S in range(len(g)) if S & bit(e)}
        rows += equation(holding, p) if exactly else [Inequality(holding, p)]
    return -maximize({S: -value for S, value in enumerate(g)}, rows).value


@claim("3.6/lemma", over=marginals)
def exactly_p(case: Marginals, exactly: bool = True) -> Evidence:
    """E g(T_p) ≥ (1 − p)·g(∅) + p·g(T), if T_p holds each element of T with probability p."""
    g, p = case.g, case.p
    least = least_expectation(g, p, exactly)
    yield Reached(
        "correlation hurts", least < RandomSet([p] * (len(g).bit_length() - 1)).average(g)
    )
    yield compare(least, "≥", (1 - p) * g[0] + p * g[-1])


control(exactly_p, "A probability of at most p is enough.", exactly=False)


@claim("3.7/lemma", over=marginals)
def at_most_p(case: Marginals, shift: Callable[[Ray], Ray] = lambda g: g) -> Evidence:
    """E g(N_p) ≥ (1 − p)·g(∅), if g ≥ 0 and N_p holds each element with probability at most p."""
    g = shift(case.g)
    yield compare(least_expectation(g, case.p, exactly=False), "≥", (1 - case.p) * g[0])


control(at_most_p, "g may be negative.", shift=lambda g: tuple(value - 1 for value in g))
