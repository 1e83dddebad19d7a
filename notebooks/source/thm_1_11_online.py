# %% [markdown]
# # Theorem 1.11: the paper's schemes against an online adversary
#
# ## The statement
#
# How much does it matter what the adversary knows? The paper has three. The *offline* one fixes
# the order in advance. The *online* one picks each next element after seeing which of the earlier
# ones were active and accepted. The *almighty* one knows every coin beforehand.
#
# > **Theorem 1.11.** Take any combination of the schemes for matroids, matchings and knapsacks,
# > and let it be $(b, c)$-selectable. For every submodular $f \ge 0$ there is a scheme with
# > $\mathbb E f(S) \ge c\,F(x)$ for all $x \in bP$ and every online adversary.
#
# Against the almighty adversary, Theorem 1.10 promises a quarter of that.

# %% tags=["parameters"]
profile = "standard"

# %%
from itertools import combinations, permutations

import ocrs
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# Theorem 3.10 does the work, but it needs an element-monotone scheme: one that decides on $e$ from
# the *set* of earlier active elements. A greedy scheme decides from those it accepted, which
# depends on their order. So be cautious, and accept $e$ only if every order would have left room:
#
# $$\mathcal F_e = \{A \subseteq N - e : I + e \in \mathcal F
# \text{ for all } I \subseteq A \text{ in } \mathcal F\}.$$


# %%
def conversion(family: set, e: int, N: set) -> set:
    others = [frozenset(A) for k in range(len(N)) for A in combinations(N - {e}, k)]
    return {A for A in others if all(I | {e} in family for I in family if I <= A)}


# %%
verify("1.11/plain-version", plain=conversion)

# %% [markdown]
# ## Three adversaries on a path
#
# Four edges in a row are each active with probability $1/2$, and are matched greedily. The
# picture shows their weights.

# %%
ends = {"a": "st", "b": "tu", "c": "uv", "d": "vw"}
weights = {"a": 1, "b": 2, "c": 3, "d": 1}
places = {"s": (0, 1), "t": (0.8, 0), "u": (1.6, 1), "v": (2.4, 0), "w": (3.2, 1)}
plot = figures.axes(size=(4.6, 3))
figures.graph(plot, ends, places, {"edge: weight": ends}, weights)
figures.finish(plot)

# %%
f = ocrs.SetFunction.linear(weights)
scheme = ocrs.matching_scheme(ocrs.Matching(ends), [0.5] * 4, b=1, deterministic=True)
offline, online = ocrs.offline_adversary(scheme, f), ocrs.online_adversary(scheme, f)
orders = list(permutations(ends))
values = {"random order": sum(ocrs.expected_value(scheme, f, o) for o in orders) / len(orders)}
values |= {"offline": offline.value, "online": online.value}
values |= {"almighty": ocrs.almighty_adversary(scheme, f).value}
figures.table("who orders", {"E f(S)": values})

# %% [markdown]
# All differ, and a random order is far kinder than any adversary. Each adversary comes with its
# strategy. The offline one is an order. The online one maps the history to the next element.

# %%
first = online.strategy([])
second = online.strategy(history := [(first, False, False)])
third = online.strategy([*history, (second, True, True)])
moves = {"offline order": " ".join(offline.strategy), "online: first": first}
moves |= {f"second, if {first} is inactive": second, f"third, if {second} is then accepted": third}
figures.table("", {"strategy": moves})

# %% [markdown]
# Knowing more never hurts an adversary:

# %%
verify("1.11/adversaries", "1.11/adversaries-of-pi-prime")

# %% [markdown]
# ## The proof
#
# The family $\mathcal F_e$ is down-closed, since a smaller $A$ has fewer sets $I$ to test. And
# $R(x) - e \in \mathcal F_e$ says exactly that $e$ is selectable, so $c$ stays the same.

# %%
verify("1.11/conversion")

# %% [markdown]
# The elements accepted before $e$ are one of the sets $I$. So by induction the selection stays in
# $\mathcal F$. For a combination the test is a search through subsets. Asking each scheme on its
# own is quicker and a little stricter, and by Lemma 2.11 it still gives the product of the $c_i$.

# %%
verify("1.11/feasible", "1.11/by-parts")

# %% [markdown]
# Users call `start` and `offer`. So that very code is run for every toss of its coins, in every
# order, and held against the law that the paper defines: for both conversions, and then for $\pi'$.

# %%
verify("1.11/run", "1.11/run-by-parts", "1.11/run-completed")

# %% [markdown]
# For a single matroid nothing changes, because all maximal independent subsets span the same set.

# %%
verify("1.11/matroid-as-it-is")

# %% [markdown]
# Now apply Theorem 3.10.
#
# ## All small instances, and some that need the construction
#
# On mild grids plain greedy does as well as the paper's schemes. So the claim begins with instances
# in which all the value lies in one rare element, and the others crowd it out:
#
# - an edge between two busy ones needs the set $K$;
# - an edge of a forest, with a busy parallel edge and a detour, needs the chain;
# - an item that fills the knapsack, against four grains, needs the big/small coin.

# %%
verify("1.11/theorem", "1.11/every-objective")

# %% [markdown]
# With the least selectability as $c$, the bound is met exactly. The printed constant is met in the
# limit. Let one seat have a guest of value 1 with $x = \varepsilon$, and a worthless rival with
# $x = b - \varepsilon$. Then $\pi'$ earns $\varepsilon\,(1 - b + \varepsilon)$, and was promised
# $\varepsilon\,(1 - b)$.

# %%
verify("1.11/rare-guest", "1.11/rare-guest-limit")

# %% [markdown]
# Neither part of $\pi'$ is needed on any instance, for the reasons that the notebook of Theorem
# 3.10 gives. Here are the three ways to leave them out, on the paper's schemes.

# %%
verify("1.11/without-reduction", "1.11/without-completion", "1.11/without-either")

# %% [markdown]
# ## What breaks it
#
# The almighty adversary does, as the control shows. It sees the imagined rivals of $\pi'$, and
# gives an element whichever is worse for it: the real ones or those.
#
# The paper says that its schemes can be converted, and does not say how. For matchings and for
# combinations the step cannot be skipped. Take three active edges $a, b, c$ in a row, as a matching
# or as two matroids. The order $a, b, c$ accepts $c$, and the order $b, a, c$ does not, although
# the same elements came before it.

# %%
verify("1.11/combination-as-it-is")

# %% [markdown]
# ## What this establishes
#
# The conversion and the bound were checked exactly on the paper's schemes for small constraints,
# against the best adaptive adversary. The functions covered are the extreme rays. Where a scheme's
# probabilities are rational, a bound that is concave in $f$ extends that to every $f$.

# %%
verify.summary()
