"""A gap in the proof of Lemma 2.11: the FKG inequality, when the families are random."""

from proofs_checks.paper.causes import Cause, Step, WrittenProof

PROOF = WrittenProof(
    r"Let $x \in b \cdot (P_1 \cap P_2)$, and let $R = R(x)$ be the active set. The two schemes "
    r"draw their families $\mathcal F_1$ and $\mathcal F_2$ independently of each other and of "
    r"$R$. Put $\mathcal F = \mathcal F_1 \cap \mathcal F_2$, and fix an element $e$. Let "
    r"$\chi(A, \mathcal G, \mathcal H)$ be 1 if $I + e \in \mathcal G$ for every $I \subseteq A$ "
    r"in $\mathcal H$, and 0 otherwise. We show that "
    r"$\mathbb E\, \chi(R, \mathcal F, \mathcal F) \ge c_1 c_2$.",
    (
        Step(
            r"A set lies in $\mathcal F$ exactly if it lies in both families. So "
            r"$\chi(R, \mathcal F, \mathcal F)$ is the product of "
            r"$\chi(R, \mathcal F_1, \mathcal F)$ and $\chi(R, \mathcal F_2, \mathcal F)$.",
            ("2.11/factorises",),
        ),
        Step(
            r"A larger first or third argument puts more sets $I$ to the test, and so can only "
            r"lower $\chi$. As $\mathcal F \subseteq \mathcal F_i$, the product is at least "
            r"$\chi(R, \mathcal F_1, \mathcal F_1) \cdot \chi(R, \mathcal F_2, \mathcal F_2)$. "
            r"Each factor now depends on one family alone.",
            ("2.11/monotone", "2.11/shrink-first"),
        ),
        Step(
            r"For a fixed set $A$, let "
            r"$s_i(A) = \mathbb E\, \chi(A, \mathcal F_i, \mathcal F_i)$. The families are "
            r"independent of each other and of $R$, so given $R$ the two factors are independent. "
            r"Their product therefore has the mean $\mathbb E[s_1(R)\, s_2(R)]$.",
            ("2.11/independent-given-R",),
        ),
        Step(
            r"Each $s_i$ is an average of functions that fall as $A$ grows, and so falls too. The "
            r"elements join $R$ independently, so the FKG inequality gives "
            r"$\mathbb E[s_1(R)\, s_2(R)] \ge \mathbb E\, s_1(R) \cdot \mathbb E\, s_2(R)$.",
            ("2.11/averages-fall", "2.11/fkg"),
        ),
        Step(
            r"$\mathbb E\, s_i(R)$ is the probability that $e$ is selectable under scheme $i$. "
            r"That is at least $c_i$, because $x \in b \cdot P_i$. So the product is at least "
            r"$c_1 c_2$.",
            ("2.11/own-selectability", "2.11/lemma"),
        ),
    ),
)

RANDOM_FAMILIES = Cause(
    "FKG with random families",
    "gap",
    "The proof applies the FKG inequality to two indicators that fall as the active set grows. "
    "For fixed families that is right. With random families, both indicators also depend on both "
    "draws, and a draw that raises one can lower the other.",
    "Draw the two families independently, as the paper surely intends. Make the same two "
    "estimates in the other order: first shrink each indicator to χ_e(R, F_i, F_i), and then apply "
    "FKG to its mean over F_i.",
    PROOF,
)
