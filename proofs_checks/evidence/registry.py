"""Declaring claims, their controls, errata, and what is only assumed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from inspect import Parameter, getdoc, signature
from typing import Any, TypeAlias

from proofs_checks.evidence.findings import Finding
from proofs_checks.evidence.terms import TermValues
from proofs_checks.evidence.universe import UniverseOf
from proofs_checks.paper.causes import Cause
from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS, result_of

Evidence: TypeAlias = Iterator[Finding]


@dataclass(frozen=True)
class Sampling:
    """The terms of a statistical test."""

    seed: int
    error: Fraction  # bounds the chance, over a random seed, that a true claim fails the test


@dataclass(frozen=True)
class Claim:
    """One checkable sentence. Without a universe, `function` takes no case and must prove it."""

    id: str
    statement: str
    function: Callable[..., Evidence]
    over: UniverseOf | None = None
    variant: Mapping[str, Any] = field(default_factory=dict)  # keywords for `function`
    sampling: Sampling | None = None
    repair: str | None = None  # of an erratum: the id of the claim that holds in its place
    cause: Cause | None = None  # of an erratum: why it is false
    where: str | None = None  # of an erratum: its place in the paper
    shown_in: str | None = None  # a notebook other than its result's
    is_link: bool = False  # a link of a display, whose `function` also takes `term_values`
    without: str | None = None  # the part of the algorithm that this variant leaves out

    @property
    def result(self) -> str:
        """The id of the result that the claim belongs to, such as "2.9" or "alaei"."""
        return result_of(self.id)

    @property
    def notebook(self) -> str:
        """The notebook that must check it."""
        return self.shown_in or NOTEBOOK_OF[self.result]

    @property
    def needs(self) -> list[str]:
        """The arguments that the notebook supplies, such as its own plain implementation."""
        parameters = signature(self.function).parameters.values()
        return [
            parameter.name
            for parameter in parameters
            if parameter.kind is Parameter.KEYWORD_ONLY and parameter.default is Parameter.empty
        ]

    def check(self, case: Any, term_values: TermValues | None = None) -> Evidence:
        """The findings about one case. Links that share `term_values` compute each term once."""
        if self.is_link:
            return self.function(case, term_values or TermValues(), **self.variant)
        if self.over is None:
            return self.function(**self.variant)
        return self.function(case, **self.variant)


@dataclass(frozen=True)
class Assumption:
    """Something that a paper asserts and that no run can check."""

    id: str
    statement: str
    reason: str

    @property
    def notebook(self) -> str:
        """The notebook that lists it."""
        return NOTEBOOK_OF[result_of(self.id)]


CLAIMS: dict[str, Claim] = {}
CONTROLS: dict[str, list[Claim]] = {}  # the wrong variants of each claim, under its id
ASSUMED: dict[str, Assumption] = {}


def register(new: Claim) -> Claim:
    """Add a claim to those that a run must check."""
    _check_new_id(new.id)
    if not new.statement:
        raise ValueError(f"{new.id} has no statement: give its function a docstring")
    if new.notebook not in NOTEBOOKS:
        raise ValueError(f"{new.id} is to be shown in {new.notebook!r}, which is not a notebook")
    CLAIMS[new.id] = new
    CONTROLS[new.id] = []
    return new


def _check_new_id(name: str) -> None:
    if name in CLAIMS or name in ASSUMED:
        raise ValueError(f"{name} is declared twice")
    result, _, step = name.partition("/")
    if not step:
        raise ValueError(f"{name!r} needs a result, a slash and a name, as in '2.9/selectable'")
    if result not in NOTEBOOK_OF:
        raise ValueError(
            f"{name} belongs to {result!r}, which is not listed in proofs_checks/paper/results.py"
        )


def claim(
    name: str,
    over: UniverseOf | None = None,
    sampling: Sampling | None = None,
    notebook: str | None = None,
) -> Callable[[Callable[..., Evidence]], Claim]:
    """Register a function as the check of the sentence in its docstring.

    It is called on each case of the universe `over`. The claim is shown in the notebook of its
    result, unless `notebook` names another.
    """

    def decorate(function: Callable[..., Evidence]) -> Claim:
        docstring = getdoc(function) or ""
        statement = " ".join(docstring.split())
        return register(
            Claim(name, statement, function, over, sampling=sampling, shown_in=notebook)
        )

    return decorate


def _varied(
    of: Claim, statement: str, over: UniverseOf | None, variant: Mapping[str, Any]
) -> Claim:
    """A copy of a claim with another statement, further keywords, and perhaps another universe."""
    return replace(of, statement=statement, over=over or of.over, variant={**of.variant, **variant})


def also(
    of: Claim,
    name: str,
    statement: str,
    over: UniverseOf | None = None,
    *,
    without: str | None = None,
    **variant: Any,
) -> Claim:
    """Register the same check, with other keywords or another universe, as a claim of its own.

    `without` names a part of the algorithm that the keywords remove, and that no known instance
    needs. The universe then says what was searched.
    """
    return register(replace(_varied(of, statement, over, variant), id=name, without=without))


def control(
    of: Claim,
    statement: str,
    over: UniverseOf | None = None,
    *,
    without: str | None = None,
    **wrong: Any,
) -> None:
    """Register a wrong variant, which the claim's check must reject when given these keywords.

    `without` names the part of the algorithm that they remove, such as "the chain". Such a control
    has no universe of its own: it is to show that the claim, as it stands, needs the part.
    """
    if without and over:
        raise ValueError(f"the control of {of.id} without {without} must use the claim's universe")
    CONTROLS[of.id].append(replace(_varied(of, statement, over, wrong), without=without))


def erratum(
    name: str,
    printed: str,
    *,
    where: str,
    cause: Cause,
    repair: Claim,
    over: UniverseOf | None = None,
    function: Callable[..., Evidence] | None = None,
    **variant: Any,
) -> None:
    """Register a sentence that is false as printed, and that a run must refute.

    `where` lets a reader of the PDF find it: "Section 2.3, proof of Theorem 2.9, last display".
    `repair` is the claim that holds in its place. The sentence is checked by the function of that
    claim, with the keywords that turn it into the printed version. If no keywords can do that,
    pass another `function`.
    """
    base = repair
    if function is not None:
        base = replace(repair, function=function, variant={}, is_link=False)
    as_printed = _varied(base, printed, over, variant)
    register(replace(as_printed, id=name, repair=repair.id, cause=cause, where=where))


def assume(name: str, statement: str, reason: str) -> None:
    """Register something that no run can check, with the reason why."""
    _check_new_id(name)
    ASSUMED[name] = Assumption(name, statement, reason)


def claims_of(notebook: str) -> list[Claim]:
    """The claims that a notebook must check."""
    return [registered for registered in CLAIMS.values() if registered.notebook == notebook]


def assumed_in(notebook: str) -> list[Assumption]:
    """What a notebook's results assume."""
    return [assumption for assumption in ASSUMED.values() if assumption.notebook == notebook]
