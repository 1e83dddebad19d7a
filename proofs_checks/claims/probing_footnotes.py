"""The fine print of Theorem 1.17: negative weights, and an offline scheme for the outer
constraint."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from ocrs import UniformMatroid, probing_plan
from ocrs.analysis.selectability import selectability_of
from ocrs.applications.benchmarks import maximal
from ocrs.applications.probing import worst_value
from ocrs.exact.numbers import HALF, ONE, ZERO, total
from ocrs.exact.subsets import Mask, RandomSet, bit, mask, members, power_set, subsets
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, erratum
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.paper.causes import NEGATIVE_WEIGHTS, OFFLINE_MONOTONE
from proofs_checks.universes.grids import fractions
from proofs_checks.universes.hulls import HullRelaxation, hull_relaxations
from proofs_checks.universes.submodular_cases import monotone_laws


@dataclass(frozen=True)
class Signed:
    """All elements are active, b = 1, and the outer scheme serves one element, drawn by
    `lottery`."""

    at: HullRelaxation
    weights: tuple[int, ...]
    lottery: tuple[Fraction, ...]


def signed(profile: Profile) -> Universe:
    def cases(spike: HullRelaxation) -> Iterator[Signed]:
        n = len(spike.tip)
        lotteries = [q for q in product(fractions("1/4 1/2"), repeat=n) if sum(q) == 1]
        return (Signed(spike, w, q) for w in product((3, -1), repeat=n) for q in lotteries)

    note = "; weights in 3, −1; the outer scheme serves one element, drawn in quarters"
    return split(hull_relaxations(profile), cases, note)


@claim("4.7/any-relaxation", over=signed)
def any_relaxation(case: Signed, skip_negative: bool = True) -> Evidence:
    """If negative weights are never probed, the corollary holds also where P is not down-closed."""
    n, w = len(case.weights), case.weights

    def worth(x: tuple[Fraction, ...]) -> Fraction:
        return total(x_e * w_e for x_e, w_e in zip(x, w, strict=True))

    best = max(
        [*(tuple(ONE * (e == g) for e in range(n)) for g in range(-1, n)), case.at.tip], key=worth
    )
    outer = [(q, frozenset({0, bit(e)})) for e, q in enumerate(case.lottery)]
    c = min(selectability_of(outer, RandomSet(best), n))
    x = [ZERO if skip_negative and w_e < 0 else x_e for x_e, w_e in zip(best, w, strict=True)]
    yield Reached("x* is positive on a negative weight", x != list(best))
    table = [Fraction(sum(w[e] for e in members(S))) for S in range(bit(n))]
    value = worst_value([(1, power_set(n))], outer, x, [ONE] * n, table, (0,) * n)
    yield compare(value, "≥", c * worth(best))


erratum(
    "4.7/with-negative-weights",
    "For integer weights and any relaxation, E w(S) ≥ b·c_in·c_out·w(p∘x*).",
    cause=NEGATIVE_WEIGHTS,
    repair=any_relaxation,
    skip_negative=False,
)


@dataclass(frozen=True)
class Offline:
    """The inner constraint is "one element". `crs` lists π(A) for A = ∅, {0}, {1}, {0,1}, ..."""

    p: tuple[Fraction, ...]
    weights: tuple[int, ...]
    crs: tuple[Set, ...]


def offline(profile: Profile, monotone: bool = True) -> Universe:
    def crss(n: int) -> Iterator[tuple[Mask, ...]]:
        if not monotone:
            return product(*map(subsets, range(bit(n))))
        families = (law[0][1] for law in monotone_laws(n))
        return (
            tuple(mask(e for e in members(A) if A ^ bit(e) in F[e]) for A in range(bit(n)))
            for F in families
        )

    def cases(types: tuple[tuple[Fraction, int], ...]) -> Iterator[Offline]:
        p, weights = zip(*types, strict=True)
        return (Offline(p, weights, tuple(map(Set, crs))) for crs in crss(len(p)))

    most = profile.pick(2, 3, 3) if monotone else 2
    types = list(zip(fractions("1/4 3/4"), (12, 1), strict=True))
    return Universe(
        f"every deterministic {'monotone ' * monotone}outer CRS on 2 to {most} elements; an inner "
        "matroid of rank 1; (p, w) in (1/4, 12), (3/4, 1); b = 1/2",
        [choice for n in range(2, most + 1) for choice in product(types, repeat=n)],
        cases,
    )


@claim("1.17/offline-outer", over=offline)
def offline_outer(case: Offline) -> Evidence:
    """If a monotone offline CRS thins A_out first, and the inner scheme runs on the rest, then
    E w(S) ≥ b·c_in·c_out·w(p∘x*), where c_out is the CRS's balance."""
    n, kept = len(case.p), [S.mask for S in case.crs]
    plan = probing_plan(
        UniformMatroid(range(n), 1), UniformMatroid(range(n), n), case.p, case.weights, b=HALF
    )
    R, ((_, F),), f = RandomSet(list(plan.x.values())), plan.inner.law, plan.problem.f.table
    c_out = min(R.average([S >> e & 1 for S in kept]) / x_e for e, x_e in plan.x.items() if x_e)
    active = RandomSet(case.p)
    value = R.expect(lambda A: active.expect(lambda T: min(f[S] for S in maximal(F, kept[A] & T))))
    promised = HALF * min(plan.inner.selectability().values()) * c_out * plan.relaxation
    yield compare(value, "≥", promised, when=c_out > 0, c_out=c_out)


erratum(
    "1.17/offline-outer-as-printed",
    "The same bound holds if any offline CRS thins A_out first.",
    cause=OFFLINE_MONOTONE,
    repair=offline_outer,
    over=lambda profile: offline(profile, monotone=False),
)
