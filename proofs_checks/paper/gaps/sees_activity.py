"""A gap in the proof of Lemma 3.14: a node does not fix which elements were active."""

from proofs_checks.paper.causes import Cause

SEES_ACTIVITY = Cause(
    "A node does not fix the history",
    "gap",
    "The strategies in the proof of Lemma 3.14 branch on acceptance alone. But π′ remembers the "
    "active elements that it rejects, so a node does not fix the set A_w of active elements.",
    "Give each node three children: inactive, rejected and accepted.",
)
