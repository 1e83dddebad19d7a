"""The paper from top to bottom: which claim checks each statement, and each displayed relation.

The displays are those of Sections 2 to 4 of arXiv:1508.00142v2, in order. Section 1 and the
appendix display only definitions, the statement of Theorem 1.12, and one cited inequality.
"""

from dataclasses import dataclass

REASONS = {"definition": "holds by definition", "hypothesis": "is a hypothesis"}
"""Why a relation needs no claim."""


@dataclass(frozen=True)
class Display:
    """`chain` gives each printed relation sign in turn, and then its claim or its reason."""

    result: str
    about: str
    chain: str

    @property
    def links(self) -> list[tuple[str, str]]:
        """Each sign, with a claim's full id or a key of `REASONS`."""
        words = self.chain.split()
        return [
            (sign, name if name in REASONS or "/" in name else f"{self.result}/{name}")
            for sign, name in zip(words[::2], words[1::2], strict=True)
        ]


DISPLAYS = (
    Display("2.1", "The chain falls strictly to ∅", "⊊ 2.5/shrinks"),
    Display("2.1", "Selectable means not spanned", "= selectable-unless-spanned"),
    Display("2.1", "The chance of being spanned", ":= definition"),
    Display("2.1", "That chance is at most b", "≤ rarely-spanned"),
    Display("2.1", "The rounds S_i give the same S", ":= any-order"),
    Display("2.4", "The statement", "≤ lemma"),
    Display(
        "2.5",
        "From x(S) to b·rank(N)",
        "≤ span-holds-S = mass-without-expectation < 2.4/strict ≤ bound-below-rank",
    ),
    Display("2.4", "R ∪ S and A span alike", "= same-probability"),
    Display(
        "2.4",
        "From the spanned mass to b·E|A|",
        "= mass-of-the-span ≤ mass-below-rank = rank-of-the-span ≤ rank-below-size",
    ),
    Display("2.4", "The size of A", "= expected-size ≤ size-bound = basis-size"),
    Display("2.6", "One estimate is good", "≥ one-estimate"),
    Display("2.6", "The loss of ε", "≥ last-step-1 ≥ last-step-2"),
    Display("2.7", "The polytope P_G", ":= definition"),
    Display("2.7", "What is to be shown", "≥ selectable"),
    Display(
        "2.7",
        "From the event to e^(−2b)",
        "= independence = product-of-exponentials = exponential-of-the-sum ≥ degree-bound "
        "= rearranged ≥ last-step",
    ),
    Display("2.9", "The knapsack polytope", ":= definition"),
    Display("2.8", "The large item's chance", "≤ large-item-is-blocked = all-idle < hypothesis"),
    Display("2.9", "b_big", ":= definition"),
    Display("2.9", "p_big is a probability", ":= probability"),
    Display("2.9", "A big item needs room", "≥ big-item-room"),
    Display(
        "2.9",
        "A big item's chance",
        "= big-item-counts-itself ≥ big-item-union-bound ≥ big-item-mass ≥ big-item-algebra",
    ),
    Display(
        "2.9",
        "A small item's chance",
        "≥ small-item-room ≥ small-item-counts-itself ≥ small-item-markov "
        "= small-item-rearranged ≥ small-item-algebra",
    ),
    Display("2.11", "What is to be shown", "≥ lemma"),
    Display("2.11", "One factor", "≥ third-argument = own-selectability ≥ hypothesis"),
    Display("2.11", "Both factors", "= factorises ≥ fkg-with-random-families ≥ last-step"),
    Display("3.4", "π̄ is balanced", "= balanced-1 = balanced-2 ≥ balanced-3"),
    Display("3.4", "π̄ is monotone for one family", "⇒ implication"),
    Display("3.4", "π̄ is monotone", "≤ monotone"),
    Display("3.5", "The statement", "≥ lemma"),
    Display("3.6", "The statement", "≥ lemma"),
    Display("3.7", "The statement", "≥ lemma"),
    Display(
        "1.10",
        "Given A and the family",
        "= conditional-1 = conditional-2 ≥ conditional-3 = conditional-4 ≥ conditional-5",
    ),
    Display("1.10", "In expectation", "= closing-1 ≥ closing-2 = closing-3 ≥ closing-4"),
    Display("3.10", "Selectability of an element-monotone scheme", ":= definition"),
    Display("3.11", "Dropping an element", "= step-1 ≤ step-2 ≤ step-3 = step-4"),
    Display("3.13", "The statement", "≤ lemma"),
    Display("3.13", "For fixed X_1, X_2 and F_e", "≤ step-1 = step-2 = step-3 = step-4"),
    Display("3.14", "One leaf: the chance", "= base-probability"),
    Display("3.14", "One leaf: the gain", "= base-gain-1 = base-gain-2 = base-gain-3"),
    Display("3.14", "The chance away from w", "= elsewhere"),
    Display("3.14", "The chance at w", "= printed-chance-1 = printed-chance-2 = printed-chance-3"),
    Display("3.14", "Bayes' rule", "= bayes-1 = bayes-2 = bayes-3 = bayes-4 = bayes-5"),
    Display("3.14", "The gain away from w", "= gain-elsewhere"),
    Display("3.14", "What is left to show", "≥ gain-at-w"),
    Display("3.14", "The gain at w", "= printed-gain-1 ≤ printed-gain-2 = printed-gain-3"),
    Display("3.10", "E f(S) as a sum of gains", "= step-1 ≥ step-2 ≥ step-3 = step-4"),
    Display("3.10", "From there to c·F(x)", "≥ closing-1 = closing-2 ≥ closing-3"),
    Display("1.12", "g_e is the top fraction's worth", ":= top-fraction"),
    Display("1.12", "The relaxation is one", ":= relaxation"),
    Display("1.12", "What an active element is worth", "= contribution"),
    Display("1.12", "The chance of selection", "≥ selected"),
    Display("1.12", "Selected is like active", "= unbiased-as-printed"),
    Display("1.12", "Summing up", "= step-1 ≥ step-2 = step-3 = step-4"),
    Display("1.15", "The relaxation is one", ":= relaxation"),
    Display("4.1", "(R1) is a relaxation", ":= lemma"),
    Display("4.3", "π̄_in under the coupling", "= definition"),
    Display("4.3", "π̄_out under the coupling", "= definition"),
    Display("4.4", "What is to be shown", "= definition ≥ lemma = definition"),
    Display("4.4", "From T_1 to T_2", "= step-1 = step-2 ≥ step-3 = step-4 = step-5"),
    Display("4.6", "The FKG inequality", "= step-1 ≥ step-2 = step-3"),
    Display("4.7", "Summing up", "= step-2 = step-3 ≥ step-4 = step-5"),
    Display("1.18", "The sets that can be on time", ":= family"),
    Display("4.8", "f⁺", ":= definition"),
    Display("4.8", "(R2) is a relaxation", ":= lemma"),
    Display("4.9", "The statement", "≥ lemma"),
    Display("4.10", "The pruned set", "≥ step-2"),
)
