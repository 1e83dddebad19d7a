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
from proofs_checks.paper.results import NOTEBOOK_OF

Evidence: TypeAlias = Iterator[Finding]


@dataclass(frozen=True)
class Sampling:
    """`error` bounds the chance that the claim is true and its check fails, over the seed."""

    seed: int
    error: Fraction


@dataclass(frozen=True)
class Claim:
    """One checkable sentence. Without a universe, `function` takes no case and must prove it."""

    id: str
    statement: str
    function: Callable[..., Evidence]
    over: UniverseOf | None = None
    variant: Mapping[str, Any] = field(default_factory=dict)  # keywords for `function`
    sampling: Sampling | None = None
    repair: str | None = None  # of a claim that is false as printed: the claim that holds
    cause: Cause | None = None
    shown_in: str | None = None  # a notebook other than its result's
    is_link: bool = False  # a link of a display, whose `function` also takes `term_values`

    @property
    def result(self) -> str:
        """The number of the result that the claim belongs to."""
        return self.id.partition("/")[0]

    @property
    def notebook(self) -> str:
        """The notebook that must check it."""
        return self.shown_in or NOTEBOOK_OF[self.result]

    @property
    def needs(self) -> list[str]:
        """The arguments that the notebook supplies, such as its own plain implementation."""
        parameters = signature(self.function).parameters.values()
        return [
            p.name for p in parameters if p.kind is p.KEYWORD_ONLY and p.default is Parameter.empty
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
    """Something that the paper asserts and that no run can check."""

    id: str
    statement: str
    reason: str


CLAIMS: dict[str, Claim] = {}
CONTROLS: dict[str, list[Claim]] = {}
ASSUMED: dict[str, Assumption] = {}


def register(new: Claim) -> Claim:
    """Add a claim to those that a run must check."""
    if new.id in CLAIMS or new.result not in NOTEBOOK_OF or not new.statement:
        raise ValueError(f"{new.id} needs an id of its own, a known result and a statement")
    CLAIMS[new.id], CONTROLS[new.id] = new, []
    return new


def claim(
    name: str,
    over: UniverseOf | None = None,
    sampling: Sampling | None = None,
    notebook: str | None = None,
) -> Callable[[Callable[..., Evidence]], Claim]:
    """Register a function as the check of the sentence in its docstring."""

    def decorate(function: Callable[..., Evidence]) -> Claim:
        statement = " ".join((getdoc(function) or "").split())
        return register(
            Claim(name, statement, function, over, sampling=sampling, shown_in=notebook)
        )

    return decorate


def _varied(
    of: Claim, statement: str, over: UniverseOf | None, variant: Mapping[str, Any]
) -> Claim:
    return replace(of, statement=statement, over=over or of.over, variant={**of.variant, **variant})


def also(
    of: Claim, name: str, statement: str, over: UniverseOf | None = None, **variant: Any
) -> Claim:
    """Register the same check, with other keywords or another universe, as a claim of its own."""
    return register(replace(_varied(of, statement, over, variant), id=name))


def control(of: Claim, statement: str, over: UniverseOf | None = None, **wrong: Any) -> None:
    """A wrong variant that the claim's own check must reject."""
    CONTROLS[of.id].append(_varied(of, statement, over, wrong))


def erratum(
    name: str,
    printed: str,
    *,
    cause: Cause,
    repair: Claim,
    over: UniverseOf | None = None,
    function: Callable[..., Evidence] | None = None,
    **variant: Any,
) -> None:
    """A sentence that is false as printed: the check of its repair, varied back to the print.

    `function` checks it instead, where the repair says something else.
    """
    base = replace(repair, function=function, variant={}, is_link=False) if function else repair
    register(replace(_varied(base, printed, over, variant), id=name, repair=repair.id, cause=cause))


def assume(name: str, statement: str, reason: str) -> None:
    """List something that cannot be run."""
    ASSUMED[name] = Assumption(name, statement, reason)


def claims_of(notebook: str) -> list[Claim]:
    """The claims that a notebook must check."""
    return [found for found in CLAIMS.values() if found.notebook == notebook]


def assumed_in(notebook: str) -> list[Assumption]:
    """What a notebook's results assume."""
    return [a for a in ASSUMED.values() if NOTEBOOK_OF[a.id.partition("/")[0]] == notebook]
