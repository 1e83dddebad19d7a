"""The causes of the errata. Several printed statements can share one."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Cause:
    """Why some printed statements are false, and what mends them all."""

    title: str
    explanation: str
    repair: str
    survives: bool = True  # whether the numbered result stands once repaired


LOOPS = Cause(
    "Loops",
    "A loop lies in no independent set, so no scheme can select it. It is also always spanned, "
    "so it joins S at every step and the chain never reaches ∅. This takes ∅ ∈ F_x, as the "
    "paper tacitly does. A single loop then has only one scheme, so the witness refutes them all.",
    "Assume that the matroid has no loops. A loop has x = 0, so nothing is lost.",
)
EMPTY_FAMILY = Cause(
    "The empty family",
    "This is a convention that the paper surely intends, and does not state. To the letter, "
    "Definition 1.3 allows F_x to have no sets at all. Such a scheme never selects anything, yet "
    "Definition 1.5 holds vacuously and calls it 1-selectable.",
    "Require ∅ ∈ F_x.",
)
MISSING_EXPECTATION = Cause(
    "A missing expectation",
    "The display in the proof of Corollary 2.5 equates the random x(span(R ∪ S)) with a number.",
    "Take the expectation of x(span(R ∪ S)).",
)
ZERO_OVER_ZERO = Cause(
    "0/0 at the boundary",
    "A quotient is undefined at a point that the statement allows.",
    "Fix a value there. The keep probability has the limit 1, and for z_e any value will do.",
)
COUNTS_ITSELF = Cause(
    "An item is counted against itself",
    "The sums over the active items in the proof of Theorem 2.9 include e′. Whether e′ is active "
    "has no bearing on whether it is selectable, and the next expression leaves it out.",
    "Sum over the active items other than e′.",
)
RANDOM_FAMILIES = Cause(
    "FKG with random families",
    "The proof of Lemma 2.11 applies the FKG inequality to two indicators that both depend on "
    "both random families. They fall with R, but need not move together with the families.",
    "First shrink each indicator to χ_e(R, F_i, F_i), which depends on one family alone. Given R "
    "the two are then independent, and FKG applies to their conditional expectations.",
)
CONDITIONAL_BALANCE = Cause(
    "A factor x_e too many",
    "Definition 3.1 asks a probability that is already conditional on e ∈ R(x) to be at least "
    "c·x_e. That is too weak for Lemma 3.5.",
    "Ask for at least c, as the proof of Lemma 3.4 does.",
)
NULL_CONDITION = Cause(
    "Conditioning on an impossible event",
    "If some x_e′ is 1, a condition can have probability 0 although ∅ ∈ F_e, or X_2 ∈ F_e.",
    "Assume that the condition has positive probability. In Theorem 3.10 it has, as c > 0.",
)
SEES_ACTIVITY = Cause(
    "The adversary sees activity",
    "The strategies in the proof of Lemma 3.14 branch on acceptance alone. But π′ remembers the "
    "active elements that it rejects, so a node does not fix the history, and seeing activity can "
    "lower E f(S). It cannot break the lemma's two bounds.",
    "Give each node three children: inactive, rejected and accepted.",
)
HISTORY_TELLS = Cause(
    "The history says something about F_e",
    "The families of a randomised scheme may be correlated, so earlier answers are evidence about "
    "F_e. Two displays in the proof of Lemma 3.14 drop the condition χ_w as if they were not.",
    "Keep the condition χ_w on F_e, or fix all families first.",
)
SOMETIMES_EMPTY = Cause(
    "F_e may be empty",
    "A positive selectability shows only that ∅ ∈ F_e with positive probability.",
    "Say that ∅ ∈ F_e with positive probability. That is all that Lemma 3.14 needs.",
)
SELECTED_FOR_ACTIVE = Cause(
    "Selected elements in place of active ones",
    "The proof of Observation 3.12 argues with S ∩ σ^{<e}. Both π and π′ look at A^{<e}, which "
    "can be larger.",
    "Write A^{<e} for S ∩ σ^{<e}.",
)
NO_CONVERSION = Cause(
    "A missing conversion",
    "Theorem 1.11 is called a special case of Theorem 3.10, but a combination of greedy schemes is "
    "not element-monotone as it stands. The paper says that each scheme can be converted, and that "
    "its results carry over. That is true, but it gives no conversion.",
    "Let F_e hold the sets A given which e is selectable. That works for every greedy scheme.",
)
NOT_DOWN_CLOSED = Cause(
    "P need not be down-closed",
    "The reduced point x′ ≤ x can lie outside b·P, where the scheme promises nothing.",
    "Keep the families that were drawn for x. At x′ they are at least as selectable.",
)
TIE_COIN = Cause(
    "The tie coin",
    "The first description of the tie coin in the proof of Theorem 1.12 gives the mass that is "
    "needed, not the probability of accepting a tie.",
    "Divide by Pr[Z_e = q_e], as the algorithm later does.",
)
SEES_VALUES = Cause(
    "The adversary sees the values",
    "The scheme ignores the values, but the almighty adversary does not. It can let an element in "
    "just when its value is low.",
    "Argue about the selectable active elements π̄(A) in place of I. They do not depend on the "
    "order.",
)
ALPHA_DIVIDES = Cause(
    "α on the wrong side",
    "A footnote to Theorem 1.15 says that a point which is worse by a factor α > 1 gives α·c.",
    "The factor is c/α.",
)
NEGATIVE_GAINS = Cause(
    "Sales that lose",
    "The extension of Theorem 1.15 allows any g. If a sale can lose, the adversary lets in the "
    "losing sales and keeps out the others.",
    "Require g(Z, p) ≥ 0 whenever Z ≥ p. Revenue, welfare and surplus all meet that.",
)
NEGATIVE_WEIGHTS = Cause(
    "Negative weights",
    "Weights are integers in the model, and the proof of Corollary 4.7 takes them to be "
    "non-negative. If P is not down-closed, x* can be positive on a negative weight.",
    "Never probe an element of negative weight.",
)
OFFLINE_MONOTONE = Cause(
    "The offline outer scheme",
    "A footnote to Theorem 1.17 lets any offline CRS serve the outer constraint, and names no "
    "algorithm. The natural one applies the CRS to A_out first, and for that it must be monotone. "
    "The witness does not rule out another algorithm.",
    "Require a monotone CRS.",
)
