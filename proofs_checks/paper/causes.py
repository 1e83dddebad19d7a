"""The causes of the errata. Several printed statements can share one.

The conventions and slips are here. Each gap has a module in `gaps`, with the proof of its repair.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

Kind: TypeAlias = Literal["gap", "convention", "slip"]
"""A gap is a step of a proof that needs a new argument. A convention is a reading that the paper
takes for granted. A slip is a misprint, which the lines around it set right."""

KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True)
class Step:
    """One step of a written proof."""

    text: str  # Markdown, with TeX between dollar signs
    claims: tuple[str, ...]  # the ids of the claims that check it

    def __post_init__(self) -> None:
        if isinstance(self.claims, str) or not self.claims:
            raise ValueError(f"the step {self.text!r} needs a tuple of one or more ids of claims")


@dataclass(frozen=True)
class WrittenProof:
    """An argument for all sizes. A reader judges it, and claims check its steps on small cases."""

    statement: str  # the notation, the hypotheses and what is shown, in Markdown with TeX
    steps: tuple[Step, ...]

    def __post_init__(self) -> None:
        if not self.steps:
            raise ValueError(f"the proof of {self.statement!r} has no steps")


@dataclass(frozen=True)
class Cause:
    """Why some printed statements fail to the letter, and what mends them all."""

    title: str
    kind: Kind
    explanation: str  # plain text
    repair: str  # plain text
    proof: WrittenProof | None = None  # without one, the result of a gap is not said to stand

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise ValueError(f"{self.kind!r} is not a kind: write one of {', '.join(KINDS)}")


# Conventions

LOOPS = Cause(
    "No loops",
    "convention",
    "The paper reads “matroid” as “matroid without loops”, which is common. A loop lies in no "
    "independent set, so it is never selectable. It is also always spanned, so the chain would "
    "never reach ∅. A loop has x_e = 0 and is never active, so nothing is lost by deleting it.",
    "Delete the loops first.",
)
EMPTY_FAMILY = Cause(
    "A family holds ∅",
    "convention",
    "The paper takes a down-closed family to hold ∅, which is common. A family with no sets at all "
    "would select nothing, and yet meet Definition 1.5 vacuously with c = 1.",
    "Read Definition 1.3 with ∅ ∈ F_x.",
)
ZERO_OVER_ZERO = Cause(
    "The value of 0/0",
    "convention",
    "Two quotients are 0/0 at one end of their range, where their value is left to the reader.",
    "The keep probability is 1 there, which is its limit. For z_e any probability will do.",
)
NULL_CONDITION = Cause(
    "Conditions can occur",
    "convention",
    "Lemmas 3.13 and 3.14 take their conditions to have positive probability. Their hypotheses "
    "ensure that unless some x_e′ is 1. Theorem 3.10 is not affected, as there c > 0 ensures it.",
    "Take each condition to have positive probability.",
)
NOT_DOWN_CLOSED = Cause(
    "P is down-closed",
    "convention",
    "The proof passes from x to a point x′ ≤ x, and so takes P to be down-closed. All the paper's "
    "polytopes are, although Definition 1.1 does not ask for it.",
    "For any other P, keep the families that were drawn for x.",
)
NEGATIVE_GAINS = Cause(
    "No sale loses",
    "convention",
    "The extension of Theorem 1.15 has in mind objectives that no sale lowers, such as its three "
    "examples: revenue, welfare and surplus. Otherwise the adversary could let in the losing sales "
    "and keep out the others.",
    "Take g_e(Z, p) ≥ 0 whenever Z ≥ p.",
)
NEGATIVE_WEIGHTS = Cause(
    "No weight is negative",
    "convention",
    "The model has integer weights, and the proof of Corollary 4.7 says that they are "
    "non-negative. This matters only for polytopes that are not down-closed, where x* can be "
    "positive on a negative weight.",
    "Take w ≥ 0, or never probe an element of negative weight.",
)

# Slips

MISSING_EXPECTATION = Cause(
    "A missing expectation",
    "slip",
    "The display has the random x(span(R ∪ S)) where its mean is meant. The proof of Lemma 2.4 "
    "takes the same step with the mean.",
    "Read E[x(span(R ∪ S))].",
)
COUNTS_ITSELF = Cause(
    "An item counts against itself",
    "slip",
    "Two sums over the active items include e′ itself. Whether e′ is active has no bearing on "
    "whether it is selectable, and each time the next expression rightly leaves it out.",
    "Sum over the active items other than e′.",
)
CONDITIONAL_BALANCE = Cause(
    "A factor x_e too many",
    "slip",
    "Definition 3.1 has the bound c·x_e for a probability that is already conditional on "
    "e ∈ R(x). The proof of Lemma 3.4 and Definition 4.5 both have c, which Lemma 3.5 needs.",
    "Read c for c·x_e in Definition 3.1.",
)
SOMETIMES_EMPTY = Cause(
    "∅ ∈ F_e, but not always",
    "slip",
    "A random F_e may be empty on some draws, as when a scheme sets e aside. The hypothesis of "
    "Lemma 3.14 allows for that, and asks only for a positive probability.",
    "Read “∅ ∈ F_e with positive probability”.",
)
SELECTED_FOR_ACTIVE = Cause(
    "Selected for active",
    "slip",
    "The proof names the earlier selected elements. Both π and π′ are defined by the earlier "
    "active elements, and with those the argument goes through word for word.",
    "Read A^{<e} for S ∩ σ^{<e}.",
)
TIE_COIN = Cause(
    "The tie coin",
    "slip",
    "The first description gives the probability that Z_e ties and e is taken, worded as the "
    "probability of taking e given a tie. The algorithm, further down, has the right coin.",
    "Divide by Pr[Z_e = q_e], as the algorithm does.",
)
ALPHA_DIVIDES = Cause(
    "α·c for c/α",
    "slip",
    "The footnote rightly speaks of a further loss of a factor α > 1. As c ≤ 1 is the share that "
    "is earned, this loss divides c.",
    "Read c/α.",
)
