"""The causes of the errata. Several printed statements can share one."""

from proofs_checks.registry import Cause

LOOPS = Cause(
    "Loops",
    "A loop lies in no independent set, so no scheme can select it. It is also always spanned, "
    "so it joins S at every step and the chain never reaches ∅.",
    "Assume that the matroid has no loops. A loop has x = 0, so nothing is lost.",
)
EMPTY_FAMILY = Cause(
    "The empty family",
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
    "Use the limit there.",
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
