"""Declaring claims, their controls, errata, and what is only assumed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from inspect import Parameter, currentframe, getdoc, signature
from traceback import walk_stack
from typing import Any, TypeAlias

from proofs_checks.evidence.findings import Finding
from proofs_checks.evidence.universe import UniverseOf
from proofs_checks.results import NOTEBOOK_OF

Evidence: TypeAlias = Iterator[Finding]


@dataclass(frozen=True)
class Cause:
    """Why some printed statements are false, and what mends them all."""

    title: str
    explanation: str
    repair: str
    survives: bool = True  # whether the numbered result stands once repaired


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
    source: tuple[str, int] = ("", 0)  # the module and line that declare it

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

    def check(self, case: Any) -> Evidence:
        """The findings about one case."""
        return self.function(*([case] if self.over else []), **self.variant)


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
    callers = ((frame.f_globals["__name__"], line) for frame, line in walk_stack(currentframe()))
    source = next(at for at in callers if at[0] not in (__name__, "proofs_checks.displays"))
    CLAIMS[new.id], CONTROLS[new.id] = replace(new, source=source), []
    return CLAIMS[new.id]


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
    base = replace(repair, function=function, variant={}) if function else repair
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
