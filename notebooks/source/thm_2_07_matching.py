# %% [markdown]
# # Theorem 2.7: matchings
#
# ## The statement
#
# The elements are the edges of a graph, and a feasible set is a matching. The polytope $P_G$ asks
# only that the edges at each vertex have total $x$ at most 1. That is weaker than the matching
# polytope, since it allows $1/2$ on each side of a triangle, and so the theorem is stronger.
#
# > **Theorem 2.7.** For every $b \in [0, 1]$ and every graph, $P_G$ has a randomised
# > $(b, e^{-2b})$-selectable greedy scheme.
#
# This is the scheme for two-sided markets: an edge is a possible deal, and each party can close
# only one.

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction
from itertools import product
from math import prod

import ocrs
from ocrs.exact.exponentials import ExpSum, exp
from ocrs.schemes.matching import deterministic_guarantee, guarantee
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# A heavy edge hurts its neighbours, so ask it to step aside now and then. Before anything
# arrives, put each edge $g$ into a set $K$ with probability
#
# $$\frac{1 - e^{-x_g}}{x_g},$$
#
# and then match greedily within $K$. A light edge is almost always kept. The formula is chosen so
# that an edge is both kept and active with probability $1 - e^{-x_g}$. The chances that edges stay
# *out* of the way are then exponentials, and their product depends only on the total mass.


# %%
def keep(x_g: Fraction) -> ExpSum | Fraction:
    return (1 - exp(-x_g)) / x_g if x_g else Fraction(1)


def fates(x_g: Fraction) -> list[tuple[str, ExpSum | Fraction]]:
    return [("dropped", 1 - keep(x_g)), ("idle", keep(x_g) * (1 - x_g)), ("live", keep(x_g) * x_g)]


# %% [markdown]
# Call an edge *live* if it is kept and active. An edge is selectable if it is kept and no edge that
# touches it is live. To be plain, we sum over all fates of all edges. The numbers are exact: `exp`
# returns a symbol, not a float.


# %%
def selectability(g: str, ends: dict, x: dict) -> ExpSum | Fraction:
    rivals, total = [h for h in ends if h != g and set(ends[h]) & set(ends[g])], 0
    for outcome in product(*map(fates, x.values())):
        fate = {h: name for h, (name, _) in zip(x, outcome, strict=True)}
        if fate[g] != "dropped" and all(fate[h] != "live" for h in rivals):
            total += prod(chance for _, chance in outcome)
    return total


# %%
verify("2.7/plain-version", plain=selectability)

# %% [markdown]
# A user calls `start`, and then `offer` for each edge. We follow that very code through every toss
# of its coins, for every active set and every order, and compare what it matches with the law
# above.

# %%
verify("2.7/run")

# %% [markdown]
# ## A path of three edges
#
# Take $b = 1$, two certain edges, and between them one with $x = 0$. Without coins the middle edge
# would never be selectable. With them, each outer edge steps aside with probability $1/e$. The
# picture shows one draw of $K$.

# %%
ends = {"left": "st", "middle": "tu", "right": "uv"}
x = {"left": Fraction(1), "middle": Fraction(0), "right": Fraction(1)}
scheme = ocrs.matching_scheme(ocrs.Matching(ends), x, b=1)
family = scheme.start(seed=1).family
K = {g for g in ends if {g} in family}
places = {"s": (0, 1), "t": (0.4, 0), "u": (2, 0), "v": (2.4, 1)}
plot = figures.axes(size=(4.6, 3))
figures.graph(plot, ends, places, {"kept in K": K, "dropped": ends.keys() - K}, x)
figures.finish(plot)

# %%
no_coins = ocrs.matching_scheme(ocrs.Matching(ends), x, b=1, deterministic=True)
columns = {"Pr[kept]": {g: keep(x[g]) for g in x}, "selectability": scheme.selectability()}
figures.table("edge", columns | {"without coins": no_coins.selectability()})

# %% [markdown]
# ## The proof
#
# The coin is a real coin, because $1 - e^{-x} \le x$.

# %%
verify("2.7/keep-probability", "2.7/keep-probability-is-defined", "2.7/active-and-kept")

# %% [markdown]
# Fix an edge $g' = uv$, and let $g$ run over the other edges at $u$ or $v$. Let $A$ be the active
# set. Every edge has its own coins, so
#
# $$\Pr[g' \text{ is selectable}] = \Pr[g' \in K] \prod_g \Pr[g \notin A \cap K]
# = \frac{1 - e^{-x_{g'}}}{x_{g'}} \prod_g e^{-x_g}
# = \frac{1 - e^{-x_{g'}}}{x_{g'}}\, e^{-\sum_g x_g}.$$

# %%
verify("2.7/event", "2.7/independence")
verify("2.7/product-of-exponentials", "2.7/exponential-of-the-sum")

# %% [markdown]
# Each end carries mass at most $b$, and $g'$ itself uses $x = x_{g'}$ of that. So a heavy edge
# has light neighbours, which more than repays it for its coin:
#
# $$\frac{1 - e^{-x}}{x}\, e^{-\sum_g x_g} \ge \frac{1 - e^{-x}}{x}\, e^{-2(b - x)}
# = \frac{e^x (e^x - 1)}{x}\, e^{-2b} \ge e^{-2b}.$$
#
# The last step uses $e^x \ge 1$ and $e^x - 1 \ge x$.

# %%
verify("2.7/neighbours-are-light", "2.7/degree-bound", "2.7/rearranged", "2.7/last-step")

# %% [markdown]
# These lines divide by $x$. An edge with $x = 0$ needs its own, shorter one.

# %%
verify("2.7/edge-with-no-mass")

# %% [markdown]
# ### Without coins
#
# The remark after the theorem keeps every edge, and leaves the proof to the reader. By the union
# bound, no other edge at $u$ is active with probability at least $1 - b$, and the same goes for
# $v$. Together that leaves $(1-b)^2$. An edge at both ends is counted twice, which only costs.

# %%
verify("2.7/remark-run", "2.7/remark-formula", "2.7/remark-algebra")

# %% [markdown]
# ## All small instances
#
# Values are sums of rational multiples of $e^r$. Two such sums are equal only if they agree term
# by term, and otherwise interval arithmetic tells which is larger. No tolerance is involved.

# %%
verify("2.7/selectable", "2.7/remark-selectable")

# %%
plot = figures.axes("b", "least selectability")
figures.curve(plot, guarantee, "with coins: $e^{-2b}$")
figures.curve(plot, deterministic_guarantee, "without: $(1-b)^2$")
for claim, colour in ("2.7/selectable", figures.BLUE), ("2.7/remark-selectable", figures.ORANGE):
    figures.dots(plot, figures.worst_found(verify[claim]), "worst case found", color=colour)
figures.finish(plot)

# %% [markdown]
# ## How tight it is
#
# Both bounds are met, by the path above with $b$ on its outer edges. But its middle edge has $x =
# 0$, and for $x > 0$ the last step of the proof is strict. So give that edge $x = \varepsilon$, and
# spread $b - \varepsilon$ over any number of leaves at each end: a *double star*. The edge gets
# little more than the promise, and the excess vanishes with $\varepsilon$.

# %%
verify("2.7/double-star", "2.7/tight-in-the-limit")

# %% [markdown]
# ## What breaks it
#
# The set $K$ is needed against *heavy* neighbours. With one leaf at each end, plain greedy leaves
# the middle edge $(1 - b + \varepsilon)^2$, which for a small $\varepsilon$ is below $e^{-2b}$.
# That is the witness against the last control of `2.7/selectable`.
#
# The one defect in print is at the very edge that makes the bound tight.

# %%
verify("2.7/keep-probability-at-zero")

# %% [markdown]
# ## What this establishes
#
# The analytic steps are proved for all real $x$ and $b$. The steps that speak of a graph, namely
# the event, the independence and the neighbours' mass, were checked on all small graphs, parallel
# edges included. Graphs are taken to have no edge from a vertex to itself; the library reports
# such an edge as never selectable.

# %%
verify.summary()
