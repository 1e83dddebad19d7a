# %% [markdown]
# # Theorem 1.17: stochastic probing
#
# We have one post to fill, and time for two interviews. Each candidate would accept with a known
# probability, and an acceptance is binding. Whom should we interview, if they turn up in an order
# that we do not control?
#
# ## The statement
#
# Element $e$ has a weight $w_e$ and is active with probability $p_e$. *Probing* it reveals which,
# and selects it if it is active. The probed set $Q$ must obey an *outer* constraint, and the
# selected set $S$ an *inner* one.
#
# > **Theorem 1.17.** Given a $(b, c_{in})$-selectable greedy scheme for the inner constraint and a
# > $(b, c_{out})$-selectable one for the outer, an algorithm earns $b\,c_{in}c_{out}$ times the
# > best adaptive policy. The policy picks its order, and the algorithm's is the almighty
# > adversary's.

# %% tags=["parameters"]
profile = "standard"

# %%
import ocrs
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# If $e$ is probed with probability $x_e$, it is selected with probability $p_e x_e$. So solve
#
# $$\text{(R1)} \qquad \max\ \sum_e w_e\,p_e x_e \quad\text{over}\quad
# p \circ x \in P_{in},\ x \in P_{out}.$$
#
# Here $P_{in}$ and $P_{out}$ are the two polytopes, and $p \circ x$ has the entries $p_e x_e$. Let
# $x^*$ be an optimum.
#
# Draw a shortlist $A_{out} \sim R(bx^*)$. Draw the outer family for $bx^*$, and the inner one for
# $p \circ bx^*$. Then probe a shortlisted element whenever both families have room (Algorithm 1).


# %%
def algorithm_1(order: tuple, shortlist: set, active: set, inner: set, outer: set) -> frozenset:
    Q = S = frozenset()
    for e in order:
        if e in shortlist and S | {e} in inner and Q | {e} in outer:
            Q, S = Q | {e}, S | ({e} & active)
    return S


# %%
verify("1.17/plain-version", plain=algorithm_1)

# %% [markdown]
# Users call `start` and `offer`. We run those for every outcome of their coins, and compare the
# result with Algorithm 1, whose families we build anew from the paper's formulas.

# %%
verify("1.17/run")

# %% [markdown]
# ## The interviews
#
# The star is worth most but will probably say no. The best policy tries the star and then, on a
# refusal, the safe candidate: $\frac14 \cdot 12 + \frac34 \cdot 4 = 6$. Our plan takes
# $b = 1/3$, and so shortlists a candidate with probability $x^*_e/3$.

# %%
p, weights = {"star": "1/4", "good": "1/2", "safe": 1}, {"star": 12, "good": 6, "safe": 4}
plan = ocrs.probing_plan(ocrs.UniformMatroid(p, 1), ocrs.UniformMatroid(p, 2), p, weights)
best = {e: x / plan.b for e, x in plan.x.items()}
figures.table("", {"p": p, "weight": weights, "x*": best, "Pr[shortlisted]": plan.x})

# %%
worth = {"(R1)": plan.relaxation, "best policy": plan.optimum(), "worst case": plan.worst_case()}
figures.ladder(worth | {"guarantee": plan.guarantee * plan.relaxation}, "expected weight")

# %% [markdown]
# ## The proof
#
# A policy decides to probe $e$ before it knows whether $e$ is active. So its probabilities of
# probing are a feasible point of (R1), with the same value (Lemma 4.1).

# %%
verify("4.1/marginals", "4.1/lemma")

# %% [markdown]
# The algorithm is legal (Observation 4.2). Let $A_{in}$ be the active part of the shortlist. An
# element that is selectable on both sides is selected in every order (Observation 4.3):
#
# $$\bar\pi(A_{in}) := \bar\pi_{in}(A_{in}) \cap \bar\pi_{out}(A_{out}) \subseteq S.$$

# %%
verify("4.2/observation", "4.3/observation", "1.17/adversary")

# %% [markdown]
# The two sets are dependent. To untangle them, draw $A_{in}$ first, and then add each other element
# to $A_{out}$ with probability
#
# $$z_e = \frac{b x^*_e\,(1 - p_e)}{1 - b\,p_e x^*_e}.$$

# %%
verify("4.4/z", "4.4/same-joint-law")

# %% [markdown]
# Given $A_{in} = T$, the two sides use separate coins. So the chance that both keep $e$ is
#
# $$\Pr[e \in \bar\pi_{in}(T)] \cdot \Pr[e \in \bar\pi_{out}(T \cup R(z))].$$
#
# Each factor falls as $T$ grows, so $\bar\pi$ is monotone (Lemma 4.4).

# %%
verify("4.6/outer-factor-falls", "4.4/step-?", "4.4/lemma")

# %% [markdown]
# Two falling functions of $A_{in}$ are positively correlated, by the FKG inequality. So given
# $e \in A_{in}$, both keep it with probability at least $c_{in} c_{out}$ (Lemma 4.6).

# %%
verify("4.6/step-?", "4.6/lemma")

# %% [markdown]
# Now sum over the elements (Corollary 4.7):
#
# $$\mathbb E\,w(S) \ge \mathbb E\,w(\bar\pi(A_{in}))
# \ge \sum_e w_e \cdot p_e b x^*_e \cdot c_{in} c_{out} = b\,c_{in} c_{out}\; w(p \circ x^*).$$
#
# With $k$ matroids in all, the factor is $b(1-b)^k$, and $b = 1/(k+1)$ is best.

# %%
verify("4.7/step-?", "1.17/best-b")

# %% [markdown]
# ## Small instances, and hard ones
#
# The best adaptive policy comes from dynamic programming over the probed and selected sets. On a
# grid of mild numbers, plain greedy would pass too. So we add problems in which one element is
# worth nearly everything and the others get in its way. Each is tried without a part:
#
# | Without | What goes wrong |
# |---|---|
# | scaling | A sure element of little value is nearly always shortlisted, and takes the post. |
# | the set $K$, or the inner scheme | A rare edge has a sure edge at each end. |
# | the chain | A rare edge is spanned by a parallel edge, and also by a detour. |
# | the big/small coin | One grain in the knapsack shuts out a rare boulder. |
# | the outer scheme | One probed grain leaves no room to probe the boulder. |
#
# In these problems the other constraint forbids nothing, so its $c$ is 1.

# %%
verify("4.7/corollary", "1.17/theorem")

# %%
figures.against_guarantee(verify["1.17/theorem"], "the best policy")

# %% [markdown]
# The theorem allows any greedy schemes. So we also try every small one, and the best ones that a
# linear program finds, with $c_{in}$ and $c_{out}$ computed from Definition 1.5.

# %%
verify("1.17/all-families", "1.17/best-schemes")

# %% [markdown]
# ## How tight is it?
#
# Take two *crossed knapsacks* and two elements, each active with probability $\varepsilon$. The
# prize fills the inner knapsack and is a grain in the outer one. The other element is the reverse,
# and is nearly worthless. The inner coin sees almost no big load, so it seldom serves big items.
# The outer coin sees a full one, so it seldom serves small items. Each serves the prize with
# probability $c + O(\varepsilon)$, and so the bound is tight at every $b < 1/2$.

# %%
verify("1.17/tight-family", "1.17/tight-limit")

# %% [markdown]
# A ratio near 1 says little if it needs $b \to 0$, where elements hardly ever meet. So the next
# claim counts only the library's default $b$, and only problems in which both constraints forbid
# something. They include the worst that a local search found for each pair of a matroid, a
# matching and a knapsack. It came near the bound only with two knapsacks.

# %%
verify("1.17/default-b")

# %% [markdown]
# ## What breaks it
#
# The model allows negative weights, and the proof does not. With the library's polytopes $x^*$ is
# 0 on them anyway. But a relaxation need not be down-closed, and then it can be forced to use one.

# %%
verify("4.7/with-negative-weights", "4.7/any-relaxation")

# %% [markdown]
# The shortlist is known in advance. So a footnote lets an offline CRS cut it down to a set that
# obeys the outer constraint. The footnote names no algorithm. Ours needs a monotone CRS: another
# might keep $e$ only when $e$'s rival on the inner side is shortlisted too. Last, the quotient
# $z_e$ needs a value at 0/0.

# %%
verify("1.17/offline-outer-as-printed", "1.17/offline-outer", "4.4/z-as-printed")

# %% [markdown]
# ## What this establishes
#
# The two lemmas hold for all pairs of small families, and the theorem for the listed problems. The
# identity for $z_e$, the best $b$ and the limit of the crossed knapsacks' formula are proved. The
# FKG inequality is not.

# %%
verify.summary()
