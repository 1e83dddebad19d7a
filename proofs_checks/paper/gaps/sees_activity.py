"""A gap in the proof of Lemma 3.14: a node does not fix which elements were active."""

from proofs_checks.paper.causes import Cause, Step, WrittenProof

PROOF = WrittenProof(
    r"Here the down-closed families $\mathcal F_g$ are fixed; the repair of the lemma's other gap "
    r"extends the result to random ones. Draw in advance the active set $A \sim R(x)$, and for "
    r"each element $g$ a set $R_g \sim R(x) - g$, all independently. The scheme $\pi'$ "
    r"accepts an active $g$ if the earlier active elements, together with those of $R_g$ that are "
    r"still to come, form a set of $\mathcal F_g$. Let $S$ be what it accepts. Fix $e$, write "
    r"$\sigma_a^{<e}$ for the elements before $e$ in a fixed order $\sigma_a$, and let "
    r"$G(X) = f(e \mid X \cap \sigma_a^{<e})$, which never rises as $X$ grows, since $f$ is "
    r"submodular. Put $m_e = \mathbb E\, G(A)$, which is "
    r"$F(e \mid x \wedge 1_{\sigma_a^{<e}})$, and $c_e = \Pr[R(x) - e \in \mathcal F_e]$. Write "
    r"$\mathbb E[Z;\ B]$ for $\mathbb E[Z \mathbf 1_B]$. We show that against every online "
    r"adversary $\Pr[e \in S] = x_e c_e$ and $\mathbb E[G(A);\ e \in S] \ge x_e c_e m_e$.",
    (
        Step(
            r"An online adversary may know all that $\pi'$ knows, and so what the earlier elements "
            r"imagined. It cannot know $R_e$ before $e$ arrives. Both statements survive "
            r"averaging, so fix each $R_g$ with $g \ne e$, and the adversary's own coins. This "
            r"leaves the law of $A$ and $R_e$ as it was, and no later step uses any other.",
            ("3.14/other-coins-are-no-help",),
        ),
        Step(
            r"All that the adversary can now learn of an element is one of three things: "
            r"*inactive*, *rejected* although active, or *accepted*. Nothing after the arrival of "
            r"$e$ changes $A$ or whether $e \in S$. So its strategy is a finite tree, in which "
            r"each inner node reveals a new element other than $e$ and has these three children, "
            r"and each leaf reveals $e$. We use induction on the number of inner nodes.",
            ("3.14/strategies-are-trees",),
        ),
        Step(
            r"If there are none, $e \in S$ means that $e \in A$ and $R_e \in \mathcal F_e$. These "
            r"two events and $G(A)$ are independent, because $G$ ignores $e$. So both statements "
            r"hold with equality.",
            ("3.14/one-leaf",),
        ),
        Step(
            r"Otherwise let $w$ be a deepest inner node of the tree $\mathcal T$, and let $e'$ be "
            r"its element. Its children are leaves. Make $w$ itself a leaf, and call the result "
            r"$\mathcal T'$. Play both trees on the same $A$ and $R_g$. They agree until $w$, so "
            r"the event $\chi_w$ of reaching it is the same for both. Outside $\chi_w$ they agree "
            r"until $e$ has been decided, and so contribute the same to both quantities.",
            ("3.14/same-away-from-w",),
        ),
        Step(
            r"The path to $w$ names the revealed elements $B_w$ and, because nodes have three "
            r"children, the active ones $A_w$ among them. Whether the play follows it depends only "
            r"on $A \cap B_w$ and on the $R_g$ with $g \in B_w$. So $\chi_w$ is independent of "
            r"$A \setminus B_w$ and $R_e$.",
            ("3.14/node-fixes-history",),
        ),
        Step(
            r"Let $X_1 = A_w \cup (A \setminus B_w) - e - e'$ and $Y_1 = A \cap \lbrace e' "
            r"\rbrace$, and let $X_2 = A_w \cup (R_e \setminus B_w) - e'$ and "
            r"$Y_2 = R_e \cap \lbrace e' \rbrace$. These four sets, $\chi_w$ and the event "
            r"$e \in A$ are independent. On $\chi_w$ we have $G(A) = G(X_1 \cup Y_1)$, and $e$ is "
            r"tested on $X_2 \cup Y_i$, where $i = 2$ under $\mathcal T'$ and $i = 1$ under "
            r"$\mathcal T$. So $\mathbb E[G(A);\ e \in S, \chi_w] = \Pr[\chi_w]\, x_e\, "
            r"\mathbb E[G(X_1 \cup Y_1);\ X_2 \cup Y_i \in \mathcal F_e]$, and the same holds with "
            r"1 in place of $G$.",
            ("3.14/fixed-gain-1", "3.14/fixed-gain-3", "3.14/fixed-chance"),
        ),
        Step(
            r"Fix $X_1$ and $X_2$. Let $g_1$ and $g_0$ be the values of $G$ with and without $e'$, "
            r"and let $h_1$ and $h_0$ be 1 or 0 as the test is passed with and without it. The "
            r"last mean for $i = 1$ exceeds that for $i = 2$ by "
            r"$x_{e'} (1 - x_{e'}) (g_0 - g_1) (h_0 - h_1)$. This is not negative, as $G$ never "
            r"rises and $\mathcal F_e$ is down-closed. With 1 in place of $G$ it is 0. Now average "
            r"over $X_1$ and $X_2$.",
            ("3.13/two-points", "3.14/fixed-gain-2", "3.14/fixed-chance"),
        ),
        Step(
            r"Add the parts inside and outside $\chi_w$. Then $\Pr[e \in S]$ is the same under "
            r"both trees, and $\mathbb E[G(A);\ e \in S]$ is at least as large under $\mathcal T$. "
            r"The statements hold for the smaller tree $\mathcal T'$, and so for $\mathcal T$.",
            ("3.14/fixed-families",),
        ),
    ),
)

SEES_ACTIVITY = Cause(
    "A node does not fix the history",
    "gap",
    "The strategies in the proof of Lemma 3.14 branch on acceptance alone. But π′ remembers the "
    "active elements that it rejects, so a node does not fix the set A_w of active elements.",
    "Give each node three children: inactive, rejected and accepted. The paper's induction then "
    "goes through for fixed families.",
    PROOF,
)
