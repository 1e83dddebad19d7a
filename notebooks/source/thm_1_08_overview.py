# %% [markdown]
# # Theorem 1.8: online contention resolution
#
# Start here · [Notation](../docs/notation.md) ·
# [The paper, Section 1](https://arxiv.org/abs/1508.00142v2)
#
# ## One prize, and a candidate who starves
#
# You have one prize and several candidates. Candidate $e$ turns up with a known probability $x_e$,
# independently of the others. On average there is enough to go round, since $\sum_e x_e \le 1$. But
# on the day two may come. They come one at a time, in an order that you do not control, and each
# wants a final answer on the spot. Can you give every one of them a fair chance?
#
# In our example Ada nearly always comes, and the other two seldom do. You will meet `b` in a
# moment. `seed` decides the coins of the run that we show, and `profile` how many instances the
# checks cover.

# %% tags=["parameters"]
x = {"Ada": "9/10", "Bo": "1/20", "Cy": "1/20"}
today = ["Ada", "Cy"]  # who turns up in the runs that are shown
b = "1/2"
seed = 10
profile = "standard"

# %%
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import prod

import sympy

import ocrs
from proofs_checks.notebook import (
    Decisions,
    Verifier,
    accept,
    chances_when_last,
    confirm,
    figures,
    rational,
    reject,
    say,
    show,
    step,
    tex,
)

verify = Verifier(profile)
b = rational(b)
x = {e: rational(chance) for e, chance in x.items()}
ocrs.greedy_scheme(ocrs.UniformMatroid(x, rank=1), x)  # an error, unless x sums to at most 1
arrivals = [e for e in x if e in today]

# %% [markdown]
# The obvious rule is first come, first served. In the table of a run, *active* means that the
# candidate turns up.


# %%
def first_come(arrivals: list, coins: ocrs.Coins) -> Decisions:
    winner = None
    for e in arrivals:
        if winner is None:
            winner = e
            yield accept(e, "the prize is free")
        else:
            yield reject(e, f"{winner} has the prize")


figures.trace(list(x), first_come(arrivals, ocrs.Coins.of(seed)))

# %% [markdown]
# What is a candidate's chance, given that they turn up? At worst they come last. We can find that
# chance exactly, by running the rule once for every set of rivals that might come.

# %%
unfair = chances_when_last(first_come, x)
figures.table("candidate", {"x": x, "chance of the prize, if last": unfair})

# %%
say(f"""
    The worst-off candidate gets only {tex(min(unfair.values()))}. As one rival's $x$ nears 1, the
    others' chances fall to 0. So this rule can promise nothing at all.
""")

# %% [markdown]
# ## The mend: turn some away
#
# To be fair to those who come late, we must sometimes refuse a candidate while the prize is still
# free. So toss a coin for each one. *Consider* them with probability $b$, and give the prize to the
# first who is considered.


# %%
def one_prize(b: Fraction, arrivals: list, coins: ocrs.Coins) -> Decisions:
    winner = None
    for e in arrivals:
        if not coins.toss(b):
            yield reject(e, "the coin says to pass over this one")
        elif winner is None:
            winner = e
            yield accept(e, "the coin agrees, and the prize is free")
        else:
            yield reject(e, f"{winner} has the prize")


figures.trace(list(x), one_prize(b, arrivals, ocrs.Coins.of(seed)))

# %%
fair = chances_when_last(partial(one_prize, b), x)

# %%
plot = figures.axes("", "chance of the prize, if last", size=(5, 2.8))
figures.bars(plot, {"first come": unfair, "with coins": fair})
plot.axhline(float(b * (1 - b)), color=figures.GREY, linestyle="--", label="b·(1 − b)")
figures.finish(
    plot,
    caption=f"With $b$ = {tex(b)}, the coins move the least chance from about "
    f"{tex(float(min(unfair.values())))} to {tex(float(min(fair.values())))}. The line marks what "
    f"they promise to everyone, which is {tex(b * (1 - b))}.",
    alt="Two bars for each candidate, without and with coins, and a line at b times 1 minus b.",
)

# %% [markdown]
# That promise holds for any number of candidates and any $x$ of sum at most 1. Take a candidate
# $e$ who turns up, and let $g$ range over the others.

# %%
verify.chain(
    r"\Pr[e \text{ gets the prize}]",
    step(
        "≥",
        r"b \prod_{g \ne e} (1 - b x_g)",
        "In any order it is enough that $e$ is considered, and that no rival both comes and is "
        "considered. All of those events are independent.",
        "1.6/one-prize-product",
    ),
    step(
        "≥",
        r"b \Big(1 - b \sum_{g \ne e} x_g\Big)",
        "The union bound: some rival is in the way with at most the sum of their chances.",
        "1.6/one-prize-union-bound",
    ),
    step("≥", "b (1 - b)", "The $x_g$ sum to at most 1.", "1.6/one-prize-promise"),
)

# %% [markdown]
# The ticks were computed when this page ran. Each stands for a *claim*, a sentence that was checked
# in exact arithmetic on all small instances. Unfold the grey line to see which. Such a check
# catches slips, and the argument beside it is what covers every size. Where a step is pure algebra,
# the claim is *proved* for all values, and unfolds into its proof. Many claims also list wrong
# variants that they reject, to show that the check can fail.
#
# The next claim holds the code above against the library's. If you break `one_prize`, it will say
# on which instance the two part.

# %%
verify("1.6/plain-version", plain=one_prize)

# %% [markdown]
# ## The general problem
#
# The paper does the same for much richer constraints than one prize.
#
# - There is a finite set $N$ of **elements**, and a family $\mathcal F$ of **feasible** sets. It is
#   *down-closed*: every subset of a feasible set is feasible.
# - A polytope $P \subseteq [0, 1]^N$ says what is feasible *on average*. Its 0/1 points are the
#   feasible sets. For one prize, $P$ is given by $\sum_e x_e \le 1$.
# - We are given a point $x \in P$. Each element $e$ is **active** with probability $x_e$,
#   independently. The set $R(x)$ of active elements need not be feasible: they *contend*.
#
# An **online contention resolution scheme** learns of one element at a time whether it is active.
# If so, it accepts or rejects it for good. The accepted set must stay feasible.
#
# Why care? To sell seats to customers who arrive one by one, you can first solve a linear program
# for how often each should be served. That is an $x \in P$, and it is worth at least as much as any
# real policy. A scheme then turns this plan into decisions. If it gives each element a chance of
# $c$, it keeps a share $c$ of the plan's value. The later chapters get prophet inequalities,
# posted prices and probing policies in just this way.
#
# ### Greedy schemes
#
# A scheme is **greedy** if, before anything arrives, it draws a down-closed family
# $\mathcal F_x \subseteq \mathcal F$, and then accepts each active element that keeps its selection
# in $\mathcal F_x$. The family may depend on $x$ and on coins. All the cleverness lies in choosing
# it.
#
# Our mend is greedy: toss all coins beforehand, and let $\mathcal F_x$ hold $\varnothing$ and the
# single candidates that are considered.
#
# ### Selectable elements
#
# We want a guarantee for every order. So call $e$ **selectable** if nothing that could have been
# accepted earlier stands in its way. With $I + e$ for $I \cup \{e\}$, that means
#
# $$I + e \in \mathcal F_x \quad \text{for every } I \subseteq R(x) \text{ with } I \in
# \mathcal F_x.$$
#
# This event does not depend on the order, nor on whether $e$ itself is active. An element that is
# active and selectable is accepted whenever it arrives, since the selection at that moment is one
# of those sets $I$. That holds even against an **almighty adversary**, who sees $R(x)$ and all our
# coins before choosing the order.

# %%
verify("1.8/selectable-beats-every-order")

# %% [markdown]
# A greedy scheme is **$c$-selectable** if, for every $x \in P$, each element is selectable with
# probability at least $c$. It is **$(b, c)$-selectable** if that holds for every $x \in b \cdot P$,
# that is, whenever $x/b \in P$. A small $b$ means that there is room to spare.
#
# Here is the definition as code. A scheme at one point is a list of families, each with its
# probability.


# %%
def subsets(items: frozenset) -> list[frozenset]:
    return [frozenset(c) for size in range(len(items) + 1) for c in combinations(items, size)]


def is_selectable(e: str, active: frozenset, family: set) -> bool:
    return all(I | {e} in family for I in subsets(active) if I in family)


def selectability(e: str, families: list, x: dict) -> Fraction:
    return sum(
        chance * prod(x[g] if g in active else 1 - x[g] for g in x)
        for chance, family in families
        for active in subsets(frozenset(x))
        if is_selectable(e, active, family)
    )


# %% [markdown]
# For our mend there is one family for each set of considered candidates. The definition gives the
# very chances that we found by running the rule, since for one prize nothing is worse than to come
# last.

# %%
families = []
for considered in subsets(frozenset(x)):
    chance = b ** len(considered) * (1 - b) ** (len(x) - len(considered))
    families.append((chance, {I for I in subsets(considered) if len(I) <= 1}))

by_definition = {e: selectability(e, families, x) for e in x}
figures.table("candidate", {"selectability": by_definition, "chance, if last": fair})

# %%
verify("1.8/plain-version", plain=selectability)

# %% [markdown]
# ## The statement
#
# The paper builds greedy schemes for three kinds of constraint.
#
# - A **matroid** generalises "at most $k$ items". Another example is the forests of a graph. Here
#   $P$ is the convex hull of the feasible sets. As the paper does, we assume that each element is
#   feasible on its own.
# - For **matchings**, the elements are the edges of a graph, and no two accepted edges may meet. In
#   $P$, the edges at each vertex have a total $x$ of at most 1.
# - In a **knapsack**, each element has a size, and the accepted sizes sum to at most 1. In $P$ that
#   holds on average.
#
# > **Theorem 1.8.** There are $(b, c)$-selectable greedy schemes with these constants.
# >
# > | Constraint | $b$ | $c$ | Coins |
# > | --- | --- | --- | --- |
# > | [a matroid](thm_2_01_matroid.ipynb) | $[0, 1]$ | $1 - b$ | no |
# > | [matchings](thm_2_07_matching.ipynb) | $[0, 1]$ | $e^{-2b}$ | yes |
# > | [a knapsack](thm_2_09_knapsack.ipynb) | $[0, 1/2]$ | $\frac{1 - 2b}{2 - 2b}$ | yes |
#
# The $e$ in $e^{-2b}$ is Euler's number. Each row is proved in a chapter of its own, by one device.
# For a matroid, a *chain* of nested sets keeps room for the elements in danger. For matchings, only
# a random *set $K$* of edges is served. For a knapsack, one *coin* chooses between big and small
# items.
#
# Here we check all three from end to end: we ask the library for a scheme, list every family that
# it can draw, and compute each element's selectability. Small grids of points $x$ are too kind to
# tell a good scheme from first come. So the check also has, for each kind, a rare element among
# rivals that crowd it out.

# %%
any_b = sympy.Symbol("b", real=True)
guarantees = {
    "matroid": 1 - any_b,
    "matching": sympy.exp(-2 * any_b),
    "knapsack": (1 - 2 * any_b) / (2 - 2 * any_b),
}
largest_b = {"matroid": 1, "matching": 1, "knapsack": Fraction(1, 2)}

verify("1.8/theorem", "1.8/greedy")

# %% tags=["readme"]
plot = figures.axes("b: how much of the polytope x may fill", "least selectability", (6, 2.8))
for (name, c), colour in zip(guarantees.items(), figures.PALETTE, strict=False):
    figures.formula(plot, c, f"{name}: the theorem", largest_b[name], color=colour)
    figures.dots(plot, figures.worst_found(verify["1.8/theorem"], name), None, color=colour)
figures.dots(plot, {}, "worst case found", color=figures.GREY)
figures.finish(
    plot,
    caption="The more of the polytope $x$ fills, the less can be promised. The worst cases lie "
    "exactly on the curves, so these schemes keep their promises and no larger ones.",
    alt="Three falling curves, for matroids, matchings and knapsacks, with dots that lie on them.",
)

# %% [markdown]
# ## From $b \cdot P$ to all of $P$
#
# The theorem needs room to spare, and a plan usually fills all of $P$. The coins of our mend make
# that room, for any constraint.
#
# > **Observation 1.6.** A $(b, c)$-selectable greedy scheme gives a $bc$-selectable one.
#
# Given $x \in P$, consider each element with probability $b$, independently. Draw the family
# $\mathcal F_{bx}$ that the given scheme would use at $b \cdot x$, and keep those of its sets that
# hold only considered elements. This is called **scaling**.

# %%
verify.chain(
    r"\Pr[e \text{ is selectable at } x]",
    step(
        "=",
        r"b \cdot \Pr[e \text{ is selectable at } bx]",
        "Element $e$ must be considered. A rival $g$ matters only if it is active and considered, "
        "which has the chance $b x_g$. So the rivals look just like $R(bx)$.",
        "1.6/thinning",
    ),
    step("≥", "bc", r"The point $bx$ lies in $b \cdot P$.", "1.6/observation"),
)
verify("1.6/run")

# %% [markdown]
# For one prize, first come is $(b, 1 - b)$-selectable, and our mend is its scaled version. A small
# $b$ wastes elements, and a large one crowds them. The best $b$ lies where the derivative of $bc$
# vanishes. We add a fourth scheme, for matchings without coins, which has $c = (1 - b)^2$.

# %%
peaks = {}
for name, c in (guarantees | {"matching, no coins": (1 - any_b) ** 2}).items():
    best_b = min(sympy.solve(sympy.diff(any_b * c, any_b), any_b))
    peaks[name] = best_b, sympy.simplify((any_b * c).subs(any_b, best_b))
    show(rf"\text{{{name}:}} \quad b", best_b, then={"bc": peaks[name][1]})

verify("1.6/best-b-*", peaks=peaks)

# %%
plot = figures.axes("b", "b·c: selectability on all of P")
for name, c in (guarantees | {"matching, no coins": (1 - any_b) ** 2}).items():
    figures.formula(plot, any_b * c, name, largest_b.get(name, 1))
    figures.dots(plot, dict([peaks[name]]), None, color="black", markersize=4)
figures.finish(
    plot,
    caption="What each scheme promises on all of $P$ once it is scaled. The dots are the peaks "
    "that sympy found, and the claims prove that no other $b$ does better.",
    alt="Four humps. The matroid's is highest, at 1/4, and the knapsack's lowest, at 0.086.",
)

# %% [markdown]
# The library makes that choice for you. With no `b`, `greedy_scheme` takes a point of $P$ and
# scales by the best one.

# %%
scheme = ocrs.greedy_scheme(ocrs.UniformMatroid(x, rank=1), x)
run = scheme.start(seed)
answers = [f"{e} is {'accepted' if run.offer(e) else 'rejected'}" for e in arrivals]

say(f"It promises {tex(scheme.guarantee)}. With this run's own coins, {' and '.join(answers)}.")

# %% [markdown]
# ## How far from the best?
#
# These constants must hold at every point of every polytope. At one given point, `ocrs.best_scheme`
# finds the best of all greedy schemes, by a linear program over all down-closed families.

# %%
trials = {
    "one prize of three": (ocrs.UniformMatroid(range(3), 1), ["1/3"] * 3),
    "a triangle's edges": (ocrs.Matching(["uv", "vw", "wu"]), ["1/2"] * 3),
    "a knapsack": (ocrs.Knapsack(["1/2", "1/2", 1]), ["1/2"] * 3),
}
paper = {name: ocrs.greedy_scheme(*trial) for name, trial in trials.items()}
best = {name: ocrs.best_scheme(*trial) for name, trial in trials.items()}

verify("1.8/distance-from-the-best", "1.8/best-scheme-run")

# %%
plot = figures.axes("", "least selectability", size=(6, 2.8))
columns = {
    "the paper's promise": {name: s.guarantee for name, s in paper.items()},
    "its scheme here": {name: min(s.selectability().values()) for name, s in paper.items()},
    "the best greedy scheme": {name: found.randomized.guarantee for name, found in best.items()},
}
figures.bars(plot, columns)
figures.finish(
    plot,
    caption="On a mild instance, the paper's scheme does better than it promises, and a scheme "
    "that is made for the instance does better still.",
    alt="For each of three instances, three rising bars: promise, paper's scheme, best scheme.",
)

# %% [markdown]
# ## Recap
#
# - First come can starve an element. A fair scheme must sometimes refuse one that fits.
# - A greedy scheme fixes a family of sets in advance. A selectable element is safe in every order.
# - Matroids, matchings and knapsacks have $(b, c)$-selectable schemes with constant $c$.
# - Scaling by $b$ turns those into $bc$-selectable schemes on all of $P$.
#
# ## Exercises
#
# **1.** There is one prize, and $n$ candidates who each have $x_e = 1/n$. What does first come give
# the last one, as $n$ grows? Does scaling help here?

# %% tags=["solution"]
n = sympy.Symbol("n", positive=True)
scaled = sympy.limit(any_b * (1 - any_b / n) ** (n - 1), n, sympy.oo)
confirm(
    sympy.solve(scaled.diff(any_b), any_b) == [1],
    f"Scaled by $b$, the last one gets $b (1 - b/n)^{{n-1}}$, which tends to {tex(scaled)}. That "
    f"grows up to $b = 1$, where it is {tex(scaled.subs(any_b, 1))}. So scaling does not help "
    "here. It pays against a likely rival.",
)

# %% [markdown]
# **2.** There is one prize and two candidates. Show that no greedy scheme without coins is
# $c$-selectable for any $c > 0$. Try $x = (1 - \epsilon, \epsilon)$ with $\epsilon = 1/100$.

# %% tags=["solution"]
point = {"Ada": Fraction(99, 100), "Bo": Fraction(1, 100)}
worst_off = []
for allowed in subsets(frozenset(point)):
    family = {I for I in subsets(allowed) if len(I) <= 1}
    worst_off.append(min(selectability(e, [(1, family)], point) for e in point))
confirm(
    max(worst_off) == Fraction(1, 100),
    "A family that leaves a candidate out gives them nothing. The only other one is first come, "
    r"under which Bo is selectable only when Ada stays away. That has the chance $\epsilon$, which "
    "can be as small as we like.",
)

# %% [markdown]
# ## What was checked
#
# The best choice of $b$ for each scheme is proved. The rest was checked exactly on small instances,
# and rests for larger ones on the arguments here and in the next chapters. Where the paper's
# wording needs care, the [errata](../docs/errata.md) say how.
#
# Each chapter ends with a count of its claims. *Exhausted* means checked on every instance of a
# finite list, its *universe*. A *control* is a wrong variant that a check must reject.

# %%
verify("1.8/with-loops")
verify.summary()

# %% [markdown]
# Next: [the scheme for matroids](thm_2_01_matroid.ipynb).
