"""What every online algorithm of the library shares: one pass, with final answers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.ground import Point
from ocrs.errors import InputError
from ocrs.exact.numbers import Scalar, truth
from ocrs.exact.subsets import Element
from ocrs.formatting import format_count
from ocrs.sampling import Seed
from ocrs.schemes.game import Game
from ocrs.summaries import Summarised


class Arrivals:
    """The elements that have arrived in a run. It sees to it that none arrives twice.

    Parameters
    ----------
    constraint
        Only its elements may arrive.

    Attributes
    ----------
    seen
        The set of the elements that have arrived, active or not.

    Examples
    --------
    >>> import ocrs
    >>> run = ocrs.greedy_scheme(ocrs.UniformMatroid(["ann", "bo"], 1), [0.5, 0.5]).start()
    >>> run.offer("bo", active=False)
    False
    >>> run.arrivals, run.arrivals.seen
    (<Arrivals: 1 of 2 elements seen>, {'bo'})
    """

    def __init__(self, constraint: Constraint) -> None:
        self._constraint = constraint
        self._ground = constraint.ground
        self.seen: set[Element] = set()

    def __repr__(self) -> str:
        size = format_count(len(self._ground), "element")
        return f"<Arrivals: {len(self.seen):,} of {size} seen>"

    def require_new(self, e: Element) -> Element:
        """The element's own name, or `InputError` if it may not arrive. Nothing is recorded.

        Parameters
        ----------
        e
            The element.
        """
        e = self._constraint.own_name(e)
        if e not in self._ground:
            raise InputError(f"{e!r} is not in the ground set")
        if e in self.seen:
            raise InputError(f"{e!r} was offered before, and that decision is final")
        return e

    def admit(self, e: Element) -> Element:
        """Record that an element arrives, and return what `require_new` returns.

        Parameters
        ----------
        e
            The element.
        """
        e = self.require_new(e)
        self.seen.add(e)
        return e


class Run:
    """One pass over the elements, as a scheme's `start` returns it. Call `offer` for each.

    Parameters
    ----------
    arrivals
        A fresh record of the elements that arrive.
    decide
        A function that says whether an active element is accepted. It is called once for each
        active element, in the order of arrival, and keeps whatever state it needs.

    Attributes
    ----------
    selected
        The list of the accepted elements, in the order of their arrival.
    arrivals
        The record of the elements offered so far.
    decide
        The function that `offer` asks. To call it directly would bypass the records.

    Examples
    --------
    >>> import ocrs
    >>> seat = ocrs.UniformMatroid(["ann", "bo", "cy"], 1)
    >>> run = ocrs.element_monotone(ocrs.greedy_scheme(seat, [0.1, 0.1, 0.1], b=0.3)).start()
    >>> run.offer("cy"), run.offer("ann")
    (True, False)
    >>> run, run.selected
    (<Run: 2 offered, 1 selected>, ['cy'])
    """

    def __init__(self, arrivals: Arrivals, decide: Callable[[Element], bool]) -> None:
        self.selected: list[Element] = []
        self.arrivals = arrivals
        self.decide = decide

    def __repr__(self) -> str:
        offered, selected = len(self.arrivals.seen), len(self.selected)
        return f"<{type(self).__name__}: {offered:,} offered, {selected:,} selected>"

    def offer(self, e: Element, active: bool = True) -> bool:
        """Reveal an element, and get the final answer.

        Parameters
        ----------
        e
            An element that was not offered before.
        active
            Whether it turned out to be active. The guarantee assumes that this happens with
            probability `x[e]`, independently of all else.

        Returns
        -------
        bool
            Whether the element is accepted. An inactive one never is.

        Raises
        ------
        InputError
            If the element is unknown, or was offered before. The run can go on after that.

        Examples
        --------
        >>> import ocrs
        >>> seat = ocrs.UniformMatroid(["ann", "bo", "cy"], 1)
        >>> run = ocrs.greedy_scheme(seat, [0.1, 0.1, 0.1], b=0.3).start()
        >>> run.offer("ann", active=False), run.offer("bo"), run.offer("cy")
        (False, True, False)
        """
        if type(active) is not bool:
            active = truth(active, "active")
        e = self.arrivals.admit(e)
        if not active:
            return False
        accepted = self.decide(e)
        if accepted:
            self.selected.append(e)
        return accepted


class OnlineScheme(Summarised, ABC):
    """An online contention resolution scheme at one point x (Definition 1.2).

    The elements arrive one by one. Each is active with probability `x[e]`, independently, and the
    scheme must at once accept or reject an active one, so that what it accepts stays feasible.

    This is the base of all schemes. Most are easier to write as a subclass of `Scheme` or of
    `ElementMonotoneScheme`. A direct subclass supplies two methods: `start`, which returns an
    `ocrs.schemes.online.Run`, and `game`, which returns an `ocrs.schemes.game.Game`. Only
    `expected_value` and the adversaries call `game`.

    Parameters
    ----------
    constraint
        Which sets may be selected.
    x
        Each element's probability of being active, as `constraint.point` returns it: exact, and in
        the order of the constraint's elements.
    guarantee
        The share c that the scheme promises. It is taken on trust.

    Attributes
    ----------
    constraint
        Which sets may be selected.
    elements
        The constraint's elements, as a tuple.
    x
        Each element's probability of being active, as a dictionary of fractions.
    guarantee
        The promised share c: on average the selected set S has f(S) ≥ c·F(x), where f is
        non-negative and submodular, and F(x) is the mean of f over the active sets.
    needs_monotone
        Whether that promise holds only for a monotone f. True unless a subclass says otherwise.
    notes
        A tuple of sentences on what was sampled, or left unchecked. Usually it is empty.

    Examples
    --------
    >>> import ocrs
    >>> seat = ocrs.UniformMatroid(["ann", "bo"], 1)
    >>> scheme = ocrs.half_sampled(ocrs.greedy_scheme(seat, [0.25, 0.25], b=0.5))
    >>> isinstance(scheme, ocrs.OnlineScheme), scheme.guarantee, scheme.needs_monotone
    (True, Fraction(1, 8), False)
    """

    elements: tuple[Element, ...]
    notes: tuple[str, ...] = ()
    needs_monotone = True

    def __init__(self, constraint: Constraint, x: Point, guarantee: Scalar) -> None:
        self.constraint = constraint
        self.elements = constraint.elements
        self.x = x
        self.guarantee = guarantee

    @abstractmethod
    def start(self, seed: Seed = None) -> Run:
        """Toss the scheme's coins, and begin a run.

        Parameters
        ----------
        seed
            A whole number or a random generator. It fixes each element's coins, whatever the order
            of arrival. By default the coins are fresh.

        Returns
        -------
        Run
            Offer it the elements one by one. Runs of one scheme do not affect each other.

        Examples
        --------
        >>> import ocrs
        >>> seat = ocrs.UniformMatroid(["ann", "bo"], 1)
        >>> scheme = ocrs.half_sampled(ocrs.greedy_scheme(seat, [0.25, 0.25], b=0.5))
        >>> scheme.start(seed=0).offer("ann"), scheme.start(seed=1).offer("ann")
        (True, False)
        """

    @abstractmethod
    def game(self) -> Game:
        """The same algorithm with all its coins listed, for exact analysis on a few elements.

        Returns
        -------
        Game
            What `expected_value` and the adversaries play against.
        """

    def _facts(self) -> Mapping[str, object]:
        return {"guarantee": self.guarantee}

    def _row(self, e: Element) -> Mapping[str, object]:
        return {"x": self.x[e]}


def require_scheme(scheme: object) -> None:
    """Refuse anything but a scheme, greedy or not."""
    if not isinstance(scheme, OnlineScheme):
        raise InputError(f"expected a scheme, not a {type(scheme).__name__}")
