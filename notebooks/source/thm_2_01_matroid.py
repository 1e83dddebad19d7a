# %% [markdown]
# # Theorem 2.1: matroids
#
# [← Overview](thm_1_08_overview.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 2.1](https://arxiv.org/abs/1508.00142v2)
#
# A county gets offers to build links between its towns, one at a time. It never builds a link
# between towns that are connected already. Under first come, first served, a link with many
# possible detours is hardly ever built, since some detour is nearly always there first. This
# chapter gives every link a fair chance, with no coins, by keeping room for those in danger. The
# whole proof rests on one count.
#
# ## The statement
#
# A *matroid* $M$ is a set $N$ of elements, with some subsets called *independent*. These are the
# feasible sets. Subsets of independent sets are independent, and all maximal independent subsets of
# a set $S$, its *bases*, have the same size. Keep a graph in mind:
#
# | Word | In any matroid | In a graph |
# |---|---|---|
# | independent | feasible | the edges hold no cycle |
# | $\operatorname{rank}(S)$ | the size of a basis of $S$ | the size of a largest forest in $S$ |
# | $S$ *spans* $e$ | adding $e$ does not raise the rank | $S$ connects the ends of $e$ |
# | loop | infeasible even alone | an edge from a vertex to itself |
#
# We write $\operatorname{span}(S)$ for all that $S$ spans, which includes $S$ itself. Two facts
# about it will do. A larger set spans at least as much, and a basis of $S$ spans all that $S$ does,
# also when the same elements are added to both.
#
# Element $e$ is *active*, which means that it is on offer, with probability $x_e$, independently of
# the others. $R$ is the random set of active elements, and $x(S) = \sum_{e \in S} x_e$ is the
# *mass* of $S$. The polytope $P$ holds the points $x \ge 0$ at which no set has more mass than
# rank. These are just the averages of independent sets. We are promised more than that, namely
# $x \in b \cdot P$, and so
#
# $$x(S) \le b \operatorname{rank}(S) \quad \text{for every } S \subseteq N.$$
#
# As in [the overview](thm_1_08_overview.ipynb), a *greedy scheme* first picks a family
# $\mathcal F_x$ of feasible sets, and then accepts each active element that keeps its selection
# within that family. An element is *selectable* if it would be accepted whichever of the other
# active elements were accepted before it. The scheme is *$(b, c)$-selectable* if for every
# $x \in b \cdot P$ each element is selectable with probability at least $c$.
#
# > **Theorem 2.1.** For every $b \in [0, 1]$, every matroid without loops has a deterministic
# > $(b, 1-b)$-selectable greedy scheme.
#
# The constant depends neither on the size of the matroid nor on its rank. Our county has four towns
# and six links. The ferry is seldom on offer, and the bridge beside it often is. The point is
# $x = b \cdot y$ for a point $y$ of $P$, so you may change $b$ alone.

# %% tags=["parameters"]
b = "1/2"
ends = {"ferry": "AB", "bridge": "AB", "lane": "BC", "road": "AC", "pass": "BD", "track": "CD"}
y = {"ferry": ".01", "bridge": ".99", "lane": ".05", "road": ".95", "pass": ".5", "track": ".5"}
places = {"A": (0, 2), "B": (3.2, 2), "C": (0, 0), "D": (3.2, 0)}  # where the towns are drawn
busy_day = ["track", "pass", "road", "lane", "ferry"]  # the active links of the run that is shown
seed = 1  # this scheme tosses no coin, so the seed drives only the samples of Lemma 2.6
profile = "standard"

# %%
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise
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
M = ocrs.GraphicMatroid(ends)
x = {e: b * rational(y[e]) for e in ends}
library_scheme = ocrs.matroid_scheme(M, x, b)  # it checks that x ∈ b·P

# %% [markdown]
# ## The idea: keep room for those in danger
#
# First come, first served turns $e$ away when the elements before it span it. If the other active
# elements do so with probability at most $b$, then $e$ has its $1 - b$ already. Otherwise it is *in
# danger*.
#
# We collect the elements in danger in a set $S$, and keep room for them: everyone outside must act
# **as if all of $S$ had been accepted**. Then no outsider can ever be in the way of $S$. But the
# outsiders are now spanned more often. For $e \notin S$ that chance is
#
# $$p_{e,S} = \Pr\big[(R - e) \cup S \text{ spans } e\big],$$
#
# where $R - e$ is $R$ without $e$. We compute it by going through all active sets.


# %%
def span_chance(M: ocrs.Matroid, x: dict, e: str, S: set) -> Fraction:
    others = x.keys() - S - {e}
    return sum(
        prod(x[g] if g in R else 1 - x[g] for g in others)
        for size in range(len(others) + 1)
        for R in combinations(others, size)
        if e in M.span({*R, *S})
    )


# %% [markdown]
# So protecting some elements can endanger others, and $S$ grows in *rounds*. Start with
# $S_0 = \varnothing$. In round $i$, every outsider with $p_{e,S_{i-1}} > b$ joins, which gives
# $S_i$. Stop when nobody joins, and call the result $S$.


# %%
def rounds(M: ocrs.Matroid, x: dict, b: Fraction) -> list[set]:
    S = [set()]
    while joining := {e for e in x.keys() - S[-1] if span_chance(M, x, e, S[-1]) > b}:
        S.append(S[-1] | joining)
    return S


growth = rounds(M, x, b)

# %%
plots = figures.panels(len(growth), size=(8.6, 2.8 * ((len(growth) + 1) // 2)), columns=2)
story = []
for i, (plot, S) in enumerate(zip(plots, growth, strict=True), start=1):
    joining = growth[i] - S if i < len(growth) else set()
    groups = {"stays outside": x.keys() - S - joining, "joins now": joining, "in S already": S}
    chances = {e: f"{float(span_chance(M, x, e, S)):.3f}" for e in x.keys() - S}
    figures.graph(plot, ends, places, groups, chances)
    names = " and ".join(e for e in x if e in joining) or "nobody"
    plot.set_title(f"Round {i} adds {names}")
    story.append(f"Round {i} adds {names}.")
plots[-1].legend(loc="upper right", bbox_to_anchor=(0.8, 0), ncols=3)
figures.finish(
    plots[-1],
    caption="$S$ grows. Each outsider is labelled with its chance $p_{e,S}$ of being spanned, and "
    f"joins if that exceeds $b$ = {tex(b)}. The chances never fall from one round to the next, "
    "since a larger $S$ spans more.",
    alt="The county's graph, once for each round. " + " ".join(story),
)

# %% [markdown]
# When the rounds stop, everyone outside $S$ is safe. The elements of $S$ now compete only with each
# other. That is the same problem on a smaller matroid, so forget the outsiders and start again
# within $S$. This gives a *chain* of *levels*
#
# $$N = N_0 \supsetneq N_1 \supsetneq \dots \supsetneq \varnothing,$$
#
# in which $N_{i+1}$ is the $S$ of $N_i$. The outsiders $N_i \setminus N_{i+1}$ form *layer* $i$.


# %%
def chain(M: ocrs.Matroid, x: dict, b: Fraction) -> list[set]:
    levels = [set(x)]
    while level := levels[-1]:
        S = rounds(M, {e: x[e] for e in level}, b)[-1]
        if level == S:
            raise ValueError("S has swallowed its whole level, so the chain would never end")
        levels.append(S)
    return levels


levels = chain(M, x, b)

# %%
layers = [level - inner for level, inner in pairwise(levels)]
plots = figures.panels(len(layers), size=(8.6, 2.8 * ((len(layers) + 1) // 2)), columns=2)
for i, (plot, layer) in enumerate(zip(plots, layers, strict=True)):
    level = {e: x[e] for e in levels[i]}
    chances = {e: f"{float(span_chance(M, level, e, levels[i + 1])):.3f}" for e in layer}
    groups = {"the layer": layer, "": [], "counts as accepted": levels[i + 1]}
    figures.graph(plot, ends, places, groups, chances)
    plot.set_title(f"What layer {i} sees")
plots[-1].legend(loc="center left", bbox_to_anchor=(1.2, 0.5))
figures.finish(
    plots[-1],
    caption="The finished chain. A layer takes the inner levels as accepted, and does not see the "
    "outer layers at all. Each of its links is labelled with its chance of being spanned, which is "
    f"now at most $b$ = {tex(b)}.",
    alt="The graph once for each layer. From the outside in, the layers are: "
    + "; ".join(" and ".join(e for e in x if e in layer) for layer in layers),
)

# %% [markdown]
# ## The algorithm
#
# The chain is built before anything arrives. After that, each layer runs its own first come, first
# served, as if the next level had been accepted. (In the language of matroids, it runs in the
# *minor* $(M/N_{i+1})|N_i$, which *contracts* $N_{i+1}$ and keeps only $N_i$.)


# %%
def serve(M: ocrs.Matroid, levels: list[set], arrivals: list, coins: ocrs.Coins) -> Decisions:
    accepted = [set() for _ in levels]  # in each layer
    for e in arrivals:
        i = max(i for i, level in enumerate(levels) if e in level)
        if e in M.span(accepted[i]):
            yield reject(e, f"what layer {i} has accepted spans it")
        elif e in M.span(accepted[i] | levels[i + 1]):
            yield reject(e, f"layer {i} must keep room for the level inside it")
        else:
            accepted[i].add(e)
            yield accept(e, f"nothing spans it in layer {i}")


# %% [markdown]
# Here is an unusually busy day. First come, first served is the chain with a single layer,
# $N \supsetneq \varnothing$:

# %%
order = list(reversed(ends))  # the ferry comes last
arrivals = [e for e in order if e in busy_day]
one_layer = [set(x), set()]
figures.trace(order, serve(M, one_layer, arrivals, ocrs.Coins.of(seed)))

# %% [markdown]
# And this is the same day with our chain:

# %%
figures.trace(order, serve(M, levels, arrivals, ocrs.Coins.of(seed)))

# %% [markdown]
# One day says little. So we run `serve` on every active set, and add up the exact chance that a
# link is accepted when it comes last.

# %%
first_come = chances_when_last(partial(serve, M, one_layer), x)
with_chain = chances_when_last(partial(serve, M, levels), x)

# %%
plot = figures.axes("", "chance of being accepted", size=(6.4, 2.8))
figures.bars(plot, {"first come": first_come, "with the chain": with_chain})
plot.axhline(float(1 - b), color=figures.GREY, linestyle="--", label="the promise")
figures.finish(
    plot,
    caption=f"First come leaves the worst-off link {tex(float(min(first_come.values())))}. With "
    f"the chain it has {tex(float(min(with_chain.values())))}, and the promise is {tex(1 - b)}. "
    "So small a county has few detours. In Exercise 1, many of them drive first come to 0.",
    alt="Two bars for each link, without and with the chain, and a line at the promised chance.",
)

# %% [markdown]
# The library's scheme is written differently, so we hold the two against each other, and the
# library's real `start` and `offer` against the rule above. Change a line of `rounds` or `serve`,
# and these checks tell you on which instance they part.

# %%
verify("2.1/plain-version", "2.1/plain-run", "2.1/run", plain=chain, serve=serve)

# %% [markdown]
# ## The proof
#
# There are three things to show. The selection is feasible, each element gets $1 - b$, and the
# chain ends. The first two are built into the construction, and the third is the heart of it.
#
# ### The selection is independent
#
# List the accepted elements from the innermost layer outwards, and within a layer in order of
# arrival. Take one of them, in layer $i$. Everything before it in the list lies in $N_{i+1}$, or
# was accepted earlier in layer $i$. These do not span it, or it would have been rejected. So each
# element of the list raises the rank by 1, and the list is independent.
#
# Let $\mathcal F_x$ hold the sets whose part in each layer $i$ adds its full size to the rank of
# $N_{i+1}$. This says nothing of order, and `serve` accepts an element exactly if the selection
# stays in $\mathcal F_x$. The family is down-closed, since fewer elements span less. So this is a
# greedy scheme, for any chain at all.

# %%
verify("2.1/family", "2.1/family-is-feasible", "2.1/family-is-a-matroid")

# %% [markdown]
# ### Each element gets $1 - b$
#
# Let $e$ lie in layer $i$, and let $R_i$ be the active elements of that layer.

# %%
verify.chain(
    r"\Pr[e \text{ is selectable}]",
    step(
        "=",
        r"1 - \Pr[(R_i - e) \cup N_{i+1} \text{ spans } e]",
        "Only $e$'s own layer can get in its way. At worst, all of $R_i - e$ comes first. Those "
        "that are rejected were spanned already, so they add nothing to the span.",
        "2.1/selectable-unless-spanned",
    ),
    step(
        "≥",
        "1 - b",
        "That chance is $p_{e,S}$ within the level $N_i$. Were it above $b$, $e$ would have joined "
        "$S = N_{i+1}$.",
        "2.1/rarely-spanned",
    ),
)

# %% [markdown]
# ### The chain ends
#
# Whoever joins $S$ can put others in danger. What stops this avalanche from swallowing all of $N$?
# In short: **every unit of rank in $S$ uses up more than $b$ of mass, and there is only
# $b \operatorname{rank}(N)$ of mass to go round.**
#
# If $S$ is empty we are done. Otherwise go through $S$ in the order in which it grew, in any order
# within a round, and keep each element that those kept so far do not span. This gives a basis
# $B = \{e_1, \dots, e_k\}$ of $S$, where $k = \operatorname{rank}(S)$. As there are no loops,
# $k \ge 1$.
#
# Now an experiment. Draw $R$, and add $e_1, \dots, e_k$ to it one at a time. Call $e_j$ *redundant*
# if it is spanned already when its turn comes, and let
#
# $$p_j = \Pr\big[R \cup \{e_1, \dots, e_{j-1}\} \text{ spans } e_j\big]$$
#
# be the chance of that. We count the redundant elements in two ways.
#
# **They are many.** Say that $e_j$ joined $S$ in round $i$. By our choice of the basis, the
# elements before it span all of $S_{i-1}$. So whenever $(R - e_j) \cup S_{i-1}$ spans $e_j$, it is
# redundant. That has probability above $b$, which is why $e_j$ joined. Hence $p_j > b$.
#
# **They are few.** Each $e_j$ that is not redundant raises the rank by 1. The rank starts at
# $\operatorname{rank}(R)$, and ends at $\operatorname{rank}(R \cup B)$, which is at least $k$. So,
# whatever $R$ is, at most $\operatorname{rank}(R)$ elements are redundant:

# %%
any_b, k, redundant, start, excess = sympy.symbols("b k redundant start excess", real=True)
end = k + excess  # start is rank(R), end is rank(R ∪ B), and excess ≥ 0

[count] = sympy.solve(sympy.Eq(start + (k - redundant), end), redundant)
words = {start: r"\operatorname{rank}(R)", excess: r"\big(\operatorname{rank}(R \cup B) - k\big)"}
say(rf"$$\text{{redundant}} = {sympy.latex(count, symbol_names=words, order='rev-lex')}$$")
verify("2.1/count-algebra", count=count)

# %% [markdown]
# Put the two counts together.

# %%
verify.chain(
    r"b \cdot k",
    step("<", r"p_1 + \dots + p_k", r"They are many, and $k \ge 1$.", "2.1/many-are-redundant"),
    step(
        "≤",
        r"\mathbb E \operatorname{rank}(R)",
        "The sum is the expected number of redundant elements, and they are few.",
        "2.1/few-are-redundant",
    ),
    step(
        "≤",
        r"\mathbb E |R| = x(N)",
        "No set has more rank than elements.",
        "2.1/rank-below-mass",
    ),
    step("≤", r"b \cdot \operatorname{rank}(N)", r"This is where $x \in b \cdot P$ is used."),
)
verify("2.1/all-x-conclusion", "2.5/loses-rank")

# %% [markdown]
# The inequality is strict, so $b$ is not 0, and we may divide by it. Then
# $\operatorname{rank}(S) = k < \operatorname{rank}(N)$, and $S$ is not all of $N$. Within $S$ there
# are still no loops, and still no set has more mass than $b$ times its rank. So the same holds at
# every level. Each has less rank than the one before, and the chain ends after at most
# $\operatorname{rank}(N)$ layers. This proves the theorem. ∎
#
# ### The count, in our county
#
# $e_j$ is redundant if it is active itself, or else if the others span it.


# %%
def redundancy(M: ocrs.Matroid, x: dict, basis: list) -> dict:
    return {
        e: x[e] + (1 - x[e]) * span_chance(M, x, e, set(basis[:j])) for j, e in enumerate(basis)
    }


basis = M.greedy_basis(dict.fromkeys(e for S in growth for e in x if e in S))
p = redundancy(M, x, basis)

# %%
plot = figures.axes("expected number of elements", "", size=(6, 2.4))
rows = {
    "b for each of $e_1, …, e_k$": dict.fromkeys(basis, b),
    "$p_1 + … + p_k$": p,
    "the mass x(N)": {"": sum(x.values())},
    "b for each unit of rank(N)": dict.fromkeys(range(M.rank()), b),
}
for colour, (row, parts) in zip(figures.PALETTE, rows.items(), strict=False):
    widths = [float(value) for value in parts.values()]
    starts = [sum(widths[:j]) for j in range(len(widths))]
    drawn = plot.barh([row] * len(widths), widths, left=starts, color=colour, edgecolor="white")
    names = [f"{e}: " if e in basis else "" for e in parts]
    labels = [f"{name}{width:.3g}" for name, width in zip(names, widths, strict=True)]
    plot.bar_label(drawn, labels, label_type="center", color="white")
plot.invert_yaxis()
figures.finish(
    plot,
    caption=f"The basis of $S$ is {tex(set(basis))}. Each of its elements takes more than $b$ out "
    f"of a mass of {tex(sum(x.values()))}. So {tex(M.rank())} of them, enough to span the county, "
    "would not fit."
    if basis
    else "Nobody is in danger here. So $S$ is empty, and there is nothing to count.",
    alt="Four bars, none shorter than the one above it: b times k, the sum of the p_j, the mass, "
    "and b times the rank.",
)

# %% [markdown]
# The same code takes symbols for $x$. Here it is on a triangle with the edges 1, 2 and 3, of which
# the first two are the basis. By how much does the mass exceed $p_1 + p_2$?

# %%
triangle = ocrs.GraphicMatroid({1: "uv", 2: "vw", 3: "wu"})
any_x = dict(enumerate(sympy.symbols("x1:4", real=True), start=1))
sum_of_p = sum(redundancy(triangle, any_x, [1, 2]).values())

show("x(N) - (p_1 + p_2)", sympy.factor(sum(any_x.values()) - sum_of_p))
verify("2.1/all-x-triangle", sum_of_p=sum_of_p)

# %% [markdown]
# That is the chance that the whole cycle is active, the one case in which $R$ has more elements
# than rank. In the same way the count is proved, for *all* probabilities $x$ and all $b$, on every
# small matroid and every ordered basis of it.

# %%
verify("2.1/all-x-earlier-rounds", "2.1/all-x-rank-identity", "2.1/all-x-span-sum")

# %% [markdown]
# ## All small instances
#
# The check of the theorem itself uses none of those steps. It builds the chain and computes each
# element's selectability, on every small matroid at every point of a grid. A compiled routine in
# exact integers, the *kernel*, does the bulk of that. It is first held against the definition and
# against the library.

# %%
verify("2.1/kernel-against-definition", "2.1/library-against-kernel", "2.1/library-scheme")
verify("2.1/selectable", "2.1/selectable-by-definition", "2.1/selectable-on-*")

# %% [markdown]
# ### Deep chains, and how tight it is
#
# On a coarse grid, most points need only one layer. So that check also has chains that are deep by
# design: *strips* of triangles, like our county. Each new town brings a light and a heavy link, of
# mass $b$ together. Within its layer, the light one is spanned by its heavy partner with
# probability just under $b$, and the next triangle tips that over $b$. So each pair needs a layer
# of its own, and a chain can be as deep as the rank.
#
# The innermost light link has some tiny $x = \epsilon$, and only its partner can block it. So this
# scheme cannot promise more than $1 - b$:

# %%
epsilon = sympy.Symbol("epsilon", real=True)
twins = ocrs.GraphicMatroid({"light": "uv", "heavy": "uv"})
light_gets = 1 - span_chance(twins, {"light": epsilon, "heavy": any_b - epsilon}, "light", set())

show(
    r"\lim_{\epsilon \to 0} \big(" + sympy.latex(light_gets) + r"\big)",
    light_gets.limit(epsilon, 0),
)
verify("2.1/strip", "2.1/tight-in-the-limit", "2.1/met-with-positive-x", chance=light_gets)

# %% [markdown]
# ### The best $b$
#
# For a point of $P$ itself, first discard each element with probability $1 - b$, as in
# [the overview](thm_1_08_overview.ipynb). What is left has its point in $b \cdot P$, so each
# element is selectable with probability $b(1 - b)$.

# %%
overall = any_b * (1 - any_b)
[best_b] = sympy.solve(overall.diff(any_b), any_b)

say(f"The best $b$ is {tex(best_b)}, and it gives {tex(overall.subs(any_b, best_b))}.")
verify("2.1/best-b", best_b=best_b)

# %% [markdown]
# ## The paper's route: count mass, not rank
#
# The theorem is proved, and you may skip to [the next section](#sampling-the-chances). The paper
# ends the chain by another use of the same experiment. It shows that $S$ misses some *mass*.
#
# It makes two remarks first. Adding the elements in danger one at a time, in any order, gives the
# same $S$ as the rounds do. And a larger $x$ only makes $S$ larger, so we may raise $x$ as far as
# $b \cdot P$ allows. In a matroid, that always ends at $x(N) = b \operatorname{rank}(N)$.

# %%
verify("2.1/rounds-rise", "2.1/any-order", "2.5/S-grows-with-x", "2.5/maximal-points")

# %% [markdown]
# > **Lemma 2.4.** The expected mass that $R \cup S$ spans is at most
# > $b\,\big(x(N) + (1-b) \operatorname{rank}(S)\big)$, and less than that if $S \ne \varnothing$.
#
# Let $A$ consist of $R$ and those $e_j$ that are not redundant. It spans what $R \cup S$ spans, but
# it is small. (The claims below write $\mu$ for the distribution of $A$, and $S'$ for $B$.)

# %%
verify.chain(
    r"\mathbb E\, x(\operatorname{span}(R \cup S))",
    step(
        "=",
        r"\mathbb E\, x(\operatorname{span} A)",
        "The two spans are the same.",
        "2.4/same-span",
        "2.4/same-probability",
        "2.4/mass-of-the-span",
        "2.5/expected-mass",
    ),
    step(
        "≤",
        r"b\, \mathbb E |A|",
        r"The mass of the span is at most $b$ times its rank, which is the rank of $A$.",
        "2.4/mass-below-rank",
        "2.4/rank-of-the-span",
        "2.4/rank-below-size",
    ),
    step(
        "=",
        r"b\,\big(x(N) + \textstyle\sum_j (1 - p_j)\big)",
        r"$A$ holds $R$, and gains $e_j$ with probability $1 - p_j$.",
        "2.4/expected-size",
    ),
    step(
        "≤",
        r"b\,\big(x(N) + (1 - b) \operatorname{rank}(S)\big)",
        r"Each $p_j$ exceeds $b$, as before. If $S \ne \varnothing$, then $b > 0$ and the sum has "
        "a term, so this step is strict.",
        "2.4/earlier-basis-spans-more",
        "2.4/basis-is-likely-spanned",
        "2.4/size-bound",
        "2.4/basis-size",
    ),
)
verify("2.4/lemma", "2.4/strict")

# %% [markdown]
# > **Corollary 2.5.** If $N$ is not empty, then $S \ne N$.
#
# Let $S \ne \varnothing$. The span of $R \cup S$ always holds $S$, so $x(S)$ is less than the
# lemma's bound. And that bound is at most $x(N)$. With $r = \operatorname{rank}(N)$, we have
# $x(N) = br$ and $k = \operatorname{rank}(S) \le r$. So no factor of the difference is negative:

# %%
r = sympy.Symbol("r", real=True)
mass = any_b * r
room = sympy.factor(mass - any_b * (mass + (1 - any_b) * k))

show(r"x(N) - \text{bound}", room)
verify("2.5/span-holds-S", "2.5/room", "2.5/bound-below-rank", "2.5/shrinks", room=room)

# %% [markdown]
# So $x(S) < x(N)$, and some element lies outside $S$. ∎
#
# ## Sampling the chances
#
# `span_chance` takes exponential time. Estimates from random samples of $R$ do almost as well.
#
# > **Lemma 2.6.** Let $\epsilon, \alpha > 0$ and $n = |N|$. In time polynomial in $n$, $\alpha$ and
# > $1/\epsilon$, one can sample a chain whose scheme is $(b, 1 - b - \epsilon)$-selectable, with
# > probability at least $1 - n^{-\alpha}$.
#
# Here a test of independence counts as one step. Call an estimate $\hat p$ of a chance $p$ *good*
# if $p - \epsilon \le \hat p \le p$. It must not be too high, since our count needs $p > b$ for
# everyone who joins. With good estimates that is so, and the chain still ends. For an element that
# stays outside:

# %%
verify.chain(
    "1 - p",
    step("≥", r"1 - \hat p - \epsilon", "The estimate is good.", "2.6/last-step-1"),
    step("≥", r"1 - b - \epsilon", r"It did not join, so $\hat p \le b$.", "2.6/last-step-2"),
)
verify("2.6/adds-no-more", "2.6/selectable")

# %% [markdown]
# To get a good estimate, take the frequency in $m$ fresh samples and subtract $\epsilon/2$. That
# fails only if the frequency is off by more than $\epsilon/2$, which by Hoeffding's inequality has
# probability at most $2e^{-2m(\epsilon/2)^2}$. A chain has at most $n$ levels, of at most $n$
# rounds, of at most $n$ estimates. By the union bound, it is enough that each of these $n^3$
# estimates fails with probability $n^{-3-\alpha}$.

# %%
m, n, alpha = sympy.symbols("m n alpha", real=True)
log_of_failure = sympy.log(2) - 2 * m * (epsilon / 2) ** 2
[samples] = sympy.solve(sympy.Eq(log_of_failure, (-3 - alpha) * sympy.log(n)), m)

show("m", sympy.collect(samples, sympy.log(n)))
verify("2.6/enough-samples", "2.6/estimate-count", "2.6/union-bound", samples=samples)

# %% [markdown]
# The library does this in `sampled_matroid_scheme`. With a coarse $\epsilon$ it overlooks a link
# that is only just in danger, and so it may find fewer layers.

# %%
sampled = {
    error: ocrs.sampled_matroid_scheme(M, x, b, epsilon=error, seed=seed)
    for error in (Fraction(1, 10), Fraction(1, 64))
}

# %% tags=["figure"]
verify("2.6/one-estimate", "2.6/estimates-counted", "2.6/sampled-runs", "2.6/run")
figures.table(
    "ε",
    {
        "layers": {error: len(found.chain) - 1 for error, found in sampled.items()},
        "the promise": {error: float(found.guarantee) for error, found in sampled.items()},
        "the worst-off link gets": {
            error: float(min(found.selectability().values())) for error, found in sampled.items()
        },
    },
)

# %% [markdown]
# ## Recap
#
# - An element is in danger if the others span it with probability above $b$. Such elements join
#   $S$, round by round, and everyone else acts as if $S$ had been accepted.
# - Whoever stays outside gets $1 - b$. Within $S$, start again.
# - $S$ is never everything. Add a basis of $S$ to $R$: each of its elements is redundant with
#   probability above $b$, but at most $|R|$ of them are. So
#   $b \operatorname{rank}(S) < x(N) \le b \operatorname{rank}(N)$.
#
# ## Exercises
#
# **1.** A bridge joins two towns. So do $m$ separate detours, each of two links with $x = b/2$.
# What chance does first come, first served leave the bridge? What does everyone get if room is kept
# for the bridge?

# %% tags=["solution"]
detours = {f"{town}{i}": (town, i) for town in "AB" for i in range(3)}
towns = ocrs.GraphicMatroid({"bridge": "AB"} | detours)
point = dict.fromkeys(towns.elements, any_b / 2)
bridge_gets = 1 - span_chance(towns, point, "bridge", set())
link_gets = sympy.expand(1 - span_chance(towns, point, "A0", {"bridge"}))
confirm(
    sympy.expand(bridge_gets - (1 - any_b**2 / 4) ** 3) == 0 and link_gets == 1 - any_b / 2,
    "Each detour is complete with probability $b^2/4$, so the bridge gets $(1 - b^2/4)^m$, which "
    "tends to 0 if $b > 0$. With $S$ = {bridge} it is alone in its layer, and always selectable. "
    f"Any other link is then spanned only by its partner, and gets {tex(link_gets)}. The code "
    "confirms both formulas for $m = 3$.",
)

# %% [markdown]
# **2.** In the matroid "at most $k$ of the $n$ elements", how many layers can the chain have?

# %% tags=["solution"]
at_most_two = ocrs.UniformMatroid(range(5), 2)
lopsided = {e: b * Fraction(e, 5) for e in range(5)}  # the mass is 2b, all that b·P allows
confirm(
    len(chain(at_most_two, lopsided, b)) - 1 == 1,
    "One. An element is spanned only if $k$ others are active. On average at most $bk$ are, so by "
    "Markov's inequality that has probability at most $b$. Nobody joins $S$, and the scheme is "
    "first come, first served. The code confirms it at one point with $k = 2$ and $n = 5$.",
)

# %% [markdown]
# ## What was checked
#
# The algebra is proved for all real values. On the smallest matroids, so is the count by which the
# chain ends. The other steps and the theorem were checked exactly at the points of grids, and the
# library's sampler by random runs. Where the basis has a choice within a round, the grids take the
# lowest-numbered element. Where the paper's wording differs from the proofs above, the
# [errata](../docs/errata.md) say how.

# %%
verify("2.1/with-loops", "2.4/strict-with-loops", "2.5/shrinks-with-loops", "2.6/with-loops")
verify("2.5/mass-without-expectation")
verify.summary()

# %% [markdown]
# Next: [matchings](thm_2_07_matching.ipynb), where coins take the place of the chain. Corollaries
# 2.2 and 2.3, on several matroids at once, come with
# [combining schemes](thm_1_09_combination.ipynb).
