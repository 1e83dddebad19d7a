# %% [markdown]
# # Theorem 2.9: knapsacks
#
# ## The statement
#
# Each item $e$ has a size $s_e \in [0, 1]$, and a set is feasible if its sizes sum to at most 1.
# The polytope asks the same on average: $\sum_e s_e x_e \le 1$. This is the constraint of a budget.
#
# > **Theorem 2.9.** For every $b \in [0, 1/2]$, every knapsack has a randomised
# > $\big(b, \frac{1-2b}{2-2b}\big)$-selectable greedy scheme.
# >
# > **Proposition 2.8.** Coins are needed. For each $n$ there is a knapsack of $n$ items on which no
# > deterministic greedy scheme is $(b, c)$-selectable for any $c > (1-b)^{n-1}$.

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction
from itertools import combinations

import ocrs
from ocrs.schemes.knapsack import guarantee
from proofs_checks.claims.thm_2_09_knapsack.cases import hard_knapsack, hard_point
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# One grain of sand can shut out an item that needs the whole knapsack. So never mix the two. Call
# an item *big* if $s_e > 1/2$. Toss one coin, and serve either only big items or only small ones.


# %%
def packings(items: set, sizes: dict) -> set[frozenset]:
    choices = (I for k in range(len(items) + 1) for I in combinations(items, k))
    return {frozenset(I) for I in choices if sum(sizes[e] for e in I) <= 1}


# %% [markdown]
# The coin favours the more crowded class. If big items fill
# $b_{\text{big}} = \sum_{e \text{ big}} s_e x_e$ of the knapsack, serve them with probability
#
# $$p_{\text{big}} = \frac{1 - 2b + 2b_{\text{big}}}{2 - 2b}.$$


# %%
def families(sizes: dict, x: dict, b: Fraction) -> list[tuple[Fraction, set]]:
    big = {e for e in sizes if sizes[e] > Fraction(1, 2)}
    b_big = sum(sizes[e] * x[e] for e in big)
    p_big = (1 - 2 * b + 2 * b_big) / (2 - 2 * b)
    return [(p_big, packings(big, sizes)), (1 - p_big, packings(sizes.keys() - big, sizes))]


# %%
verify("2.9/plain-version", plain=families)

# %% [markdown]
# A user never sees that list: they call `start`, and then `offer` for each item. So we follow that
# very code through both sides of its coin, for every active set and every order, and compare what
# it packs with the law above.

# %%
verify("2.9/run")

# %% [markdown]
# ## A piano and three boxes
#
# Take $b = 1/4$. The piano fills the van and comes with probability $1/8$, so
# $b_{\text{big}} = 1/8$ and the coin is fair. On heads the piano has no rival. On tails a box is
# shut out only if both other boxes come.

# %%
sizes = {"piano": Fraction(1)} | {f"box {i}": Fraction(2, 5) for i in (1, 2, 3)}
x = {"piano": Fraction(1, 8)} | {f"box {i}": Fraction(1, 10) for i in (1, 2, 3)}
scheme = ocrs.knapsack_scheme(ocrs.Knapsack(sizes), x, b="1/4")
figures.table("item", {"size": sizes, "x": x, "selectability": scheme.selectability()})

# %%
plot = figures.axes("item", "share of the van; probability", size=(6, 2.8))
figures.bars(plot, {"size": sizes, "selectability": scheme.selectability()})
plot.axhline(float(scheme.guarantee), color=figures.GREY, linestyle="--", label="the guarantee")
figures.finish(plot)

# %% [markdown]
# ## The proof
#
# First, $p_{\text{big}}$ is a probability.

# %%
verify("2.9/big-load", "2.9/probability")

# %% [markdown]
# ### A big item $e'$
#
# It needs the coin, and it needs the other big items to stay away, since no two fit together.
# Each has size above $1/2$, so their total $x$ is at most $2b_{\text{big}}$. By the union bound,
#
# $$\begin{aligned} \Pr[e' \text{ is selectable}]
# &\ge p_{\text{big}} \Pr[\text{no other big item is active}] \\
# &\ge p_{\text{big}}\,(1 - x(N_{\text{big}}))
# \ge p_{\text{big}}\,(1 - 2b_{\text{big}}) \ge \frac{1-2b}{2-2b}. \end{aligned}$$
#
# For the last step, multiply out:
# $(1 - 2b + 2b_{\text{big}})(1 - 2b_{\text{big}}) = 1 - 2b + 4b_{\text{big}}(b - b_{\text{big}})$.

# %%
verify("2.9/big-item-room", "2.9/big-item-alone", "2.9/big-item-union-bound")
verify("2.9/big-item-mass", "2.9/big-item-algebra")

# %% [markdown]
# ### A small item $e'$
#
# It fits whenever the other active small items fill at most half the knapsack. On average they
# fill at most $b - b_{\text{big}}$. By Markov's inequality,
#
# $$\Pr[e' \text{ is selectable}]
# \ge (1 - p_{\text{big}}) \Big(1 - \frac{b - b_{\text{big}}}{1/2}\Big)
# = \frac{1 - 2b_{\text{big}}}{2 - 2b}\,(1 - 2b + 2b_{\text{big}}) \ge \frac{1-2b}{2-2b}.$$
#
# Both classes end at the same product. That is how $p_{\text{big}}$ was chosen.

# %%
verify("2.9/small-item-room", "2.9/small-item-half", "2.9/small-item-markov")
verify("2.9/small-item-rearranged", "2.9/small-item-algebra")

# %% [markdown]
# ### Why coins are needed
#
# Take $n - 1$ grains of size $1/n$, each with $x = b$, and one item of size 1 with $x = b/n$. A
# deterministic scheme that gives everyone a chance must allow every single item. Then any one
# active grain can get in first:
#
# $$\Pr[\text{the large item is selectable}] \le \Pr[\text{no grain is active}] = (1-b)^{n-1}.$$

# %%
verify("2.8/point-is-inside", "2.8/singletons", "2.8/large-item-is-blocked", "2.8/all-idle")
verify("2.8/proposition", "2.8/vanishes")

# %%
b = Fraction(1, 4)
plot = figures.axes("n: items in the hard knapsack", "selectability at b = 1/4")
figures.dots(plot, {n: (1 - b) ** (n - 1) for n in range(1, 13)}, "without coins, at most")
plot.axhline(float(guarantee(b)), color=figures.ORANGE, label="with one coin, at least")
plot.set_ylim(0)
figures.finish(plot)

# %% [markdown]
# `ocrs.best_scheme` tries every family, with and without coins. On that instance, at $b = 1/2$, the
# best fixed family halves with each item, and the best random one levels off.

# %%
best = {n: ocrs.best_scheme(hard_knapsack(n), hard_point(n, Fraction(1, 2))) for n in range(2, 6)}
fixed = {n: found.deterministic.guarantee for n, found in best.items()}
figures.table("n", {"fixed": fixed, "random": {n: b.randomized.guarantee for n, b in best.items()}})

# %% [markdown]
# ## All small instances
#
# The theorem is checked on a grid, and on one rare large item against many tiny ones.

# %%
verify("2.9/selectable", "2.9/formula")

# %%
plot = figures.axes("b", "least selectability")
figures.curve(plot, guarantee, "the guarantee", stop=Fraction(1, 2))
figures.dots(plot, figures.worst_found(verify["2.9/selectable"]), "worst case found")
figures.finish(plot)

# %% [markdown]
# ## How tight it is
#
# The least ratio of earned to promised is 1. The bound is met by a big item with $x = 0$: then
# $b_{\text{big}} = 0$, and the coin alone costs it everything that the theorem allows. A small item
# with no size or no mass meets it too, if $b_{\text{big}} = b$. At $b = 1/2$ nothing is promised.
#
# An item that never comes is a poor witness, so give a *boulder* of size 1 a small $x =
# \varepsilon$. Add $m$ *grains* of size $1/m$, each with $x = b - \varepsilon$. The boulder gets
# exactly $p_{\text{big}}$, which tends to the promise with $\varepsilon$.

# %%
verify("2.9/boulder", "2.9/tight-in-the-limit")

# %% [markdown]
# ## What breaks it
#
# The same instance needs the coin. Plain greedy lets any one grain shut the boulder out, which
# leaves it $(1 - b + \varepsilon)^m$. Two grains do little harm, but five are the witness against
# the last control of `2.9/selectable`.
#
# Two printed steps are false, for one reason. They bound the total size of *all* active items of
# the class, $e'$ among them, and the next expression leaves $e'$ out. Leaving it out from the
# start, as we did above, mends both, and the theorem stands.

# %%
verify("2.9/big-item-counts-itself", "2.9/small-item-counts-itself")

# %% [markdown]
# Proposition 2.8 needs $\varnothing \in \mathcal F_x$, which the paper's definition of a greedy
# scheme (1.3) leaves unsaid. If the family has no sets, there is no $I$ to test, and every element
# counts as selectable.

# %%
verify("2.8/with-the-empty-family")

# %% [markdown]
# ## What this establishes
#
# The algebra is proved for all $0 \le b_{\text{big}} \le b \le 1/2$. The probabilistic steps, and
# the theorem itself, were checked exactly on a grid of small knapsacks. Proposition 2.8 was
# checked against every deterministic greedy scheme, for small $n$ and a grid of $b$.

# %%
verify.summary()
