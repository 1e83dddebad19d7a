# %% [markdown]
# # Theorem 3.10: no factor 4 against an online adversary
#
# [← Submodular objectives](thm_1_10_submodular.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 3](https://arxiv.org/abs/1508.00142v2)
#
# A market has two pitches, and stallholders turn up one at a time. Stalls take customers from each
# other, so one more stall can *lower* the market's takings. For such an objective, Theorem 1.10
# gives up a factor 4. Its adversary knew the future. This chapter faces one who knows only the
# past, and gives up no such factor. The trick is to judge each stall as if it had come last, by
# *imagining* the stalls that are still to come.
#
# ## The statement
#
# Each element $e$ of a finite set $N$ is *active* with probability $x_e$, independently of the
# others. We write $A$ for the active set, and $R(x)$ for any random set with that law. The elements
# arrive one by one, and a scheme selects a set $S \subseteq A$ that must be *feasible*. Subsets of
# feasible sets are feasible: they form a *down-closed* family. The polytope $P$ holds the points
# that are feasible on average, and $x$ lies in its copy $bP$, shrunk by a factor $b \le 1$.
#
# **The objective.** The *gain* of $e$ over a set $X$ is $f(e \mid X) = f(X + e) - f(X)$. The
# function $f \ge 0$ is *submodular*: gains never rise as $X$ grows. They may be negative. We
# measure ourselves against $F(x) = \mathbb E f(R(x))$, the mean value of all active elements.
#
# **The adversary.** An *online* adversary picks each next element, and knows no more than the
# scheme does at that time. It has seen which of the earlier elements were active, and which were
# accepted. It sees neither who else is active, nor any coin that is yet to be tossed.
#
# **The scheme.** An *element-monotone* scheme $\pi$ starts by choosing, perhaps at random, a
# down-closed family $\mathcal F_e$ of subsets of $N - e$ for each element. Let $A^{<e}$ be the
# active elements that arrive before $e$, *accepted or not*. The scheme accepts an active $e$ if
# $A^{<e} \in \mathcal F_e$, and its families must be such that the result is always feasible. It is
# *$(b, c)$-selectable* if at every $x \in bP$ each element would pass this test with probability at
# least $c$ even if it came last:
#
# $$c_e = \Pr[R(x) - e \in \mathcal F_e] \ge c.$$
#
# > **Theorem 3.10.** Given a $(b, c)$-selectable element-monotone scheme $\pi$ and a submodular
# > $f \ge 0$, there is a scheme $\pi'$ with $\mathbb E f(S) \ge c\,F(x)$ for all $x \in bP$ and
# > every online adversary.
#
# In our market each stall has its own takings, and each pair of stalls loses a fixed sum to their
# rivalry. A stall passes its test if the active stalls before it are fewer than the pitches. In the
# code, `mean(g, R(x))` is the exact value of $\mathbb E\, g(R(x))$.

# %% tags=["parameters"]
b = "1"
takings = {"coffee": 8, "cocoa": 6, "tea": 5, "water": 1}
rivalry = 2  # what each pair of stalls loses
pitches = 2
y = {"coffee": "1/2", "cocoa": "1/2", "tea": "1/2", "water": "1/2"}  # a point of P, and x is b·y
order = ["water", "cocoa", "coffee", "tea"]  # of the runs that are shown
active = ["water", "cocoa", "tea"]
seed = 4
profile = "standard"

# %%
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import comb
from random import Random

import sympy

import ocrs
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
from proofs_checks.report.figures.trees import strategy_tree

verify = Verifier(profile)
x = {e: rational(b) * rational(y[e]) for e in takings}


def names(stalls: Iterable) -> str:
    return ", ".join(sorted(map(str, stalls))) or "nobody"


def mean(value: Callable, experiment: Callable) -> Fraction:
    """The exact mean of value(outcome), over all the coins of an experiment."""
    return sum(p * value(outcome) for outcome, p in law_of(experiment).items())


def R(x: dict) -> Callable:
    """The experiment that draws R(x)."""
    return lambda seed: frozenset(ocrs.Coins.of(seed).subset(x))


# %%
def f(S: frozenset, rivalry: int = rivalry) -> int:
    return sum(takings[e] for e in S) - rivalry * comb(len(S), 2)


def families_for(pitches: int) -> dict:
    few = [frozenset(X) for size in range(pitches) for X in combinations(x, size)]
    return {e: {X for X in few if e not in X} for e in x}


families = families_for(pitches)
c = min(mean(lambda A, e=e: A - {e} in families[e], R(x)) for e in x)

# %% tags=["figure"]
best, *_, weakest = takings
say(f"""
    Alone, {best} takes {tex(f({best}))}. With {weakest} beside it, the two take
    {tex(f({best, weakest}))} together. Here $F(x)$ = {tex(mean(f, R(x)))} and $c$ = {tex(c)}, so
    the theorem promises {tex(c * mean(f, R(x)))}.
""")

# %% [markdown]
# ## The construction
#
# ### Drop the elements that do harm
#
# To share out the value of a set among its elements, fix an order $\sigma_a$ of $N$. It is only for
# bookkeeping, and has nothing to do with arrival. Let $\sigma_a^{<e}$ be the elements before $e$ in
# it. The *marginal* of $e$ is its mean gain over the active ones among those:
#
# $$m_e = \mathbb E\, f(e \mid A \cap \sigma_a^{<e}).$$
#
# (The paper writes $F(e \mid x \wedge 1_{<e})$ for it.) Build $A$ up along $\sigma_a$, and $f(A)$
# is $f(\varnothing)$ plus the gains of its elements. Whether $e$ is active is independent of the
# elements before it. So taking means gives
#
# $$F(x) = f(\varnothing) + \sum_e x_e m_e.$$
#
# Our plan is to collect a share $c$ or more of each term. For a negative term, more is worse. So
# we first scan the elements along $\sigma_a$, and set $x_e$ to 0 whenever its marginal is negative,
# at the point that the scan has reached so far. Call the result $x'$. The scheme will treat the
# dropped elements as inactive.


# %%
def marginal(f: Callable, e: str, x: dict) -> Fraction:
    before_e = list(x)[: list(x).index(e)]  # σ_a is the order of the keys
    return mean(lambda X: f(X | {e}) - f(X), R({g: x[g] for g in before_e}))


def scan(f: Callable, x: dict) -> dict:
    x_prime = dict(x)
    for e in x:
        if marginal(f, e, x_prime) < 0:
            x_prime[e] = 0
    return x_prime


x_prime = scan(f, x)
m = {e: marginal(f, e, x_prime) for e in x}

# %%
figures.table("stall, along $\\sigma_a$", {"takings": takings, "$x$": x, "$m$": m, "$x'$": x_prime})

# %% [markdown]
# ### Imagine the future
#
# Under $\pi$ an early element has few rivals, and the adversary decides who is early. The scheme
# $\pi'$, the *completion* of $\pi$, takes that power away. When an active $e$ arrives, it imagines
# each element still to come as active with its own probability. It then tests the real past
# *together with* this imagined future. Each element gets a fresh draw, which the adversary cannot
# foresee.


# %%
def pi_prime(F: dict, x_prime: dict, order: Iterable, A: set, coins: ocrs.Coins) -> Decisions:
    past, to_come = frozenset(), dict(x_prime)
    for e in order:
        del to_come[e]
        if e in A and x_prime[e] == 0:
            yield reject(e, "it was dropped, and counts as inactive")
        elif e in A:
            imagined = frozenset(coins.subset(to_come))
            decide = accept if past | imagined in F[e] else reject
            yield decide(e, f"real rivals: {names(past)}; imagined: {names(imagined)}")
            past |= {e}  # accepted or not


# %% [markdown]
# For comparison, here is $\pi$ itself. It drops nothing, and tests only the real past.


# %%
def pi(F: dict, order: list, A: set) -> Decisions:
    for turn, e in enumerate(order):
        if e in A:
            past = frozenset(order[:turn]) & A
            yield (accept if past in F[e] else reject)(e, f"real rivals: {names(past)}")


# %% [markdown]
# Here is one morning under $\pi$.

# %%
figures.trace(order, pi(families, order, set(active)))

# %% [markdown]
# Here is the same morning under $\pi'$. Another `seed` makes it imagine other rivals.

# %%
figures.trace(order, pi_prime(families, x_prime, order, set(active), ocrs.Coins.of(seed)))

# %% [markdown]
# It may seem perverse to turn a stall away for rivals that do not exist. To see what that buys,
# take one stall and move it through the queue. We run both schemes for every outcome of all coins.

# %% tags=["figure"]
first, second, e, *_ = takings
rivals = [g for g in x if g != e]


def under_pi(queue: list, seed: Random) -> frozenset:
    return selected_by(pi(families, queue, R(x)(seed)))


def under_pi_prime(queue: list, seed: Random) -> frozenset:
    return selected_by(pi_prime(families, x_prime, queue, R(x)(seed), ocrs.Coins.of(seed)))


queues = {place + 1: [*rivals[:place], e, *rivals[place:]] for place in range(len(x))}
chances = {
    name: {k: mean(lambda S: e in S, partial(run, queue)) / x[e] for k, queue in queues.items()}
    for name, run in {"π": under_pi, "π′": under_pi_prime}.items()
}
plot = figures.axes(f"place of {e} in the queue", "chance if it is active", size=(6, 2.6))
figures.bars(plot, chances)
figures.finish(
    plot,
    caption=f"Under $\\pi$, the chance of {e} goes from {tex(chances['π'][1])} to "
    f"{tex(chances['π'][len(x)])} as it moves back. Under $\\pi'$ it is {tex(chances['π′'][1])} at "
    f"the front and {tex(chances['π′'][len(x)])} at the back."
    + (" It can beat $\\pi$, as dropped stalls are no longer rivals." if x_prime != x else ""),
    alt="The bars of π fall from the front of the queue to the back. Those of π′ are level.",
)

# %% [markdown]
# We hold `scan` and `pi_prime` against the library's `completion_scheme`, and its real `start` and
# `offer` against the definition. Change a line above, and these checks say where the two part.

# %%
verify("3.10/plain-version", "3.10/plain-with-dropping", "3.10/run", plain=pi_prime, scan=scan)

# %% [markdown]
# ## The proof
#
# The heart of the proof is that no adversary can hurt a single element: it cannot change the
# element's chance of being selected, and cannot push its mean gain, when it is, below its marginal.
# We first clear two small matters, then prove that, and then add up over the elements.
#
# ### 1. The selection is feasible
#
# If the past and the imagined future together lie in $\mathcal F_e$, then so does the past alone,
# because the family is down-closed. So $\pi'$ selects a subset of what $\pi$ would select from the
# elements that were not dropped, and that is feasible (Observation 3.12).

# %%
verify("3.12/inference", "3.12/observation")

# %% [markdown]
# ### 2. Dropping loses nothing
#
# Let one step of the scan drop $e$, and so turn the point $x^1$ into $x^2$. Write $m^1_g$ and
# $m^2_g$ for the marginals at these two points (Observation 3.11).

# %%
verify.chain(
    "F(x^1)",
    step("=", r"f(\varnothing) + \sum_g x^1_g\, m^1_g", "The marginals add up.", "3.11/step-1"),
    step(
        "≤",
        r"f(\varnothing) + \sum_{g \ne e} x^1_g\, m^1_g",
        "The term of $e$ is not positive, which is why $e$ is dropped.",
        "3.11/step-2",
    ),
    step(
        "≤",
        r"f(\varnothing) + \sum_{g \ne e} x^1_g\, m^2_g",
        "With $e$ gone, the others' gains are over smaller sets. By submodularity none falls.",
        "3.11/step-3",
    ),
    step("=", "F(x^2)", "The marginals add up at $x^2$ too.", "3.11/step-4"),
)

# %% [markdown]
# A marginal depends only on the elements before it, so later steps do not disturb it. The scan thus
# ends with $F(x') \ge F(x)$, and with $m_e \ge 0$ wherever $x'_e > 0$. Such a point is called
# *non-reducible*.
#
# We keep the families that $\pi$ chose for $x$. With fewer rivals each test is only easier, so
# $c_e \ge c$ still holds at $x'$. The adversary may see whether a dropped element is active, but
# $\pi'$ ignores that, so it is no more use than a coin of the adversary's own. **From here on we
# write $x$ for $x'$**, and $A$ for the active elements that were not dropped. Both $c_e$ and $m_e$
# are taken at this new point.

# %%
verify(
    "3.11/telescoping",
    "3.11/observation",
    "3.11/keep-the-families",
    "3.10/dropped-as-inactive",
    "3.11/by-sampling",
)

# %% [markdown]
# ### 3. What we want for one element
#
# Fix $e$, and abbreviate its gain as $G(X) = f(e \mid X \cap \sigma_a^{<e})$. So
# $m_e = \mathbb E\, G(A)$, and by submodularity $G$ never rises as $X$ grows. We write
# $\mathbb E[Z;\ B]$ for the mean of $Z$ counted only on the event $B$, and as 0 elsewhere.
#
# > **Lemma 3.14.** Against every online adversary,
# >
# > $$\Pr[e \in S] = x_e c_e \qquad\text{and}\qquad \mathbb E[G(A);\ e \in S] \ge x_e c_e m_e.$$
#
# Dividing the second by the first, a selected $e$ gains at least $m_e$ on average. Why should that
# be? Being selected is a sign that $e$ had few real rivals, and with few rivals it gains more. The
# proof turns the imagined rivals into real ones, one at a time, and shows that each such change
# helps.
#
# ### 4. A real rival is better than an imagined one
#
# Let one rival $e'$ be present with probability $p$, and hold everything else fixed. The gain of
# $e$ is $g_0$ without the rival, and $g_1 \le g_0$ with it. Likewise let $h_0$ and $h_1$ be 1 if
# $e$ passes its test without and with the rival, and otherwise 0. As $\mathcal F_e$ is down-closed,
# $h_1 \le h_0$. The gain always depends on the real rival. If the test does too, one coin decides
# both. If the test imagines the rival, each has a coin of its own.

# %%
p, g0, g1, h0, h1 = sympy.symbols("p g0 g1 h0 h1", real=True)
real = (1 - p) * g0 * h0 + p * g1 * h1
imagined = ((1 - p) * g0 + p * g1) * ((1 - p) * h0 + p * h1)
excess = sympy.factor(real - imagined)

show(r"\text{real} - \text{imagined}", excess)
verify("3.13/two-points", excess=excess)

# %% [markdown]
# That is $p(1-p)(g_0 - g_1)(h_0 - h_1)$, in which no factor is negative. With the constant 1 in
# place of the gain it is 0. Averaging over everything that we held fixed gives the following.
#
# > **Lemma 3.13.** Let $X_1$ and $X_2$ be random sets without $e$ and $e'$. Let $Y_1$ and $Y_2$
# > each be $\{e'\}$ with probability $x_{e'}$ and otherwise empty, independently of each other and
# > of $X_1$, $X_2$ and $\mathcal F_e$. Then $X_2 \cup Y_1$ and $X_2 \cup Y_2$ lie in $\mathcal F_e$
# > equally often, and
# >
# > $\mathbb E[G(X_1 \cup Y_1);\ X_2 \cup Y_2 \in \mathcal F_e]$
# > $\le \mathbb E[G(X_1 \cup Y_1);\ X_2 \cup Y_1 \in \mathcal F_e].$

# %%
verify("3.13/same-chance", "3.13/without-conditions")

# %% [markdown]
# ### 5. Strategies are trees
#
# **Until step 7, let the families be fixed**, not random. Toss all other coins in advance: the
# active set $A$, and for each element $g$ an independent set $R_g \sim R(x) - g$. When $g$ arrives,
# it imagines those elements of $R_g$ that are still to come.
#
# Once $e$ has arrived, nothing can change $A$ or whether $e \in S$, so only the play until then
# matters. In it the adversary may toss coins of its own, or learn some $R_g$ with $g \ne e$. We can
# take all of those as fixed, since what holds for each of their outcomes holds on average. The
# proof needs only the randomness of $A$ and $R_e$.
#
# The strategy is then a tree. Each inner node names the element to reveal next, and has a child for
# each thing that the adversary can see: *inactive*, *rejected* although active, or *accepted*. At
# each leaf it reveals $e$. In code, a tree maps the answers so far to the next element. Our
# `first`, `second` and `e` are the first three stalls along $\sigma_a$.

# %%
w = ("accepted",)
one_leaf, T_prime, T = {}, {(): first}, {(): first, w: second}


def arrivals(tree: dict, answers: dict) -> Iterator[str]:
    node = ()
    while node in tree:
        yield tree[node]
        node += (answers.get(tree[node], "inactive"),)
    yield e


# %%
left, right = figures.panels(2, size=(8.4, 2.9))
strategy_tree(left, T, leaf=e, w=w, title=r"$\mathcal{T}$")
strategy_tree(right, T_prime, leaf=e, w=w, title=r"$\mathcal{T}\,'$")
right.sharey(left)
figures.finish(
    left,
    caption=f"Two strategies against $e$ = {e}. They differ only at $w$, where $\\mathcal T$ first "
    f"reveals $e'$ = {second}. So there the test of {e} sees the real {second} under "
    f"$\\mathcal T$, and imagines it under $\\mathcal T'$.",
    alt=f"Two trees whose root reveals {first}. If it is accepted, the left tree reveals {second} "
    f"and then {e}, and the right one {e} at once. All other branches lead straight to {e}.",
)

# %% [markdown]
# Before proving anything, let these two trees play against our `pi_prime`, and also the tree with
# one leaf, which reveals $e$ first. We compute the lemma's two quantities exactly.


# %%
def play(tree: dict, F: dict, seed: Random) -> tuple:
    A, answers = R(x_prime)(seed), {}
    for decision in pi_prime(F, x_prime, arrivals(tree, answers), A, ocrs.Coins.of(seed)):
        answers[decision.element] = "accepted" if decision.accepted else "rejected"
    return A, frozenset(g for g in answers if answers[g] == "accepted")


def chance_and_gain(tree: dict, f: Callable = f, F: dict = families) -> tuple:
    before_e, chance, gain = {first, second}, 0, 0
    for (A, S), p in law_of(partial(play, tree, F)).items():
        if e in S:
            chance += p
            gain += p * (f(A & before_e | {e}) - f(A & before_e))
    return chance, gain


# %% tags=["figure"]
c_e = mean(lambda A: A - {e} in families[e], R(x_prime))
rows = {
    "the lemma's $x_e c_e$ and $x_e c_e m_e$": (x_prime[e] * c_e, x_prime[e] * c_e * m[e]),
    "one leaf": chance_and_gain(one_leaf),
    "$\\mathcal T'$": chance_and_gain(T_prime),
    "$\\mathcal T$": chance_and_gain(T),
}
headings = ["$\\Pr[e \\in S]$", "$\\mathbb E[G(A);\\ e \\in S]$"]
figures.table("tree", {h: {name: rows[name][i] for name in rows} for i, h in enumerate(headings)})

# %% [markdown]
# The tree with one leaf meets the lemma exactly. As the tree grows, the chance stays put and the
# gain never falls. That is the induction.
#
# ### 6. The induction
#
# As the coins were tossed in advance, every tree can be played on the same outcome. We use
# induction on the number of inner nodes.
#
# **No inner node.** Here $e$ comes first, so $e \in S$ means that $e \in A$ and
# $R_e \in \mathcal F_e$. These two events have the probabilities $x_e$ and $c_e$. They are
# independent of each other and of $G(A)$, which looks only at other elements of $A$. So both parts
# of the lemma hold with equality.
#
# **A larger tree $\mathcal T$.** Take a deepest inner node $w$, and call its element $e'$. Its
# three children are leaves. Turn $w$ itself into a leaf, as in the figure. The lemma holds for this
# smaller tree $\mathcal T'$. So it is enough to show that under $\mathcal T$ the chance is the same
# and the gain is no smaller.
#
# Let $\chi_w$ be the event that the play reaches $w$. It is the same event for both trees, and
# outside it they play alike. So we need only compare them on $\chi_w$.
#
# **What reaching $w$ tells us.** The path to $w$ names the revealed elements $B_w$, and the active
# ones $A_w$ among them. This is why a node needs three children: a rejected element still counts as
# a rival, and an inactive one does not. Whether the play follows the path depends only on
# $A \cap B_w$ and on the sets $R_g$ with $g \in B_w$. So $\chi_w$ is independent of
# $A \setminus B_w$ and of $R_e$.

# %%
verify(
    "3.14/other-coins-are-no-help",
    "3.14/strategies-are-trees",
    "3.14/one-leaf",
    "3.14/same-away-from-w",
    "3.14/node-fixes-history",
)

# %% [markdown]
# **At $w$.** Split both the real and the imagined world into $e'$ and the rest.
#
# | | all but $e$ and $e'$ | $e'$ alone |
# |---|---|---|
# | real | $X_1 = A_w \cup (A \setminus B_w) - e - e'$ | $Y_1 = A \cap \{e'\}$ |
# | imagined | $X_2 = A_w \cup (R_e \setminus B_w) - e'$ | $Y_2 = R_e \cap \{e'\}$ |
#
# These four sets, $\chi_w$ and the event $e \in A$ are decided by different coins, and so are
# independent. On $\chi_w$, the gain is $G(X_1 \cup Y_1)$ under either tree. Only the test differs.

# %%
verify.chain(
    r"\mathbb E_{\mathcal T'}[G(A);\ e \in S, \chi_w]",
    step(
        "=",
        r"\Pr[\chi_w]\; x_e\; \mathbb E[G(X_1 \cup Y_1);\ X_2 \cup Y_2 \in \mathcal F_e]",
        r"Under $\mathcal T'$, the rival $e'$ is still to come, so the test imagines it.",
        "3.14/fixed-gain-1",
    ),
    step(
        "≤",
        r"\Pr[\chi_w]\; x_e\; \mathbb E[G(X_1 \cup Y_1);\ X_2 \cup Y_1 \in \mathcal F_e]",
        "A real rival is better than an imagined one (Lemma 3.13).",
        "3.14/fixed-gain-2",
    ),
    step(
        "=",
        r"\mathbb E_{\mathcal T}[G(A);\ e \in S, \chi_w]",
        r"Under $\mathcal T$, it has come. The test counts it if it is active, accepted or not.",
        "3.14/fixed-gain-3",
    ),
)

# %% [markdown]
# With 1 in place of $G$, the middle step is an equality, so both trees select $e$ equally often.
# This completes the induction, and proves Lemma 3.14 for fixed families.

# %%
verify("3.14/fixed-chance", "3.14/fixed-families")

# %% [markdown]
# ### 7. Random families
#
# If the families are random, the answers on the way to $w$ can be evidence about $\mathcal F_e$, as
# the second exercise shows. Then $\chi_w$ need not be independent of the test, and the chain above
# breaks. So we condition *before* the play begins, on the whole draw $\varphi$ of the families.
#
# The draw is independent of all other coins. Given $\varphi$, the adversary therefore simply plays
# against the fixed families $\varphi$, and it does not matter whether it knows them. Let
# $c_e(\varphi)$ be the chance $\Pr[R(x) - e \in \mathcal F_e]$ for that draw.

# %%
verify.chain(
    r"\mathbb E[G(A);\ e \in S]",
    step(
        "=",
        r"\sum_\varphi \Pr[\varphi]\; \mathbb E[G(A);\ e \in S \mid \varphi]",
        "Split the mean by the draw.",
        "3.14/fix-the-families",
        "3.14/average-gain-1",
    ),
    step(
        "≥",
        r"\sum_\varphi \Pr[\varphi]\; x_e\, c_e(\varphi)\, m_e",
        "The lemma holds for fixed families.",
        "3.14/average-gain-2",
    ),
    step(
        "=",
        "x_e c_e m_e",
        r"The marginal does not depend on $\varphi$, and the mean of $c_e(\varphi)$ is $c_e$.",
        "3.14/average-gain-3",
    ),
)

# %% [markdown]
# In the same way $\Pr[e \in S] = x_e c_e$, and Lemma 3.14 is proved. It is also checked without
# trees, by dynamic programming over all strategies at once.

# %%
verify("3.14/average-chance-?", "3.14/divide", "3.14/probability", "3.14/gain", "3.14/uneven-draws")

# %% [markdown]
# ### 8. Adding up

# %%
verify.chain(
    r"\mathbb E f(S)",
    step(
        "=",
        r"f(\varnothing) + \sum_e \mathbb E[f(e \mid S \cap \sigma_a^{<e});\ e \in S]",
        r"Build $S$ up along $\sigma_a$.",
        "3.10/step-1",
    ),
    step(
        "≥",
        r"f(\varnothing) + \sum_e \mathbb E[f(e \mid A \cap \sigma_a^{<e});\ e \in S]",
        r"$S \subseteq A$, and gains over the larger set are no larger.",
        "3.10/step-2",
    ),
    step(
        "≥",
        r"f(\varnothing) + \sum_e x_e c_e m_e",
        "Lemma 3.14, for each element.",
        "3.10/step-3",
        "3.10/step-4",
    ),
    step(
        "≥",
        r"f(\varnothing) + c \sum_e x_e m_e",
        r"$c_e \ge c$, and thanks to the scan no $x_e m_e$ is negative.",
        "3.10/closing-1",
    ),
)

# %% [markdown]
# The last sum is the one in $F(x) = f(\varnothing) + \sum_e x_e m_e$. So this is what remains when
# we take the promise away from the bound:

# %%
any_c, empty, total = sympy.symbols("c empty total", real=True)  # c, f(∅) and Σ x_e·m_e
surplus = sympy.collect(sympy.expand(empty + any_c * total - any_c * (empty + total)), empty)

show(r"\text{bound} - c\,F(x)", surplus.subs(empty, sympy.Symbol(r"f(\varnothing)")))
verify("3.10/closing-2", "3.10/closing-3", surplus=surplus)

# %% [markdown]
# It is not negative, since $c \le 1$ and $f \ge 0$. So $\pi'$ earns $c\,F(x')$, which by step 2 is
# at least $c$ times $F$ at the original point. This proves the theorem. ∎

# %% tags=["figure"]
passing = {g: mean(lambda A, g=g: A - {g} in families[g], R(x_prime)) for g in x}
figures.ladder(
    {
        "π′, in the order of our runs": mean(f, partial(under_pi_prime, order)),
        "the lemma's bound, over all stalls": sum(x_prime[g] * passing[g] * m[g] for g in x),
        "c·F(x′)": c * mean(f, R(x_prime)),
        "c·F(x), the promise": c * mean(f, R(x)),
    },
    "mean takings",
    caption="The proof in our market, from what $\\pi'$ earns down to the promise. The second "
    "bar is $\\sum_e x'_e c_e m_e$, and no online adversary can push the first below it.",
    alt="Four bars that never grow from the top one, which is earned, to the bottom one.",
)

# %% [markdown]
# ## All small instances
#
# The check of the theorem uses none of those steps. It finds the best online adversary, and takes
# for $c$ the least $c_e$.

# %%
verify("3.10/theorem", "3.10/theorem-with-sums", "3.10/carries-over")

# %% [markdown]
# The bound can be met exactly. Let $f(S)$ be 1 if $S$ holds the least selectable element $e$, and
# otherwise 0. By Lemma 3.14, $\pi'$ earns $x_e c_e = c\,F(x)$.
#
# ### Are both parts needed?
#
# This proof uses both the scan and the imagined future, but the bound needs neither. The two
# arguments for that are not in the paper. Their steps are checked on small instances, and no person
# has reviewed them.
#
# **Without imagining.** Call an active $e$ *sure* if $A - e \in \mathcal F_e$. As that family is
# down-closed, $\pi$ selects the sure elements in every order. Given that $e$ is active, it is sure
# with probability at least $c$, and that gets rarer as $A$ grows. The argument with the *floor* in
# [the last chapter](thm_1_10_submodular.ipynb) uses just these facts, and $S \subseteq A$. So $\pi$
# itself earns $c\,F(x)$, even against an adversary who knows $A$ and all coins in advance. Such an
# adversary can defeat $\pi'$, as [the next chapter](thm_1_11_online.ipynb) shows: it sends an
# element early if imagined rivals would block it, and late if real ones would.

# %%
verify("3.10/sure-elements", "3.10/without-either", "3.10/without-completion")

# %% [markdown]
# **Without the scan.** Let $x$ be the original point again. Lemma 3.14 holds whatever the sign of
# $m_e$, so $\pi'$ still earns $f(\varnothing) + \sum_e x_e c_e m_e$. Now $\sigma_a$ occurs only in
# the proof, and we may choose it. Number the elements from 0 to $n - 1$ so that
# $c_0 \ge c_1 \ge \dots \ge c_{n-1}$, and let that be $\sigma_a$. Let $V_k \ge 0$ be the mean value
# of the active elements among the first $k$. Then $V_0 = f(\varnothing)$, $V_n = F(x)$, and
# $x_e m_e = V_{e+1} - V_e$. We regroup the sum by the $V_k$, and show it for three elements.


# %%
def by_parts(c: tuple, V: tuple) -> sympy.Expr:
    earned = V[0] + sum(c_e * (V[e + 1] - V[e]) for e, c_e in enumerate(c))
    return sympy.collect(sympy.expand(earned), V)


show(r"f(\varnothing) + \sum_e x_e c_e m_e", by_parts(sympy.symbols("c:3"), sympy.symbols("V:4")))
verify("3.10/summation-by-parts", by_parts=by_parts)

# %% [markdown]
# As the $c_e$ fall, no term is negative. The last one is $c_{n-1} V_n \ge c\,F(x)$.

# %%
verify("3.10/falling-order", "3.10/without-reduction")

# %% [markdown]
# ## Recap
#
# - $F(x)$ is $f(\varnothing)$ plus a sum of marginals. Dropping negative ones cannot lower it.
# - $\pi'$ tests each element on the real past and an imagined future. If the element comes first,
#   its test is independent of its gain.
# - Any strategy grows from that one, a node at a time. Each new node makes one imagined rival real,
#   which keeps the chance and can only raise the gain.
# - Random families are fixed first, and averaged last.
# - So each element brings in at least $c\,x_e m_e$, and these add up to the promise.
#
# ## Exercises
#
# **1.** Suppose that stalls *help* each other, so that `rivalry` is negative. Which factor of
# step 4 changes its sign? Is $\mathcal T$ or $\mathcal T'$ now worse for $e$?

# %% tags=["solution"]
helping = partial(f, rivalry=-1)
_, under_T = chance_and_gain(T, helping)
_, under_T_prime = chance_and_gain(T_prime, helping)
bound = x_prime[e] * c_e * marginal(helping, e, x_prime)
confirm(
    under_T <= under_T_prime <= bound,
    f"Now $g_1 > g_0$, so a real rival is worse than an imagined one. With a rivalry of $-1$, "
    f"$\\mathbb E[G(A);\\ e \\in S]$ is {tex(under_T_prime)} under $\\mathcal T'$ and "
    f"{tex(under_T)} under $\\mathcal T$, where the lemma would promise {tex(bound)}. It needs "
    "submodularity.",
)

# %% [markdown]
# **2.** A hidden fair coin decides whether the market has one pitch or two. The play against
# $\mathcal T$ reaches $w$. How likely is it now that there are two? Does that knowledge let the
# adversary change $\Pr[e \in S]$?

# %% tags=["solution"]
draws = [families_for(1), families_for(2)]
one, two = (mean(lambda outcome: first in outcome[1], partial(play, T, F)) for F in draws)
by_tree = [sum(chance_and_gain(tree, F=F)[0] for F in draws) / 2 for tree in (one_leaf, T_prime, T)]
confirm(
    two > one and len(set(by_tree)) == 1,
    f"The play reaches $w$ with probability {tex(one)} if there is one pitch, and {tex(two)} if "
    f"there are two. So at $w$, two pitches have probability {tex(two / (one + two))}. Yet all "
    f"three trees have $\\Pr[e \\in S]$ = {tex(by_tree[0])}. The lemma holds for each side of the "
    "coin, so even an adversary who is told the side can do nothing with it.",
)

# %% [markdown]
# ## What was checked
#
# The algebra is proved for all values, though the last regrouping only for a few sizes of $N$. The
# other steps were checked exactly on small schemes, and the induction on every tree for up to three
# elements. The functions were the *extreme rays*, of which every submodular $f \ge 0$ is a
# non-negative combination. That settles every $f$ for the lemmas. The scan depends on $f$, so the
# whole theorem was run only on rays and some of their sums.
#
# The paper states both lemmas with conditional means, and passes between them by Bayes' rule. Its
# displays hold too, once nodes have three children and the condition $\chi_w$ is kept.

# %%
verify(
    "3.13/lemma",
    "3.13/step-?",
    "3.13/defined",
    "3.14/defined",
    "3.14/base-probability",
    "3.14/base-gain-?",
    "3.14/elsewhere",
    "3.14/chance-at-w-?",
    "3.14/same-probability",
    "3.14/bayes-?",
    "3.14/gain-elsewhere",
    "3.14/last-display-?",
    "3.14/gain-at-w",
    "3.14/printed-chance-2",
    "3.14/printed-gain-1",
    "3.14/printed-gain-2",
    "3.14/activity-is-no-help",
    "3.10/empty-set",
)

# %% [markdown]
# As printed, its nodes have two children, and it does not fix the families. The
# [errata](../docs/errata.md) have these two gaps, and a few smaller points.

# %%
verify(
    "3.14/behaves-the-same",
    "3.14/node-fixes-history-as-printed",
    "3.14/printed-chance-1",
    "3.14/printed-chance-3",
    "3.14/printed-gain-3",
    "3.13/defined-as-printed",
    "3.14/defined-as-printed",
    "3.11/stays-in-the-polytope",
    "3.10/empty-set-as-printed",
    "3.12/inference-as-printed",
)
verify.summary()

# %% [markdown]
# Next: [online adversaries](thm_1_11_online.ipynb), where the schemes for matroids, matchings and
# knapsacks are made element-monotone.
