"""A gap in the proof of Lemma 3.14: earlier answers are evidence about a random family."""

from proofs_checks.paper.causes import Cause

HISTORY_TELLS = Cause(
    "The history says something about F_e",
    "gap",
    "The families of a randomised scheme may be correlated, so earlier answers are evidence about "
    "F_e. Two displays in the proof of Lemma 3.14 drop the condition χ_w as if they were not.",
    "Keep the condition χ_w on F_e, or fix all families first.",
)
