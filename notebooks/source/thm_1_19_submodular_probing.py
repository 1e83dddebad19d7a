# %% [markdown]
# # Theorem 1.19: probing for a submodular objective
#
# We are hiring two interpreters, and what counts is how many languages they speak between them.
# A second speaker of French adds little. So the value of a team is no longer a sum of weights.
#
# ## The statement
#
# > **Theorem 1.19.** Let $f \ge 0$ be monotone and submodular. With the two schemes of Theorem
# > 1.17, an algorithm earns $(1 - e^{-b} - o(1))\,c_{in} c_{out}$ times the best adaptive policy,
# > in the almighty adversary's order.
#
# The paper does not spell out the $o(1)$. We put $r b^2/T$ in its place, where $T$ is the number of
# greedy steps and $r$ the largest feasible $\sum_e p_e x_e$. That term is ours, and is derived
# below. It covers finite steps with exact gains, and not the error of sampled gains.

# %% tags=["parameters"]
profile = "standard"

# %%
from collections.abc import Callable
from fractions import Fraction

import ocrs
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# Only the choice of $x$ changes. The *continuous greedy* algorithm starts at 0, and moves in the
# feasible direction in which the multilinear extension $F(p \circ x)$ gains most. Stopped at time
# $b$, it ends at a point $\tilde x$ within $b$ times both polytopes. Algorithm 1 then uses
# $\tilde x$ in place of $bx^*$.


# %%
def continuous_greedy(F: Callable, p: dict, best: Callable, b: Fraction, steps: int) -> dict:
    x = dict.fromkeys(p, 0)
    for _ in range(steps):
        y = {e: p[e] * x[e] for e in p}
        direction = best({e: p[e] * (F(y | {e: 1}) - F(y)) for e in p})
        x = {e: x[e] + b / steps * direction[e] for e in p}
    return x


# %%
verify("1.19/plain-version", plain=continuous_greedy)

# %% [markdown]
# At that point, the library's `start` and `offer` follow Algorithm 1 for every outcome of their
# coins.

# %%
verify("1.19/run")

# %% [markdown]
# ## The interpreters
#
# Each candidate accepts with probability $1/2$. There is time for three interviews. In the
# chart, (R2) is an upper bound that the proof defines.

# %%
speaks = {"A": ["fr", "de", "it"], "B": ["fr", "de"], "C": ["ja"], "D": ["it", "es"]}
posts, interviews = ocrs.UniformMatroid(speaks, 2), ocrs.UniformMatroid(speaks, 3)
plan = ocrs.probing_plan(posts, interviews, [0.5] * 4, ocrs.SetFunction.coverage(speaks), b="1/3")
figures.table("", {"speaks": speaks, "x̃": plan.x})

# %%
worth = {"(R2)": plan.relaxation, "best policy": plan.optimum(), "worst case": plan.worst_case()}
figures.ladder(worth | {"guarantee": plan.guarantee * plan.relaxation}, "languages")

# %% [markdown]
# ## The proof
#
# ### The benchmark
#
# A policy adapts, so the elements of its team are correlated, and it can beat $F$. The right bound
# is $f^+(y)$: the largest $\mathbb E f(U)$ over *all* random sets with $\Pr[e \in U] \le y_e$.
# The relaxation (R2) maximises $f^+(p \circ x)$ over the region of (R1), and bounds every policy
# (Lemma 4.8). Call its value OPT.

# %%
verify("4.8/policy-is-a-mixture", "4.8/lemma")

# %% [markdown]
# ### The greedy path
#
# By submodularity, heading for the optimum would gain at a rate of at least OPT less the present
# value $g$. The best direction is no worse, so $g' \ge \text{OPT} - g$, and
# $g(b) \ge (1 - e^{-b})\,\text{OPT}$.

# %%
verify("1.19/differential-inequality", "1.19/greedy-stays-inside")

# %% [markdown]
# The algorithm takes $T$ real steps, each of length $\delta = b/T$. A step adds each element with a
# small probability, and those may get in each other's way. Let $r$ bound $\sum_e p_e x_e$ on the
# region. With probability at least $1 - r\delta$ an added element is the only one, so the step
# closes a share $\delta(1 - r\delta)$ of the gap. In the end
#
# $$F(p \circ \tilde x) \ge \Big(1 - e^{-b} - \frac{r b^2}{T}\Big)\,\text{OPT}.$$

# %%
verify("1.19/one-step", "1.19/step-error", "1.19/greedy-value")

# %% [markdown]
# ### The rounding
#
# Lemmas 4.4 and 4.6 show that $\bar\pi$ is monotone, and balanced at the one point
# $p \circ \tilde x$. That is all that Lemma 3.5 really needs (Lemma 4.9). With $S'$ the pruned set,
#
# $$\mathbb E f(S) \ge \mathbb E f(S') \ge c_{in} c_{out}\,F(p \circ \tilde x).$$

# %%
verify("4.9/lemma", "4.9/generalises", "4.10/step-?", "4.10/lemma")

# %% [markdown]
# For $k$ matroids in all, the best $b$ solves $1 - b = k\,(e^b - 1)$.

# %%
verify("1.19/best-b")

# %% [markdown]
# ## Small instances, and hard ones
#
# The hard problems of Theorem 1.17 show again that each part of the rounding is needed. Another
# one needs the greedy path. Each post can go to a speaker of French, or to the only speaker of a
# language that is worth slightly less. One linear step from 0 sees only single values, and
# shortlists nobody but speakers of French.

# %%
verify("1.19/theorem")

# %%
figures.against_guarantee(verify["1.19/theorem"], "the best policy")

# %% [markdown]
# Our error term weakens the promise, so we also check the bound without it. And the theorem allows
# any greedy schemes, for which we compute $c_{in}$ and $c_{out}$ from Definition 1.5.

# %%
verify("1.19/without-error-term", "1.19/all-families", "1.19/best-schemes")

# %% [markdown]
# The paper remarks that deadlines can be added as in Theorem 1.18. They can.

# %%
verify("1.19/deadline-relaxation", "1.19/with-deadlines")

# %% [markdown]
# ## How tight is it?
#
# On the crossed knapsacks of Theorem 1.17 the rounding loses all of $c_{in} c_{out}$. But their
# objective is linear, so the path reaches a share $b$ where only $1 - e^{-b}$ is promised.

# %%
verify("1.19/tight-family", "1.19/tight-limit")

# %% [markdown]
# The gap closes only as $b \to 0$, which says little. So the next claim counts only the library's
# default $b$, and only problems in which both constraints forbid something. A local search over
# small coverage functions found no problem on which the path and the rounding are both tight.

# %%
verify("1.19/default-b")

# %% [markdown]
# ## What breaks it
#
# The controls show that $F$ cannot stand in for $f^+$, and that the error of a step is real. One
# remark inherits the slip in the definition of balance (3.1), which prints $c \cdot x_e$ for $c$.

# %%
verify("4.9/generalises-as-printed")

# %% [markdown]
# ## What this establishes
#
# The greedy path depends on $f$, so only the functions named in each universe are covered. The
# calculus behind $1 - e^{-b}$ and the error term is proved whenever $rb \le T$. Otherwise the
# bound is negative, and says nothing.

# %%
verify.summary()
