"""The steps of the continuous greedy path, and the optimum of (R2) that they are compared with."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from random import Random

from ocrs.applications.probing.continuous_greedy import continuous_greedy
from ocrs.exact.lp import Inequality, equation
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, RandomSet, bit
from ocrs.objectives.tables import gain
from proofs_checks.definitions.probing import linear_optimum
from proofs_checks.universes.probings import SubmodularProbing


@dataclass(frozen=True)
class Optimum:
    """An optimum x* of (R2), and the law of a random set U with E f(U) = f⁺(p∘x*)."""

    x_star: list[Fraction]
    law_of_U: dict[Mask, Fraction]


@dataclass(frozen=True)
class GreedyStep:
    """One step, from the point y = p∘x to y + δ·p∘v."""

    R: RandomSet  # R(y)
    value: Scalar  # F(y)
    gains: list[Scalar]  # F(e | y), for each e
    v: list[Fraction]
    next_value: Scalar


class PathCase(SubmodularProbing):
    """A problem, with its greedy path."""

    @property
    def delta(self) -> Fraction:
        """δ: the length of a step."""
        return self.planned_b / self.steps

    @cached_property
    def share_per_step(self) -> Fraction:
        """δ·(1 − r·δ), where r is the largest Σ p_e·x_e over the feasible x."""
        return self.delta * (1 - linear_optimum(self, [1] * self.n) * self.delta)

    @cached_property
    def path(self) -> list[list[Fraction]]:
        """The library's x at the times 0, δ, ..., b."""
        return list(continuous_greedy(self.plan.problem, self.planned_b, self.steps, Random(0)))

    @cached_property
    def greedy_steps(self) -> list[GreedyStep]:
        """The steps between those points."""
        steps = []
        for x, next_x in pairwise(self.path):
            R, next_R = RandomSet(self.p_times(x)), RandomSet(self.p_times(next_x))
            gains = [
                R.average([gain(self.f, e, A) for A in range(bit(self.n))]) for e in range(self.n)
            ]
            v = [(new - old) / self.delta for old, new in zip(x, next_x, strict=True)]
            steps.append(GreedyStep(R, R.average(self.f), gains, v, next_R.average(self.f)))
        return steps

    @cached_property
    def optimum_of_R2(self) -> Optimum:
        """The program's variable T, a mask, is Pr[U = T]."""
        sets = range(bit(self.n))
        rows = list(equation(dict.fromkeys(sets, 1), 1))
        for e, p_e in enumerate(self.p):
            holds_e: dict[object, int] = {T: 1 for T in sets if T & bit(e)}
            rows.append(Inequality({**holds_e, ("x", e): -p_e}, 0))
        point = self.plan.problem.region(*rows).maximize(dict(enumerate(self.f))).point
        return Optimum([point["x", e] for e in range(self.n)], {T: point[T] for T in sets})
