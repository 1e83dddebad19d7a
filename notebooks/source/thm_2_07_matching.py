# %% [markdown]
# # Theorem 2.7: matchings
#
# [← Matroids](thm_2_01_matroid.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 2.2](https://arxiv.org/abs/1508.00142v2)
#
# A broker hears of possible deals one at a time. Each deal has two parties, and each party can
# close only one. Under first come, first served, a rare deal between two busy parties has almost no
# chance, since one of them is nearly always taken. This chapter gives every deal a fair chance, by
# asking the likely ones to step aside now and then.
#
# ## The statement
#
# The parties are the vertices of a graph $G$, which need not be bipartite. The deals are its edges,
# each between two different vertices. A set of edges is feasible if it is a *matching*: no two of
# them share a vertex. Edges that share one are *neighbours*.
#
# Edge $g$ is *active*, which means that it is on offer, with probability $x_g$, independently of
# the others. Call $x_g$ its *mass*. The polytope $P_G$ holds the points $x \ge 0$ with a mass of at
# most 1 at each vertex. We are promised more than that, namely $x \in b \cdot P_G$, and so
#
# $$\sum_{g \text{ at } u} x_g \le b \quad \text{for every vertex } u.$$
#
# As in [the overview](thm_1_08_overview.ipynb), a *greedy scheme* first draws a family of feasible
# sets, and then accepts each active edge that keeps its selection within that family. An edge is
# *selectable* if it would be accepted whichever of the other active edges were accepted before it.
# The scheme is *$(b, c)$-selectable* if for every $x \in b \cdot P_G$ each edge is selectable with
# probability at least $c$.
#
# > **Theorem 2.7.** For every $b \in [0, 1]$ and every graph, $P_G$ has a randomised
# > $(b, e^{-2b})$-selectable greedy scheme.
#
# In this chapter $e$ is always Euler's number. $P_G$ holds every average of matchings, and more: it
# allows $1/2$ on each side of a triangle. That only makes the theorem stronger.
#
# Our market has five parties and five deals. Its point is $x = b \cdot y$ for a point $y$ of $P_G$,
# so you may change $b$ alone.

# %% tags=["parameters"]
b = "1"
ends = {"oil": "AB", "saffron": "BC", "wheat": "CD", "tea": "CE", "wool": "DE"}
y = {"oil": "9/10", "saffron": "1/10", "wheat": "4/5", "tea": "1/10", "wool": "1/5"}
places = {"A": (0, 0), "B": (2, 0), "C": (4.4, 0), "D": (6.2, 1), "E": (6.2, -1)}  # in the drawing
busy_day = ["oil", "wheat", "saffron", "tea"]  # the active deals of the run that is shown
seed = 1
profile = "standard"

# %%
from collections.abc import Callable
from fractions import Fraction

import sympy

import ocrs
from proofs_checks.notebook import (
    Decisions,
    Verifier,
    accept,
    confirm,
    figures,
    latex,
    law_of,
    rational,
    reject,
    say,
    selected_by,
    show,
    step,
    tex,
)

verify = Verifier(profile)
b = rational(b)
x = {g: b * rational(y[g]) for g in ends}
library_scheme = ocrs.matching_scheme(ocrs.Matching(ends), x, b)  # it checks that x ∈ b·P_G

# %% [markdown]
# ## The idea: heavy edges step aside
#
# Under first come, first served, an edge is selectable only if no neighbour is active. A neighbour
# $h$ stays away with probability $1 - x_h$. Many light neighbours are bearable, since for small
# masses $1 - x_h$ is about $e^{-x_h}$, and these multiply to $e^{-\text{total mass}}$. But one
# neighbour with $x_h = 1$ is always in the way.
#
# So make a heavy edge no more harmful than many light ones of the same total mass. Before anything
# arrives, *keep* each edge $g$ with some probability $q$ that depends on its mass, and ignore the
# rest. Call an edge *live* if it is both kept and active, which has probability $q \cdot x_g$. We
# want it to stay out of the way with probability exactly $e^{-x_g}$, and let sympy find $q$.

# %%
any_b, x_g, q, s = sympy.symbols("b x_g q s", real=True)
[solution] = sympy.solve(sympy.Eq(1 - q * x_g, sympy.exp(-x_g)), q)
kept = sympy.expand(solution * x_g) / x_g  # the same, in a tidier form

show("q(x_g)", kept, then={r"\lim_{x_g \to 0} q(x_g)": sympy.limit(kept, x_g, 0)})
verify("2.7/active-and-kept", "2.7/keep-probability", "2.7/keep-probability-is-defined", kept=kept)

# %% [markdown]
# This is a probability, because $0 \le 1 - e^{-x_g} \le x_g$. For $x_g = 0$ we take the limit.

# %%
plot = figures.axes("the mass of an edge", "chance that it is out of the way")
figures.formula(plot, sympy.exp(-x_g), "with its coin")
figures.formula(plot, 1 - x_g, "always kept")
plot.set(xlim=(0, 1), ylim=(0, 1))
figures.finish(
    plot,
    caption="The coin hardly touches a light edge. But even an edge that is always active is now "
    "out of the way with probability $1/e$.",
    alt="Both curves start at 1. At mass 1 the straight line reaches 0, and the exponential 1/e.",
)

# %% [markdown]
# ## The algorithm
#
# This is the whole scheme. It draws the set $K$ of kept edges, and then matches greedily within
# $K$. So it is a greedy scheme, whose family is the matchings within $K$. The numbers are exact:
# `ocrs.exp` returns no float.


# %%
def keep(mass: Fraction) -> Fraction:
    return (1 - ocrs.exp(-mass)) / mass if mass else Fraction(1)


def match(ends: dict, x: dict, keep: Callable, arrivals: list, coins: ocrs.Coins) -> Decisions:
    K = coins.subset({g: keep(x[g]) for g in ends})
    taken = set()
    for g in arrivals:
        if g not in K:
            yield reject(g, "its coin told it to step aside")
        elif busy := [u for u in ends[g] if u in taken]:
            yield reject(g, f"{busy[0]} has closed a deal already")
        else:
            taken.update(ends[g])
            yield accept(g, "it is kept, and both of its parties are free")


# %% [markdown]
# Here it is at work on a busy day. Another `seed` turns the coins.

# %%
order = sorted(ends, key=x.get, reverse=True)  # the rare deals come last
arrivals = [g for g in order if g in busy_day]
day = list(match(ends, x, keep, arrivals, ocrs.Coins.of(seed)))
figures.trace(order, day)

# %%
closed = selected_by(day)
groups = {"rejected": set(arrivals) - closed, "accepted": closed}
plot = figures.axes(size=(6.4, 2.6))
figures.graph(plot, ends, places, {"not active": ends.keys() - set(arrivals)} | groups, x)
figures.finish(
    plot,
    caption="The same day, with each deal's mass. No party is in two accepted deals.",
    alt="The market as a graph, with its accepted, rejected and inactive deals in three colours.",
)

# %% [markdown]
# One day says little. The worst order for an edge is that its active neighbours come first, and
# then the edge itself. If any of them is kept, the first such one is accepted, and blocks the edge.
# We run `match` in that order for every outcome of the coins and every active set. That gives the
# exact chance that the edge is selectable. First come, first served is the same code with every
# edge kept.


# %%
def selectability(g: str, ends: dict, x: dict, keep: Callable = keep) -> Fraction:
    neighbours = {h: x[h] for h in ends if h != g and set(ends[h]) & set(ends[g])}

    def is_accepted(seed: int) -> bool:
        coins = ocrs.Coins.of(seed)
        return g in selected_by(match(ends, x, keep, [*coins.subset(neighbours), g], coins))

    return law_of(is_accepted).get(True, 0)


with_coins = {g: selectability(g, ends, x) for g in ends}
first_come = {g: selectability(g, ends, x, keep=lambda mass: 1) for g in ends}

# %%
promise = ocrs.exp(-2 * b)
plot = figures.axes("", "chance of being selectable", size=(6.4, 2.8))
figures.bars(plot, {"first come": first_come, "with the coins": with_coins})
plot.axhline(float(promise), color=figures.GREY, linestyle="--", label="the promise")
figures.finish(
    plot,
    caption=f"The worst-off deal gets about {tex(float(min(first_come.values())))} under first "
    f"come, and {tex(float(min(with_coins.values())))} with the coins. The promise is "
    f"{tex(float(promise))}.",
    alt="Two bars for each deal, without and with the coins, and a line at the promised chance.",
)

# %% [markdown]
# The library's scheme is written differently, so we hold the two against each other, and the
# library's real `start` and `offer` against the law that the proof assumes. Change a line of `keep`
# or `match`, and these checks tell you on which instance they part.

# %%
verify("2.7/plain-version", "2.7/plain-run", "2.7/run", plain=selectability, match=match, keep=keep)

# %% [markdown]
# ## The proof
#
# Fix an edge $g$ with ends $u$ and $v$. Let $h$ run over its neighbours, and let
# $s = \sum_h x_h$ be their mass.
#
# ### Only the neighbours' total mass matters

# %%
verify.chain(
    r"\Pr[g \text{ is selectable}]",
    step(
        "=",
        r"\Pr[g \text{ is kept, and no } h \text{ is live}]",
        "A live neighbour could be accepted first, and nothing else can block a kept edge.",
        "2.7/event",
    ),
    step(
        "=",
        r"q(x_g) \prod_h \Pr[h \text{ is not live}]",
        "Each edge has its own coin, and is active independently of all else.",
        "2.7/independence",
    ),
    step(
        "=", r"q(x_g) \prod_h e^{-x_h}", "That is how we chose $q$.", "2.7/product-of-exponentials"
    ),
    step("=", r"q(x_g)\, e^{-s}", "Exponents add.", "2.7/exponential-of-the-sum"),
)

# %% [markdown]
# ### A heavy edge has light neighbours
#
# It seems that a heavy edge pays for this, as its $q$ is small. But each of $u$ and $v$ carries a
# mass of at most $b$, and $g$ itself uses $x_g$ of that. So $s \le 2(b - x_g)$. We put in this
# worst case, and let sympy divide by the promise.

# %%
chance = kept * sympy.exp(-s)
worst = chance.subs(s, 2 * (any_b - x_g))
guarantee = sympy.exp(-2 * any_b)
surplus = sympy.factor(sympy.expand(worst / guarantee))

show(r"\text{worst case} \div e^{-2b}", surplus)
steps = "2.7/degree-bound", "2.7/rearranged", "2.7/last-step"
verify(*steps, chance=chance, worst=worst, surplus=surplus)

# %% [markdown]
# So we can go on from $q(x_g)\, e^{-s}$, with $q$ written out.

# %%
verify.chain(
    chance,
    step("≥", worst, r"Since $s \le 2(b - x_g)$.", "2.7/neighbours-are-light", "2.7/degree-bound"),
    step(
        "=", rf"{latex(surplus)} \cdot {latex(guarantee)}", "By the cell above.", "2.7/rearranged"
    ),
    step("≥", guarantee, r"Since $e^{x_g} \ge 1$ and $e^{x_g} - 1 \ge x_g$.", "2.7/last-step"),
)

# %% [markdown]
# These lines divide by $x_g$. An edge with $x_g = 0$ is always kept, and so gets
# $e^{-s} \ge e^{-2b}$ directly. This proves the theorem. ∎

# %%
verify("2.7/edge-with-no-mass")

# %%
plot = figures.axes("the mass of g", "factor")
shifted = worst / kept / guarantee
for label, factor in {
    "gain: lighter neighbours, $e^{2x_g}$": sympy.simplify(shifted),
    "both together": surplus,
    "loss: its own coin, $q(x_g)$": kept,
}.items():
    masses = [k / 100 for k in range(1, 101)]
    plot.plot(masses, list(map(sympy.lambdify(x_g, factor), masses)), label=label)
plot.axhline(1, color=figures.GREY, linestyle="--", label="the promise")
plot.set(xlim=(0, 1), ylim=(0, 4))
figures.finish(
    plot,
    caption="What an edge gets, as a multiple of the promise, if both of its ends are *full*: they "
    "carry the mass $b$. Its own mass wins it more room than its coin costs, so the lightest edges "
    "are the worst off.",
    alt="Three curves start at 1. The loss falls slowly, the gain rises fast, and their product "
    "rises.",
)

# %% [markdown]
# ## Without coins
#
# > **Remark.** First come, first served is $\big(b, (1-b)^2\big)$-selectable.
#
# With every edge kept, $g$ is selectable with probability $\prod_h (1 - x_h)$. By the union bound,
# the factors of the other edges at $u$ multiply to at least $1 - b$, and so do those at $v$. A
# parallel edge, which meets both ends, is then counted twice, which only lowers the product. That
# leaves $(1-b)^2$.

# %%
verify("2.7/remark-run", "2.7/remark-formula", "2.7/remark-algebra")

# %% [markdown]
# ## All small instances
#
# Both guarantees are checked on all small graphs, at every point of a grid. The values are sums of
# rational multiples of powers of $e$. Two such sums are equal only if they agree term by term, and
# otherwise interval arithmetic tells which is larger. No tolerance is involved.

# %%
verify("2.7/selectable", "2.7/remark-selectable")

# %%
plot = figures.axes("b", "least selectability")
figures.formula(plot, guarantee, "with coins: $e^{-2b}$")
figures.formula(plot, (1 - any_b) ** 2, "without: $(1-b)^2$")
for claim, colour in ("2.7/selectable", figures.BLUE), ("2.7/remark-selectable", figures.ORANGE):
    figures.dots(plot, figures.worst_found(verify[claim]), None, color=colour)
figures.finish(
    plot,
    caption="The dots are the worst cases found, and each lies on its promise. The coins matter "
    "most at $b = 1$, where first come promises nothing.",
    alt="Two curves fall from 1, to 0.14 with coins and to 0 without. Each dot is on a curve.",
)

# %% [markdown]
# The worst case is a rare edge between two full vertices. Give it the mass $\epsilon$, and spread
# $b - \epsilon$ over any number of further edges at each end: a *double star*. Then
# $s = 2(b - \epsilon)$ exactly, so the analysis of this scheme cannot be improved.

# %%
epsilon = sympy.Symbol("epsilon", real=True)
rare_edge_gets = worst.subs(x_g, epsilon)

show(rf"\lim_{{\epsilon \to 0}} {latex(rare_edge_gets)}", sympy.limit(rare_edge_gets, epsilon, 0))
verify("2.7/double-star", "2.7/tight-in-the-limit", chance=rare_edge_gets)

# %% [markdown]
# ### The best $b$
#
# For a point of $P_G$ itself, we may first discard each edge with probability $1 - b$, as in
# [the overview](thm_1_08_overview.ipynb). What is left has its point in $b \cdot P_G$, so each edge
# is selectable with probability $b\,e^{-2b}$.

# %%
overall = any_b * guarantee
[best_b] = sympy.solve(overall.diff(any_b), any_b)

say(
    f"The best $b$ is {tex(best_b)}, and it gives {tex(overall.subs(any_b, best_b))}, or about "
    f"{tex(float(overall.subs(any_b, best_b)))}. With no discarding, $b = 1$ gives about "
    f"{tex(float(overall.subs(any_b, 1)))}."
)
verify("2.7/best-b", best_b=best_b)

# %% [markdown]
# ## Recap
#
# - Keep each edge with probability $(1 - e^{-x_g})/x_g$, and match greedily among the kept ones.
# - A neighbour is then out of the way with probability $e^{-x_h}$, so only the neighbours' total
#   mass matters. It is at most $2(b - x_g)$.
# - An edge's own mass wins it more room than its coin costs, and $e^{-2b}$ remains.
#
# ## Exercises
#
# **1.** Discard each edge with probability $1 - b$, and then use no further coins. Which $b$ is
# best now, and how much is lost?

# %% tags=["solution"]
plain_overall = any_b * (1 - any_b) ** 2
plain_b = min(sympy.solve(plain_overall.diff(any_b), any_b))
plain_value, best_value = plain_overall.subs(any_b, plain_b), overall.subs(any_b, best_b)
confirm(
    sympy.And(plain_b > 0, plain_b < 1, plain_value < best_value),
    f"By the remark, each edge gets {tex(plain_overall)}. That is 0 at both ends of $[0, 1]$, and "
    f"between them its derivative vanishes only at $b$ = {tex(plain_b)}. It gives "
    f"{tex(plain_value)}, about {tex(float(plain_value / best_value))} times what the coins give.",
)

# %% [markdown]
# **2.** Suppose that each deal has three parties, each of which still carries a mass of at most
# $b$. What does the same scheme promise?

# %% tags=["solution"]
worst_of_three = chance.subs(s, 3 * (any_b - x_g))
new_surplus = worst_of_three / sympy.exp(-3 * any_b)
confirm(
    sympy.simplify(new_surplus / surplus) == sympy.exp(x_g),
    r"Only the bound on the neighbours changes, to $s \le 3(b - x_g)$. Divide the worst case by "
    f"$e^{{-3b}}$, and you get the old quotient times {tex(sympy.exp(x_g))}, which is still at "
    "least 1. So the scheme promises $e^{-3b}$.",
)

# %% [markdown]
# ## What was checked
#
# The algebra is proved for all real $x_g$ and $b$ in their ranges. The steps that speak of a graph,
# and the theorem, were checked exactly on small graphs, with parallel edges too. Where the paper's
# wording differs from the proof above, the [errata](../docs/errata.md) say how.

# %%
verify("2.7/keep-probability-at-zero")
verify.summary()

# %% [markdown]
# Next: [knapsacks](thm_2_09_knapsack.ipynb), where a single coin serves all items.
