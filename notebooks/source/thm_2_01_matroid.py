# %% [markdown]
# # Theorem 2.1: matroids
#
# ## The statement
#
# A matroid is a constraint on which greedy choices never paint you into a corner: all maximal
# feasible (*independent*) subsets of a set $S$ have the same size, $\operatorname{rank}(S)$. Think
# of the forests of a graph. The *span* of $S$ is every element that adds nothing to its rank: in a
# graph, the edges whose ends $S$ already connects. A *basis* of $S$ is a maximal independent
# subset. Write $x(S)$ for the sum of $x_e$ over $S$, its *mass*, and $R$ for $R(x)$. The polytope
# is $P = \{x \ge 0 : x(S) \le \operatorname{rank}(S) \text{ for all } S\}$.
#
# > **Theorem 2.1.** For every $b \in [0, 1]$, every matroid without loops has a deterministic
# > $(b, 1-b)$-selectable greedy scheme.
#
# No coins are needed, and the constant does not depend on the size or the rank.

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction
from itertools import combinations
from math import prod

import ocrs
from ocrs.schemes.matroid import guarantee
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# Plain greedy fails an element that the other active elements are likely to span. So collect such
# endangered elements in a set $S$, and reserve room for them: everyone else must act as if all of
# $S$ had been taken. That endangers further elements, which join $S$ in turn. An element joins when
#
# $$p_{e,S} = \Pr\big[e \in \operatorname{span}((R \cup S) - e)\big] > b.$$


# %%
def span_chance(M: ocrs.Matroid, x: dict, e: str, level: set, S: set) -> Fraction:
    others = level - S - {e}
    return sum(
        prod(x[g] if g in R else 1 - x[g] for g in others)
        for size in range(len(others) + 1)
        for R in combinations(others, size)
        if e in M.span({*R, *S})
    )


# %% [markdown]
# When nobody else wants in, the elements outside $S$ are safe. Those inside now compete only with
# each other, so repeat with $S$ as the ground set. This gives a chain
# $N = N_0 \supsetneq N_1 \supsetneq \dots \supsetneq \varnothing$.


# %%
def chain(M: ocrs.Matroid, x: dict, b: Fraction) -> list[set]:
    levels = [set(x)]
    while level := levels[-1]:
        S = set()
        while more := {e for e in level - S if span_chance(M, x, e, level, S) > b}:
            S |= more
        if level == S:
            raise ValueError("stuck: Corollary 2.5 says that this cannot happen")
        levels.append(S)
    return levels


# %%
verify("2.1/plain-version", plain=chain)

# %% [markdown]
# The scheme accepts an element of the *layer* $N_i \setminus N_{i+1}$ unless it is spanned by
# $N_{i+1}$ together with what was accepted in that layer. To *contract* a set is to treat it as
# already taken; in a graph, to merge the ends of its edges. So each layer runs plain greedy in the
# *minor* $(M/N_{i+1})|N_i$, which keeps only $N_i$ and contracts $N_{i+1}$. The number of layers is
# the chain's *depth*.
#
# ## A triangle with a doubled edge
#
# Take $b = 1/2$. The edge *light* is spanned if *heavy* is active, or if both *left* and *right*
# are. That is just over $1/2$, so it joins $S$. Its twin *heavy* is then spanned for certain, and
# joins too. With the pair contracted, *left* is spanned only when *right* is active.

# %%
ends = {"heavy": "uv", "light": "uv", "left": "uw", "right": "vw"}
x = dict(zip(ends, map(Fraction, ["31/64", "1/64", "1/4", "1/4"]), strict=True))
M = ocrs.GraphicMatroid(ends)
N0, N1, _ = chain(M, x, Fraction(1, 2))
places = {"u": (0, 0), "v": (2, 0), "w": (1, 1.3)}
plot = figures.axes(size=(4.6, 3))
figures.graph(plot, ends, places, {"outer layer": N0 - N1, "inner layer $N_1$": N1}, x)
figures.finish(plot)

# %%
greedy = {e: 1 - span_chance(M, x, e, N0, set()) for e in x}
layered = ocrs.matroid_scheme(M, x, "1/2").selectability()
figures.table("selectability", {"plain greedy": greedy, "with the chain": layered})

# %% [markdown]
# The outer edges give a little, and *light* rises above $1/2$.
#
# A user calls `start`, and then `offer` for each element. We follow that very code for every active
# set and every order, and compare what it accepts with the printed rule. Only a chain of two or
# more layers can tell it from plain greedy, so the check has this graph and a deeper one.

# %%
verify("2.1/run")

# %% [markdown]
# ## The proof
#
# ### Any chain gives a greedy scheme
#
# Sets that are independent in their own minors are independent together. And $e$ is selectable
# exactly when the other active elements of its layer do not span it in that minor.

# %%
verify("2.1/family", "2.1/family-is-feasible", "2.1/family-is-a-matroid")
verify("2.1/selectable-unless-spanned")

# %% [markdown]
# Our chain stops growing $S$ only when that chance is at most $b$ for everyone left outside.

# %%
verify("2.1/rarely-spanned")

# %% [markdown]
# So the theorem holds *if the chain ends*. The danger is that $S$ swallows the whole level. The
# rest of the proof rules that out.
#
# ### Two simplifications
#
# We may grow $S$ in rounds $\varnothing = S_0 \subseteq S_1 \subseteq \dots$, where $S_i$ holds
# every $e$ with $p_{e,S_{i-1}} > b$. And a larger $x$ only makes $S$ larger, so we may raise $x$
# until $x(N) = b \operatorname{rank}(N)$.

# %%
verify("2.1/rounds-rise", "2.1/any-order", "2.5/S-grows-with-x", "2.5/maximal-points")

# %% [markdown]
# ### Lemma 2.4: $R$ and $S$ together span little mass
#
# $$\sum_e x_e \Pr[e \in \operatorname{span}(R \cup S)]
# \;\le\; b\,\big(x(N) + (1-b) \operatorname{rank}(S)\big).$$
#
# The idea is that $S$ is cheap, because $R$ was likely to span its elements anyway. Pick a basis
# $S' = \{e_1, \dots, e_k\}$ of $S$ greedily, round by round. Start from $A = R$, and add each $e_j$
# only if $A$ does not span it yet. Let $\mu$ be the distribution of $A$. Nothing is lost:

# %%
verify("2.4/same-span", "2.4/same-probability")

# %% [markdown]
# Since $x \in bP$, the mass of a set is at most $b$ times its rank. So
#
# $$\sum_e x_e \Pr_\mu[e \in \operatorname{span}(A)]
# = \mathbb E\,x(\operatorname{span} A)
# \le b\,\mathbb E \operatorname{rank}(\operatorname{span} A)
# = b\,\mathbb E \operatorname{rank}(A) \le b\,\mathbb E|A|.$$

# %%
verify("2.4/mass-of-the-span", "2.4/mass-below-rank")
verify("2.4/rank-of-the-span", "2.4/rank-below-size")

# %% [markdown]
# How large is $A$? It holds $R$, and those $e_j$ that were needed:
#
# $$\begin{aligned} \mathbb E|A|
# &= x(N) + \sum_j \Pr[e_j \notin \operatorname{span}(R \cup \{e_1, \dots, e_{j-1}\})] \\
# &\le x(N) + (1-b)k = x(N) + (1-b)\operatorname{rank}(S). \end{aligned}$$
#
# The inequality is where the rule for joining $S$ pays off. If $e_j$ joined in round $i$, then
# $e_1, \dots, e_{j-1}$ span all of $S_{i-1}$. With $R$ they therefore span $e_j$ with probability
# above $b$. As that is strict, so is the lemma if $S \ne \varnothing$.

# %%
verify("2.4/expected-size", "2.4/earlier-basis-spans-more", "2.4/basis-is-likely-spanned")
verify("2.4/size-bound", "2.4/basis-size")
verify("2.4/lemma", "2.4/strict")

# %% [markdown]
# ### Corollary 2.5: $S$ is not everything
#
# If $S \ne \varnothing$, then
#
# $$\begin{aligned} x(S) &\le \mathbb E\,x(\operatorname{span}(R \cup S))
# = \sum_e x_e \Pr[e \in \operatorname{span}(R \cup S)] \\
# &< b\,\big(x(N) + (1-b)\operatorname{rank}(S)\big) \le b \operatorname{rank}(N) = x(N).
# \end{aligned}$$
#
# Some mass lies outside $S$, so some element does.

# %%
verify("2.5/span-holds-S", "2.5/expected-mass", "2.5/bound-below-rank", "2.5/shrinks")

# %% [markdown]
# ### A shortcut that covers all real $x$ and $b$
#
# Write $p_j$ for the chance that $R \cup \{e_1, \dots, e_{j-1}\}$ spans $e_j$; each exceeds $b$.
# Adding the $e_j$ one at a time,
#
# $$k \le \mathbb E \operatorname{rank}(R \cup S') = \mathbb E \operatorname{rank}(R)
# + \sum_j (1 - p_j).$$
#
# Cancel $k$, and use $\mathbb E \operatorname{rank}(R) \le \mathbb E|R| = x(N)$:
#
# $$bk < \sum_j p_j \le x(N) \le b \operatorname{rank}(N).$$
#
# So $S$ does not even have full rank. For one matroid and one ordered basis these are statements
# about polynomials in $x$, which can be proved outright. That proves Theorem 2.1 for *every* real
# $x$ and $b$ on each matroid of this universe.

# %%
verify("2.1/all-x-earlier-rounds", "2.1/all-x-rank-identity", "2.1/all-x-span-sum")
verify("2.1/all-x-conclusion", "2.5/loses-rank")

# %% [markdown]
# ### Lemma 2.6: sampling
#
# Computing $p_{e,S}$ takes exponential time. Estimates $\hat p \in [p - \varepsilon, p]$ will do.
# Take $m = \lceil 2 \ln(2/\delta)/\varepsilon^2 \rceil$ samples and subtract
# $\varepsilon/2$ from the frequency, which misses that range with probability at most $\delta$.
# Let $n = |N|$, and pick any $\alpha > 0$. A chain needs at most $n^3$ estimates. So with
# $\delta = n^{-3-\alpha}$, all of them are right with probability $1 - n^{-\alpha}$. The library
# tries a rough estimate before each fine one, so it allows for twice as many. We count them too.

# %%
verify("2.6/one-estimate", "2.6/estimate-count", "2.6/estimates-counted", "2.6/union-bound")

# %% [markdown]
# Estimates that never exceed the truth add no element that the exact rule would not, so the chain
# still ends. An element left outside has $p \le \hat p + \varepsilon \le b + \varepsilon$. We try
# every way in which the estimates could fall, and then run the real sampler. That verdict is
# *sampled*, since it rests on random runs.

# %%
verify("2.6/adds-no-more", "2.6/last-step-?", "2.6/selectable", "2.6/sampled-runs", "2.6/run")

# %% [markdown]
# ## All small instances
#
# First straight from Definition 1.5, on the whole polytope, with $b = 0$ and $b = 1$ included.

# %%
verify("2.1/selectable-by-definition", "2.1/library-scheme")

# %% [markdown]
# Larger matroids need a fast compiled routine, the *kernel*, which works in exact integers. It is
# held against the definition and against the library before we rely on it.

# %%
verify("2.1/kernel-against-definition", "2.1/library-against-kernel")
verify("2.1/selectable", "2.1/selectable-on-a-finer-grid", "2.1/selectable-on-the-most-elements")

# %%
plot = figures.axes("b", "least selectability")
figures.curve(plot, guarantee, "the guarantee, 1 − b")
figures.dots(plot, figures.worst_found(verify["2.1/selectable-by-definition"]), "by definition")
found = figures.worst_found(verify["2.1/selectable"])
figures.dots(plot, found, "by the kernel", marker="x", markersize=11)
figures.finish(plot)

# %% [markdown]
# Mind the depths reached. On a coarse grid most points need no second layer, and there the scheme
# is plain greedy.

# %%
plot = figures.axes("points", "", size=(6, 2.8))
depths = verify["2.1/selectable"]["branches"]
plot.bar_label(plot.barh(list(depths), list(depths.values()), log=True), fmt="{:,.0f}", padding=3)
plot.invert_yaxis()
figures.finish(plot)

# %% [markdown]
# ## Deep chains, and how tight it is
#
# So the theorem's check begins with chains that are deep by design. Take the triangle with the
# doubled edge, and keep gluing on triangles. Each new vertex brings a light and a heavy edge, with
# mass $b$ together. A light edge is blocked by its heavy partner with probability just under $b$,
# and the next triangle tips that over $b$. So each pair needs a layer of its own.
#
# The bound is met with one prize, by an element with $x_e = 0$ beside one with $x_e = b$. An
# element that never comes is a poor witness, but there are better ones. The lightest edge of a
# strip, with $x = \varepsilon$, gets $1 - b + \varepsilon$, and $\varepsilon$ shrinks with each
# layer. And in the triangle, make *light* just so heavy that it is spanned with probability exactly
# $b$. It then gets no layer of its own, and meets the bound.

# %%
verify("2.1/strip", "2.1/tight-in-the-limit", "2.1/met-with-positive-x")

# %% [markdown]
# ## What breaks it
#
# The controls above show that the constant, the chain, its threshold and the contraction are all
# needed. As printed, the results also allow loops. A loop is always spanned, so it never leaves
# $S$, and it has no rank with which to make Lemma 2.4 strict.

# %%
verify("2.1/with-loops", "2.4/strict-with-loops", "2.5/shrinks-with-loops", "2.6/with-loops")

# %% [markdown]
# The display in Corollary 2.5 also leaves out an expectation sign, which we supplied above.

# %%
verify("2.5/mass-without-expectation")

# %% [markdown]
# ## What this establishes
#
# On the smallest matroids the theorem is proved for all real $x$ and $b$. On the larger ones it
# was checked at grid points, and so was each printed step. Beyond them it rests on the paper's
# proof. Where the greedy basis has a choice within a round, the steps of Lemma 2.4 take the
# lowest-numbered element; the shortcut covers every order.

# %%
verify.summary()
