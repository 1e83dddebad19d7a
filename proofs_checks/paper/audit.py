"""The paper from top to bottom: which claim checks each relation that it displays.

The displays are those of Sections 2 to 4 of arXiv:1508.00142v2, in order. Section 1 and the
appendix display only definitions, the statement of Theorem 1.12, and one cited inequality.
"""

from dataclasses import dataclass
from enum import Enum


class Exempt(Enum):
    """Why a relation needs no claim."""

    DEFINITION = "holds by definition"
    HYPOTHESIS = "is a hypothesis"


@dataclass(frozen=True)
class Sign:
    """One printed relation sign. A definition has the sign :=."""

    symbol: str
    checked_by: str | Exempt  # the id of a claim, or the reason why there is none


@dataclass(frozen=True)
class Display:
    """A displayed formula, with its relation signs from left to right."""

    result: str  # the result in whose statement or proof it stands
    about: str
    signs: tuple[Sign, ...]


# The displays of other papers, if any are listed, follow those of the paper.
DISPLAYS = (
    Display("2.1", "The chain falls strictly to ∅", (Sign("⊊", "2.5/shrinks"),)),
    Display("2.1", "Selectable means not spanned", (Sign("=", "2.1/selectable-unless-spanned"),)),
    Display("2.1", "The chance of being spanned", (Sign(":=", Exempt.DEFINITION),)),
    Display("2.1", "The chance of being spanned is at most b", (Sign("≤", "2.1/rarely-spanned"),)),
    Display("2.1", "The rounds S_i give the same S", (Sign(":=", "2.1/any-order"),)),
    Display("2.4", "The statement", (Sign("≤", "2.4/lemma"),)),
    Display(
        "2.5",
        "From x(S) to b·rank(N)",
        (
            Sign("≤", "2.5/span-holds-S"),
            Sign("=", "2.5/mass-without-expectation"),
            Sign("<", "2.4/strict"),
            Sign("≤", "2.5/bound-below-rank"),
        ),
    ),
    Display("2.4", "R ∪ S and A span alike", (Sign("=", "2.4/same-probability"),)),
    Display(
        "2.4",
        "From the spanned mass to b·E|A|",
        (
            Sign("=", "2.4/mass-of-the-span"),
            Sign("≤", "2.4/mass-below-rank"),
            Sign("=", "2.4/rank-of-the-span"),
            Sign("≤", "2.4/rank-below-size"),
        ),
    ),
    Display(
        "2.4",
        "The size of A",
        (Sign("=", "2.4/expected-size"), Sign("≤", "2.4/size-bound"), Sign("=", "2.4/basis-size")),
    ),
    Display(
        "2.6", "One estimate is close, with high probability", (Sign("≥", "2.6/one-estimate"),)
    ),
    Display(
        "2.6",
        "Sampling costs at most ε",
        (Sign("≥", "2.6/last-step-1"), Sign("≥", "2.6/last-step-2")),
    ),
    Display("2.7", "The polytope P_G", (Sign(":=", Exempt.DEFINITION),)),
    Display("2.7", "What is to be shown", (Sign("≥", "2.7/selectable"),)),
    Display(
        "2.7",
        "From an edge's selectability to e^(−2b)",
        (
            Sign("=", "2.7/independence"),
            Sign("=", "2.7/product-of-exponentials"),
            Sign("=", "2.7/exponential-of-the-sum"),
            Sign("≥", "2.7/degree-bound"),
            Sign("=", "2.7/rearranged"),
            Sign("≥", "2.7/last-step"),
        ),
    ),
    Display("2.9", "The knapsack polytope", (Sign(":=", Exempt.DEFINITION),)),
    Display(
        "2.8",
        "The large item's selectability",
        (
            Sign("≤", "2.8/large-item-is-blocked"),
            Sign("=", "2.8/all-idle"),
            Sign("<", Exempt.HYPOTHESIS),
        ),
    ),
    Display("2.9", "The load b_big of the big items", (Sign(":=", Exempt.DEFINITION),)),
    Display("2.9", "p_big is a probability", (Sign(":=", "2.9/probability"),)),
    Display("2.9", "A big item needs room", (Sign("≥", "2.9/big-item-room"),)),
    Display(
        "2.9",
        "A big item's selectability",
        (
            Sign("=", "2.9/big-item-counts-itself"),
            Sign("≥", "2.9/big-item-union-bound"),
            Sign("≥", "2.9/big-item-mass"),
            Sign("≥", "2.9/big-item-algebra"),
        ),
    ),
    Display(
        "2.9",
        "A small item's selectability",
        (
            Sign("≥", "2.9/small-item-room"),
            Sign("≥", "2.9/small-item-counts-itself"),
            Sign("≥", "2.9/small-item-markov"),
            Sign("=", "2.9/small-item-rearranged"),
            Sign("≥", "2.9/small-item-algebra"),
        ),
    ),
    Display("2.11", "What is to be shown", (Sign("≥", "2.11/lemma"),)),
    Display(
        "2.11",
        "A bound on one of the two factors",
        (
            Sign("≥", "2.11/third-argument"),
            Sign("=", "2.11/own-selectability"),
            Sign("≥", Exempt.HYPOTHESIS),
        ),
    ),
    Display(
        "2.11",
        "The product of the two factors",
        (
            Sign("=", "2.11/factorises"),
            Sign("≥", "2.11/fkg-with-random-families"),
            Sign("≥", "2.11/last-step"),
        ),
    ),
    Display(
        "3.4",
        "π̄ is balanced",
        (Sign("=", "3.4/balanced-1"), Sign("=", "3.4/balanced-2"), Sign("≥", "3.4/balanced-3")),
    ),
    Display("3.4", "π̄ is monotone for one family", (Sign("⇒", "3.4/implication"),)),
    Display("3.4", "π̄ is monotone", (Sign("≤", "3.4/monotone"),)),
    Display("3.5", "The statement", (Sign("≥", "3.5/lemma"),)),
    Display("3.6", "The statement", (Sign("≥", "3.6/lemma"),)),
    Display("3.7", "The statement", (Sign("≥", "3.7/lemma"),)),
    Display(
        "1.10",
        "For a fixed A and a fixed family",
        (
            Sign("=", "1.10/conditional-1"),
            Sign("=", "1.10/conditional-2"),
            Sign("≥", "1.10/conditional-3"),
            Sign("=", "1.10/conditional-4"),
            Sign("≥", "1.10/conditional-5"),
        ),
    ),
    Display(
        "1.10",
        "In expectation over A and the family",
        (
            Sign("=", "1.10/closing-1"),
            Sign("≥", "1.10/closing-2"),
            Sign("=", "1.10/closing-3"),
            Sign("≥", "1.10/closing-4"),
        ),
    ),
    Display(
        "3.10", "Selectability of an element-monotone scheme", (Sign(":=", Exempt.DEFINITION),)
    ),
    Display(
        "3.11",
        "Dropping an element",
        (
            Sign("=", "3.11/step-1"),
            Sign("≤", "3.11/step-2"),
            Sign("≤", "3.11/step-3"),
            Sign("=", "3.11/step-4"),
        ),
    ),
    Display("3.13", "The statement", (Sign("≤", "3.13/lemma"),)),
    Display(
        "3.13",
        "For fixed X_1, X_2 and F_e",
        (
            Sign("≤", "3.13/step-1"),
            Sign("=", "3.13/step-2"),
            Sign("=", "3.13/step-3"),
            Sign("=", "3.13/step-4"),
        ),
    ),
    Display("3.14", "One leaf: the chance", (Sign("=", "3.14/base-probability"),)),
    Display(
        "3.14",
        "One leaf: the gain",
        (
            Sign("=", "3.14/base-gain-1"),
            Sign("=", "3.14/base-gain-2"),
            Sign("=", "3.14/base-gain-3"),
        ),
    ),
    Display("3.14", "The chance away from w", (Sign("=", "3.14/elsewhere"),)),
    Display(
        "3.14",
        "The chance at w",
        (
            Sign("=", "3.14/printed-chance-1"),
            Sign("=", "3.14/printed-chance-2"),
            Sign("=", "3.14/printed-chance-3"),
        ),
    ),
    Display(
        "3.14",
        "Bayes' rule",
        (
            Sign("=", "3.14/bayes-1"),
            Sign("=", "3.14/bayes-2"),
            Sign("=", "3.14/bayes-3"),
            Sign("=", "3.14/bayes-4"),
            Sign("=", "3.14/bayes-5"),
        ),
    ),
    Display("3.14", "The gain away from w", (Sign("=", "3.14/gain-elsewhere"),)),
    Display("3.14", "What is left to show", (Sign("≥", "3.14/gain-at-w"),)),
    Display(
        "3.14",
        "The gain at w",
        (
            Sign("=", "3.14/printed-gain-1"),
            Sign("≤", "3.14/printed-gain-2"),
            Sign("=", "3.14/printed-gain-3"),
        ),
    ),
    Display(
        "3.10",
        "E f(S) as a sum of gains",
        (
            Sign("=", "3.10/step-1"),
            Sign("≥", "3.10/step-2"),
            Sign("≥", "3.10/step-3"),
            Sign("=", "3.10/step-4"),
        ),
    ),
    Display(
        "3.10",
        "From the sum of gains to c·F(x)",
        (Sign("≥", "3.10/closing-1"), Sign("=", "3.10/closing-2"), Sign("≥", "3.10/closing-3")),
    ),
    Display(
        "1.12",
        "g_e(p) is the value of the top p-fraction of Z_e",
        (Sign(":=", "1.12/top-fraction"),),
    ),
    Display("1.12", "The program is a relaxation", (Sign(":=", "1.12/relaxation"),)),
    Display("1.12", "What an active element is worth", (Sign("=", "1.12/contribution"),)),
    Display("1.12", "The chance of selection", (Sign("≥", "1.12/selected"),)),
    Display(
        "1.12",
        "A selected element is worth as much as an active one",
        (Sign("=", "1.12/unbiased-as-printed"),),
    ),
    Display(
        "1.12",
        "The sum over all elements",
        (
            Sign("=", "1.12/step-1"),
            Sign("≥", "1.12/step-2"),
            Sign("=", "1.12/step-3"),
            Sign("=", "1.12/step-4"),
        ),
    ),
    Display("1.15", "The program is a relaxation", (Sign(":=", "1.15/relaxation"),)),
    Display("4.1", "(R1) is a relaxation", (Sign(":=", "4.1/lemma"),)),
    Display("4.3", "π̄_in under the coupling", (Sign("=", Exempt.DEFINITION),)),
    Display("4.3", "π̄_out under the coupling", (Sign("=", Exempt.DEFINITION),)),
    Display(
        "4.4",
        "What is to be shown",
        (Sign("=", Exempt.DEFINITION), Sign("≥", "4.4/lemma"), Sign("=", Exempt.DEFINITION)),
    ),
    Display(
        "4.4",
        "From T_1 to T_2",
        (
            Sign("=", "4.4/step-1"),
            Sign("=", "4.4/step-2"),
            Sign("≥", "4.4/step-3"),
            Sign("=", "4.4/step-4"),
            Sign("=", "4.4/step-5"),
        ),
    ),
    Display(
        "4.6",
        "The FKG inequality",
        (Sign("=", "4.6/step-1"), Sign("≥", "4.6/step-2"), Sign("=", "4.6/step-3")),
    ),
    Display(
        "4.7",
        "The sum over all elements",
        (
            Sign("=", "4.7/step-2"),
            Sign("=", "4.7/step-3"),
            Sign("≥", "4.7/step-4"),
            Sign("=", "4.7/step-5"),
        ),
    ),
    Display("1.18", "The sets that can be on time", (Sign(":=", "1.18/family"),)),
    Display("4.8", "The extension f⁺", (Sign(":=", Exempt.DEFINITION),)),
    Display("4.8", "(R2) is a relaxation", (Sign(":=", "4.8/lemma"),)),
    Display("4.9", "The statement", (Sign("≥", "4.9/lemma"),)),
    Display("4.10", "The pruned set", (Sign("≥", "4.10/step-2"),)),
)
