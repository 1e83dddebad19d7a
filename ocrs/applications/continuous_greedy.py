"""Theorem 1.19: the relaxation (R2), and the continuous greedy algorithm stopped at time b."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from random import Random

from ocrs.applications.probing_problem import Problem
from ocrs.errors import require_size
from ocrs.exact.exponentials import exp
from ocrs.exact.lp import Inequality, maximize
from ocrs.exact.numbers import ZERO, Scalar
from ocrs.exact.subsets import RandomSet, bit, named
from ocrs.objectives.set_function import SetFunction
from ocrs.objectives.tables import Table, gain
from ocrs.sampling import sample_sets

EXACT_GREEDY_LIMIT = 10
SAMPLES = 100


def _mixtures(n: int) -> tuple[Inequality, list[dict[object, int]]]:
    """Σ α_T ≤ 1, and for each element the α_T that hold it. The variable T is α_T."""
    require_size(n, EXACT_GREEDY_LIMIT, "the concave extension f⁺")
    every = range(bit(n))
    holding: list[dict[object, int]] = [{T: 1 for T in every if T & bit(e)} for e in range(n)]
    return Inequality(dict.fromkeys(every, 1), 1), holding


def concave_extension(f: Table, x: Sequence[Fraction]) -> Fraction:
    """f⁺(x): the largest E f(T) over all random T with Pr[e ∈ T] ≤ x_e."""
    one, holding = _mixtures(len(x))
    return maximize(dict(enumerate(f)), [one, *map(Inequality, holding, x)]).value


def relaxation(problem: Problem) -> Fraction:
    """The optimum of (R2)."""
    one, holding = _mixtures(len(problem.p))
    chances = zip(holding, problem.p.items(), strict=True)
    rows = [Inequality({**own, ("x", e): -p}, 0) for own, (e, p) in chances]
    return problem.region(one, *rows).maximize(dict(enumerate(problem.f.table))).value


def reach(problem: Problem) -> Fraction:
    """r: the largest Σ p_e·x_e over the feasible x."""
    return problem.region().maximize({("x", e): p for e, p in problem.p.items()}).value


def step_error(b: Scalar, r: Scalar, steps: Scalar) -> Scalar:
    """What stands for the paper's o(1)."""
    return r * b**2 / steps


def share(b: Scalar, r: Scalar, steps: Scalar) -> Scalar:
    """F(p∘x̃) is at least this share of (R2)."""
    return 1 - exp(-b) - step_error(b, r, steps)


def gains(f: SetFunction, y: Sequence[Fraction], rng: Random) -> list[Fraction]:
    """F(e | y) for each e: exact for a few elements, otherwise from `SAMPLES` draws."""
    if len(y) <= EXACT_GREEDY_LIMIT:
        R, every = RandomSet(y), range(bit(len(y)))
        return [R.average([gain(f.table, e, A) for A in every]) for e in range(len(y))]
    sums = [ZERO] * len(y)
    for A, times in sample_sets(y, SAMPLES, rng).items():
        base = f(S := named(A, f.elements))
        sums = [s + times * (f(S | {e}) - base) for s, e in zip(sums, f.elements, strict=True)]
    return [s / SAMPLES for s in sums]


def continuous_greedy(
    problem: Problem, b: Fraction, steps: int, rng: Random
) -> Iterator[list[Fraction]]:
    """x at the times 0, b/steps, ..., b. Each step goes the way in which F(p∘x) rises most."""
    region, x = problem.region(), [ZERO] * len(problem.p)
    yield x
    for _ in range(steps):
        rises = gains(
            problem.f, [p * x_e for p, x_e in zip(problem.p.values(), x, strict=True)], rng
        )
        weights = {
            ("x", e): p * rise for (e, p), rise in zip(problem.p.items(), rises, strict=True)
        }
        direction = region.maximize(weights).point
        yield (x := [x_e + b / steps * direction[v] for x_e, v in zip(x, weights, strict=True)])
