"""A gap in the proof of Lemma 2.11: the FKG inequality, when the families are random."""

from proofs_checks.paper.causes import Cause

RANDOM_FAMILIES = Cause(
    "FKG with random families",
    "gap",
    "The proof of Lemma 2.11 applies the FKG inequality to two indicators that both depend on "
    "both random families. They fall with R, but need not move together with the families.",
    "First shrink each indicator to χ_e(R, F_i, F_i), which depends on one family alone. Given R "
    "the two are then independent, and FKG applies to their conditional expectations.",
)
