"""The pruning η_f, and the worst that a monotone balanced CRS can do with it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from ocrs import SetFunction
from ocrs.exact.lp import Inequality, equation, maximize
from ocrs.exact.subsets import Mask, RandomSet, bit, mask, members, subsets
from ocrs.objectives.tables import monotone_pairs
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence
from proofs_checks.universes.cones import Ray


@cache
def eta(f: Ray) -> tuple[Mask, ...]:
    """The library's η_f, as a table."""
    function = SetFunction(range(len(f).bit_length() - 1), lambda S: f[mask(S)])
    return tuple(mask(function.prune(members(S))) for S in range(len(f)))


@dataclass(frozen=True)
class Demand:
    """What a CRS must achieve."""

    f: Ray
    x: tuple[Fraction, ...]
    c: Fraction


def pruned_crs_keeps_its_share(
    case: Demand,
    balance: Callable[[Fraction, Fraction], Fraction] = lambda c, x_e: c,
    monotone: bool = True,
    prune: Callable[[Ray], Sequence[Mask]] = eta,
) -> Evidence:
    """E f(η_f(π(R(x)))) ≥ c·F(x) for every monotone CRS with Pr[e ∈ π(R) | e ∈ R] ≥ c."""
    n, R = len(case.x), RandomSet(case.x)
    # The variable (A, S) is Pr[π(A) = S].
    rows = [row for A in range(bit(n)) for row in equation({(A, S): 1 for S in subsets(A)}, 1)]
    for e, x_e in enumerate(case.x):
        kept = {(A, S): -p for p, A in R.outcomes() for S in subsets(A) if S & bit(e)}
        rows.append(Inequality(kept, -x_e * balance(case.c, x_e)))
    for A, B in monotone_pairs(n) if monotone else ():
        for e in members(A):
            sides = ((B, 1), (A, -1))
            rows.append(
                Inequality({(C, S): w for C, w in sides for S in subsets(C) if S & bit(e)}, 0)
            )
    loss = {(A, S): -p * case.f[prune(case.f)[S]] for p, A in R.outcomes() for S in subsets(A)}
    yield compare(-maximize(loss, rows).value, "≥", case.c * R.average(case.f))
