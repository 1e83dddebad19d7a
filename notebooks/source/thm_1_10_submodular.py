# %% [markdown]
# # Theorem 1.10: rounding a submodular objective
#
# [← Combining schemes](thm_1_09_combination.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 3](https://arxiv.org/abs/1508.00142v2)
#
# A shop hands out free samples, and hopes that the friends of those who get one will come and buy.
# Two samples in the same circle of friends may be worth less than twice one, or even less than one,
# since a friend who has a sample buys nothing. So far, our schemes have promised each element a
# fair chance. This chapter shows that they also keep a fair share of such a value, which belongs to
# the selected set as a whole.
#
# ## The statement
#
# A function $f$ gives a value to each subset of the elements $N$. The *gain* of $e$ over a set $X$
# is $f(e \mid X) = f(X + e) - f(X)$. We call $f$ *submodular* if the gain of an element outside $X$
# never rises as $X$ grows, and *monotone* if no gain is negative. An equivalent way to state
# submodularity is $f(X) + f(Y) \ge f(X \cup Y) + f(X \cap Y)$ for all sets $X$ and $Y$.
#
# Each element $e$ is *active* with probability $x_e$, independently, and $A$ is the set of active
# elements. If we could take all of them, we would earn $F(x) = \mathbb E f(A)$, which is called the
# *multilinear extension* of $f$. But they arrive one by one, and only a feasible set may be taken.
#
# A *greedy scheme* draws a family $\mathcal F_x$ of feasible sets, which holds the empty set and
# all subsets of its members. It then accepts each active element that keeps its selection in that
# family. An element is *selectable* if it can join every set of the family that lies within $A$.
#
# The polytope $P$ holds the fractional solutions of the constraint, and $bP$ is that polytope
# shrunk by a factor $b \le 1$. The scheme is *$(b, c)$-selectable* if at every $x \in bP$, each
# element is selectable with probability at least $c$.
#
# > **Theorem 1.10.** Let $f \ge 0$ be submodular. Run a $(b, c)$-selectable greedy scheme at
# > $x \in bP$, and let $S$ be what it selects. If $f$ is monotone, then
# >
# > $$\mathbb E f(S) \ge c\,F(x).$$
# >
# > For any $f$, give each element a fair coin, and let $S(1/2)$ hold those of $S$ with heads. Then
# >
# > $$\mathbb E f(S(1/2)) \ge \frac c4\,F(x).$$
#
# Both bounds hold against the *almighty* adversary, who picks the order of arrival after seeing the
# active set, the family and all the coins.
#
# Our shop has one sample for each of two streets. A friendship brings in its weight if exactly one
# of the two friends has a sample. We fix a point $y$ of $P$, which adds up to at most 1 in each
# street, and take $x = b \cdot y$. So you may change $b$ alone.

# %% tags=["parameters"]
b = "1/2"
streets = [["Al", "Bo"], ["Cy", "Di"]]
friendships = {"Al-Bo": 1, "Al-Cy": 4, "Bo-Di": 2, "Cy-Di": 1}
y = {"Al": "1/2", "Bo": "1/2", "Cy": "1/2", "Di": "1/2"}
busy_day = ["Cy", "Al", "Di"]  # the active elements of the run that is shown, as they arrive
seed = 10
profile = "standard"

# %%
from fractions import Fraction
from itertools import combinations, permutations
from statistics import mean

import sympy

import ocrs
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.wrong_schemes import PlainGreedy
from proofs_checks.notebook import (
    Decisions,
    Verifier,
    accept,
    confirm,
    figures,
    law_of,
    rational,
    reject,
    say,
    selected_by,
    show,
    step,
    tex,
)
from proofs_checks.universes import contended

verify = Verifier(profile)
b = rational(b)
x = {e: b * rational(y[e]) for e in y}
ends = {pair: set(pair.split("-")) for pair in friendships}


def subsets(A: set) -> list[frozenset]:
    return [frozenset(T) for k in range(len(A) + 1) for T in combinations(sorted(A), k)]


# %%
def sales(S: frozenset) -> int:
    return sum(weight for pair, weight in friendships.items() if len(ends[pair] & S) == 1)


f = ocrs.SetFunction(x, sales)
one_for_each_street = ocrs.PartitionMatroid([(street, 1) for street in streets])
scheme = ocrs.greedy_scheme(one_for_each_street, x, b)  # the scheme of Theorem 2.1

# %%
places = {
    e: (1.8 * column, -row) for column, street in enumerate(streets) for row, e in enumerate(street)
}
plot = figures.axes(size=(5.2, 2.6))
figures.graph(plot, ends, places, {"friendship: weight": ends}, friendships)
closest = ends[max(friendships, key=friendships.get)]
first, second = sorted(closest)
figures.finish(
    plot,
    caption=f"Each column is a street. A sample for {first} brings in {tex(f({first}))}, and one "
    f"for {second} brings in {tex(f({second}))}. Samples for both bring in {tex(f(closest))}.",
    alt="The customers as a graph, with a weighted edge for each friendship.",
)

# %% [markdown]
# This $f$ is the *cut* of a graph. It is submodular, since each friend who already has a sample
# lowers an element's gain. It is not monotone, since a gain can fall below zero.
#
# ## The algorithm
#
# The scheme runs as it always does, and never looks at $f$. For a monotone $f$ that is all.
# Otherwise each element's coin decides whether we really keep it. An element with tails still takes
# up its room, so in a given order the coins never change $S$.


# %%
def select(family: set, heads: set, arrivals: list) -> Decisions:
    S = frozenset()
    for e in arrivals:
        if S | {e} not in family:
            yield reject(e, "there is no room for it")
            continue
        S |= {e}
        if e in heads:
            yield accept(e, "it fits, and its coin shows heads")
        else:
            yield reject(e, "it fits and takes up room, but its coin shows tails")


def keep_half(scheme: ocrs.Scheme, arrivals: list, coins: ocrs.Coins) -> Decisions:
    heads = {e for e in scheme.elements if coins.toss_fair()}
    yield from select(coins.draw(scheme), heads, arrivals)


# %%
order = busy_day + [e for e in x if e not in busy_day]
figures.trace(order, keep_half(scheme, busy_day, ocrs.Coins.of(seed)))

# %% [markdown]
# The almighty adversary tries every order, and takes the one that is worst for us. So we can play
# it against that code, for every active set and every toss, and get exact values.


# %%
def worst(family: set, A: set, f: ocrs.SetFunction, heads: set) -> frozenset:
    return min((selected_by(select(family, heads, o)) for o in permutations(sorted(A))), key=f)


def almighty(family: set, A: set, f: ocrs.SetFunction) -> Fraction:
    return mean(f(worst(family, A, f, heads)) for heads in subsets(A))


def draw_day(seed: int) -> tuple:
    coins = ocrs.Coins.of(seed)
    return coins.draw(scheme), frozenset(coins.subset(x))


days = law_of(draw_day).items()  # each family and active set, with its probability
with_coins = sum(p * almighty(family, A, f) for (family, A), p in days)
without_coins = sum(p * f(worst(family, A, f, heads=A)) for (family, A), p in days)

# %% tags=["figure"]
F, c = f.multilinear(x), 1 - b
figures.ladder(
    {
        "F(x): take every active element": F,
        "E f(S): the scheme as it is": without_coins,
        "c·F(x)": c * F,
        "E f(S(1/2)): with the coins": with_coins,
        "(c/4)·F(x): the promise": c * F / 4,
    },
    "expected sales",
    caption=f"With the coins, the shop is promised {tex(c * F / 4)}, as $c = 1 - b$ is {tex(c)}. "
    f"Against the almighty adversary it earns {tex(with_coins)}. With no coins it earns "
    f"{tex(without_coins)}, and we will come back to that.",
    alt="Five bars compare the value of all active elements, what is earned, and the bounds.",
)

# %% [markdown]
# We hold this algorithm and this adversary against the library's, and the library's real runs
# against the law that the proof assumes.

# %%
verify("1.10/plain-run", plain=keep_half)
verify("1.10/plain-version", "1.10/run", "1.10/run-coins", plain=almighty)

# %% [markdown]
# ## The proof
#
# The adversary controls $S$, but not all of it. We find a part $S'$ that it cannot touch, and show
# that this part is worth $c\,F(x)$. What remains is to limit the harm that the rest of $S$ can do.
#
# ### The sure elements
#
# Call an element *sure* if it is active and selectable, and write $\bar\pi(A)$ for the set of them.


# %%
def sure(family: set, A: frozenset) -> frozenset:
    within_A = [I for I in subsets(A) if I in family]
    return frozenset(e for e in A if all(I | {e} in family for I in within_A))


verify("3.3/*-version", "3.3/observation", "3.3/is-a-crs", "1.10/run-characteristic", plain=sure)

# %% [markdown]
# Whatever was accepted before $e$ is a set of the family within $A$, and a sure element can join
# any such set. So in every order, $\bar\pi(A) \subseteq S$. This is **Observation 3.3**.
#
# A rule such as $\bar\pi$, which sees all of $A$ and keeps a feasible part, is an offline
# *contention resolution scheme* (CRS). This one is the *characteristic* CRS of our scheme.
# **Lemma 3.4** gives it two properties. It is *monotone*: its chance of keeping an active element
# never rises as $A$ grows. Indeed, a sure element stays sure if others leave $A$, because there are
# then fewer sets to join. And it is *balanced*, which means that it keeps each active element with
# probability at least $c$:

# %%
verify.chain(
    r"\Pr[e \in \bar\pi(A) \mid e \in A]",
    step(
        "=",
        r"\Pr[e \text{ is selectable} \mid e \in A]",
        "An active element is sure just if it is selectable.",
        "3.4/balanced-1",
    ),
    step(
        "=",
        r"\Pr[e \text{ is selectable}]",
        "A set that holds $e$ has room for it anyway. So only the family and the other elements "
        "matter, and they are independent of whether $e$ is active.",
        "3.4/balanced-2",
    ),
    step("≥", "c", "The scheme is $(b, c)$-selectable.", "3.4/balanced-3"),
)
verify("3.4/implication", "3.4/monotone", "3.4/lemma")

# %% [markdown]
# ### The sure elements are worth enough
#
# Fix any order of $N$, which has nothing to do with arrival. To *prune* a set is to scan it in that
# order, and keep each element whose gain over those kept so far is positive. Write $\eta_f$ for
# pruning, and let $S' = \eta_f(\bar\pi(A))$. Only the proof prunes. No run does.
#
# > **Lemma 3.5.** The output of a monotone CRS with balance $c$ is worth at least $c\,F(x)$ on
# > average once it is pruned. In particular, $\mathbb E f(S') \ge c\,F(x)$.
#
# The paper cites this from Chekuri, Vondrák and Zenklusen. For a sum of weights it is plain, since
# each weight is collected with probability $c$. Now an element's worth is random, and we might fear
# that it is kept just when it is worthless. **The idea is that the opposite happens.** A crowd
# makes an element less likely to be sure, and the same crowd makes it less useful. So it is lost
# mostly when it matters little.
#
# To make that exact, let $A_{<e}$ be the active elements before $e$ in the fixed order. The *useful
# gain* of an active $e$ is $u_e(A) = \max\{0, f(e \mid A_{<e})\}$, and that of an inactive one is
# 0.

# %%
*_, last = x
useful = {A: max(0, f(A) - f(A - {last})) for (_, A), _ in days if last in A}
when_active = [(p, A) for (_, A), p in days if last in A]
when_sure = [(p, A) for (family, A), p in days if last in sure(family, A)]


def mean_gain(outcomes: list) -> Fraction:
    return sum(p * useful[A] for p, A in outcomes) / sum(p for p, _ in outcomes)


# %%
plot = figures.axes("the other active elements", f"useful gain of {last}", size=(6.4, 2.6))
crowds = sorted(useful, key=lambda A: (len(A), sorted(A)))
names = {A: "\n".join(sorted(A - {last})) or "none" for A in crowds}
ever_sure = {A for _, A in when_sure}
plot.vlines(list(names.values()), 0, [float(useful[A]) for A in crowds], color=figures.GREY)
for label, group in {"sure": ever_sure, "not sure": useful.keys() - ever_sure}.items():
    gains = {k: useful[A] for k, A in enumerate(crowds) if A in group}
    figures.dots(plot, gains, f"{last} is {label}", markersize=9)
figures.finish(
    plot,
    caption=f"The useful gain of {last}, who is last in the fixed order, in each crowd. Its mean "
    f"is {tex(mean_gain(when_active))} when {last} is active, and {tex(mean_gain(when_sure))} when "
    f"{last} is sure.",
    alt="The useful gain of one element falls as the crowd grows, and it is sure in small crowds.",
)

# %% [markdown]
# The tool for this is the FKG inequality of [the last chapter](thm_1_09_combination.ipynb), which
# is also called *Harris's inequality*. If a random set has independent elements, and two functions
# of it never rise as it grows, then the mean of their product is at least the product of their
# means.

# %%
verify.chain(
    r"\mathbb E f(S')",
    step(
        "≥",
        r"f(\varnothing) + \mathbb E \sum_{e \in \bar\pi(A)} u_e(A)",
        "Pruning collects the gain of each sure $e$ if it is positive. That is a gain over a "
        "subset of $A_{<e}$, and so by submodularity it is at least $f(e \\mid A_{<e})$.",
        "3.5/step-1",
    ),
    step(
        "≥",
        r"f(\varnothing) + \sum_e \Pr[e \text{ is selectable}]\;\mathbb E\, u_e(A)",
        r"The term of $e$ is $x_e$ times the mean of $s\,u_e$ given that $e$ is active. Here $s$ "
        "is its chance of being selectable at $A$, over the draw of the family. Neither $s$ nor "
        "$u_e$ rises as other elements join $A$, so Harris's inequality splits that mean. The "
        r"factor $x_e$ goes back into $\mathbb E\, u_e(A)$.",
        "3.5/step-2",
    ),
    step(
        "≥",
        r"f(\varnothing) + c\,\big(F(x) - f(\varnothing)\big)",
        r"Each probability is at least $c$, and no $u_e$ is negative: that is what pruning is for. "
        r"The gains $f(e \mid A_{<e})$ of the active elements add up to $f(A) - f(\varnothing)$.",
        "3.5/step-3",
    ),
    step("≥", r"c\,F(x)", r"The difference is $(1 - c)\,f(\varnothing) \ge 0$.", "3.5/step-4"),
)
verify("3.5/lemma", "3.5/characteristic-crs")

# %% [markdown]
# We used only that $\bar\pi$ is monotone and balanced, so this proves the lemma. It also settles
# the first half of the theorem.

# %%
verify.chain(
    r"\mathbb E f(S)",
    step(
        "≥", r"\mathbb E f(S')", r"$S' \subseteq S$, and $f$ is monotone.", "1.10/monotone-step-1"
    ),
    step("≥", r"c\,F(x)", "Lemma 3.5.", "1.10/monotone-step-2"),
)

# %% [markdown]
# ### When more can be worse
#
# If $f$ is not monotone, the adversary can harm us by *adding* elements to $S'$. The coins limit
# that, as no element can be added more than half the time. Two known lemmas say what a random set
# is worth if we know only the chance of each element. The elements need not be independent.
#
# > **Lemmas 3.6 and 3.7.** Let $g$ be submodular, and let $X$ be a random subset of $T$. If $X$
# > holds each element of $T$ with probability exactly $p$, then
# >
# > $$\mathbb E g(X) \ge (1-p)\,g(\varnothing) + p\,g(T).$$
# >
# > If it holds each with probability at most $p$, and $g \ge 0$, then
# >
# > $$\mathbb E g(X) \ge (1-p)\,g(\varnothing).$$
#
# One argument gives both. Number the elements so that their chances fall, $p_1 \ge p_2 \ge \dots$,
# and let $g_i$ be the value of the first $i$ of them. Build $X$ in that order. If element $i$ is in
# it, then by submodularity it gains at least $g_i - g_{i-1}$, its gain over *all* those before it.
# So $\mathbb E g(X) \ge g_0 + \sum_i p_i\,(g_i - g_{i-1})$. We let sympy sort this sum by the
# $g_i$, for three elements. The pattern is the same for any number.

# %%
p = sympy.Symbol("p", real=True)
chances, g = sympy.symbols("p_1:4", real=True), sympy.symbols("g_0:4", real=True)
bound = g[0] + sum(p_i * (g[i] - g[i - 1]) for i, p_i in enumerate(chances, start=1))

show(r"\text{bound}", sympy.collect(bound.expand(), g))
show(r"\text{with equal chances}", sympy.collect(bound.subs(dict.fromkeys(chances, p)).expand(), g))
verify("3.7/gains-over-all-before", "3.[67]/*-chances", "3.[67]/lemma", bound=bound)

# %% [markdown]
# With equal chances the middle terms vanish, which is Lemma 3.6. With $g \ge 0$ no term is
# negative, and the first alone gives Lemma 3.7.
#
# Now fix the active set and the family, and with them $S'$. Split what we keep as
# $S(1/2) = B \cup \Delta$. Here $B = S'(1/2)$ holds the elements of $S'$ with heads, and $\Delta$
# holds those of $S \setminus S'$ with heads. The adversary has no say in $B$, but it may look at
# $B$ before it chooses $\Delta$. Here is what it does on our busy day, for each toss of the coins.

# %% tags=["figure"]
busy, family = frozenset(busy_day), ocrs.Coins.of(seed).draw(scheme)
S_prime = f.prune(sure(family, busy))
kept = {heads: worst(family, busy, f, heads) for heads in subsets(busy)}
columns = {
    "B": {heads: S & S_prime for heads, S in kept.items()},
    "the worst Δ": {heads: S - S_prime for heads, S in kept.items()},
    "f(B)": {heads: f(S & S_prime) for heads, S in kept.items()},
    "f(B ∪ Δ)": {heads: f(S) for heads, S in kept.items()},
}
say(
    f"On that day $S'$ is {tex(S_prime)}, which is worth {tex(f(S_prime))}. The last column has "
    f"the mean {tex(almighty(family, busy, f))}, and we are about to show that it cannot fall "
    f"below $f(S')/4$, which is {tex(f(S_prime) / 4)}."
)
figures.table("heads", columns)

# %%
verify.chain(
    r"\mathbb E f(S(1/2))",
    step(
        "=",
        r"\sum_B \Pr[B]\;\mathbb E[f(B \cup \Delta) \mid B]",
        "Only the coins are random now. Toss those of $S'$ first.",
        "1.10/conditional-1",
        "1.10/conditional-2",
    ),
    step(
        "≥",
        r"\sum_B \Pr[B]\;\frac{f(B)}{2}",
        r"An element needs heads to get into $\Delta$, and its coin is independent of $B$. So "
        r"Lemma 3.7 applies with $p = 1/2$ to the submodular function $g(X) = f(B \cup X)$.",
        "1.10/delta",
        "1.10/shifted-function",
        "1.10/conditional-3",
    ),
    step("=", r"\frac{\mathbb E f(S'(1/2))}{2}", "$B$ is $S'(1/2)$.", "1.10/conditional-4"),
    step(
        "≥",
        r"\frac{f(S')}{4}",
        r"Lemma 3.6 with $T = S'$ and $p = 1/2$, and then $f(\varnothing) \ge 0$.",
        "1.10/conditional-5",
    ),
)

# %% [markdown]
# It remains to let the active set and the family be random again.

# %%
verify.chain(
    r"\mathbb E f(S(1/2))",
    step(
        "≥",
        r"\frac{\mathbb E f(S')}{4}",
        "Average the bound above over $A$ and the family.",
        "1.10/closing-1",
        "1.10/closing-2",
        "1.10/closing-3",
    ),
    step("≥", r"\frac{c}{4}\,F(x)", "Lemma 3.5. This proves the theorem. ∎", "1.10/closing-4"),
)

# %% [markdown]
# Why a fair coin? If heads has probability $p$, Lemma 3.6 keeps a share $p$ of $f(S')$, and Lemma
# 3.7 keeps $1 - p$ of that.

# %%
share = p * (1 - p)
[best_p] = sympy.solve(share.diff(p), p)

show(r"\text{best } p", best_p)
show(r"\text{its share}", share.subs(p, best_p))
verify("1.10/closing-algebra", p=best_p, share=share.subs(p, best_p))

# %% [markdown]
# ## All small instances
#
# There are infinitely many $f$, but on a fixed $N$ each is a non-negative mix of finitely many, the
# *extreme rays*. The adversary's value is an average of minima, so on a mix it is at least the mix
# of its values. Hence a check of the rays settles every $f$. We check the $c$ that the paper states
# for each scheme, and also the largest that the proof allows, which is the least selectability at
# $x$ itself.

# %%
verify("1.10/monotone", "1.10/non-monotone")

# %% [markdown]
# With that largest $c$, the first bound is met exactly. Let two rivals want one seat, and give a
# value only to the one who is less often selectable. The adversary sends it last, so it gets in
# only if it is selectable. Its coin halves that chance, which leaves twice the second bound.
#
# Does the theorem need the paper's schemes, or would first come, first served do? It needs them
# when all the value lies in one rare element, and the others crowd it out. That element must be
# selectable with probability $c$ for the first bound, and $c/2$ for the second.

# %%
hard = {
    "matching:\ntwo busy neighbours": contended.path(),
    "forest: a parallel\nedge and detours": contended.detours(3, Fraction(19, 20)),
    "knapsack:\nfive small items": contended.grains(5),
}
shares = {}
for label, build in {"the paper's scheme": ocrs.greedy_scheme, "first come": PlainGreedy}.items():
    shares[label] = {}
    for name, case in hard.items():
        *_, rare = build(case.constraint, case.x, case.b).selectability().values()
        shares[label][name] = float(rare) / float(printed_constant(case.constraint, case.b))
plot = figures.axes("", "selectability ÷ c", size=(6.4, 2.8))
figures.bars(plot, shares)
plot.axhline(1, color=figures.GREY, linestyle="--", label="the first bound")
plot.axhline(0.5, color=figures.GREY, linestyle=":", label="the second bound")
figures.finish(
    plot,
    caption="A rare element under three constraints. With the $c$ of the paper's scheme, first "
    "come, first served would break both bounds.",
    alt="On each instance the paper's scheme reaches the upper line, and first come misses both.",
)

# %% [markdown]
# ## Beyond the paper: no coins, and no factor 4
#
# Our shop could have left the coins alone, and still earned $c\,F(x)$. That is no accident. The
# argument below is ours and not the paper's. It is meant for all sizes, but its steps are checked
# only on small instances, and no person has reviewed it.
#
# > **The new bound.** For every submodular $f \ge 0$, monotone or not, a $(b, c)$-selectable greedy
# > scheme at $x \in bP$ has $\mathbb E f(S) \ge c\,F(x)$ against the almighty adversary.
#
# Whatever the adversary does, $\bar\pi(A) \subseteq S \subseteq A$. So $f(S)$ is at least the
# *floor* $h(\bar\pi(A), A)$, where
#
# $$h(B, A) = \min \{f(T) : B \subseteq T \subseteq A\}.$$

# %% tags=["figure"]
certain = sure(family, busy)
between = {T: f(T) for T in subsets(busy) if certain <= T}
figures.ladder(
    {", ".join(sorted(T)) or "nobody": value for T, value in between.items()},
    "f(T)",
    caption=f"On our busy day the sure set is {tex(certain)}, and these are the sets between it "
    f"and $A$. The floor is the shortest bar, {tex(min(between.values()))}. Infeasible sets count "
    "too, which can only lower it.",
    alt="A bar for the value of each set that holds the sure elements and only active ones.",
)

# %% [markdown]
# Unlike $f$, the floor never falls as $B$ grows, since fewer sets then compete. So we repeat the
# proof of Lemma 3.5 with $h$ in place of $f$, and have nothing to prune. The *lift* of an active
# $e$ is $w_e(A) = h(A_{<e} + e, A) - h(A_{<e}, A)$, and that of an inactive one is 0. We need three
# facts.
#
# 1. **The floor is submodular in both sets at once:**
#
#    $$h(B, A) + h(B', A') \ge h(B \cup B', A \cup A') + h(B \cap B', A \cap A').$$
#
#    For let $T$ and $T'$ attain the two minima on the left. Then $T \cup T'$ and $T \cap T'$
#    compete for those on the right, and submodularity gives
#    $f(T) + f(T') \ge f(T \cup T') + f(T \cap T')$.
# 2. **The lift of an active $e$ never rises as $A$ grows to $A'$.** That is the first fact for the
#    pairs $(A_{<e} + e, A)$ and $(A'_{<e}, A')$. Their union is $(A'_{<e} + e, A')$ and their
#    intersection is $(A_{<e}, A)$, so it rearranges to $w_e(A) \ge w_e(A')$.
# 3. **The lifts are non-negative, and add up** to $h(A, A) - h(\varnothing, A)$, where
#    $h(A, A) = f(A)$.

# %%
verify("1.10/floor-is-submodular", "1.10/floor-lifts")
verify.chain(
    r"\mathbb E f(S)",
    step(
        "≥",
        r"\mathbb E\, h(\bar\pi(A), A)",
        "$S$ is one of the sets that compete for the minimum.",
        "1.10/floor-step-1",
    ),
    step(
        "≥",
        r"\mathbb E\, h(\varnothing, A) + \mathbb E \sum_{e \in \bar\pi(A)} w_e(A)",
        "Add the sure elements to $B$ in the fixed order. Each joins a subset of $A_{<e}$, so by "
        "the first fact it raises the floor by at least its lift.",
        "1.10/floor-step-2",
    ),
    step(
        "≥",
        r"\mathbb E\, h(\varnothing, A) + \sum_e \Pr[e \text{ is selectable}]\;\mathbb E\, w_e(A)",
        "Condition on $e$ being active. By the second fact, Harris's inequality then applies to "
        "the other elements.",
        "1.10/floor-step-3",
    ),
    step(
        "≥",
        r"c\,F(x)",
        r"No lift is negative, so lower each probability to $c$. By the third fact that leaves "
        r"$c\,F(x) + (1 - c)\,\mathbb E\, h(\varnothing, A)$, and $h \ge 0$ since $f \ge 0$.",
        "1.10/floor-step-4",
    ),
)

# %% [markdown]
# That is the new bound. The set $\bar\pi(A)$ itself is worth at least the floor too, and again we
# used only that $\bar\pi$ is monotone and balanced. So Lemma 3.5 holds without pruning. All this is
# about the *bound*. On a given instance, pruning may still raise the value, and so may the coins,
# as the first exercise shows.

# %%
verify("1.10/without-coins", "1.10/without-pruning", "3.5/without-pruning")

# %% [markdown]
# The new bound also improves the one with coins, from $c/4$ to $c/2$. The two rivals for one seat
# show that no more is possible.

# %%
verify.chain(
    r"\mathbb E f(S(1/2))",
    step(
        "≥",
        r"c\,F(x/2)",
        r"Fix the set $H$ of elements with heads, and apply the new bound to the submodular "
        r"function $T \mapsto f(T \cap H)$. Then average over $H$: the set $A \cap H$ holds each "
        "$e$ with probability $x_e/2$, independently.",
        "1.10/half-step-1",
    ),
    step("≥", r"\frac{c}{2}\,F(x)", "Lemma 3.6 with $T = A$, for each $A$.", "1.10/half-step-2"),
)

# %% [markdown]
# ## Recap
#
# - The active, selectable elements are accepted in every order.
# - A crowd lowers both an element's chance and its gain. By Harris's inequality those elements are
#   therefore worth $c\,F(x)$, once they are pruned. For a monotone $f$ that is the theorem.
# - Otherwise the coins cost a factor 2, and they cap the adversary's harm at another factor 2.
# - Beyond the paper, the same proof with the floor in place of $f$ needs neither factor.
#
# ## Exercises
#
# **1.** Find an instance on which the coins raise the expected value. Two friends are enough.

# %% tags=["solution"]
pair = frozenset({"Al", "Bo"})
exactly_one = ocrs.SetFunction(sorted(pair), lambda S: int(len(S) == 1))
anything = set(subsets(pair))
as_it_is = exactly_one(worst(anything, pair, exactly_one, heads=pair))
halved = almighty(anything, pair, exactly_one)
confirm(
    halved > as_it_is,
    "Let both always be active, let every set be feasible, and let $f$ be 1 if exactly one is "
    f"selected. The scheme takes both and earns {tex(as_it_is)}. With coins it earns "
    f"{tex(halved)}. No bound is broken, since $F(x) = 0$ at this poorly chosen $x$.",
)

# %% [markdown]
# **2.** It seems simpler to toss the coins in a row, and give the $k$-th coin to the $k$-th
# accepted element. Let three elements always be active and always fit, and let only one of them
# have a value. How often is it kept against the almighty adversary? Which step of the proof fails?

# %% tags=["solution"]
tosses = subsets({1, 2, 3})  # the places in the row at which the coin shows heads
chance = mean(Fraction(min(place in heads for place in (1, 2, 3))) for heads in tosses)
confirm(
    chance < Fraction(1, 4),
    "The adversary sends it at a place with tails if there is one. So it is kept with probability "
    f"{tex(chance)}, although $c = 1$ and the promise is $1/4$. An element no longer has a fair "
    "coin of its own, which both Lemma 3.6 and Lemma 3.7 needed.",
)

# %% [markdown]
# ## What was checked
#
# The algebra is proved, that of Lemmas 3.6 and 3.7 for three elements. The theorem was checked
# exactly for every $f$, on the grids that its verdicts list, and for one or two $f$ on the crowded
# instances. Pruning depends on $f$, so the steps that use it cover only the functions that they
# name. On five or six elements there are too many rays, and linear programs check weaker forms of
# the bounds for every $f$. Where the paper's wording differs from ours, the
# [errata](../docs/errata.md) say how.

# %%
verify("1.10/monotone-by-lp", "3.5/best-pruning-by-lp", "1.10/fixed-order-by-lp")
verify("3.5/with-definition-3.1", "3.3/with-the-empty-family", "1.10/with-the-empty-family")
verify.summary()

# %% [markdown]
# Next: [the completion](thm_3_10_completion.ipynb), which is the paper's way to avoid the factor 4
# against a weaker adversary.
