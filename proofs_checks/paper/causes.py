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
    "Loops",
    "convention",
    "A loop lies in no independent set, so no scheme can select it. It is also always spanned, "
    "so it joins S at every step and the chain never reaches ∅. This takes ∅ ∈ F_x, as the "
    "paper tacitly does. A single loop then has only one scheme, so the witness refutes them all.",
    "Assume that the matroid has no loops. A loop has x = 0, so nothing is lost.",
)
EMPTY_FAMILY = Cause(
    "The empty family",
    "convention",
    "This is a convention that the paper surely intends, and does not state. To the letter, "
    "Definition 1.3 allows F_x to have no sets at all. Such a scheme never selects anything, yet "
    "Definition 1.5 holds vacuously and calls it 1-selectable.",
    "Require ∅ ∈ F_x.",
)
ZERO_OVER_ZERO = Cause(
    "0/0 at the boundary",
    "convention",
    "A quotient is undefined at a point that the statement allows.",
    "Fix a value there. The keep probability has the limit 1, and for z_e any value will do.",
)
NULL_CONDITION = Cause(
    "Conditioning on an impossible event",
    "convention",
    "If some x_e′ is 1, a condition can have probability 0 although ∅ ∈ F_e, or X_2 ∈ F_e.",
    "Assume that the condition has positive probability. In Theorem 3.10 it has, as c > 0.",
)
NOT_DOWN_CLOSED = Cause(
    "P need not be down-closed",
    "convention",
    "The reduced point x′ ≤ x can lie outside b·P, where the scheme promises nothing.",
    "Keep the families that were drawn for x. At x′ they are at least as selectable.",
)
NEGATIVE_GAINS = Cause(
    "Sales that lose",
    "convention",
    "The extension of Theorem 1.15 allows any g. If a sale can lose, the adversary lets in the "
    "losing sales and keeps out the others.",
    "Require g(Z, p) ≥ 0 whenever Z ≥ p. Revenue, welfare and surplus all meet that.",
)
NEGATIVE_WEIGHTS = Cause(
    "Negative weights",
    "convention",
    "Weights are integers in the model, and the proof of Corollary 4.7 takes them to be "
    "non-negative. If P is not down-closed, x* can be positive on a negative weight.",
    "Never probe an element of negative weight.",
)

# Slips

MISSING_EXPECTATION = Cause(
    "A missing expectation",
    "slip",
    "The display in the proof of Corollary 2.5 equates the random x(span(R ∪ S)) with a number.",
    "Take the expectation of x(span(R ∪ S)).",
)
COUNTS_ITSELF = Cause(
    "An item is counted against itself",
    "slip",
    "The sums over the active items in the proof of Theorem 2.9 include e′. Whether e′ is active "
    "has no bearing on whether it is selectable, and the next expression leaves it out.",
    "Sum over the active items other than e′.",
)
CONDITIONAL_BALANCE = Cause(
    "A factor x_e too many",
    "slip",
    "Definition 3.1 asks a probability that is already conditional on e ∈ R(x) to be at least "
    "c·x_e. That is too weak for Lemma 3.5.",
    "Ask for at least c, as the proof of Lemma 3.4 does.",
)
SOMETIMES_EMPTY = Cause(
    "F_e may be empty",
    "slip",
    "A positive selectability shows only that ∅ ∈ F_e with positive probability.",
    "Say that ∅ ∈ F_e with positive probability. That is all that Lemma 3.14 needs.",
)
SELECTED_FOR_ACTIVE = Cause(
    "Selected elements in place of active ones",
    "slip",
    "The proof of Observation 3.12 argues with S ∩ σ^{<e}. Both π and π′ look at A^{<e}, which "
    "can be larger.",
    "Write A^{<e} for S ∩ σ^{<e}.",
)
TIE_COIN = Cause(
    "The tie coin",
    "slip",
    "The first description of the tie coin in the proof of Theorem 1.12 gives the mass that is "
    "needed, not the probability of accepting a tie.",
    "Divide by Pr[Z_e = q_e], as the algorithm later does.",
)
ALPHA_DIVIDES = Cause(
    "α on the wrong side",
    "slip",
    "A footnote to Theorem 1.15 says that a point which is worse by a factor α > 1 gives α·c.",
    "The factor is c/α.",
)
