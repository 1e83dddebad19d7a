"""One run of Algorithm 1: probe each candidate that both families still have room for."""

from collections.abc import Callable

from ocrs.applications.probing.problem import Problem
from ocrs.constraints.family import Family
from ocrs.errors import InputError
from ocrs.exact.numbers import truth
from ocrs.exact.subsets import Element
from ocrs.formatting import format_count, format_set
from ocrs.schemes.online import Arrivals


class ProbingRun:
    """One pass of Algorithm 1 over the elements, as `ProbingPlan.start` begins it.

    Attributes
    ----------
    candidates
        The elements that this run may probe: the paper's A_out. They are drawn at the start.
    probed
        The elements that were probed so far, in order: the paper's Q.
    selected
        Those of them that were active: the paper's S.

    Examples
    --------
    >>> import ocrs
    >>> p = {"star": "1/4", "safe": 1}
    >>> one_job, interviews = ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2)
    >>> plan = ocrs.probing_plan(one_job, interviews, p, {"star": 12, "safe": 4})
    >>> run = plan.start(seed=4)
    >>> [run.offer(e, probe=lambda e: e == "safe") for e in plan.order]
    [False, True]
    >>> run
    <ProbingRun: 2 candidates, probed {'safe', 'star'}, selected {'safe'}>
    """

    def __init__(
        self, problem: Problem, candidates: set[Element], inner: Family, outer: Family
    ) -> None:
        self.candidates = candidates
        self.probed: list[Element] = []
        self.selected: list[Element] = []
        self._inner = inner.packing()
        self._outer = outer.packing()
        self._arrivals = Arrivals(problem.inner)
        self._deadlines = problem.deadlines
        self._latest_deadline = 0

    def __repr__(self) -> str:
        candidates = format_count(len(self.candidates), "candidate")
        probed, selected = format_set(self.probed), format_set(self.selected)
        return f"<ProbingRun: {candidates}, probed {probed}, selected {selected}>"

    def offer(self, e: Element, probe: Callable[[Element], object]) -> bool:
        """Let an element come up, and probe it if the run wants it.

        Parameters
        ----------
        e
            An element that has not come up before. With deadlines, the elements must come by
            rising deadline, as in `plan.order`.
        probe
            `probe(e)` finds out whether `e` is active. It is called only if the run decides to
            probe. If it raises an error, `e` can be offered again.

        Returns
        -------
        bool
            Whether `e` is selected, which means that it was probed and found active.

        Raises
        ------
        InputError
            If `e` is unknown, came up before, or comes after an element with a later deadline.

        Examples
        --------
        >>> import ocrs
        >>> p = {"star": "1/4", "safe": 1}
        >>> one_job, interviews = ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2)
        >>> run = ocrs.probing_plan(one_job, interviews, p, {"star": 12, "safe": 4}).start(seed=4)
        >>> def interview(name):
        ...     print("interviewing", name)
        ...     return True
        >>> run.offer("star", interview)
        interviewing star
        True
        >>> run.offer("safe", interview)  # the job is taken
        False
        """
        e = self._arrivals.require_new(e)
        if not callable(probe):
            raise InputError(f"probe must be a function of the element, not {probe!r}")
        deadline = self._deadlines[e] if self._deadlines else 0
        if deadline < self._latest_deadline:
            raise InputError(
                f"the elements must come by rising deadline, but {e!r}, with deadline {deadline}, "
                f"comes after one with deadline {self._latest_deadline}"
            )
        wanted = e in self.candidates and self._inner.fits(e) and self._outer.fits(e)
        # The probe may raise, so nothing is recorded before it returns.
        active = wanted and truth(probe(e), "the result of a probe")
        self._arrivals.admit(e)
        self._latest_deadline = deadline
        if wanted:
            self._outer.add(e)
            self.probed.append(e)
        if active:
            self._inner.add(e)
            self.selected.append(e)
        return active
