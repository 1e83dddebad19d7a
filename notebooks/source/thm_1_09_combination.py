# %% [markdown]
# # Theorem 1.9: several constraints at once
#
# [← Knapsacks](thm_2_09_knapsack.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 2.4](https://arxiv.org/abs/1508.00142v2)
#
# A workshop takes talks as they are proposed. Each session has one slot, *and* the speakers' fares
# must fit a travel budget. The slots form a matroid and the budget is a knapsack, so we have a
# scheme for each. This chapter runs the two side by side, and shows that their guarantees multiply.
#
# ## The statement
#
# Two constraints share their elements, and have the polytopes $P_1$ and $P_2$. A set is feasible if
# it is feasible for both. Recall from [the overview](thm_1_08_overview.ipynb) that element $e$ is
# active with probability $x_e$, independently, and that $R$ is the active set. A greedy scheme
# draws a down-closed family $\mathcal F$ in advance. Then $e$ is *selectable* if
# $I + e \in \mathcal F$ for every $I \subseteq R$ in $\mathcal F$. The scheme is
# *$(b, c)$-selectable* if that has probability at least $c$, for each $e$ and each $x \in b \cdot
# P$.
#
# > **Theorem 1.9.** If $P_1$ has a $(b, c_1)$-selectable greedy scheme and $P_2$ a
# > $(b, c_2)$-selectable one, then $P_1 \cap P_2$ has a $(b, c_1 c_2)$-selectable one.
#
# The result is greedy again, so it can be combined further. So any mix of matroids, matchings and
# knapsacks has a scheme.
#
# Our workshop has four talks, and its fares are shares of the budget. Its point is $x = b \cdot y$
# for a point $y$ of both polytopes, so you may change $b$ alone, up to $1/2$.

# %% tags=["parameters"]
b = "1/3"
sessions = [["Graphs", "Games"], ["Logic", "Lattices"]]
fares = {"Graphs": "3/5", "Games": "3/4", "Logic": "1/4", "Lattices": "1/4"}
y = {"Graphs": "1/2", "Games": "1/2", "Logic": "1/2", "Lattices": "1/2"}
proposed = ["Graphs", "Logic", "Lattices"]  # the active talks of the run that is shown
seed = 1
profile = "standard"

# %%
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import prod

import sympy

import ocrs
from proofs_checks.definitions.plain_laws import plain_law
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
x = {e: b * rational(y[e]) for e in fares}

# %% [markdown]
# ## The algorithm: both must agree
#
# Let each scheme draw its family, with coins of its own. Accept an element only if both families
# allow it. That is the greedy scheme with the family $\mathcal F = \mathcal F_1 \cap \mathcal F_2$
# (Definition 2.10). This family is down-closed, and its sets are feasible for both constraints. Our
# code knows each scheme only by its *law*: a list of the families that it may draw, each with its
# probability.


# %%
def all_agree(laws: dict, arrivals: list, coins: ocrs.Coins) -> Decisions:
    families = {name: coins.choose(law) for name, law in laws.items()}
    selected = frozenset()
    for e in arrivals:
        against = [name for name, family in families.items() if selected | {e} not in family]
        if against:
            yield reject(e, f"the scheme for {' and that for '.join(against)} said no")
        else:
            selected |= {e}
            yield accept(e, "every scheme has room for it")


# %% [markdown]
# We take the two schemes from the library. That for the budget tosses a coin, to serve only big
# fares or only small ones. So it may say no to a talk that would fit.

# %%
slots = ocrs.PartitionMatroid([(session, 1) for session in sessions])
schemes = {
    "the slots": ocrs.matroid_scheme(slots, x, b),
    "the budget": ocrs.knapsack_scheme(ocrs.Knapsack(fares), x, b),
}
laws = {name: plain_law(scheme) for name, scheme in schemes.items()}

arrivals = [e for e in x if e in proposed]
figures.trace(list(x), all_agree(laws, arrivals, ocrs.Coins.of(seed)))

# %% [markdown]
# Now for the exact chance of each talk when it is active and comes last, under each scheme alone
# and under both. If the two schemes refused independently, the chance under both would be the
# product.

# %%
first, second = (chances_when_last(partial(all_agree, {name: laws[name]}), x) for name in laws)
product = {e: first[e] * second[e] for e in x}
together = chances_when_last(partial(all_agree, laws), x)

# %%
promise = prod(scheme.guarantee for scheme in schemes.values())
plot = figures.axes("", "chance of being accepted", size=(6.4, 2.8))
figures.bars(plot, {"slots": first, "budget": second, "their product": product, "both": together})
plot.axhline(float(promise), color=figures.GREY, linestyle="--", label="the promise for both")
luckiest = max(x, key=lambda e: together[e] - product[e])
figures.finish(
    plot,
    caption=f"Under both schemes {luckiest} gets {tex(together[luckiest])}, and the product is "
    f"{tex(product[luckiest])}. The promise $c_1 c_2$ is {tex(promise)}.",
    alt="Four bars for each talk. The bar for both schemes is never below that for the product.",
)

# %% [markdown]
# The two refusals need not be independent: one rival can take both your slot and your money. Where
# that can happen, the last bar stands above the product. This is the helpful kind of dependence. If
# the two schemes tend to refuse on the same days, more days are left on which neither does. The
# proof makes this precise.
#
# These checks hold `all_agree` against the library's `ocrs.combine`, and the library's real runs
# against the law that the proof assumes.

# %%
verify("1.9/plain-version", "1.9/run", plain=all_agree)

# %% [markdown]
# ## The tool: good news comes together
#
# Say that a function of a set *falls* if adding an element never raises it.
#
# > **The FKG inequality.** Let each element join $R$ independently. If $g$ and $h$ both fall, then
# > $\mathbb E[g(R)\, h(R)] \ge \mathbb E\, g(R) \cdot \mathbb E\, h(R)$.
#
# Begin with a single element, which is active with probability $p$. Let $g_0, h_0$ be the values
# without it and $g_1, h_1$ those with it. sympy factors the difference of the two sides.

# %%
p, g_0, g_1, h_0, h_1 = sympy.symbols("p g_0 g_1 h_0 h_1", real=True)


def mean(if_idle: sympy.Expr, if_active: sympy.Expr) -> sympy.Expr:
    return (1 - p) * if_idle + p * if_active


covariance = sympy.factor(mean(g_0 * h_0, g_1 * h_1) - mean(g_0, g_1) * mean(h_0, h_1))
show(r"\mathbb E[gh] - \mathbb E g \cdot \mathbb E h", covariance)
verify("2.11/fkg-for-one-element", covariance=covariance)

# %% [markdown]
# That is $p(1-p)$ times the two drops $g_0 - g_1$ and $h_0 - h_1$, and so it is not negative.
#
# More elements follow by induction. Fix all but the last, and average over the last one alone. By
# the case above, the average of $gh$ is at least $\bar g \bar h$, the product of the two averages.
# Now $\bar g$ and $\bar h$ are functions of one element fewer, and they still fall. So
# $\mathbb E[gh] \ge \mathbb E[\bar g \bar h] \ge \mathbb E \bar g \cdot \mathbb E \bar h
# = \mathbb E g \cdot \mathbb E h$.
#
# ## The proof (Lemma 2.11)
#
# Fix an element $e$ and a point $x \in b \cdot (P_1 \cap P_2)$. For a set $A$ and two families, let
#
# $$\chi_e(A, \mathcal G, \mathcal H) = \begin{cases} 1 & \text{if } I + e \in \mathcal G
# \text{ for every } I \subseteq A \text{ in } \mathcal H, \\ 0 & \text{otherwise.} \end{cases}$$
#
# Read it as: $\mathcal G$ has room for $e$, whatever $\mathcal H$ may have selected from $A$. So
# $e$ is selectable under scheme $i$ exactly if $\chi_e(R, \mathcal F_i, \mathcal F_i) = 1$. A
# larger $A$ or $\mathcal H$ puts more sets $I$ to the test, and can only turn a 1 into a 0.
#
# FKG speaks of functions of $R$ alone, but the families are random too. So we average each family
# out. For a fixed set $A$, let
#
# $$s_i(A) = \Pr[\chi_e(A, \mathcal F_i, \mathcal F_i) = 1],$$
#
# where only the coins of scheme $i$ are random. Here are $s_1$ and $s_2$ for our first talk.


# %%
def s(law: list, e: str, A: set) -> Fraction:
    return sum(p for p, family in law if all(I | {e} in family for I in family if I <= A))


talk, *rivals = x
rival_sets = [frozenset(A) for size in range(len(x)) for A in combinations(rivals, size)]
room = {name: {A: s(law, talk, A) for A in rival_sets} for name, law in laws.items()}
figures.table(f"active rivals of {talk}", room)

# %% [markdown]
# A fraction comes from a scheme's coin: the budget has room only if it serves fares of this talk's
# kind, big or small. Adding a rival never raises a number in either column. That is all that the
# proof needs.

# %%
verify.chain(
    r"\Pr[e \text{ is selectable}]",
    step(
        "=",
        r"\mathbb E[\chi_e(R, \mathcal F_1, \mathcal F)\, \chi_e(R, \mathcal F_2, \mathcal F)]",
        r"A set lies in $\mathcal F$ exactly if it lies in both families.",
        "2.11/factorises",
    ),
    step(
        "≥",
        r"\mathbb E[\chi_e(R, \mathcal F_1, \mathcal F_1)\, \chi_e(R, \mathcal F_2, \mathcal F_2)]",
        r"Enlarge each third argument from $\mathcal F$ to $\mathcal F_i$. Each factor now depends "
        "on the coins of one scheme alone.",
        "2.11/monotone",
        "2.11/shrink-first",
    ),
    step(
        "=",
        r"\mathbb E[s_1(R)\, s_2(R)]",
        "The schemes have separate coins. So once $R$ is given, the factors are independent.",
        "2.11/independent-given-R",
    ),
    step(
        "≥",
        r"\mathbb E\, s_1(R) \cdot \mathbb E\, s_2(R)",
        "FKG. Each $s_i$ falls, since it is an average of functions that fall.",
        "2.11/averages-fall",
        "2.11/fkg",
    ),
    step(
        "≥",
        "c_1 c_2",
        r"$\mathbb E\, s_i(R)$ is the chance that $e$ is selectable under scheme $i$, and "
        r"$x \in b \cdot P_i$.",
        "2.11/own-selectability",
    ),
)

# %% [markdown]
# This proves the theorem. ∎
#
# ## Many matroids
#
# [One matroid](thm_2_01_matroid.ipynb) has a $(b, 1 - b)$-selectable scheme without coins, if it
# has no *loop*: an element that is infeasible even alone. Take $k$ such matroids, and let
# $P = P_1 \cap \dots \cap P_k$ be the intersection of their polytopes. Apply the theorem $k - 1$
# times.
#
# > **Corollary 2.2.** This $P$ has a $(b, (1-b)^k)$-selectable greedy scheme without coins, for
# > every $b \in [0, 1]$.
#
# To cover all of $P$, we scale: each element is considered only with probability $b$, which turns
# $x$ into $bx$. An element must now be considered as well as selectable, so $c = b(1-b)^k$. We look
# for the best $b$. The logarithm of $c$ has the same peak, and a simpler derivative.

# %%
any_b, k = sympy.symbols("b k", real=True)
[best_b] = sympy.solve(sympy.diff(sympy.log(any_b) + k * sympy.log(1 - any_b), any_b), any_b)
best_c = best_b * (1 - best_b) ** k

show("b", best_b, then={"c": best_c})
show(r"\lim_{k \to \infty} (k + 1)\, c", sympy.limit((k + 1) * best_c, k, sympy.oo))
verify("2.3/choice-of-b", "2.3/constant", best_b=best_b)

# %% [markdown]
# That limit is also a lower bound for every $k$. The reason is $1 + t \le e^t$ at $t = 1/k$, which
# gives $\big(\frac{k}{k+1}\big)^k = (1 + 1/k)^{-k} \ge 1/e$.
#
# > **Corollary 2.3.** This $P$ has a $(1, c)$-selectable greedy scheme, with
# > $c = \frac{1}{k+1}\big(1 - \frac{1}{k+1}\big)^k \ge \frac{1}{e(k+1)}$.
#
# So the guarantee falls like $1/k$, although it is a product of $k$ factors.
#
# ## All small instances
#
# These checks use none of the steps above. They compute each selectability from its definition: for
# all pairs of tiny families, for pairs of the paper's schemes, and for instances that are built to
# be hard.

# %%
verify("1.9/theorem", "2.11/lemma", "2.2/corollary", "2.3/corollary")

# %%
plot = figures.axes("k: number of matroids", "selectability on all of P")
for label, c in {
    "scaled by the best b": best_c,
    "1/(e(k + 1))": 1 / (sympy.E * (k + 1)),
    "scaled by b = 1/2": sympy.Rational(1, 2) ** (k + 1),
}.items():
    figures.dots(plot, {n: c.subs(k, n) for n in range(1, 9)}, label, linestyle="-", marker="")
figures.dots(plot, figures.worst_found(verify["2.3/corollary"]), "worst case found", color="black")
plot.set_ylim(0)
figures.finish(
    plot,
    caption="With $b = 1/2$, each further matroid halves the guarantee. With the best $b$ it "
    "falls only like $1/k$. The worst cases lie on that curve.",
    alt="Three curves that fall in k. The highest, for the best b, has the worst cases on it.",
)

# %% [markdown]
# The worst case is the one with no helpful dependence at all. Let an element be active with a tiny
# probability $\epsilon$. In each matroid it competes for one slot with a different rival, who is
# active with probability $b - \epsilon$. It is selectable only if all $k$ rivals stay away.

# %%
epsilon = sympy.Symbol("epsilon", real=True)
rare_element_gets = (1 - (any_b - epsilon)) ** k

show(r"\Pr[\text{it is selectable}]", rare_element_gets)
verify("2.2/separate-rivals", "2.2/tight-in-the-limit", chance=rare_element_gets)

# %%
say(f"""
    As $\\epsilon$ tends to 0, that is the promise {tex(rare_element_gets.subs(epsilon, 0))}. So the
    product cannot be improved for this scheme.
""")

# %% [markdown]
# ## Recap
#
# - To obey two constraints, draw both families with separate coins, and intersect them.
# - Fewer active rivals is good news for both schemes. By FKG, their guarantees at least multiply.
# - For $k$ matroids, scaling by $b = 1/(k+1)$ gives at least $\frac{1}{e(k+1)}$ on all of $P$.
#
# ## Exercises
#
# **1.** Where would the proof fail if the two schemes shared one coin? Find two knapsacks for which
# an item is then never selectable.

# %% tags=["solution"]
point = {"rod": Fraction(1, 8), "ingot": Fraction(1, 8)}
by_length, by_weight = (
    plain_law(ocrs.knapsack_scheme(ocrs.Knapsack(sizes), point, "1/4"))
    for sizes in ({"rod": 1, "ingot": "1/2"}, {"rod": "1/2", "ingot": 1})
)
one_coin = [(p, F_1 & F_2) for (p, F_1), (_, F_2) in zip(by_length, by_weight, strict=True)]
two_coins = [(p * q, F_1 & F_2) for p, F_1 in by_length for q, F_2 in by_weight]
confirm(
    s(one_coin, "rod", set()) == 0 < s(two_coins, "rod", set()),
    "The third step needs separate coins. Take a rod that is big by length and small by weight. "
    "If one coin sends both schemes to big items or both to small ones, then one of them always "
    f"refuses it. With two coins, a lone rod gets in with probability "
    f"{tex(s(two_coins, 'rod', set()))}.",
)

# %% [markdown]
# **2.** A matching in a bipartite graph obeys two matroids, one for each side. Which promises more
# on all of $P$: Corollary 2.3, or the [scheme for matchings](thm_2_07_matching.ipynb)?

# %% tags=["solution"]
as_two_matroids = best_c.subs(k, 2)
scaled_matching = any_b * sympy.exp(-2 * any_b)
[peak] = sympy.solve(scaled_matching.diff(any_b), any_b)
as_matching = scaled_matching.subs(any_b, peak)
confirm(
    as_matching > as_two_matroids,
    f"Two matroids give {tex(as_two_matroids)}, about {tex(float(as_two_matroids))}. The scheme "
    f"for matchings gives {tex(as_matching)}, about {tex(float(as_matching))}. Its coins win, "
    "since $e^{-b} > 1 - b$ at each end of an edge.",
)

# %% [markdown]
# ## What was checked
#
# FKG for one element and the constant of Corollary 2.3 are proved for all values. The steps of the
# lemma were checked exactly on small families, fixed and random.
#
# The paper applies FKG first, and enlarges the third argument afterwards. That is right for fixed
# families, but not for random ones, so we changed the order. Both corollaries also need the
# matroids to have no loops. The [errata](../docs/errata.md) have the details.

# %%
verify("2.11/third-argument", "2.11/last-step", "2.11/fkg-with-*", "2.[23]/with-loops")
verify.summary()

# %% [markdown]
# Next: [submodular objectives](thm_1_10_submodular.ipynb), where an element's worth depends on the
# others.
