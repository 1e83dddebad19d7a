"""A gap in the proof of Theorem 1.12: the order of arrival may depend on the values."""

from proofs_checks.paper.causes import Cause, Step, WrittenProof

PROOF = WrittenProof(
    r"The values $Z_e \ge 0$ are independent, with finite means. Let $g_e(p)$ be what the top "
    r"$p$-fraction of $Z_e$ adds to its mean. It is continuous in $p$, so some $x$ maximises "
    r"$\sum_e g_e(x_e)$ over $P$. An element is active if its value lies in its top "
    r"$x_e$-fraction; a coin of its own settles a tie. The $c$-selectable scheme draws its family "
    r"$\mathcal F_x$, which holds $\varnothing$, independently of the values and these coins, and "
    r"selects a set $I$ from the active set $A$. We show that "
    r"$\mathbb E \sum_{e \in I} Z_e$ is at least $c$ times the prophet's value, however the order "
    r"depends on the values and on all coins.",
    (
        Step(
            r"Each element's activity depends on its own value and coin alone. So $A$ is "
            r"distributed like $R(x)$, and $\mathbb E[Z_e \mathbf 1_{e \in A}] = g_e(x_e)$.",
            ("1.12/active", "1.12/contribution"),
        ),
        Step(
            r"Let $B_e$ be the event that $e$ is selectable: $J + e \in \mathcal F_x$ for every "
            r"$J \subseteq A$ in $\mathcal F_x$. A set $J$ that holds $e$ passes this test anyway. "
            r"So $B_e$ is decided by $A - e$ and $\mathcal F_x$, and is independent of $Z_e$ and "
            r"of the coin of $e$. Hence "
            r"$\mathbb E[Z_e \mathbf 1_{e \in A} \mathbf 1_{B_e}] = \Pr[B_e]\, g_e(x_e)$.",
            ("1.12/value-is-unbiased", "1.12/through-selectable"),
        ),
        Step(
            r"The selection starts as $\varnothing$ and stays in $\mathcal F_x$, so when $e$ "
            r"arrives it is such a $J$. Hence if $e$ is active and "
            r"selectable, it is selected in every order (Observation 3.3). As $Z_e \ge 0$, every "
            r"outcome has "
            r"$Z_e \mathbf 1_{e \in I} \ge Z_e \mathbf 1_{e \in A} \mathbf 1_{B_e}$.",
            ("1.12/in-every-order", "1.12/through-selectable"),
        ),
        Step(
            r"Take means, use $\Pr[B_e] \ge c$, and sum over the elements: "
            r"$\mathbb E \sum_{e \in I} Z_e \ge c \sum_e g_e(x_e)$.",
            ("1.12/each-element", "1.12/share-of-the-relaxation"),
        ),
        Step(
            r"No event $E$ of probability $p > 0$ collects more of $Z_e$ than $g_e(p)$. For let "
            r"$q$ be the threshold of the top $p$-fraction. Then "
            r"$Z_e \mathbf 1_E \le q \mathbf 1_E + \max(Z_e - q, 0)$, with equality if $E$ is "
            r"that fraction, and the mean of the right side is the same for all such $E$. An "
            r"event of probability 0 collects nothing.",
            ("1.12/any-event", "1.12/top-event"),
        ),
        Step(
            r"The prophet takes each $e$ with some probability $p_e$. The vector $p$ is an average "
            r"of feasible sets, and so lies in $P$. So the prophet's value is at most "
            r"$\sum_e g_e(p_e) \le \sum_e g_e(x_e)$.",
            ("1.12/prophets-marginals", "1.12/x-is-best", "1.12/relaxation"),
        ),
    ),
)

SEES_VALUES = Cause(
    "The adversary sees the values",
    "gap",
    "The proof argues that being selected says no more about Z_e than being active does, since "
    "the scheme ignores the values. For an order that is fixed in advance this is right. But the "
    "almighty adversary sees the values, and can let an element in just when its value is low.",
    "Count only the active elements that are selectable, since no order can keep those out. The "
    "paper's own proof of Theorem 1.15 argues in this way, and does not share the gap.",
    PROOF,
)
