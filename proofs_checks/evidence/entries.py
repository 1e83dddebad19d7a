"""The shape of the ledger (format 1), which the runner writes and the reports read.

All of it is plain JSON. An exact number is text, such as "1/3" or "1/2*exp(-1)".
"""

from typing import Any, Literal, NotRequired, TypeAlias, TypedDict, final, get_args

from proofs_checks.paper.causes import Kind

FORMAT = 1

MIME = "application/vnd.ocrs.claim+json"
"""The media type under which the output of a notebook's cell carries a list of `Entry`."""

Verdict: TypeAlias = Literal["proved", "exhausted", "sampled", "refuted"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)

Instance: TypeAlias = dict[str, Any]
"""The fields of a case by name, and the element or set that a comparison speaks of."""


@final
class ComparedValues(TypedDict):
    """The two sides of one comparison on one instance."""

    instance: Instance
    left: Any  # a number, a set or a truth value
    relation: str  # the relation that the claim asserts, such as "≥"
    right: Any  # True if the claim asserts a fact that has no two sides
    says: NotRequired[str]  # of a witness: the failure in words


@final
class Counterexample(TypedDict):
    """Values for which a goal of the prover fails."""

    goal: str  # the inequality or identity
    given: list[str]  # its hypotheses
    instance: Instance  # a value for each variable
    says: NotRequired[str]  # a plain sentence: those values, and what the two sides come to


Witness: TypeAlias = ComparedValues | Counterexample
"""Where and how a claim fails."""


class Certificate(TypedDict):
    """A proof that the certificate checker has confirmed."""

    goal: str  # the inequality or identity
    given: list[str]  # its hypotheses
    steps: list[str]  # the lines of the proof
    explanation: NotRequired[list[str]]  # the proof in paragraphs of Markdown, with TeX in $ or $$


class Number(TypedDict):
    """An exact number, with an approximation for sorting and drawing."""

    exact: str
    float: float


class Slack(Number):
    """The least margin by which an inequality holds."""

    at: ComparedValues  # the first comparison with that margin


class LeastRatio(Number):
    """The least earned ÷ promised. An irrational one is written as "(earned)/(promised)"."""

    at: ComparedValues  # the first comparison with that ratio: earned on the left


class SeriesPoint(TypedDict):
    """The least slack for one value of a parameter, such as b."""

    key: str  # that value
    slack: Number
    at: ComparedValues  # the first comparison with that slack


class ControlEntry(TypedDict):
    """What became of a wrong variant of a claim."""

    statement: str  # what the variant asserts
    rejected: bool  # whether the claim's check refuted it, as it must
    witness: NotRequired[Witness]  # present if it was rejected
    without: NotRequired[str]  # the part of the algorithm that it removes


class StepEntry(TypedDict):
    """One step of a written proof."""

    text: str  # Markdown with TeX
    claims: list[str]  # the ids of the claims that check it


class ProofEntry(TypedDict):
    """The proof of a repair, for all sizes."""

    statement: str  # Markdown with TeX
    steps: list[StepEntry]


class CauseEntry(TypedDict):
    """Why a printed statement is false."""

    title: str  # the heading under which the errata list it
    explanation: str
    repair: str  # what mends it, in words
    proof: NotRequired[ProofEntry]  # of a gap, if it has been written
    # Whether the numbered result stands once repaired. That rests on other claims, so the ledger
    # has this key, and a notebook's output does not.
    survives: NotRequired[bool]


class Entry(TypedDict):
    """Everything that a run found out about one claim."""

    id: str  # such as "2.9/selectable"
    result: str  # the id of its result, such as "2.9" or "alaei"
    statement: str  # the sentence that is checked
    verdict: Verdict
    notebook: str  # the notebook that shows it
    source: str  # the module that declares it
    uses: list[str]  # the results that its result rests on
    universe: str  # what was covered, in words
    instances: int  # how many instances were checked; 0 if the claim has no universe
    comparisons: int  # how many exact comparisons were made
    proofs: int  # how many goals went to the prover
    controls: list[ControlEntry]

    # Of an erratum:
    repair: NotRequired[str]  # the id of the claim that holds in its place
    cause: NotRequired[CauseEntry]
    kind: NotRequired[Kind]  # absent from the ledgers of release 0.1.0, as is `where`
    where: NotRequired[str]  # its place in the paper

    # Of a claim that is checked by sampling:
    seed: NotRequired[int]
    error_probability: NotRequired[str]  # bounds the chance that a true claim fails the test

    # Of a refuted claim:
    witness: NotRequired[Witness]  # the first failure, in a search from small to large

    # Of a claim that holds:
    branches: NotRequired[dict[str, int]]  # how often each case of the argument was reached
    certificates: NotRequired[list[Certificate]]  # all of them; over a universe, one example
    slack: NotRequired[Slack]  # present if the claim compares by an inequality
    series: NotRequired[list[SeriesPoint]]  # present if its comparisons name a parameter
    ratio: NotRequired[LeastRatio]  # present if it compares what is earned with what is promised
    without: NotRequired[str]  # a part of the algorithm that the claim holds without


class AssumedEntry(TypedDict):
    """Something that is asserted, and that no run can check."""

    id: str  # such as "1.8/efficiency"
    statement: str
    reason: str  # why it cannot be checked


class Ledger(TypedDict):
    """The record of one finished run."""

    format: int
    profile: str  # "quick", "standard" or "deep"
    complete: bool  # whether every notebook ran
    notebooks: list[str]  # those that ran, in reading order
    faults: list[str]  # a sentence for each thing that went against expectation
    claims: list[Entry]
    assumed: list[AssumedEntry]
