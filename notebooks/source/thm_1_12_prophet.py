# %% [markdown]
# # Theorem 1.12: prophet inequalities
#
# A ferry has two seats left, and three travellers will call in turn. Each names what a seat is
# worth to them, and must get a yes or a no at once. We know only how their values are distributed.
# A *prophet* would see all three values first. How close can we come?
#
# ## The statement
#
# > **Theorem 1.12.** Let the values $Z_e \ge 0$ be independent, and let a polytope $P$ for the
# > feasible sets have a $c$-selectable greedy scheme. Then an online rule selects a feasible $I$
# > with $\mathbb E \sum_{e \in I} Z_e \ge c \cdot \mathbb E \max_S \sum_{e \in S} Z_e$, where $S$
# > ranges over the feasible sets.
#
# The adversary who orders the arrivals may know every value and every coin. So any few matroids,
# matchings and knapsacks allow a constant share (Corollary 1.13), and $p$ matroids allow
# $1/(e(p+1))$ (Corollary 1.14).

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction

import ocrs
from ocrs.exact.exponentials import exp
from proofs_checks.definitions.constants import k_matroid_constant
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier
from proofs_checks.universes.hard_auctions import TIGHT_GUARDS, guarded_prize

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# Suppose that $e$ may be served with probability $p$. It is then best to serve it in the top
# $p$-fraction of its values, which earns some $g_e(p)$. Choose $x \in P$ to maximise
# $\sum_e g_e(x_e)$; this problem is the *relaxation*. Call $e$ *active* if its value lies in its
# top $x_e$-fraction, and hand the active elements to the scheme.
#
# The top fraction ends at a threshold $q$. If $Z_e = q$ has positive probability, a coin decides
# those ties.


# %%
def threshold(Z: dict[Fraction, Fraction], p: Fraction) -> tuple[Fraction, Fraction]:
    def above(q: Fraction) -> Fraction:
        return sum(chance for value, chance in Z.items() if value > q)

    q = min(value for value in Z if above(value) <= p)
    return q, (p - above(q)) / Z[q]


# %%
verify("1.12/plain-version", plain=threshold)

# %% [markdown]
# ## The ferry
#
# The commuter always offers 3. The tourist offers 2 or 6, and the courier rarely needs the ferry
# but then offers 20. The relaxation shares out the two seats to the highest offers. It has room for
# the commuter, and for most of the tourist's low days.

# %%
values = {"commuter": {3: 1}, "tourist": {2: "1/2", 6: "1/2"}, "courier": {0: "9/10", 20: "1/10"}}
plan = ocrs.prophet_plan(ocrs.UniformMatroid(values, 2), values)
columns = {"x": plan.x, "threshold": {e: t.value for e, t in plan.thresholds.items()}}
figures.table("", columns | {"tie coin": {e: t.tie for e, t in plan.thresholds.items()}})

# %%
plot = figures.axes("p: probability of being served", "$g_e(p)$")
for e, g in plan.curves.items():
    figures.curve(plot, g, e)
figures.dots(plot, {plan.x[e]: g(plan.x[e]) for e, g in plan.curves.items()}, "x", color="black")
figures.finish(plot)

# %% [markdown]
# The scheme is scaled by $b = 1/2$: it ignores each traveller half the time, and $c = 1/4$. So the
# rule pays for its robustness. A policy that is tailored to one known order does much better.

# %%
worth = {"relaxation": plan.relaxation, "prophet": plan.optimum()}
worth |= {"best policy, order known": plan.best_online(), "worst case": plan.worst_case()}
figures.ladder(worth | {"guarantee": plan.guarantee * plan.relaxation}, "expected value")

# %% [markdown]
# ### The code that runs
#
# A user calls `start` and then `offer`. We follow that code through all values, all orders and
# every outcome of its coins, and hold it against the rule above with the paper's families.

# %%
verify("1.12/run")

# %% [markdown]
# ## The proof
#
# ### The relaxation bounds the prophet
#
# With $F_e$ the distribution function and $q = \min\{\alpha : F_e(\alpha) \ge 1-p\}$,
#
# $$g_e(p) = \big(p - (1 - F_e(q))\big)\,q + \mathbb E[Z_e;\ Z_e > q].$$
#
# Here $\mathbb E[Z;\ B]$ counts $Z$ only on the event $B$. The slope of $g_e$ is $q$, which falls
# as $p$ grows. So $g_e$ is concave.

# %%
verify("1.12/top-fraction", "1.12/concave", "1.12/continuous")

# %% [markdown]
# The prophet takes each $e$ with some probability $p^*_e$. That vector is an average of feasible
# sets, so it lies in $P$. And no event of that probability earns more than $g_e(p^*_e)$.

# %%
verify("1.12/prophets-marginals", "1.12/relaxation")

# %% [markdown]
# ### The rule earns a share $c$ of it
#
# The active set $A$ is distributed like $R(x)$, and $\mathbb E[Z_e;\ e \in A] = g_e(x_e)$.

# %%
verify("1.12/active", "1.12/contribution", "1.12/selected")

# %% [markdown]
# Whether $e$ is selectable depends only on the others, and so says nothing about $Z_e$. If it is
# active and selectable, it is selected. So it contributes at least $c\,g_e(x_e)$.

# %%
verify("1.12/value-is-unbiased", "1.12/through-selectable")

# %% [markdown]
# Summing up gives the paper's display:
#
# $$\mathbb E \sum_{e \in I} Z_e = \sum_e \Pr[e \in I]\;\mathbb E[Z_e \mid e \in I]
# \ge c \sum_e x_e\,\mathbb E[Z_e \mid e \in A] = c \sum_e g_e(x_e).$$

# %%
verify("1.12/step-?")

# %% [markdown]
# ## All small instances
#
# The prophet's value is summed over all outcomes, without the relaxation. The adversary picks, in
# each outcome, the cheapest set in which the greedy rule can end.
#
# Mild values forgive almost any rule. So the hard cases have a *prize*: an element that is worth
# $1/\varepsilon^2$ with a small probability $\varepsilon$, and otherwise nothing. Only the prize
# matters, and the adversary sends cheap rivals to get in its way. Each part of the rule has rivals
# against which it is needed.
#
# | Without | The rule fails against | Because |
# |---|---|---|
# | scaling | a sure rival for the same seat | the rival is nearly always active |
# | the chain | a parallel edge, and a detour of two edges | either of them spans the prize |
# | the set $K$ | a sure edge at each end | $(1-b)^2 < e^{-2b}$ |
# | the big/small coin | four grains, if the prize fills the knapsack | one grain shuts it out |
# | the tie coin | a likely rival and a sure one | if all ties pass, the sure one is too active |
#
# If no tie passes, the rule fails where nearly all the value lies at a threshold.

# %%
verify("1.12/share-of-the-relaxation", "1.12/theorem", "1.12/best-online")

# %%
figures.against_guarantee(verify["1.12/theorem"], "the prophet's value")

# %% [markdown]
# ### Any scheme
#
# The theorem speaks of any greedy scheme, and Observation 1.6 of any $b$. On a few elements we can
# try every family. There $c$ is the least selectability, straight from Definition 1.5.

# %%
verify("1.12/any-b", "1.12/any-scheme")

# %% [markdown]
# ### The share $c$ is all that this rule earns
#
# Let the prize share one seat with a rival that is surely worth 1. The rival is taken with
# probability $b(1-\varepsilon)$, and the prize only otherwise. So the rule earns
#
# $$b(1-\varepsilon) + \frac{b\,(1 - b(1-\varepsilon))}{\varepsilon}, \quad\text{and the prophet}
# \quad 1 - \varepsilon + \frac1\varepsilon.$$
#
# Their quotient tends to $c = b(1-b)$. For a matching, make the prize the middle edge of a path.
# For a knapsack, make it small, and let one sure boulder draw the coin to the big items.


# %%
def ratio(kind: str, epsilon: Fraction) -> float:
    auction = guarded_prize(TIGHT_GUARDS[kind], epsilon=epsilon)
    plan = ocrs.prophet_plan(auction.constraint, auction.values)
    return float(plan.worst_case()) / float(plan.guarantee * plan.optimum())


# %%
chances = [Fraction(1, 10**k) for k in range(1, 5)]
figures.table("ε", {kind: {eps: ratio(kind, eps) for eps in chances} for kind in TIGHT_GUARDS})

# %%
verify("1.12/tight-families", "1.12/tight-limit")

# %% [markdown]
# ### Several constraints
#
# Combining and scaling the schemes gives the two corollaries. The first prints no constant, so we
# take the one that its proof gives. Each constraint may bring rivals of its own against the prize.

# %%
verify("1.13/constant", "1.13/corollary", "1.14/corollary")

# %% [markdown]
# With one rival in each of $p$ matroids, the rule earns in the limit just the constant of
# Corollary 2.3. No instance can be worse. So $1/(e(p+1))$ is tight only as $p$ grows, and for one
# matroid its slack is so wide that it takes five detours to show that the chain is needed.

# %%
verify("1.14/tight-family", "1.14/tight-limit")

# %% [markdown]
# Kleinberg and Weinberg had $1/(4p-2)$ for $p$ matroids, against a weaker adversary. The paper
# claims to beat that from $p = 4$. Its exact constant does so one step earlier.

# %%
verify("1.14/from-four", "1.14/from-three")

# %%
plot, ps = figures.axes("p: number of matroids", "share relative to 1/(4p − 2)"), range(1, 9)
figures.dots(
    plot, {p: k_matroid_constant(p) * (4 * p - 2) for p in ps}, "exact constant", linestyle="-"
)
figures.dots(plot, {p: exp(-1) / (p + 1) * (4 * p - 2) for p in ps}, "1/(e(p + 1))", linestyle="-")
plot.axhline(1, color=figures.GREY, linestyle="--")
figures.finish(plot)

# %% [markdown]
# ## What breaks it
#
# The paper justifies its inequality by saying that a selected element has the same distribution as
# an active one. That fails against an adversary who sees the values: of two active rivals, it lets
# in the cheaper one. The inequality itself is true, by the route above.

# %%
verify("1.12/unbiased-as-printed", "1.12/tie-as-printed", "1.12/with-the-empty-family")

# %% [markdown]
# ## What this establishes
#
# Both links hold exactly on the listed constraints and distributions, and the theorem fails there
# without any one part of the rule. The comparison of constants is proved for every $p$, and the
# concavity of $g_e$ for three continuous families. That $c$ is tight is said of this rule: another
# may earn more.

# %%
verify.summary()
