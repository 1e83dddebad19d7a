"""Algorithm 1 (Theorems 1.17 to 1.19): probe what both greedy schemes allow."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import ceil, fsum, inf, lcm, prod
from random import Random
from statistics import fmean

from ocrs.applications import continuous_greedy as greedy
from ocrs.applications.probing_problem import Problem
from ocrs.constraints.constraint import Constraint, Point, Vector
from ocrs.constraints.family import Family
from ocrs.constraints.foreign import as_constraint
from ocrs.errors import InputError, require_size
from ocrs.exact.numbers import ZERO, Number, Scalar, natural, probability
from ocrs.exact.subsets import Element, Mask, Sets, bit, members
from ocrs.formatting import format_set
from ocrs.objectives.set_function import SetFunction
from ocrs.sampling import Estimate, Seed, generator, mean, widen_and_clamp
from ocrs.schemes.choose import best_b, greedy_scheme
from ocrs.schemes.game import Law
from ocrs.schemes.online import Arrivals


class ProbingRun:
    """One pass of Algorithm 1. `candidates` is A_out, `probed` is Q and `selected` is S."""

    def __init__(
        self, problem: Problem, candidates: set[Element], inner: Family, outer: Family
    ) -> None:
        self.probed: list[Element] = []
        self.selected: list[Element] = []
        self.candidates, self._inner, self._outer = candidates, inner.packing(), outer.packing()
        self._arrivals, self._deadlines, self._now = Arrivals(problem.inner), problem.deadlines, 0

    def offer(self, e: Element, probe: Callable[[Element], object]) -> bool:
        """Let e come up. If it is to be probed, `probe(e)` says whether it is active."""
        self._arrivals.require_new(e)
        due = self._deadlines[e] if self._deadlines else 0
        if due < self._now:
            raise InputError(
                f"{e!r} is due at {due}, and must come before those due at {self._now}"
            )
        wanted = e in self.candidates and self._inner.fits(e) and self._outer.fits(e)
        active = wanted and bool(probe(e))  # if this raises, e can be offered again
        self._arrivals.admit(e)
        self._now = due
        if wanted:
            self._outer.add(e)
            self.probed.append(e)
        if active:
            self._inner.add(e)
            self.selected.append(e)
        return active


class ProbingPlan:
    """It earns at least `guarantee` × `relaxation` in any order, or any that keeps to deadlines.

    Element e is a candidate with probability x[e]: the paper's b·x*, or x̃.
    """

    def __init__(
        self,
        problem: Problem,
        x: Point,
        b: Fraction,
        share: Scalar,
        relaxation: Fraction | None,
        seed: Seed = None,
    ) -> None:
        self.problem, self.x, self.b, self.relaxation = problem, x, b, relaxation
        rng, deadlines = generator(seed), problem.deadlines or {}
        found = {e: p * x[e] for e, p in problem.p.items()}
        self.inner = greedy_scheme(problem.inner, found, b, seed=rng)
        self.outer = greedy_scheme(problem.timely, x, b, seed=rng)
        self.guarantee = share * self.inner.guarantee * self.outer.guarantee
        self.order = tuple(sorted(x, key=lambda e: deadlines.get(e, 0)))
        self.notes = tuple(dict.fromkeys(self.inner.notes + self.outer.notes))

    def start(self, seed: Seed = None) -> ProbingRun:
        """Draw the candidates and the two families, and begin."""
        rng = generator(seed)
        candidates = {e for e, x in self.x.items() if x and rng.random() < float(x)}
        return ProbingRun(self.problem, candidates, self.inner.draw(rng), self.outer.draw(rng))

    def optimum(self) -> Fraction:
        """The exact value of the best adaptive policy."""
        return self.problem.optimum()

    def worst_case(self) -> Scalar:
        """The exact value against the almighty adversary. With deadlines it orders only ties."""
        problem, elements = self.problem, self.problem.inner.elements
        require_size(len(elements), 12, "the exact worst case")
        outer = self.outer.law
        if self.outer.elements != elements:
            outer = [(p, F.sets(elements)) for p, F in self.outer.families()]
        due = tuple((problem.deadlines or {}).get(e, 0) for e in elements)
        chances = [*self.x.values()], [*problem.p.values()]
        return worst_value(self.inner.law, outer, *chances, problem.f.table, due)

    def simulate(self, samples: int = 1000, seed: Seed = None) -> Estimate:
        """The value in the order `order`, by sampling. The worst case may be lower."""
        rng, p = generator(seed), {e: float(chance) for e, chance in self.problem.p.items()}

        f = self.problem.f
        gain = {e: float(f([e]) - f([])) for e, x in self.x.items() if x}

        def value() -> tuple[float, float]:
            run = self.start(rng)
            shortlist = [e for e in self.order if e in run.candidates]
            active = {e for e in shortlist if rng.random() < p[e]}
            selected = [e for e in shortlist if run.offer(e, active.__contains__)]
            return float(f(selected)), fsum(gain[e] for e in active)

        runs = [value() for _ in range(natural(samples, "samples", least=2))]
        missed = sum(g * p[e] * float(self.x[e]) for e, g in gain.items()) - fmean(
            g for _, g in runs
        )
        least = float(self.guarantee * (self.relaxation or 0))
        return widen_and_clamp(
            mean((v, 1) for v, _ in runs), missed, least, float(self.relaxation or inf)
        )


@lru_cache(maxsize=2**17)
def endings(
    inner: Sets, outer: Sets, A_out: Mask, A_in: Mask, due: tuple[int, ...]
) -> frozenset[Mask]:
    """The sets S in which Algorithm 1 can end, over all orders that are sorted by `due`."""
    layer = {(A_out, 0, 0)}
    for _ in members(A_out):
        earlier, layer = layer, set()
        for waiting, Q, S in earlier:
            first = min(due[e] for e in members(waiting))
            for e in (bit(e) for e in members(waiting) if due[e] == first):
                probed = S | e in inner and Q | e in outer
                layer.add((waiting ^ e, Q | e * probed, S | e * probed & A_in))
    return frozenset(S for _, _, S in layer)


def worst_value(
    inner: Law,
    outer: Law,
    x: Sequence[Fraction],
    p: Sequence[Fraction],
    f: Sequence[Fraction],
    due: tuple[int, ...],
) -> Scalar:
    """E f(S) for the worst order in each outcome. Candidates are R(x), active with chances p."""
    support, scales = sum(bit(e) for e, x_e in enumerate(x) if x_e), []
    size = support.bit_count()
    require_size(len(inner) * len(outer) * 6**size, 2_000_000, "the exact worst case", "steps")
    outcomes = [(1, 0, 0)]
    for e in members(support):
        ways = (1 - x[e], 0, 0), (x[e] * (1 - p[e]), bit(e), 0), (x[e] * p[e], bit(e), bit(e))
        scales.append(lcm(*(chance.denominator for chance, _, _ in ways)))
        whole = [(int(chance * scales[-1]), A, B) for chance, A, B in ways if chance]
        outcomes = [(w * v, A | C, B | D) for w, A, B in outcomes for v, C, D in whole]
    unit = lcm(*{value.denominator for value in f})
    worth = [int(value * unit) for value in f].__getitem__

    def given(F_in: Sets, F_out: Sets) -> Fraction:
        ends = ((w, endings(F_in, F_out, A, B, due)) for w, A, B in outcomes)
        return Fraction(sum(w * min(map(worth, S)) for w, S in ends), unit * prod(scales))

    return sum(p * sum(q * given(F_in, F_out) for q, F_out in outer) for p, F_in in inner)


def probing_plan(
    inner: Constraint,
    outer: Constraint,
    p: Vector,
    weights: Vector | SetFunction,
    deadlines: Vector | None = None,
    *,
    b: Number | None = None,
    steps: int | None = None,
    seed: Seed = None,
) -> ProbingPlan:
    """Plan what to probe. `weights` may be a monotone submodular function instead.

    Then the continuous greedy algorithm takes `steps` steps; by default enough for an error b²/20.

    >>> from ocrs import UniformMatroid
    >>> plan = probing_plan(UniformMatroid("ac", 1), UniformMatroid("ac", 2), [0.5, 1], [4, 1])
    >>> plan.guarantee, plan.relaxation, plan.optimum()
    (Fraction(4, 27), Fraction(5, 2), Fraction(5, 2))
    """
    inner, outer = as_constraint(inner), as_constraint(outer)
    if differ := inner.ground ^ outer.ground:
        raise InputError(f"inner and outer must share their elements, but not {format_set(differ)}")
    chances, due = inner.point(p, "p"), _deadlines(inner, deadlines)
    chosen = None if b is None else probability(b, "b")
    if isinstance(weights, SetFunction):
        problem = Problem(inner, outer, chances, weights.over(inner.elements), due)
        return _submodular(problem, chosen, steps, generator(seed))
    f = SetFunction.linear(inner.by_element(weights, "weights"))
    problem = Problem(inner, outer, chances, f, due)
    worth = {e: chance * f([e]) for e, chance in chances.items()}
    best = problem.region().maximize({("x", e): w for e, w in worth.items()})  # (R1)
    b = best_b(inner, problem.timely) if chosen is None else chosen
    x = {e: b * best.point["x", e] * (w > 0) for e, w in worth.items()}
    return ProbingPlan(problem, x, b, b, best.value, seed)


def _deadlines(inner: Constraint, given: Vector | None) -> Mapping[Element, int] | None:
    if given is None:
        return None
    listed = inner.by_element(given, "deadlines")
    return {e: natural(d, f"the deadline of {e!r}", least=1) for e, d in listed.items()}


def _submodular(
    problem: Problem, b: Fraction | None, steps: int | None, rng: Random
) -> ProbingPlan:
    problem.f.require_submodular(monotone=True)
    b = best_b(problem.inner, problem.timely, submodular=True) if b is None else b
    r, exact = greedy.reach(problem), len(problem.p) <= greedy.EXACT_GREEDY_LIMIT
    steps = max(1, ceil(20 * r)) if steps is None else natural(steps, "steps", least=1)
    *_, x = greedy.continuous_greedy(problem, b, steps, rng)
    share, bound = (
        max(ZERO, greedy.share(b, r, steps)),
        greedy.relaxation(problem) if exact else None,
    )
    plan = ProbingPlan(problem, dict(zip(problem.p, x, strict=True)), b, share, bound, rng)
    if not exact:
        plan.notes += (
            "Gains were sampled. The guarantee leaves out their error, and (R2) is not solved.",
        )
    return plan
