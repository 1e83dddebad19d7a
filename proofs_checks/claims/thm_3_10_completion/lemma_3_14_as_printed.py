"""The sentences and displays in the proof of Lemma 3.14 that fail as printed: its two gaps."""

from proofs_checks.claims.thm_3_10_completion.cuts import Cut
from proofs_checks.claims.thm_3_10_completion.lemma_3_14_fixed_families import (
    node_fixes_history,
    with_fixed_families,
)
from proofs_checks.claims.thm_3_10_completion.lemma_3_14_induction import (
    CHANCE_AT_W_T,
    CHANCE_AT_W_T_PRIME,
    GAIN_AT_W_T,
    GAIN_AT_W_T_PRIME,
    GAIN_KNOWING_A_W,
    IMAGINED_TEST,
    REAL_TEST,
    chance_1,
    chance_2,
    chance_3,
    gain_1,
    gain_2,
    gain_3,
)
from proofs_checks.claims.thm_3_10_completion.strategies import (
    TreeExperiment,
    active,
    is_active,
    reaches,
    selected,
)
from proofs_checks.claims.thm_3_10_completion.tree_cases import (
    coin_for_a_third_seat,
    one_seat_for_three,
    one_seat_for_two,
)
from proofs_checks.evidence.displays import sentence
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, also, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.paper.gaps.history_tells import HISTORY_TELLS
from proofs_checks.paper.gaps.sees_activity import SEES_ACTIVITY

# The trees, which as printed branch on acceptance alone


def forgets_rejected_elements(T: TreeExperiment) -> Evidence:
    """If the first element is not accepted, e has the same chance whether it was active or not."""
    first = T.tree[()]
    if_rejected = T.pr(selected, active, reaches(((first, "rejected"),)))
    if_inactive = T.pr(selected, active, reaches(((first, "inactive"),)))
    says = (
        "Two elements want one seat, and each is active with probability {x[0]}. If the first is "
        "active and rejected, π′ accepts an active second one with probability {left}. If the "
        "first is inactive, it does so with probability {right}"
    )
    yield compare(if_rejected, "=", if_inactive, says=says)


erratum(
    "3.14/behaves-the-same",
    "After rejecting an element, π′ behaves in the same way whether it was active or not.",
    where="Section 3, proof of Lemma 3.14, the paragraph after the list that defines a tree",
    cause=SEES_ACTIVITY,
    repair=with_fixed_families,
    over=one_seat_for_two,
    function=forgets_rejected_elements,
)


def activity_is_certain(cut: Cut) -> Evidence:
    """Given χ_w, an element on the way to w that can be active is certain to be."""
    says = (
        "Three elements want one seat, and each is active with probability {x[0]}. Let w be the "
        "node at which the first has not been accepted. Given that the play reaches w, that "
        "element was active with probability {left}, which is neither 0 nor 1"
    )
    for g, _ in cut.w:
        can_be_active = cut.T.chance(is_active(g), cut.chi) > 0
        yield compare(cut.T.pr(is_active(g), cut.chi), "=", 1, when=can_be_active, says=says)


erratum(
    "3.14/node-fixes-history-as-printed",
    "In a tree that branches on acceptance alone, reaching w determines A_w.",
    where="Section 3, proof of Lemma 3.14, the sentence that introduces B_w and A_w",
    cause=SEES_ACTIVITY,
    repair=node_fixes_history,
    over=one_seat_for_three,
    function=activity_is_certain,
)


# The two chains at w as they are printed: their middle terms leave out the condition χ_w

AFTER_AN_ACCEPTANCE = (
    "A hidden fair coin gives three elements two seats or three, and each is active with "
    "probability {x[0]}. At w the first has been accepted, which makes three seats likelier. "
)

PRINTED_CHANCE_IMAGINED = Term(
    f"Pr[{IMAGINED_TEST}]", lambda cut: cut.chance_of_passing(real_e_prime=False, given_chi=False)
)
PRINTED_CHANCE_REAL = Term(
    f"Pr[{REAL_TEST}]", lambda cut: cut.chance_of_passing(real_e_prime=True, given_chi=False)
)

erratum(
    "3.14/printed-chance-1",
    sentence(CHANCE_AT_W_T_PRIME, "=", PRINTED_CHANCE_IMAGINED),
    where="Section 3, proof of Lemma 3.14, fourth display, first equality",
    cause=HISTORY_TELLS,
    repair=chance_1,
    over=coin_for_a_third_seat,
    right=PRINTED_CHANCE_IMAGINED,
    says=AFTER_AN_ACCEPTANCE + "If an active e comes next, its chance is {left}. The printed term "
    "still takes the coin to be fair, and is {right}",
)
also(
    chance_2,
    "3.14/printed-chance-2",
    sentence(PRINTED_CHANCE_IMAGINED, "=", PRINTED_CHANCE_REAL),
    left=PRINTED_CHANCE_IMAGINED,
    right=PRINTED_CHANCE_REAL,
)
erratum(
    "3.14/printed-chance-3",
    sentence(PRINTED_CHANCE_REAL, "=", CHANCE_AT_W_T),
    where="Section 3, proof of Lemma 3.14, fourth display, last equality",
    cause=HISTORY_TELLS,
    repair=chance_3,
    over=coin_for_a_third_seat,
    left=PRINTED_CHANCE_REAL,
    says=AFTER_AN_ACCEPTANCE + "If an active e comes last, its chance is {right}. The printed term "
    "still takes the coin to be fair, and is {left}",
)

PRINTED_GAIN_IMAGINED = Term(
    f"E[{GAIN_KNOWING_A_W} | {IMAGINED_TEST}]",
    lambda cut: cut.gain_if_passing(real_e_prime=False, given_chi=False),
)
PRINTED_GAIN_REAL = Term(
    f"E[{GAIN_KNOWING_A_W} | {REAL_TEST}]",
    lambda cut: cut.gain_if_passing(real_e_prime=True, given_chi=False),
)

also(
    gain_1,
    "3.14/printed-gain-1",
    sentence(GAIN_AT_W_T_PRIME, "=", PRINTED_GAIN_IMAGINED),
    right=PRINTED_GAIN_IMAGINED,
)
also(
    gain_2,
    "3.14/printed-gain-2",
    sentence(PRINTED_GAIN_IMAGINED, "≤", PRINTED_GAIN_REAL),
    left=PRINTED_GAIN_IMAGINED,
    right=PRINTED_GAIN_REAL,
)
erratum(
    "3.14/printed-gain-3",
    sentence(PRINTED_GAIN_REAL, "=", GAIN_AT_W_T),
    where="Section 3, proof of Lemma 3.14, last display, last equality",
    cause=HISTORY_TELLS,
    repair=gain_3,
    over=coin_for_a_third_seat,
    left=PRINTED_GAIN_REAL,
    says=AFTER_AN_ACCEPTANCE + "Let f(S) = min(|S|, 2). If e comes last and is selected, its mean "
    "gain is {right}. The printed term still takes the coin to be fair, and is {left}",
)
