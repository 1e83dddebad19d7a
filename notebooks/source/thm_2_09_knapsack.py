# %% [markdown]
# # Theorem 2.9: knapsacks
#
# [← Matchings](thm_2_07_matching.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 2.3](https://arxiv.org/abs/1508.00142v2)
#
# A van takes requests one at a time. A single shoebox, accepted early, leaves no room for a piano
# that needs the whole van. If shoeboxes are common, first come, first served will hardly ever move
# a piano. This chapter gives every item a fair chance with one coin, and shows that no greedy
# scheme can do so without coins.
#
# ## The statement
#
# There is a set $N$ of items, and each item $e$ has a *size* $s_e \in [0, 1]$. A set of items is
# feasible if its sizes sum to at most 1. Item $e$ is *active*, which means that it asks for room,
# with probability $x_e$, independently of the others. The polytope $P$ holds the points
# $x \in [0, 1]^N$ whose requests fit on average. We are promised more than that, namely
# $x \in b \cdot P$, and so
#
# $$\sum_e s_e x_e \le b.$$
#
# As in [the overview](thm_1_08_overview.ipynb), a *greedy scheme* first draws a family of feasible
# sets, and then accepts each active item that keeps its selection within that family. An item is
# *selectable* if it would be accepted whichever of the other active items were accepted before it.
# The scheme is *$(b, c)$-selectable* if for every $x \in b \cdot P$ each item is selectable with
# probability at least $c$.
#
# > **Theorem 2.9.** For every $b \in [0, 1/2]$, every knapsack has a randomised
# > $\big(b, \frac{1-2b}{2-2b}\big)$-selectable greedy scheme.
#
# Our van has a piano, a sofa and some boxes to move. Its point is $x = b \cdot y$ for a point $y$
# of $P$, so you may change $b$ alone.

# %% tags=["parameters"]
b = "1/4"
sizes = {"piano": "1", "sofa": "5/8"} | {f"box {i}": "1/8" for i in range(1, 7)}
y = {"piano": "1/8", "sofa": "1/5"} | {f"box {i}": "1" for i in range(1, 7)}
busy_day = ["box 2", "box 5", "sofa", "piano"]  # the active items of the run that is shown
seed = 1
profile = "standard"

# %%
from fractions import Fraction
from functools import partial

import sympy

import ocrs
from proofs_checks.claims.thm_2_09_knapsack.cases import hard_knapsack, hard_point
from proofs_checks.notebook import (
    Decisions,
    Verifier,
    accept,
    chances_when_last,
    confirm,
    figures,
    rational,
    reject,
    show,
    step,
    tex,
)

verify = Verifier(profile)
b = rational(b)
sizes = {e: rational(size) for e, size in sizes.items()}
x = {e: b * rational(y[e]) for e in sizes}
library_scheme = ocrs.knapsack_scheme(ocrs.Knapsack(sizes), x, b)  # it checks that x ∈ b·P

# %% [markdown]
# ## The idea: never mix big and small
#
# Call an item *big* if $s_e > 1/2$, and *small* otherwise. Within either class, contention is mild.
#
# - **Big items are rare.** Each one uses more than half the van, so a load of at most $b$ leaves
#   little probability for them. Most of the time, no other big item comes.
# - **Small items are easy to place.** One fits whenever the van is at most half full, and on
#   average it is only $b$ full.
#
# All the harm is done between the classes. So toss one coin before anything arrives. With
# probability $p$ serve only big items, and otherwise only small ones.
#
# ### Choosing the coin
#
# Let $b_{\text{big}} = \sum_{e \text{ big}} s_e x_e$ be the share of the van that big items fill on
# average, their *load*. Small items then have a load of at most $b - b_{\text{big}}$. The proof
# below shows that an item whose class is served is blocked with probability at most twice the load
# of its class. So a big item gets at least $p\,(1 - 2b_{\text{big}})$, and a small one at least
# $(1 - p)(1 - 2(b - b_{\text{big}}))$. Raising $p$ helps one and hurts the other, so the best $p$
# makes them equal. We call it $p_{\text{big}}$, and let sympy find it for any $b$.

# %%
any_b, b_big, p = sympy.symbols("b b_big p", real=True)
big_bound = p * (1 - 2 * b_big)
small_bound = (1 - p) * (1 - 2 * (any_b - b_big))

[p_big] = sympy.solve(sympy.Eq(big_bound, small_bound), p)
show(r"p_{\text{big}}", sympy.factor(p_big))
verify("2.9/even-chances", "2.9/probability", p_big=p_big)

# %% [markdown]
# This lies in $[0, 1]$, because $0 \le b_{\text{big}} \le b \le 1/2$.

# %%
load = sum(size * x[e] for e, size in sizes.items() if size > Fraction(1, 2))
example = {any_b: b, b_big: load}
plot = figures.axes("p: the chance of serving big items", "lower bound on selectability")
for label, bound in {"a big item": big_bound, "a small item": small_bound}.items():
    figures.curve(plot, sympy.lambdify(p, bound.subs(example)), label)
crossing = p_big.subs(example)
figures.dots(plot, {crossing: big_bound.subs(p, p_big).subs(example)}, None, color="black")
figures.finish(
    plot,
    caption=f"The two bounds for our van, where $b$ is {tex(b)} and big items fill {tex(load)}. "
    "A scheme is as good as the lower line, which peaks where the two cross.",
    alt="A rising line for big items crosses a falling line for small items.",
)

# %% [markdown]
# ## The algorithm
#
# This is the whole scheme. It sees the active items in their order of arrival. It is a greedy
# scheme, whose family is the feasible sets within the class that the coin chose.


# %%
def pack(sizes: dict, x: dict, b: Fraction, arrivals: list, coins: ocrs.Coins) -> Decisions:
    big = {e for e in sizes if sizes[e] > Fraction(1, 2)}
    b_big = sum(sizes[e] * x[e] for e in big)
    serves_big = coins.toss((1 - 2 * b + 2 * b_big) / (2 - 2 * b))
    room = 1
    for e in arrivals:
        if (e in big) != serves_big:
            yield reject(e, f"the coin chose {'big' if serves_big else 'small'} items")
        elif sizes[e] > room:
            yield reject(e, f"it needs {sizes[e]}, and only {room} is free")
        else:
            room -= sizes[e]
            yield accept(e, f"it fits, and leaves {room} free")


# %% [markdown]
# Here it is at work on an unusually busy day. Another `seed` may turn the coin.

# %%
order = list(reversed(sizes))  # the piano comes last
arrivals = [e for e in order if e in busy_day]
figures.trace(order, pack(sizes, x, b, arrivals, ocrs.Coins.of(seed)))

# %% [markdown]
# One run says little. So we run `pack` once for each side of the coin and each active set, and add
# up the exact chance that an item is accepted when it comes last. (In a knapsack the order of the
# others can matter too. The proof covers every order.) For comparison we do the same with first
# come, first served.


# %%
def first_come(arrivals: list, coins: ocrs.Coins) -> Decisions:
    room = 1
    for e in arrivals:
        if sizes[e] <= room:
            room -= sizes[e]
            yield accept(e, "it fits")


without_coin = chances_when_last(first_come, x)
with_coin = chances_when_last(partial(pack, sizes, x, b), x)

# %%
promise = (1 - 2 * b) / (2 - 2 * b)
plot = figures.axes("", "chance of being accepted", size=(6.4, 2.8))
figures.bars(plot, {"first come": without_coin, "with the coin": with_coin})
plot.axhline(float(promise), color=figures.GREY, linestyle="--", label="the promise")
figures.finish(
    plot,
    caption=f"The worst-off item gets about {tex(float(min(without_coin.values())))} under first "
    f"come, and {tex(float(min(with_coin.values())))} with the coin. The promise is "
    f"{tex(promise)}.",
    alt="Two bars for each item, without and with the coin, and a line at the promised chance.",
)

# %% [markdown]
# The library's scheme is written differently, so we hold the two against each other, and the
# library's real `start` and `offer` against the law that the proof assumes. Change a line of
# `pack`, and the first of these checks tells you on which instance they part.

# %%
verify("2.9/plain-version", "2.9/run", plain=pack)

# %% [markdown]
# ## The proof
#
# Fix an item $e$. Whether it is selectable depends only on the coin and on which *other* items are
# active, and those two are independent.
#
# ### If $e$ is big
#
# It needs the coin, and it needs all other big items to stay away. Write $x(N_{\text{big}})$ for
# the sum of $x$ over the big items, which is the expected number of active ones.

# %%
verify.chain(
    r"\Pr[e \text{ is selectable}]",
    step(
        "≥",
        r"p_{\text{big}} \Pr[\text{no other big item is active}]",
        "If big items are served and no other is active, the van stays empty for $e$.",
        "2.9/big-item-room",
        "2.9/big-item-alone",
    ),
    step(
        "≥",
        r"p_{\text{big}}\,(1 - x(N_{\text{big}}))",
        "The union bound: some big item is active with at most the sum of their chances.",
        "2.9/big-item-union-bound",
    ),
    step(
        "≥",
        r"p_{\text{big}}\,(1 - 2b_{\text{big}})",
        r"Big items have $s_e > 1/2$, so $x(N_{\text{big}}) \le 2b_{\text{big}}$.",
        "2.9/big-item-mass",
    ),
)

# %% [markdown]
# ### If $e$ is small
#
# Let $L$ be the total size of the other active small items. Its mean is at most
# $b - b_{\text{big}}$.

# %%
verify.chain(
    r"\Pr[e \text{ is selectable}]",
    step(
        "≥",
        r"(1 - p_{\text{big}}) \Pr[L \le 1/2]",
        r"If small items are served and $L \le 1/2$, there is room for $e$ even after all of them.",
        "2.9/small-item-room",
        "2.9/small-item-half",
    ),
    step(
        "≥",
        r"(1 - p_{\text{big}}) \Big(1 - \frac{b - b_{\text{big}}}{1/2}\Big)",
        r"Markov's inequality: $L \ge 0$ exceeds $t$ with probability at most $\mathbb E[L]/t$.",
        "2.9/small-item-markov",
    ),
)

# %% [markdown]
# ### Both bounds keep the promise
#
# These are the two bounds that $p_{\text{big}}$ made equal. What remains is to compare their common
# value with the promise. sympy factors the difference.

# %%
common_bound = sympy.factor(small_bound.subs(p, p_big))
guarantee = (1 - 2 * any_b) / (2 - 2 * any_b)

show(r"\text{bound}", common_bound)
show(r"\text{bound} - \text{promise}", sympy.factor(common_bound - guarantee))
steps = "2.9/big-load", "2.9/small-item-rearranged", "2.9/*-item-algebra"
verify(*steps, p_big=p_big, bound=common_bound)

# %% [markdown]
# Since $0 \le b_{\text{big}} \le b < 1$, no factor of that difference is negative. This proves the
# theorem. ∎
#
# ## All small instances
#
# The check of the theorem itself uses none of those steps. It computes each item's selectability
# from the definition, on every knapsack of a grid and on some that are built to be hard.

# %%
verify("2.9/selectable", "2.9/formula")

# %%
plot = figures.axes("b", "least selectability")
figures.formula(plot, guarantee, "the promise", stop=Fraction(1, 2))
figures.dots(plot, figures.worst_found(verify["2.9/selectable"]), "worst case found")
figures.finish(
    plot,
    caption="For each $b$ that was tried, the worst item of the worst knapsack gets exactly the "
    "promise. The analysis of this scheme cannot be improved.",
    alt="The promise falls from 1/2 at b = 0 to 0 at b = 1/2, and every dot lies on it.",
)

# %% [markdown]
# The factored difference shows who that item is: it vanishes if one class has no load. So take a
# *boulder* of size 1 with a tiny $x = \epsilon$, and $m$ *grains* of size $1/m$, each with
# $x = b - \epsilon$. The boulder has no rival in its class, so it gets exactly $p_{\text{big}}$.

# %%
epsilon = sympy.Symbol("epsilon", real=True)
boulder_gets = p_big.subs(b_big, epsilon)

show(r"\lim_{\epsilon \to 0} p_{\text{big}}", sympy.factor(sympy.limit(boulder_gets, epsilon, 0)))
verify("2.9/boulder", "2.9/tight-in-the-limit", chance=boulder_gets)

# %% [markdown]
# ## Why a coin is needed
#
# Could a clever fixed family do without the coin? Not with any constant guarantee.
#
# > **Proposition 2.8.** For each $n$ there is a knapsack of $n$ items on which no deterministic
# > greedy scheme is $(b, c)$-selectable for any $c > (1-b)^{n-1}$.
#
# Take $n - 1$ grains of size $1/n$, each with $x = b$, and one boulder of size 1 with $x = b/n$.
# Together they fill exactly $b$. A fixed family must allow each item on its own, or that item would
# never be selectable. But then any active grain may be accepted first, and the boulder no longer
# fits.

# %%
verify.chain(
    r"\Pr[\text{the boulder is selectable}]",
    step(
        "≤",
        r"\Pr[\text{no grain is active}]",
        "Each grain is allowed on its own, and blocks the boulder.",
        "2.8/singletons",
        "2.8/large-item-is-blocked",
    ),
    step("=", "(1 - b)^{n-1}", "The grains are independent.", "2.8/all-idle"),
)
verify("2.8/point-is-inside", "2.8/proposition", "2.8/vanishes")

# %% [markdown]
# For small $n$, `ocrs.best_scheme` finds the best of all greedy schemes on that instance, with
# coins and without.

# %%
best = {n: ocrs.best_scheme(hard_knapsack(n), hard_point(n, b)) for n in range(2, 6)}

# %%
plot = figures.axes("n: items in the knapsack", "selectability of the worst-off item")
figures.dots(plot, {n: (1 - b) ** (n - 1) for n in range(2, 13)}, "no coins: the upper bound")
fixed = {n: found.deterministic.guarantee for n, found in best.items()}
figures.dots(plot, fixed, "no coins: the best scheme", marker="x", markersize=10)
random = {n: found.randomized.guarantee for n, found in best.items()}
figures.dots(plot, random, "coins: the best scheme", marker="s")
plot.axhline(float(promise), color=figures.GREY, linestyle="--", label="one coin: the promise")
plot.set_ylim(0)
figures.finish(
    plot,
    caption=f"At $b$ = {tex(b)}, each further grain costs a scheme without coins the same factor. "
    "The promise of Theorem 2.9 does not depend on $n$.",
    alt="Without coins the selectability decays geometrically in n. The promise is a level line.",
)

# %% [markdown]
# ## Recap
#
# - Big items block each other rarely, by the union bound. So do small ones, by Markov's inequality.
# - One coin keeps the classes apart. Its bias evens out the two bounds, at
#   $\frac{1-2b}{2-2b}$ or more.
# - Without coins, many grains starve one boulder.
#
# ## Exercises
#
# **1.** For a point $x \in P$, first discard each item with probability $1 - b$, and then run the
# scheme. Each item is then selectable with probability $b \cdot \frac{1-2b}{2-2b}$. Which $b$ is
# best?

# %% tags=["solution"]
overall = any_b * guarantee
best_b = min(sympy.solve(overall.diff(any_b), any_b))
best_value = sympy.simplify(overall.subs(any_b, best_b))
confirm(
    sympy.And(0 < best_b, 2 * best_b < 1, best_value > 0),
    f"The product is 0 at both ends of $[0, 1/2]$, and its derivative vanishes there only at "
    f"$b$ = {tex(best_b)}. That gives {tex(best_value)}, which is about {tex(float(best_value))}.",
)

# %% [markdown]
# **2.** Suppose that you know $b$ but not $x$, so that the coin cannot depend on $b_{\text{big}}$.
# What can a fair coin promise by the same proof, and how much is lost?

# %% tags=["solution"]
half = sympy.Rational(1, 2)
worst_for_big = big_bound.subs({p: half, b_big: any_b})
worst_for_small = small_bound.subs({p: half, b_big: 0})
confirm(
    sympy.expand(worst_for_big - worst_for_small) == 0,
    f"Each class is worst off when it has all the load, and then gets {tex(worst_for_big)}. "
    f"That is the theorem's promise times {tex(sympy.cancel(worst_for_big / guarantee))}.",
)

# %% [markdown]
# ## What was checked
#
# The algebra is proved for all $0 \le b_{\text{big}} \le b \le 1/2$. The probabilistic steps and
# the theorem were checked exactly on small knapsacks, and Proposition 2.8 against every
# deterministic greedy scheme for small $n$. Where the paper's wording differs from the proof above,
# the [errata](../docs/errata.md) say how.

# %%
verify("2.9/big-item-counts-itself", "2.9/small-item-counts-itself", "2.8/with-the-empty-family")
verify.summary()

# %% [markdown]
# Next: [combining schemes](thm_1_09_combination.ipynb), for several constraints at once.
