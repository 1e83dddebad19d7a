"""A plan for probing: a point x, and a greedy scheme for each of the two constraints."""

from collections.abc import Mapping
from fractions import Fraction
from math import fsum, inf

from ocrs.applications.probing.problem import EXACT_PROBING_LIMIT, Problem
from ocrs.applications.probing.run import ProbingRun
from ocrs.applications.probing.worst_case import worst_value
from ocrs.applications.simulation import Sample, estimate_earnings
from ocrs.coins import Coins
from ocrs.constraints.ground import Point
from ocrs.errors import require_size
from ocrs.exact.numbers import Scalar, natural
from ocrs.exact.subsets import Element
from ocrs.kinds.choose import greedy_scheme
from ocrs.sampling import Estimate, Seed, generator
from ocrs.summaries import Summarised


class ProbingPlan(Summarised):
    """A probing policy, as `ocrs.probing_plan` returns it.

    On average it earns at least `guarantee` × `relaxation`, in whatever order the elements come up.
    With deadlines they must come by rising deadline.

    Attributes
    ----------
    problem
        The constraints, probabilities, objective and deadlines that were planned for.
    elements
        The ground set, in the order of the inner constraint.
    order
        The elements by rising deadline. A run may always take them in this order.
    x
        Each element's probability of being a candidate. Only candidates are probed.
    b
        How far `x` is scaled down: it lies in b times the polytope of the relaxation.
    inner
        The greedy scheme that limits what is selected.
    outer
        The greedy scheme that limits what is probed, deadlines included.
    relaxation
        An upper bound on what any policy earns. It is `None` for a set function on more than 10
        elements.
    guarantee
        The share of `relaxation`, and so of the optimum, that is earned against any adversary.
    notes
        Sentences that say what was sampled, or left unchecked.

    Examples
    --------
    >>> import ocrs
    >>> p = {"star": "1/4", "safe": 1}
    >>> one_job, interviews = ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2)
    >>> plan = ocrs.probing_plan(one_job, interviews, p, {"star": 12, "safe": 4})
    >>> plan
    <ProbingPlan: 2 elements, b = 1/3, guarantee = 4/27 ≈ 0.1481, relaxation = 6>
    >>> plan.x
    {'star': Fraction(1, 3), 'safe': Fraction(1, 4)}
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
        """Build the two schemes at `x`, a point that is worth `share` of the relaxation."""
        self.problem = problem
        self.elements = problem.inner.elements
        self.order = tuple(sorted(x, key=self._deadline))
        self.x = x
        self.b = b
        self.relaxation = relaxation
        rng = generator(seed)
        active_candidate = {e: p_e * x[e] for e, p_e in problem.p.items()}
        self.inner = greedy_scheme(problem.inner, active_candidate, b, seed=rng)
        self.outer = greedy_scheme(problem.timely, x, b, seed=rng)
        self.guarantee = share * self.inner.guarantee * self.outer.guarantee
        self.notes = tuple(dict.fromkeys(self.inner.notes + self.outer.notes))  # each note once

    def start(self, seed: Seed = None) -> ProbingRun:
        """Draw the candidates and the two schemes' families, and begin a run.

        Parameters
        ----------
        seed
            A whole number or a random generator. The same seed gives the same run.

        Returns
        -------
        ProbingRun
            Hand it the elements one by one, with `offer`.

        Examples
        --------
        >>> import ocrs
        >>> p = {"star": "1/4", "safe": 1}
        >>> one_job, interviews = ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2)
        >>> plan = ocrs.probing_plan(one_job, interviews, p, {"star": 12, "safe": 4})
        >>> plan.start(seed=1).candidates
        {'star'}
        """
        rng = generator(seed)
        candidates = set(Coins.of(rng).subset({e: x_e for e, x_e in self.x.items() if x_e}))
        return ProbingRun(self.problem, candidates, self.inner.draw(rng), self.outer.draw(rng))

    def optimum(self) -> Fraction:
        """The exact value of the best adaptive policy.

        Returns
        -------
        Fraction
            The expected value of a policy that chooses each probe after seeing the earlier ones.

        Raises
        ------
        TooLargeError
            If there are more than 12 elements.

        Examples
        --------
        The best policy tries the star first, and earns 12/4 + 4·3/4.

        >>> import ocrs
        >>> p = {"star": "1/4", "safe": 1}
        >>> one_job, interviews = ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2)
        >>> ocrs.probing_plan(one_job, interviews, p, {"star": 12, "safe": 4}).optimum()
        Fraction(6, 1)
        """
        return self.problem.optimum()

    def worst_case(self) -> Scalar:
        """The exact value of this plan against the almighty adversary.

        That adversary sees every coin and knows which elements are active, and then chooses the
        order. With deadlines it orders only the elements that share one.

        Returns
        -------
        Fraction
            The expected value. If a constraint is a matching, it is an exact sum of exponentials.

        Raises
        ------
        TooLargeError
            If there are more than 12 elements, or it would take more than some seconds.

        Examples
        --------
        >>> import ocrs
        >>> p = {"star": "1/4", "safe": 1}
        >>> one_job, interviews = ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2)
        >>> plan = ocrs.probing_plan(one_job, interviews, p, {"star": 12, "safe": 4})
        >>> plan.worst_case(), plan.guarantee * plan.relaxation
        (Fraction(7, 4), Fraction(8, 9))
        """
        require_size(len(self.elements), EXACT_PROBING_LIMIT, "the exact worst case")
        outer_law = self.outer.law
        if self.outer.elements != self.elements:  # then its masks number the elements differently
            outer_law = [(chance, F.sets(self.elements)) for chance, F in self.outer.families()]
        return worst_value(
            self.inner.law,
            outer_law,
            x=list(self.x.values()),
            p=list(self.problem.p.values()),
            f=self.problem.f.table,
            due=tuple(self._deadline(e) for e in self.elements),
        )

    def simulate(self, samples: int = 1000, seed: Seed = None) -> Estimate:
        """Estimate what the plan earns if the elements come in `order`, at any size.

        The worst case may be lower.

        Parameters
        ----------
        samples
            The number of runs, at least 2.
        seed
            A whole number or a random generator. The same seed gives the same estimate.

        Returns
        -------
        Estimate
            The mean value, with a 99% confidence interval.

        Examples
        --------
        >>> import ocrs
        >>> p = {"star": "1/4", "safe": 1}
        >>> one_job, interviews = ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2)
        >>> plan = ocrs.probing_plan(one_job, interviews, p, {"star": 12, "safe": 4})
        >>> print(plan.simulate(samples=2000, seed=0))
        ≈ 1.802 [1.608, 2.1]
        """
        rng = generator(seed)
        f = self.problem.f
        p = {e: float(p_e) for e, p_e in self.problem.p.items()}
        gain = {e: float(f([e]) - f([])) for e, x_e in self.x.items() if x_e}

        def one_run() -> Sample:
            run = self.start(rng)
            candidates = [e for e in self.order if e in run.candidates]
            active = {e for e in candidates if rng.random() < p[e]}
            for e in candidates:
                run.offer(e, probe=active.__contains__)
            return Sample(earned=float(f(run.selected)), total_gain=fsum(gain[e] for e in active))

        runs = [one_run() for _ in range(natural(samples, "samples", least=2))]
        expected_total_gain = sum(gain[e] * p[e] * float(self.x[e]) for e in gain)
        if self.relaxation is None:
            return estimate_earnings(runs, expected_total_gain, least=0.0, most=inf)
        least = float(self.guarantee * self.relaxation)
        return estimate_earnings(runs, expected_total_gain, least, most=float(self.relaxation))

    def _deadline(self, e: Element) -> int:
        """Without deadlines all elements tie, at 0."""
        return self.problem.deadlines[e] if self.problem.deadlines else 0

    def _facts(self) -> Mapping[str, object]:
        facts = {"b": self.b, "guarantee": self.guarantee}
        if self.relaxation is not None:
            facts["relaxation"] = self.relaxation
        return facts

    def _row(self, e: Element) -> Mapping[str, object]:
        row: dict[str, object] = {"p": self.problem.p[e], "x": self.x[e]}
        if self.problem.deadlines:
            row["deadline"] = self.problem.deadlines[e]
        return row
