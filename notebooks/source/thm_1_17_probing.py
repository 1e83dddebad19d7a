# %% [markdown]
# # Theorem 1.17: stochastic probing
#
# [← Posted prices](thm_1_15_pricing.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 4.3](https://arxiv.org/abs/1508.00142v2)
#
# We have one post to fill, and time for two interviews. Each interview ends with an offer, and an
# applicant who accepts is hired on the spot. The star is worth most but will probably say no, and
# the safe applicant is sure to say yes. We would like to try the star first. But the applicants
# turn up in an order that we do not control, and nobody comes twice. Whom should we interview?
#
# Two things are scarce here, posts and interviews. We give each its own greedy scheme, and the
# work of this chapter is to show that the two do not get in each other's way.
#
# ## The statement
#
# Each element $e$ has a weight $w_e \ge 0$, and is *active* with probability $p_e$, independently
# of the others. The only way to find out is to *probe* it, and an element that is found active is
# selected for good. The set $Q$ of probed elements must lie in a down-closed family
# $\mathcal F_{out}$, the *outer* constraint. The set $S$ of selected ones must lie in another,
# $\mathcal F_{in}$, the *inner* constraint. So we may probe $e$ only if $Q + e$ and $S + e$ are
# both allowed. We earn the total weight $w(S)$ of the selected set.
#
# We compare with the best *adaptive policy*. It may probe in any order, and chooses each probe
# after seeing the earlier outcomes. Our own order is chosen by the *almighty adversary*, who knows
# the active set and all our coins.
#
# Each constraint comes with a polytope, $P_{in}$ or $P_{out}$, whose 0/1 points are its feasible
# sets. Write $R(x)$ for a random set that holds each $e$ independently with probability $x_e$. A
# *greedy scheme* takes a point $x$, and draws a down-closed family of feasible sets. An element $e$
# is *selectable* in a set $A$ if it can join every subset of $A$ that the family allows. The scheme
# is *$(b, c)$-selectable* if at every $x \in bP$ each element is selectable in $R(x)$ with
# probability at least $c$.
#
# > **Theorem 1.17.** Suppose that $P_{in}$ has a $(b, c_{in})$-selectable greedy scheme, and
# > $P_{out}$ a $(b, c_{out})$-selectable one. Then there is an algorithm that, in the almighty
# > adversary's order, earns on average at least $b\,c_{in}\,c_{out}$ times what the best adaptive
# > policy does. It takes polynomial time if the schemes do, and if both polytopes have a
# > *separation oracle*, which finds an inequality that a given point breaks.

# %% tags=["parameters"]
b = "1/3"
p = {"star": "1/4", "good": "1/2", "fair": "3/4", "safe": "1"}
w = {"star": 12, "good": 6, "fair": 4, "safe": 4}
posts = 1
interviews = 2
would_accept = ["fair", "safe"]  # the active elements of the run that is shown
seed = 4
profile = "standard"

# %%
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import prod

import sympy

import ocrs
from ocrs import Constraint
from proofs_checks.definitions.probing_lessons import mean_value, solver_for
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
    show,
    step,
    tex,
)

verify = Verifier(profile)
b = rational(b)
p = {e: rational(chance) for e, chance in p.items()}
w = {e: rational(weight) for e, weight in w.items()}
inner, outer = ocrs.UniformMatroid(p, posts), ocrs.UniformMatroid(p, interviews)
library_plan = ocrs.probing_plan(inner, outer, p, w, b=b)

# %% [markdown]
# ## The idea: one plan, two schemes
#
# Suppose that we probe $e$ with probability $x_e$. Then we select it with probability $p_e x_e$.
# Write $p \circ x$ for the vector of these products. If the constraints had to hold only on
# average, the best plan would solve the linear program
#
# $$\text{(R1)} \qquad \max\ w(p \circ x) = \sum_e w_e\,p_e x_e \quad\text{over}\quad
# p \circ x \in P_{in},\quad x \in P_{out}.$$
#
# Let $x^*$ be an optimum, and from now on let $x = b\,x^*$. Before anyone arrives, we draw a
# *shortlist* $A_{out} = R(x)$ of *candidates*, and nobody else will be probed. Call its active part
# $A_{in}$. We cannot see that set, but we know that it is distributed like $R(p \circ x)$.
#
# - All of $A_{out}$ competes for the probes, and $x \in bP_{out}$. That is a job for the outer
#   scheme at the point $x$.
# - Only $A_{in}$ competes for the posts, and $p \circ x \in bP_{in}$. That is a job for the inner
#   scheme at the point $p \circ x$.
#
# ## The algorithm
#
# The plan is the point and the two schemes. `solver_for` solves linear programs over the region of
# (R1), and `ocrs.greedy_scheme` builds the schemes of the earlier chapters. Their polytopes allow
# any $x_e$ to be lowered, so we can also leave out a probe that earns nothing.


# %%
def make_plan(inner: Constraint, outer: Constraint, p: dict, w: dict, b: Fraction) -> tuple:
    worth = {e: w[e] * p[e] for e in p}
    x_star = solver_for(inner, outer, p)(worth)
    x = {e: b * x_star[e] if worth[e] > 0 else 0 for e in p}  # a useless probe is left out
    p_times_x = {e: p[e] * x[e] for e in p}
    return x, ocrs.greedy_scheme(inner, p_times_x, b), ocrs.greedy_scheme(outer, x, b)


# %% [markdown]
# A run draws the shortlist and the two schemes' families, all independently. Then it probes a
# candidate whenever both families have room. It looks at `active` only after it has decided to
# probe. The paper calls this *Algorithm 1*.


# %%
def scan(order: list, active: set, A_out: set, F_in: ocrs.Family, F_out: ocrs.Family) -> Decisions:
    Q = S = frozenset()
    for e in order:
        if e not in A_out:
            yield reject(e, "not on the shortlist")
        elif S | {e} not in F_in:
            yield reject(e, "the inner family could not take it")
        elif Q | {e} not in F_out:
            yield reject(e, "the outer family allows no such probe")
        else:
            yield accept(e, "both families have room")
            Q, S = Q | {e}, S | ({e} & active)


# %%
def algorithm_1(plan: tuple, order: list, active: set, coins: ocrs.Coins) -> Decisions:
    x, inner_scheme, outer_scheme = plan
    A_out = set(coins.subset(x))
    return scan(order, active, A_out, coins.draw(inner_scheme), coins.draw(outer_scheme))


plan = x, inner_scheme, outer_scheme = make_plan(inner, outer, p, w, b)

# %% [markdown]
# ## The interviews
#
# Here is the plan for our applicants.

# %%
figures.table("applicant", {"$p$": p, "$w$": w, "$x^*$": {e: x[e] / b for e in x}, "$x$": x})

# %% [markdown]
# And here is one run. A candidate who declines does harm too: it takes no post, but it uses up an
# interview. The default parameters show this, with an unusually long shortlist.

# %%
figures.probes(algorithm_1(plan, list(p), set(would_accept), ocrs.Coins.of(seed)), would_accept)

# %% [markdown]
# To see what the plan earns, we run `algorithm_1` for every active set and every outcome of its
# coins. We do so once with the heaviest applicants first, and once with them last. Posts and
# interviews are both matroids, so $c_{in} = c_{out} = 1 - b$.

# %%
run, f = partial(algorithm_1, plan), ocrs.SetFunction.linear(w)
by_weight = sorted(p, key=w.get)
heavy_first, heavy_last = (mean_value(run, order, p, f) for order in (by_weight[::-1], by_weight))
value_of_R1 = sum(w[e] * p[e] * x[e] / b for e in p)
promise = b * inner_scheme.guarantee * outer_scheme.guarantee

# %%
figures.ladder(
    {
        "(R1)": value_of_R1,
        "the best adaptive policy": library_plan.optimum(),
        "our code, heaviest first": heavy_first,
        "our code, heaviest last": heavy_last,
        "the almighty adversary's order": library_plan.worst_case(),
        "the promise": promise * value_of_R1,
    },
    "expected weight",
    caption=f"The proof promises {tex(promise)} of (R1). Shortlisting alone brings the value down "
    f"to {tex(b * value_of_R1)}, and contention costs the rest.",
    alt="Six bars that fall from (R1), through what the algorithm earns, to the promise.",
)

# %% [markdown]
# We compare this code with the library's, and the library's runs with the random sets of the proof.
# Change a line above, and a check tells you where the two part.

# %%
our_code = {"plain": scan, "make_plan": make_plan, "run_plan": algorithm_1}
verify("1.17/plain-version", "1.17/plain-run", "1.17/run", **our_code)

# %% [markdown]
# ## The proof
#
# We show that no policy beats (R1), and that each active candidate is selected with probability at
# least $c_{in} c_{out}$. The remaining factor $b$ is the price of the shortlist.
#
# ### No policy beats (R1)
#
# Take any policy, and let $q_e$ be the probability that it probes $e$. It must decide to do so
# before it knows whether $e$ is active, so it selects $e$ with probability $p_e q_e$, and earns
# $w(p \circ q)$. Now $q$ is the average of the 0/1 points of its probed sets. These lie in the
# convex set $P_{out}$, and so does $q$. In the same way $p \circ q$ is the average of its selected
# sets, and lies in $P_{in}$. So $q$ is feasible for (R1), and the policy earns at most
# $w(p \circ x^*)$. This is **Lemma 4.1**.

# %%
verify("4.1/marginals", "4.1/lemma")

# %% [markdown]
# ### Getting rid of the adversary
#
# The algorithm keeps $S$ and $Q$ within the two families, so it obeys both constraints
# (**Observation 4.2**). To bound its value, we look for a part of $S$ that the order cannot touch.
# Let $\bar\pi_{in}(A)$ be the elements of $A$ that are selectable in $A$ for the inner family, and
# $\bar\pi_{out}(A)$ the same for the outer family. We say that a side *keeps* these elements. Let
#
# $$\bar\pi(A_{in}) = \bar\pi_{in}(A_{in}) \cap \bar\pi_{out}(A_{out}).$$
#
# When an element $e$ of this set arrives, $S$ is an allowed subset of $A_{in}$, and $Q$ is an
# allowed subset of $A_{out}$. Being selectable on both sides, $e$ can join both. So it is probed,
# and as it is active it is selected. Hence $\bar\pi(A_{in}) \subseteq S$ in every order
# (**Observation 4.3**).

# %%
verify("4.2/observation", "4.3/observation", "1.17/adversary")

# %% [markdown]
# ### Two events that are not independent
#
# Fix an active candidate $e$. The inner side keeps it with probability at least $c_{in}$, and the
# outer side with probability at least $c_{out}$. We would like to multiply these. But the same
# rivals appear on both sides, so the two events are dependent, and dependent events can exclude
# each other.
#
# The idea is that here **the dependence is on our side**. Both events are more likely when few
# rivals are about. So if the inner side keeps $e$, that is good news for the outer side as well.
# To make this exact, we find all that the two sides share, and hold it fixed. It is the set
# $A_{in}$.
#
# So let us draw the two sets in the opposite order. First draw $A_{in} = R(p \circ x)$. Then let
# each element outside it join the shortlist, with probabilities $z$ that we have yet to find, so
# that $A_{out} = A_{in} \cup R(z)$. An element is in both sets, in $A_{out}$ alone, or in neither,
# and the elements are independent. The first case has the right probability already, so the joint
# law is unchanged as soon as the second has too. For one element, that asks for
# $(1 - px)\,z = x\,(1 - p)$.

# %%
any_x, any_p, any_z = sympy.symbols("x p z", real=True)
shortlisted_then_inactive = any_x * (1 - any_p)
left_out_then_added = (1 - any_p * any_x) * any_z

[z] = sympy.solve(sympy.Eq(left_out_then_added, shortlisted_then_inactive), any_z)
show("z", z)
verify("4.4/z", "4.4/same-joint-law", z=z)

# %% [markdown]
# This is a probability, because $x \le 1$. If $px = 1$, the element is always in $A_{in}$, and any
# $z$ will do. Now $\bar\pi$ is a random rule that looks at $A_{in}$ alone and keeps a feasible part
# of it, with $R(z)$ among its coins. Such a rule is called a *contention resolution scheme*, or
# CRS.
#
# ### More rivals never help (Lemma 4.4)
#
# For a fixed set $T$ that holds $e$, give each side's chance a name:
#
# $$g(T) = \Pr[e \in \bar\pi_{in}(T)], \qquad h(T) = \Pr[e \in \bar\pi_{out}(T \cup R(z))].$$
#
# Neither can rise as $T$ grows. To see why, fix the families and $R(z)$. A larger set has more
# subsets, and a selectable element must be able to join them all. So $e$ can only lose by it, on
# every outcome of the coins. We can watch this in our example, for the last applicant.


# %%
def chance_kept(scheme: ocrs.Scheme, e: str, T: tuple, z: dict) -> Fraction:
    def is_kept(seed: int) -> bool:
        coins = ocrs.Coins.of(seed)
        return coins.draw(scheme).selectable(e, frozenset([*T, *coins.subset(z)]))

    return law_of(is_kept).get(True, 0)


*others, last = p
rivals = [e for e in others if x[e] > 0]
z_at = {e: rational(z.subs({any_x: x[e], any_p: p[e]})) for e in rivals}
rival_sets = [T for size in range(len(rivals) + 1) for T in combinations(rivals, size)]
g = {T: chance_kept(inner_scheme, last, T, {}) for T in rival_sets}
h = {T: chance_kept(outer_scheme, last, T, z_at) for T in rival_sets}

# %%
plot = figures.axes(f"the rivals of “{last}” in T", "chance of being kept", size=(5.6, 2.8))
sides = {"g: by the inner side": g, "h: by the outer side": h}
named = {
    side: {" + ".join(T) or "none": chances[T] for T in rival_sets}
    for side, chances in sides.items()
}
figures.bars(plot, named)
for drawn, chances in zip(plot.containers, sides.values(), strict=True):
    plot.bar_label(drawn, [f"{float(chance):.3g}" for chance in chances.values()])
figures.finish(
    plot,
    caption="Neither side gains from a further rival. The outer side can fail even where $T$ holds "
    "no rival, because $R(z)$ adds candidates who decline.",
    alt="Two bars for each set of rivals. Both are highest with no rival, and fall as rivals join.",
)

# %% [markdown]
# Once $T$ is fixed, the two sides have nothing left in common. So for $e \in T_1 \subseteq T_2$:

# %%
verify.chain(
    r"\Pr[e \in \bar\pi(A_{in}) \mid A_{in} = T_1]",
    step(
        "=",
        r"\Pr[e \in \bar\pi_{in}(T_1) \cap \bar\pi_{out}(T_1 \cup R(z))]",
        r"Given $A_{in} = T_1$, the shortlist is distributed like $T_1 \cup R(z)$.",
        "4.4/step-1",
    ),
    step(
        "=",
        r"g(T_1)\,h(T_1)",
        "One side depends on the inner family alone, and the other on the outer family and $R(z)$. "
        "These are drawn independently. With one coin for both families, this step would be false.",
        "4.4/step-2",
    ),
    step(
        "≥",
        r"g(T_2)\,h(T_2)",
        "Neither factor rises, and neither is negative.",
        "4.4/step-3",
        "4.6/outer-factor-falls",
    ),
    step(
        "=",
        r"\Pr[e \in \bar\pi(A_{in}) \mid A_{in} = T_2]",
        "The first two steps, backwards.",
        "4.4/step-4",
        "4.4/step-5",
        "4.4/lemma",
    ),
)

# %% [markdown]
# A CRS with this property is called *monotone*. For weights we need only line (2), and that $g$ and
# $h$ fall. Monotonicity itself is for [submodular objectives](thm_1_19_submodular_probing.ipynb).
#
# ### Both sides keep $e$ often enough (Lemma 4.6)
#
# It remains to average the product over $A_{in}$. In the figure, $g$ and $h$ are large together and
# small together, and that can only help a product. The *FKG inequality*, which the chapter on
# [combining schemes](thm_1_09_combination.ipynb) proves, makes this exact. If neither of two
# functions rises as a set grows, and the set's elements are independent, then the mean of their
# product is at least the product of their means.
#
# Write $\mathbb E_e$ for the mean given that $e \in A_{in}$. Under this condition the other
# elements are still independent.

# %%
verify.chain(
    r"\Pr[e \in \bar\pi(A_{in}) \mid e \in A_{in}]",
    step(
        "=",
        r"\mathbb E_e[g(A_{in})\,h(A_{in})]",
        "Average line (2) of the last display.",
        "4.6/step-1",
    ),
    step(
        "≥",
        r"\mathbb E_e[g(A_{in})] \cdot \mathbb E_e[h(A_{in})]",
        "The FKG inequality.",
        "4.6/step-2",
    ),
    step(
        "=",
        r"\Pr[e \in \bar\pi_{in}(A_{in}) \mid e \in A_{in}] \cdot "
        r"\Pr[e \in \bar\pi_{out}(A_{out}) \mid e \in A_{out}]",
        r"The outer side sees only $A_{out}$. Its other elements do not depend on whether $e$ is "
        r"active, so we may condition on $e \in A_{out}$ instead.",
        "4.6/step-3",
    ),
    step(
        "≥",
        r"c_{in}\,c_{out}",
        r"Whether $e$ is selectable does not depend on whether it is in the set itself. So these "
        r"are the two schemes' promises, at $p \circ x \in bP_{in}$ and at $x \in bP_{out}$.",
        "4.6/step-4",
        "4.6/lemma",
    ),
)

# %% tags=["figure"]
chance = {T: prod(p[e] * x[e] if e in T else 1 - p[e] * x[e] for e in rivals) for T in rival_sets}
mean_g, mean_h = (sum(chance[T] * side[T] for T in rival_sets) for side in (g, h))
mean_of_product = sum(chance[T] * g[T] * h[T] for T in rival_sets)
say(
    f"For “{last}”, the means of $g$ and $h$ are {tex(float(mean_g))} and {tex(float(mean_h))}, to "
    f"three digits. Independent events would happen together with probability "
    f"{tex(float(mean_g * mean_h))}. In truth both sides keep it with probability "
    f"{tex(float(mean_of_product))}."
)

# %% [markdown]
# A CRS that keeps each element of $R(y)$ with probability at least $c$ is called
# *$(y, c)$-balanced*. So $\bar\pi$ is $(p \circ x,\ c_{in} c_{out})$-balanced.
#
# ### Adding up (Corollary 4.7)

# %%
verify.chain(
    r"\mathbb E\,w(S)",
    step(
        "≥",
        r"\mathbb E\,w(\bar\pi(A_{in}))",
        r"$S$ contains $\bar\pi(A_{in})$, and no weight is negative.",
        "4.7/step-1",
    ),
    step(
        "=",
        r"\sum_e w_e \Pr[e \in A_{in}] \Pr[e \in \bar\pi(A_{in}) \mid e \in A_{in}]",
        r"The mean of a sum is the sum of the means, and only an element of $A_{in}$ can be kept.",
        "4.7/step-2",
        "4.7/step-3",
    ),
    step("≥", r"\sum_e w_e \cdot p_e\,b\,x^*_e \cdot c_{in}\,c_{out}", "Lemma 4.6.", "4.7/step-4"),
    step(
        "=",
        r"b\,c_{in}\,c_{out} \cdot w(p \circ x^*)",
        "What remains of the sum is the value of (R1).",
        "4.7/step-5",
        "4.7/corollary",
    ),
)

# %% [markdown]
# By Lemma 4.1, no policy earns more than $w(p \circ x^*)$. This proves the theorem. ∎
#
# ## The best $b$
#
# A larger $b$ makes the shortlist longer, and leaves each candidate less room. Suppose that the two
# constraints are intersections of matroids, $k$ of them in all. Each matroid brings a factor
# $1 - b$. So we earn the share $b(1-b)^k$. It vanishes at both ends of $[0, 1]$, and peaks where
# the derivative of its logarithm is 0.

# %%
any_b, k = sympy.symbols("b k", real=True)
share = any_b * (1 - any_b) ** k
[best_b] = sympy.solve(sympy.simplify(share.diff(any_b) / share), any_b)

show(r"b_{\text{best}}", best_b)
show(r"\text{share with two matroids}", share.subs(any_b, best_b).subs(k, 2))
verify("1.17/best-b", best=best_b)

# %% [markdown]
# ## Small instances, and hard ones
#
# The check of the theorem uses none of those steps. It finds the best policy by dynamic
# programming, and the adversary's order by trying all. On a grid of mild numbers, taking whatever
# fits would pass too. So it adds problems with a *prize*: one element that is worth nearly
# everything, while the others get in its way. Without any one part of the algorithm, one of them
# breaks the promise:
#
# | Without | What goes wrong |
# |---|---|
# | scaling by $b$ | A cheap rival is nearly always shortlisted, and takes the one post. |
# | the inner scheme, or a matching's set $K$ | The prize is an edge, with a rival at each end. |
# | a matroid's chain | In a forest, a parallel edge or a detour joins the prize's ends first. |
# | a knapsack's coin | The prize fills the knapsack, so any tiny item shuts it out. |
# | the outer scheme | The same happens in an outer knapsack, once a tiny item is probed. |

# %%
verify("1.17/theorem")

# %%
figures.against_guarantee(
    verify["1.17/theorem"],
    "the best policy",
    caption="Each dot is the worst problem among those with one value of $b\\,c_{in}c_{out}$. None "
    "lies below the line, and some all but touch it.",
    alt="Dots for the worst share that was earned, all on or above the line of the guarantee.",
)

# %% [markdown]
# The theorem allows any greedy schemes. So we also try every small one, and the best ones that a
# linear program finds, each with its own selectability as $c$.

# %%
verify("1.17/all-families", "1.17/best-schemes")

# %% [markdown]
# ## How tight is it?
#
# Both schemes can be at their worst for the same element. Take two knapsacks and two elements, each
# active with probability $\epsilon$. The *prize* weighs $1/\epsilon^2$. It has size 1 in the
# inner knapsack and $\epsilon$ in the outer one. The other element weighs 1, and its sizes are
# the reverse. The best policy probes the prize and earns $1/\epsilon$, and $x^*$ is
# $(1, 1 - \epsilon)$.
#
# Each [knapsack's coin](thm_2_09_knapsack.ipynb) serves either its big element or its small one,
# and promises $c = (1 - 2b)/(2 - 2b)$. It serves the big one with probability
# $p_{\text{big}} = (1 - 2b + 2b_{\text{big}})/(2 - 2b)$, where $b_{\text{big}}$ is that element's
# average load. In the inner knapsack, the prize is big and has the tiny load $b\epsilon$. In the
# outer one it is small, and its rival has the load $b(1 - \epsilon)$. So both coins lean away from
# the prize.

# %%
epsilon, b_big = sympy.symbols("epsilon b_big", real=True)
p_big, c = (1 - 2 * any_b + 2 * b_big) / (2 - 2 * any_b), (1 - 2 * any_b) / (2 - 2 * any_b)
big_inside, big_outside = (p_big.subs(b_big, any_b * load) for load in (epsilon, 1 - epsilon))
from_prize = any_b * epsilon * big_inside * (1 - big_outside) / epsilon**2
from_other = any_b * (1 - epsilon) * epsilon * (1 - big_inside) * big_outside
ratio = sympy.factor((from_prize + from_other) / (any_b * c**2 / epsilon))

show(r"\lim_{\epsilon \to 0} \text{earned} / \text{promised}", sympy.cancel(ratio.subs(epsilon, 0)))
verify("1.17/tight-family", "1.17/tight-limit", ratio=ratio)

# %% [markdown]
# So for two knapsacks the analysis is exact at every $b < 1/2$, the best one included. We also ran
# a local search for each other pair of a matroid, a matching and a knapsack, at its best $b$ and
# with both constraints forbidding something. None of those came near the bound. The library takes
# the best $b$ by default.

# %%
verify("1.17/default-b")

# %% [markdown]
# ## Recap
#
# - A policy's chances of probing are a feasible point of (R1), so (R1) bounds every policy.
# - Shortlist from $b\,x^*$. The outer scheme rations the probes among all candidates, and the inner
#   one the posts among the active ones. What both keep is selected in every order.
# - Given the active candidates, the two sides are independent, and both chances fall as that set
#   grows. By FKG, both keep an element with probability at least $c_{in} c_{out}$.
#
# ## Exercises
#
# **1.** In a kidney exchange the transplants must form a matching, whose scheme has $c = e^{-2b}$.
# Suppose that the tests which find compatible pairs are limited by a matroid. Which $b$ is best?

# %% tags=["solution"]
exchange = any_b * sympy.exp(-2 * any_b) * (1 - any_b)
[peak] = [root for root in sympy.solve(exchange.diff(any_b), any_b) if 0 < root < 1]
confirm(
    exchange.diff(any_b, 2).subs(any_b, peak) < 0,
    f"The share is {tex(exchange)}. In $[0, 1]$ its derivative vanishes only at $b$ = {tex(peak)}, "
    f"where the share is about {tex(float(exchange.subs(any_b, peak)))}.",
)

# %% [markdown]
# **2.** How far can (R1) lie above the best policy? Try one post, no limit on interviews, and $n$
# applicants of weight 1 who each accept with probability $1/n$.

# %% tags=["solution"]
n = sympy.Symbol("n", positive=True)
someone_accepts = 1 - (1 - 1 / n) ** n
five = range(5)
alike = ocrs.probing_plan(
    ocrs.UniformMatroid(five, 1), ocrs.UniformMatroid(five, 5), ["1/5"] * 5, [1] * 5
)
confirm(
    alike.relaxation == 1 and alike.optimum() == rational(someone_accepts.subs(n, 5)),
    "(R1) probes everyone, and is worth 1. A policy can do no better than to interview until "
    f"someone accepts, which earns {tex(someone_accepts)}. That falls to "
    f"{tex(sympy.limit(someone_accepts, n, sympy.oo))}, so no algorithm can promise more of (R1).",
)

# %% [markdown]
# ## What was checked
#
# The formula for $z$, the best $b$ and the limit for the two knapsacks are proved. The lemmas were
# checked exactly for all pairs of small families, and the theorem on the listed problems. That the
# algorithm takes polynomial time is assumed.
#
# A footnote of the paper adds that an offline CRS is enough for the outer constraint, as the
# shortlist is known in advance. It names no algorithm. Thinning the shortlist first works in our
# checks if that CRS is monotone, and can fail if it is not.

# %%
verify("1.17/offline-outer", "1.17/offline-outer-as-printed")

# %% [markdown]
# We followed two conventions of the paper. No weight is negative, as its proof of Corollary 4.7
# says, and any $z_e$ will do where the formula reads $0/0$. The [errata](../docs/errata.md) have
# both.

# %%
verify("4.7/any-relaxation", "4.7/with-negative-weights", "4.4/z-as-printed")
verify.summary()

# %% [markdown]
# Next: [probing with deadlines](thm_1_18_deadlines.ipynb), where the freedom of order pays off.
