# %% [markdown]
# # Theorem 1.8: online contention resolution
#
# Start here. This notebook says what an online contention resolution scheme is, states the
# paper's three constructions, and shows how to read a verdict.
#
# ## The statement
#
# You have one prize and several candidates. A plan says how likely each candidate $e$ is to turn
# up: with probability $x_e$, independently of the others. The plan is feasible *on average*,
# $\sum_e x_e \le 1$, but on the day two candidates may come. They come one at a time, in an order
# that you do not control, and each wants a final answer. Can every one of them have a fair chance?
#
# In general there is a ground set $N$ and a family $\mathcal F$ of feasible sets. It is
# **down-closed**: a subset of a feasible set is feasible. A polytope $P$, whose 0/1 points are
# those sets, says what is feasible on average. For $x \in P$, the random set $R(x)$ of **active**
# elements holds each $e$ with probability $x_e$. An **online contention resolution scheme** (OCRS)
# sees the elements one by one, and must keep a feasible subset of the active ones. We write $I + e$
# and $I - e$ for adding and removing an element.
#
# The paper's schemes are all **greedy**. Before anything arrives, the scheme picks a down-closed
# family $\mathcal F_x \subseteq \mathcal F$, perhaps at random. Then it accepts an active element
# whenever the accepted set stays in $\mathcal F_x$. An element is **selectable** if nothing that
# could have been accepted earlier stands in its way. The scheme is **$(b,c)$-selectable** if
#
# $$\Pr\big[\,I + e \in \mathcal F_x \text{ for every } I \subseteq R(x)
# \text{ with } I \in \mathcal F_x\,\big] \;\ge\; c$$
#
# for every element $e$ and every $x \in b \cdot P$ (Definition 1.5). That means $x/b \in P$:
# with $b < 1$ the plan leaves room to spare. For $b = 1$ we say $c$-selectable.
#
# > **Theorem 1.8.** There are greedy schemes with these guarantees.
# >
# > | Constraint | $b$ | $c$ | Coins |
# > | --- | --- | --- | --- |
# > | a matroid without loops | $[0, 1]$ | $1 - b$ | no |
# > | matchings in a graph | $[0, 1]$ | $e^{-2b}$ | yes |
# > | a knapsack | $[0, 1/2]$ | $(1 - 2b)/(2 - 2b)$ | yes |
#
# A matroid generalises "at most $k$ items", and a loop is an element that is infeasible even alone.
# The last column says whether the family is random.
#
# Everything else in the paper rests on this. Prophet inequalities, posted prices and probing
# policies all solve a relaxation for $x$, and then let a scheme round it online.

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction
from itertools import combinations
from math import prod

import ocrs
from ocrs.schemes import knapsack, matching, matroid
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %%
plot = figures.axes("b: how much of P the point may fill", "c: guaranteed selectability")
figures.curve(plot, matroid.guarantee, "matroid")
figures.curve(plot, matching.guarantee, "matching")
figures.curve(plot, knapsack.guarantee, "knapsack", stop=Fraction(1, 2))
figures.finish(plot)

# %% [markdown]
# ## The definition, as code
#
# A scheme at one point is a list of families, each with its probability. Definition 1.5 is then a
# sum over that list and over the active sets.


# %%
def subsets(items: frozenset) -> list[frozenset]:
    return [frozenset(c) for size in range(len(items) + 1) for c in combinations(items, size)]


def is_selectable(e: str, active: frozenset, family: set) -> bool:
    return all(I | {e} in family for I in subsets(active) if I in family)


# %%
def selectability(e: str, families: list, x: dict) -> Fraction:
    return sum(
        chance * prod(x[g] if g in active else 1 - x[g] for g in x)
        for chance, family in families
        for active in subsets(frozenset(x))
        if is_selectable(e, active, family)
    )


# %% [markdown]
# The library has a faster formula for each scheme. Here is our first **claim**: one sentence,
# checked as this notebook runs. *Exhausted* means true on every instance of a finite universe,
# in exact arithmetic. Open the line below the claim to see that universe.
#
# Later claims say more. The *slack* is the margin by which an inequality holds, and *tightest at*
# names the instance with the least. *Reached* counts how often a special case came up. In an
# instance the elements are 0, 1, 2, ..., and "subsets of {0} {1}" names a family by its maximal
# sets.

# %%
verify("1.8/plain-version", plain=selectability)

# %% [markdown]
# ## One prize, two candidates
#
# Ada comes with probability $1/3$ and Bo with $1/6$, so $x \in \frac12 P$. Take the simplest
# family, first come first served. Ada is selectable exactly when Bo stays away, and Bo when Ada
# does. Theorem 1.8 promises each of them $1 - b = 1/2$.

# %%
x = {"Ada": Fraction(1, 3), "Bo": Fraction(1, 6)}
first_come = [(1, {frozenset(), frozenset({"Ada"}), frozenset({"Bo"})})]
by_hand = {e: selectability(e, first_come, x) for e in x}
scheme = ocrs.greedy_scheme(ocrs.UniformMatroid(x, rank=1), x, b="1/2")
figures.table("", {"x": x, "by hand": by_hand, "library": scheme.selectability()})

# %% [markdown]
# The same object runs online. If both turn up, the first gets the prize.

# %%
run = scheme.start(seed=0)
run.offer("Bo"), run.offer("Ada")

# %% [markdown]
# ## The proof
#
# Each row of the theorem has its own notebook: Theorems 2.1, 2.7 and 2.9. Two things belong here.
#
# **Selectable means safe in every order.** So the guarantee holds against an *almighty*
# adversary, who sees the active set and all our coins before choosing the order.

# %%
verify("1.8/selectable-beats-every-order")

# %% [markdown]
# **Scaling removes the room (Observation 1.6).** Given $x \in P$, toss a coin for each element and
# ignore it with probability $1 - b$. What is left looks like $R(bx)$, so the scheme for $bx$
# applies. An element must now win its own coin as well:
#
# $$\Pr[e \text{ is selectable at } x] = b \cdot \Pr[e \text{ is selectable at } bx] \ge bc.$$
#
# A **control** is a wrong variant that the same check must reject. It shows that the check can
# fail.

# %%
verify("1.6/thinning", "1.6/observation")

# %% [markdown]
# The least ratio of earned to promised is 1. Scaling multiplies both by $b$, so the scaled scheme
# is exactly as tight as the one inside it. And it is needed: with one prize, a rival that almost
# always comes leaves almost nothing to the other candidate.
#
# Those claims speak of the families. The next one follows the code that a user runs, `start` and
# `offer`, through every toss of its coins and every order.

# %%
verify("1.6/run")

# %% [markdown]
# A small $b$ wastes elements, and a large one crowds them. The best $b$ is a matter of calculus.
# *Proved* means true for all real values: open a claim to read the certificate that was checked.

# %%
verify("1.6/best-b-matroid", "1.6/best-b-matching")
verify("1.6/best-b-deterministic-matching", "1.6/best-b-knapsack")

# %%
plot = figures.axes("b", "b·c: selectability on all of P")
figures.curve(plot, lambda b: b * matroid.guarantee(b), "matroid")
figures.curve(plot, lambda b: b * matching.guarantee(b), "matching")
figures.curve(plot, lambda b: b * knapsack.guarantee(b), "knapsack", stop=Fraction(1, 2))
figures.curve(plot, lambda b: b * matching.deterministic_guarantee(b), "matching, no coins")
figures.finish(plot)

# %% [markdown]
# ## All small instances
#
# Now the theorem from end to end: ask the library for a scheme, list every family that it can
# draw, and apply Definition 1.5 word for word. Beyond eight elements we use the scheme's formula.
#
# Small grids are too kind: on them plain greedy, which accepts whatever fits, does as well as
# promised for a knapsack. So the check begins with a rare element among rivals that crowd it out.
# For matroids that is an edge under a strip of triangles, for matchings an edge between two full
# vertices, and for knapsacks a boulder among grains. Each defeats plain greedy, as the first three
# controls show.

# %%
verify("1.8/greedy", "1.8/theorem")

# %% tags=["readme"]
plot = figures.axes("b: how much of the polytope x may fill", "least selectability", (6, 2.8))
kinds = {"matroid": (matroid, 1), "matching": (matching, 1), "knapsack": (knapsack, Fraction(1, 2))}
for (name, (kind, stop)), colour in zip(kinds.items(), figures.PALETTE, strict=False):
    figures.curve(plot, kind.guarantee, f"{name}: the theorem", stop, color=colour)
    figures.dots(plot, figures.worst_found(verify["1.8/theorem"], name), None, color=colour)
figures.dots(plot, {}, "worst case found", color=figures.GREY)
figures.finish(plot)

# %% [markdown]
# ## How far from the best?
#
# The constants must hold at every point of every polytope. At one given point, a linear program
# over all down-closed families finds the best greedy scheme. Here it meets the paper's scaled
# schemes on one instance of each kind.

# %%
third = [Fraction(1, 3)] * 3
trials = {
    "one item of three": (ocrs.UniformMatroid(range(3), 1), third),
    "triangle": (ocrs.Matching(["uv", "vw", "wu"]), [Fraction(1, 2)] * 3),
    "knapsack": (ocrs.Knapsack(["1/2", "1/2", 1]), [Fraction(1, 2)] * 3),
}
paper = {name: ocrs.greedy_scheme(*trial) for name, trial in trials.items()}
reached = {name: min(scheme.selectability().values()) for name, scheme in paper.items()}
best = {name: ocrs.best_scheme(*trial) for name, trial in trials.items()}

# %%
columns = {
    "guarantee": {name: scheme.guarantee for name, scheme in paper.items()},
    "paper's scheme": reached,
    "best without coins": {name: found.deterministic.guarantee for name, found in best.items()},
    "best": {name: found.randomized.guarantee for name, found in best.items()},
}
plot = figures.axes("", "least selectability")
figures.bars(plot, columns)
figures.finish(plot)

# %%
verify("1.8/distance-from-the-best", "1.8/best-scheme-run")

# %% [markdown]
# ## What breaks it
#
# The last three controls of `1.8/theorem` show that each scheme gets no more than its constant on
# some instance. Other schemes may do better. Their witnesses are elements with $x_e = 0$, which
# never come. But the rare elements above approach the bounds as their $x_e$ falls, which the
# notebook of each scheme proves.
#
# One hypothesis is missing in print: no scheme can select a loop. *Refuted* marks a sentence that
# is false as printed. It comes with the first witness in a search that starts from the smallest
# instances, with the two sides of the failed inequality there, and with a repair that holds.

# %%
verify("1.8/with-loops")

# %% [markdown]
# ## What this establishes
#
# The best choice of $b$ for each scheme is proved. The rest was checked exactly on small instances.
# That is strong evidence against a slip, but it is no proof for larger ones: those rest on the
# paper's arguments, which the next notebooks follow step by step.

# %%
verify.summary()
