"""A gap in the proof of Lemma 3.14: earlier answers are evidence about a random family."""

from proofs_checks.paper.causes import Cause, Step, WrittenProof

PROOF = WrittenProof(
    r"The scheme draws all its families $\varphi = (\mathcal F_g)_{g \in N}$ at the start, from "
    r"any joint law. The draw is independent of the active set $A$, of the sets that $\pi'$ "
    r"imagines, and of the adversary's coins. Let $S$ be what $\pi'$ accepts. Fix $e$, and write "
    r"$\sigma_a^{<e}$ for the elements before it in a fixed order $\sigma_a$. "
    r"Let $G = f(e \mid A \cap \sigma_a^{<e})$, "
    r"whose mean is $m_e = F(e \mid x \wedge 1_{\sigma_a^{<e}})$. Let $c_e(\varphi)$ be "
    r"$\Pr[R(x) - e \in \mathcal F_e]$ for one draw, and let $c_e$ be its mean. Write "
    r"$\mathbb E[G;\ B]$ for $\mathbb E[G \mathbf 1_B]$. We show that against every online "
    r"adversary $\Pr[e \in S \mid e \in A] = c_e$ if $x_e > 0$, and that "
    r"$\mathbb E[G \mid e \in S] \ge m_e$ if $x_e c_e > 0$.",
    (
        Step(
            r"There are finitely many draws $\varphi$. Condition on one, before anything has "
            r"arrived. By independence, $A$, the imagined sets and the adversary's coins keep "
            r"their law. The adversary picks each element by a rule from what it has seen, which "
            r"may even include $\varphi$. So given $\varphi$, this is the play of an online "
            r"adversary against $\pi'$ with the fixed families $\varphi$.",
            ("3.14/fix-the-families",),
        ),
        Step(
            r"For fixed families, the repair of the lemma's other gap gives "
            r"$\Pr[e \in S \mid \varphi] = x_e c_e(\varphi)$ and "
            r"$\mathbb E[G;\ e \in S \mid \varphi] \ge x_e c_e(\varphi)\, m_e$. It does not "
            r"condition on $e \in S$, and so covers the draws under which $e$ is never selected.",
            ("3.14/fixed-families",),
        ),
        Step(
            r"Average the first statement over $\varphi$: "
            r"$\Pr[e \in S] = x_e \sum_\varphi \Pr[\varphi]\, c_e(\varphi) = x_e c_e$.",
            ("3.14/average-chance-1", "3.14/average-chance-2", "3.14/average-chance-3"),
        ),
        Step(
            r"Average the second. The number $m_e$ depends on $f$ and $x$ alone, so it leaves the "
            r"sum, whatever its sign: $\mathbb E[G;\ e \in S] \ge x_e c_e m_e$.",
            ("3.14/average-gain-1", "3.14/average-gain-2", "3.14/average-gain-3"),
        ),
        Step(
            r"Only active elements are selected, so $\Pr[e \in S \mid e \in A] = x_e c_e / x_e$. "
            r"If $\Pr[e \in S] = x_e c_e$ is positive, divide the last inequality by it.",
            ("3.14/divide", "3.14/probability", "3.14/gain", "3.14/uneven-draws"),
        ),
    ),
)

HISTORY_TELLS = Cause(
    "The history says something about F_e",
    "gap",
    "The families of a randomised scheme may be correlated, so earlier answers are evidence about "
    "F_e. Two displays in the proof of Lemma 3.14 drop the condition χ_w as if they were not.",
    "Fix all families first, use the lemma for fixed families, and average. The two displays "
    "themselves hold if they keep the condition χ_w.",
    PROOF,
)
