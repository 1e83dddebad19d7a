# %% [markdown]
# # Theorem 1.18: probing with deadlines
#
# [← Stochastic probing](thm_1_17_probing.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 4.3](https://arxiv.org/abs/1508.00142v2)
#
# We can hold one interview a day, and our applicants have other offers. Ann and Bo will both be
# gone after the first day, so we can see at most one of them. Di would be the best hire, and she
# can wait. It is tempting to begin with her, but then Ann and Bo are both lost.
#
# Earlier methods for probing had to choose the order themselves, and for weighted elements it was
# open how to meet deadlines as well. The algorithm of the last chapter works in *every* order. So
# we are free to spend the order on the deadlines.
#
# ## The statement
#
# As before, element $e$ has a weight $w_e \ge 0$, and is active with probability $p_e$,
# independently of the others. A probe shows whether it is, and if so selects it. The probed set $Q$
# must lie in the outer family $\mathcal F_{out}$, and the selected set $S$ in the inner family
# $\mathcal F_{in}$. Their polytopes are $P_{out}$ and $P_{in}$, and a $(b, c)$-selectable greedy
# scheme is as in [the last chapter](thm_1_17_probing.ipynb).
#
# What is new is a *deadline*, a whole number $d_e \ge 1$: element $e$ may be only one of the first
# $d_e$ probes. Time passes only when we probe, so it costs nothing to pass over an element. We
# choose the order, and so does our benchmark, the best adaptive policy that meets the deadlines.
#
# > **Theorem 1.18.** Suppose that $P_{in}$ has a $(b, c_{in})$-selectable greedy scheme, and
# > $P_{out}$ a $(b, c_{out})$-selectable one. Then there is an algorithm that meets all deadlines,
# > and earns on average at least $b(1-b)\,c_{in}\,c_{out}$ times what the best such policy does.
# > It takes polynomial time under the conditions of Theorem 1.17.

# %% tags=["parameters"]
b = "1/4"
p = {"Di": "1/8", "Cy": "1/2", "Ann": "1/4", "Bo": "3/4"}
w = {"Di": 24, "Cy": 8, "Ann": 12, "Bo": 6}
deadlines = {"Di": 4, "Cy": 2, "Ann": 1, "Bo": 1}
posts = 1
interviews = 3
would_accept = ["Bo", "Di"]  # the active elements of the run that is shown
seed = 1990
profile = "standard"

# %%
from fractions import Fraction
from functools import partial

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
    rational,
    reject,
    show,
    step,
    tex,
)

verify = Verifier(profile)
b = rational(b)
p = {e: rational(chance) for e, chance in p.items()}
w = {e: rational(weight) for e, weight in w.items()}
inner, outer = ocrs.UniformMatroid(p, posts), ocrs.UniformMatroid(p, interviews)
library_plan = ocrs.probing_plan(inner, outer, p, w, deadlines, b=b)

# %% [markdown]
# ## The idea: deadlines are one more matroid
#
# Deadlines speak of an order, and our schemes speak of sets. So ask which *sets* can be probed on
# time. Say that $e$ is *due by* time $d$ if $d_e \le d$. There are only $d$ probes by then, so a
# set that can be probed on time must lie in
#
# $$\mathcal F = \{T : \text{for every } d, \text{ at most } d \text{ elements of } T
# \text{ are due by } d\}.$$
#
# We will see that this is also enough, if the most urgent element goes first.

# %%
days = range(1, max(deadlines.values()) + 1)
by_deadline = sorted(p, key=deadlines.get)
sets = [by_deadline[:-1], by_deadline[1:]]
due = {", ".join(T): {d: sum(deadlines[e] <= d for e in T) for d in days} for T in sets}
plot = figures.axes("time d", "elements due by d", size=(5.2, 2.8))
figures.bars(plot, due)
edges = [d - 1.5 for d in [*days, days.stop]]
plot.stairs(days, edges, baseline=None, color="black", linewidth=1.5, label="probes by time d")
plot.set_yticks([0, *days])
figures.finish(
    plot,
    caption="Two sets of our applicants. A set can be probed on time exactly if none of its bars "
    "rises above the staircase.",
    alt="For two sets, bars count the elements due by each time, against a staircase of height d.",
)

# %% [markdown]
# Whoever is due by $d$ is also due by $d + 1$. So $\mathcal F$ puts caps on nested sets, which
# makes it a *laminar matroid*, and [every matroid has a scheme](thm_2_01_matroid.ipynb). The whole
# plan is to add this matroid to the outer constraint, and to run the last chapter's algorithm by
# rising deadline.
#
# ## The algorithm
#
# We call this matroid the *calendar*. It needs a cap only where more than $d$ elements are due.


# %%
def on_time(deadlines: dict) -> ocrs.Matroid:
    due_by = {d: [e for e in deadlines if deadlines[e] <= d] for d in sorted(deadlines.values())}
    caps = [(due, d) for d, due in due_by.items() if len(due) > d]
    return ocrs.LaminarMatroid(caps, elements=deadlines)


# %% [markdown]
# Let $P_{\mathcal F}$ be the polytope of this matroid, and write $p \circ x$ for the vector of the
# products $p_e x_e$. The plan finds chances of probing $x^*$ that solve
#
# $$\text{(R1)} \qquad \max\ \sum_e w_e\,p_e x_e \quad\text{over}\quad
# p \circ x \in P_{in},\quad x \in P_{out} \cap P_{\mathcal F}.$$
#
# Then it scales them by $b$, and builds three schemes: for the posts, for the interviews and for
# the calendar.


# %%
def make_plan(
    inner: Constraint, outer: Constraint, p: dict, w: dict, deadlines: dict, b: Fraction
) -> tuple:
    calendar, worth = on_time(deadlines), {e: w[e] * p[e] for e in p}
    x_star = solver_for(inner, ocrs.Intersection(outer, calendar), p)(worth)
    x = {e: b * x_star[e] if worth[e] > 0 else 0 for e in p}  # a useless probe is left out
    points = [(inner, {e: p[e] * x[e] for e in p}), (outer, x), (calendar, x)]
    return x, [ocrs.greedy_scheme(constraint, point, b) for constraint, point in points]


# %% [markdown]
# A run draws a shortlist, which holds each $e$ with probability $x_e = b\,x^*_e$, and a family from
# each scheme. It probes whoever is shortlisted and fits all three. The given `order` only breaks
# ties. The loop never looks at the clock.


# %%
def hire(plan: tuple, deadlines: dict, order: list, active: set, coins: ocrs.Coins) -> Decisions:
    x, schemes = plan
    shortlist = coins.subset(x)
    F_in, F_out, F_time = (coins.draw(scheme) for scheme in schemes)
    Q = S = frozenset()
    for e in sorted(order, key=deadlines.get):
        tests = [("inner", S, F_in), ("outer", Q, F_out), ("calendar's", Q, F_time)]
        full = [name for name, so_far, family in tests if so_far | {e} not in family]
        if e not in shortlist:
            yield reject(e, "not on the shortlist")
        elif full:
            yield reject(e, f"the {full[0]} family has no room")
        else:
            Q, S = Q | {e}, S | ({e} & active)
            yield accept(e, f"it is probe {len(Q)}, and the deadline is {deadlines[e]}")


# %% [markdown]
# ## The interviews
#
# Applicants who compete for the same day must share it, already in $x^*$.

# %%
plan = x, schemes = make_plan(inner, outer, p, w, deadlines, b)
run = partial(hire, plan, deadlines)

# %% tags=["figure"]
x_star = {e: x[e] / b for e in by_deadline}
figures.table("applicant", {"$x^*$": x_star, "$p$": p, "$w$": w, "deadline": deadlines})

# %% [markdown]
# Here is one run. The default parameters give an unusually long shortlist.

# %%
figures.probes(run(list(p), set(would_accept), ocrs.Coins.of(seed)), would_accept)

# %% [markdown]
# To see what the plan earns, we run `hire` for every active set and every outcome of its coins. All
# three constraints are matroids here, so the promise is $b(1-b)^3$ of (R1).

# %%
earned = mean_value(run, list(p), p, ocrs.SetFunction.linear(w))
value_of_R1 = sum(w[e] * p[e] * x[e] / b for e in p)
promise = b * schemes[0].guarantee * schemes[1].guarantee * schemes[2].guarantee

# %% tags=["figure"]
no_deadlines = ocrs.probing_plan(inner, outer, p, w, b=b).optimum()
figures.ladder(
    {
        "(R1)": value_of_R1,
        "the best policy with deadlines": library_plan.optimum(),
        "our code": earned,
        "with the worst order of ties": library_plan.worst_case(),
        "the promise": promise * value_of_R1,
    },
    "expected weight",
    caption=f"The proof promises {tex(promise)} of (R1). Without deadlines, the best policy would "
    f"earn {tex(float(no_deadlines))}.",
    alt="Five bars that fall from (R1), through what the algorithm earns, to the promise.",
)

# %% [markdown]
# We compare this code with the library's. We also run the library for every outcome of its coins
# and every order of the ties, and none of its probes is late.

# %%
our_code = {"plain": on_time, "make_plan": make_plan, "run_plan": hire}
verify("1.18/plain-version", "1.18/plain-run", "1.18/run", **our_code)

# %% [markdown]
# ## The proof
#
# Let $\mathcal F'_{out} = \mathcal F_{out} \cap \mathcal F$. We compare our problem with the one
# that has this outer constraint and no deadlines.
#
# ### The family $\mathcal F$ is a matroid
#
# It is down-closed. A matroid needs one thing more: if $I, J \in \mathcal F$ and $|J| < |I|$, then
# some element of $I$ that is not in $J$ can join $J$.
#
# Let $d$ be the last time at which $J$ is *full*, which means that exactly $d$ of its elements are
# due by $d$. There is such a time, since $J$ is full at time 0. At most $d$ elements of $I$ are due
# by $d$, and $I$ is the larger set. So $I$ has more elements with a later deadline than $J$ has.
# Pick one that is not in $J$. It counts only at times after $d$, where $J$ has room, so it can
# join.

# %%
verify("1.18/family", "1.18/matroid")

# %% [markdown]
# ### No probe is late
#
# Suppose that $e$ is probe number $t$. We go by rising deadline, so the first $t$ probed elements
# are all due by $d_e$. The calendar's family keeps the probed set in $\mathcal F$, where at most
# $d_e$ elements are due by $d_e$. Hence $t \le d_e$. In another order this can fail.

# %%
verify("1.18/never-late")

# %% [markdown]
# ### The new outer constraint has a scheme
#
# [Theorem 2.1](thm_2_01_matroid.ipynb) gives $P_{\mathcal F}$ a $(b, 1-b)$-selectable scheme.
# [Theorem 1.9](thm_1_09_combination.ipynb) says that two schemes may be combined by asking both, as
# `hire` does, and that their constants then multiply. So $P_{out} \cap P_{\mathcal F}$ has a
# $(b, (1-b)\,c_{out})$-selectable scheme. The 0/1 points of that polytope are the sets of
# $\mathcal F'_{out}$, as the last chapter requires.

# %%
verify("1.18/is-a-relaxation", "1.18/outer-scheme")

# %% [markdown]
# ### The value
#
# Write OPT for what the best policy with deadlines earns.

# %%
verify.chain(
    r"\mathbb E\,w(S)",
    step(
        "≥",
        r"b \cdot c_{in} \cdot (1-b)\,c_{out} \cdot \sum_e w_e\,p_e x^*_e",
        r"`hire` is the last chapter's algorithm for $\mathcal F_{in}$ and $\mathcal F'_{out}$. "
        "That earns this share of (R1) in every order, and so also in ours.",
        "1.18/share-of-the-relaxation",
    ),
    step(
        "≥",
        r"b\,(1-b)\,c_{in}\,c_{out} \cdot \text{OPT}",
        r"A policy that meets the deadlines probes a set of $\mathcal F$. So it is also a policy "
        r"for $\mathcal F'_{out}$ without deadlines, and (R1) bounds all of those.",
        "1.18/policy-stays-in-the-matroid",
        "1.18/relaxation",
    ),
)

# %% [markdown]
# This proves the theorem. ∎
#
# ## The best $b$
#
# Suppose that the two constraints are intersections of matroids, $k$ of them in all. The calendar
# is one more, so we earn the share $b(1-b)^{k+1}$. It vanishes at both ends of $[0, 1]$, and peaks
# where the derivative of its logarithm is 0.

# %%
any_b, k = sympy.symbols("b k", real=True)
share = any_b * (1 - any_b) * (1 - any_b) ** k
[best_b] = sympy.solve(sympy.simplify(share.diff(any_b) / share), any_b)

show(r"b_{\text{best}}", best_b)
show(r"\text{share with two matroids}", share.subs(any_b, best_b).subs(k, 2))
verify("1.18/best-b", best=best_b)

# %% [markdown]
# ## Small instances, and hard ones
#
# The check of the theorem finds the best policy with deadlines by dynamic programming, and lets the
# adversary order the elements that share a deadline. It includes the last chapter's hard problems,
# so it fails without any one part of that algorithm. It also fails if we plan without the calendar,
# and the first exercise shows why.
#
# One of those problems has to grow. It shows that a matroid's scheme needs its chain: the prize is
# an edge, and detours of two edges join its ends. Our promise now has the further factor $1 - b$,
# so it takes many detours to break it without the chain. They are all alike, so we use formulas,
# which we first compare with the library on a few detours.

# %%
verify("1.18/many-detours", "1.18/theorem")

# %%
figures.against_guarantee(
    verify["1.18/theorem"],
    "the best policy",
    caption="Each dot is the worst problem among those with one value of "
    "$b(1-b)\\,c_{in}c_{out}$. None lies below the line.",
    alt="Dots for the worst share that was earned, all above the line of the guarantee.",
)

# %% [markdown]
# The theorem allows any greedy schemes for the two constraints. So we also try every small one, and
# the best ones that a linear program finds.

# %%
verify("1.18/all-families", "1.18/best-schemes")

# %% [markdown]
# ## How tight is it?
#
# Take the last chapter's two knapsacks, on which the coins lose all of $c_{in} c_{out}$. Replace
# the prize by $m$ equal prizes with the deadline 1, each active with probability $\epsilon$. Any
# split of the first probe among them is an optimal $x^*$. We take the even one, which shortlists
# each with probability $b/m$. The proof allows any order of ties, so let the almighty adversary
# choose it. It spends the first probe on an inactive prize whenever it can. So we win a prize only
# if some are shortlisted, and all of those are active.
#
# That chance is $(1 - b/m + \epsilon b/m)^m - (1 - b/m)^m$: the chance that no inactive prize is
# shortlisted, less the chance that no prize is shortlisted at all. For small $\epsilon$, it is
# about $\epsilon$ times its slope at 0. The best policy wins with probability $\epsilon$, and apart
# from $c_{in} c_{out}$ we promised $b(1-b)$ times that.

# %%
epsilon, m = sympy.symbols("epsilon m", real=True)
left_out = 1 - any_b / m
wins = (left_out + epsilon * any_b / m) ** m - left_out**m
slope = sympy.powsimp(wins.diff(epsilon).subs(epsilon, 0))
ratio = slope / (any_b * (1 - any_b))

show(r"\lim_{\epsilon \to 0} \text{earned} / \text{promised}", ratio)
show(
    r"\lim_{m \to \infty} \lim_{\epsilon \to 0} \text{earned} / \text{promised}",
    sympy.limit(ratio, m, sympy.oo),
)
verify("1.18/tight-family", "1.18/tight-limit", at_zero=ratio)

# %% [markdown]
# That is close to 1 for small $b$, but reaches 1 only as $b \to 0$. So we do not know the analysis
# to be exact at any $b > 0$. A local search over small problems, at their best $b$, which is the
# library's default, found none as bad as this family. An algorithm that breaks the ties itself may
# well do better.

# %%
verify("1.18/default-b")

# %% [markdown]
# ## Recap
#
# - A set can be probed on time exactly if at most $d$ of its elements are due by each $d$. These
#   sets form a matroid, and rising deadline is an order that works for all of them.
# - Add that matroid to the outer constraint. No policy is lost, and its scheme costs $1 - b$.
# - The probing algorithm keeps its promise in every order, and so in the order of the deadlines.
#
# ## Exercises
#
# **1.** Why not plan without the deadlines, and pass over whoever is late? Let nothing else be
# forbidden, and let a heavy prize and $m$ trifles of weight 1 all be sure to accept and all have
# the deadline 1. The prize comes last. How often do we get it, with the calendar and without?

# %% tags=["solution"]
values = {"trifle 1": 1, "trifle 2": 1, "trifle 3": 1, "prize": 1000}
ones, anything = dict.fromkeys(values, 1), ocrs.UniformMatroid(values, 4)
no_rush = dict.fromkeys(values, 4)
has_prize = ocrs.SetFunction(values, lambda S: int("prize" in S))

aware = make_plan(anything, anything, ones, values, ones, b)
unaware_x, _ = make_plan(anything, anything, ones, values, no_rush, b)


def first_come(order: list, active: set, coins: ocrs.Coins) -> Decisions:
    shortlist = coins.subset(unaware_x)
    for e in [e for e in order if e in shortlist][:1]:
        yield accept(e, "everyone after it is late")


chance = mean_value(partial(hire, aware, ones), list(values), ones, has_prize)
unaware_chance = mean_value(first_come, list(values), ones, has_prize)
confirm(
    chance == b and unaware_chance == b * (1 - b) ** 3,
    "Without the calendar each is shortlisted with probability $b$, and any trifle makes the "
    f"prize late. It is won with probability $b(1-b)^m$, which is {tex(unaware_chance)} for "
    "three trifles and tends to 0. With the calendar, (R1) gives the one day to the prize, and it "
    f"is won with probability {tex(chance)}.",
)

# %% [markdown]
# **2.** The proof lets the best policy probe the sets of $\mathcal F$ in any order. Find two
# applicants for one post for whom that is worth strictly more than having to meet the deadlines.

# %% tags=["solution"]
chances, weights = {"star": "1/2", "safe": 1}, {"star": 10, "safe": 4}
one_post, both = ocrs.UniformMatroid(chances, 1), ocrs.UniformMatroid(chances, 2)
due = {"star": 2, "safe": 1}
punctual = ocrs.probing_plan(one_post, both, chances, weights, due).optimum()
any_order = ocrs.probing_plan(one_post, on_time(due), chances, weights).optimum()
confirm(
    punctual < any_order,
    "A star of weight 10 accepts with probability 1/2, and can wait. A safe applicant of weight 4 "
    r"is due first. The pair lies in $\mathcal F$, and trying the star before the safe one earns "
    f"{tex(any_order)}. With deadlines there is no going back, and the best is {tex(punctual)}.",
)

# %% [markdown]
# ## What was checked
#
# The matroid and the timing were checked for every vector of deadlines on a few elements, and the
# bound on the listed problems. The best $b$ is proved, and polynomial time is assumed. We found no
# false step in the paper's proof, which rests on Theorems 1.9, 1.17 and 2.1.

# %%
verify.summary()

# %% [markdown]
# Next: [probing for a submodular objective](thm_1_19_submodular_probing.ipynb), where a team is not
# the sum of its members.
