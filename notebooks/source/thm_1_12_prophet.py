# %% [markdown]
# # Theorem 1.12: prophet inequalities
#
# [← The online adversary](thm_1_11_online.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 4.1](https://arxiv.org/abs/1508.00142v2)
#
# A ferry has two seats left, and three travellers will call in turn. Each names what a seat is
# worth to them, and must get a yes or a no at once. We know only how their values are distributed.
# A *prophet* would see all three values first, and take the best two. How close can we come? This
# chapter turns every greedy scheme into an answer.
#
# ## The statement
#
# Each element $e$ of a finite set $N$ has a random *value* $Z_e \ge 0$ with a finite mean. The
# values are **independent**, and we know their distributions. The elements arrive one by one and
# show their values, and we select or reject each for good. The selected set $I$ must lie in
# $\mathcal F$, a family of feasible sets that is *down-closed*: it holds every subset of its sets.
# The order is chosen by the *almighty adversary*, who knows every value and all our coins in
# advance. The prophet earns
#
# $$\text{OPT} = \mathbb E \max_{S \in \mathcal F} \sum_{e \in S} Z_e.$$
#
# Our tool comes from [the overview](thm_1_08_overview.ipynb). Let $P \subseteq [0,1]^N$ be a
# polytope whose 0/1 points are the feasible sets. Given $x \in P$, a *greedy scheme* draws a
# down-closed family $\mathcal F_x \subseteq \mathcal F$, which holds at least $\varnothing$. It
# then selects each *active* element that keeps its selection in $\mathcal F_x$. An element is
# *selectable* if it could join any set of active elements in $\mathcal F_x$. The scheme is
# *$c$-selectable* if each element is selectable with probability at least $c$, whenever each $e$ is
# active independently with probability $x_e$.
#
# > **Theorem 1.12.** If $P$ has a $c$-selectable greedy scheme, then some online rule selects a
# > feasible set $I$ with $\mathbb E \sum_{e \in I} Z_e \ge c \cdot \text{OPT}$, even against the
# > almighty adversary.
#
# A bound of this form is a *prophet inequality* with the factor $c$.

# %% tags=["parameters"]
b = "1/2"  # the scheme considers each traveller with this probability
seats = 2
values = {
    "commuter": {3: "1"},
    "tourist": {2: "1/2", 6: "1/2"},
    "courier": {0: "9/10", 20: "1/10"},
}  # for each traveller, the probability of each value
calls = {"tourist": 2, "commuter": 3, "courier": 20}  # the day that is shown, in order
seed = 4
profile = "standard"

# %%
from fractions import Fraction
from itertools import permutations
from random import Random

import sympy

import ocrs
from ocrs.exact.lp import Inequality, maximize
from proofs_checks.notebook import (
    Decisions,
    Verifier,
    accept,
    confirm,
    figures,
    latex,
    law_of,
    rational,
    reject,
    say,
    selected_by,
    show,
    step,
    tex,
)
from proofs_checks.report.figures.prices import top_fractions, valued_trace

verify = Verifier(profile)
b = rational(b)
values = {e: {rational(v): rational(p) for v, p in Z.items()} for e, Z in values.items()}
calls = {e: rational(value) for e, value in calls.items()}
ferry = ocrs.UniformMatroid(values, seats)

# %% [markdown]
# ## The idea: be feasible on average first
#
# A scheme knows nothing of values. It needs only to be told who is active. So we split the work in
# two.
#
# 1. Pretend that the constraint has to hold only *on average*. The elements then no longer
#    interact, and the best rule is a threshold for each. Call an element active if it passes its
#    threshold.
# 2. On some days too many are active. Let the scheme settle those, at the cost of a factor $c$.
#
# ### The threshold of one element
#
# Suppose that $e$ may be served with probability $p$. It is then best to serve it on its best days:
# in the *top $p$-fraction* of its values. That fraction ends at the *threshold* $q$, the least
# value with $\Pr[Z_e > q] \le p$. Values above $q$ pass. If $Z_e = q$ has a positive probability, a
# *tie coin* lets just enough of those ties pass to bring the total to $p$.


# %%
def threshold(Z: dict, p: Fraction) -> tuple[Fraction, Fraction]:
    """The threshold q, and the probability that a tie passes."""
    above = {q: sum(chance for value, chance in Z.items() if value > q) for q in Z}
    q = min(q for q in Z if above[q] <= p)
    return q, (p - above[q]) / Z[q]


# %% [markdown]
# Write $\mathbb E[Z;\ E]$ for the mean of $Z$, counted only on the event $E$ and as 0 elsewhere. In
# its top $p$-fraction, $e$ earns
#
# $$g_e(p) = \mathbb E[Z_e;\ Z_e > q] + \big(p - \Pr[Z_e > q]\big)\,q,$$
#
# where the second term comes from the ties that pass.
#
# ### Sharing out the room
#
# Now choose the probabilities. The *relaxation* asks for the point $x \in P$ that maximises
# $\sum_e g_e(x_e)$. Raising $p$ adds days on which $Z_e$ is about $q$. So the slope of $g_e$ is the
# threshold, which falls as $p$ grows: $g_e$ is concave, and the relaxation is a convex problem.
# With finitely many values it is even a linear program. Its variable $y_{e,v}$ is the probability
# that $e$ has the value $v$ and is served, so it is at most $\Pr[Z_e = v]$. The program maximises
# $\sum_{e,v} v\,y_{e,v}$, and asks that the sums $x_e = \sum_v y_{e,v}$ form a point of $P$.


# %%
def relax(constraint: ocrs.Constraint, values: dict) -> dict:
    pairs = [(e, v) for e, Z in values.items() for v in Z]
    rows = [Inequality({(e, v): 1}, values[e][v]) for e, v in pairs]
    for row in constraint.inequalities():  # those of P
        rows.append(Inequality({(e, v): row.weights.get(e, 0) for e, v in pairs}, row.bound))
    y = maximize({(e, v): v for e, v in pairs}, rows).point
    return {e: sum(y[e, v] for v in Z) for e, Z in values.items()}


x = relax(ferry, values)


# %% tags=["figure"]
def g(Z: dict, p: Fraction) -> Fraction:
    q, tie = threshold(Z, p)
    return sum(value * chance for value, chance in Z.items() if value > q) + tie * Z[q] * q


relaxation = sum(g(Z, x[e]) for e, Z in values.items())
figures.finish(
    top_fractions(values, x),
    caption="Each traveller's values, from the best days to the worst. The shaded area is "
    f"$g_e(x_e)$. The shaded widths may add up to {tex(seats)}, the number of seats, and the "
    f"relaxation spends that on the tallest columns. Its total area is {tex(relaxation)}.",
    alt="A falling staircase of values for each traveller, shaded from the left up to x.",
)
bars = {e: threshold(Z, x[e]) for e, Z in values.items()}
columns = {"threshold": {e: q for e, (q, _) in bars.items()}}
columns["chance that a tie passes"] = {e: tie for e, (_, tie) in bars.items()}
figures.table("traveller", columns | {"earns": {e: g(Z, x[e]) for e, Z in values.items()}})

# %% [markdown]
# ## The algorithm
#
# Before anyone arrives, toss all the coins: one for each element's ties, and those with which the
# scheme draws its family. Then select each active element that fits in that family.


# %%
def prepare(values: dict, scheme: ocrs.Scheme, coins: ocrs.Coins) -> tuple:
    bars = {}
    for e, Z in values.items():
        q, tie = threshold(Z, scheme.x[e])
        bars[e] = q, coins.toss(tie)
    return bars, coins.draw(scheme)


# %%
def select(bars: dict, family: ocrs.Family, arrivals: dict) -> Decisions:
    selected = []
    for e, value in arrivals.items():
        q, tie_passes = bars[e]
        if value < q:
            yield reject(e, f"inactive: it is below its threshold {q}")
        elif value == q and not tie_passes:
            yield reject(e, f"inactive: it ties with its threshold {q}, and the coin says no")
        elif [e] not in family:
            yield reject(e, "active, but the scheme ignores it today")
        elif [*selected, e] not in family:
            yield reject(e, "active, but the family has no room left for it")
        else:
            selected.append(e)
            yield accept(e, f"it passes its threshold {q}, and fits")


# %% [markdown]
# Seats form a matroid. [Its scheme](thm_2_01_matroid.ipynb) needs a point of $b \cdot P$, and ours
# is only in $P$. So we *scale*: ignore each traveller with probability $1 - b$, and run the scheme
# for $b \cdot x$ on the rest. A traveller is considered with probability $b$, and is then
# selectable with probability at least $1 - b$. So $c = b(1-b)$. Here is one day. Another `seed`
# tosses other coins.

# %%
scheme = ocrs.scale(ocrs.matroid_scheme, ferry, x, b)
bars, family = prepare(values, scheme, ocrs.Coins.of(seed))
valued_trace(calls, select(bars, family, calls))

# %% [markdown]
# Now let the almighty adversary play. It looks at the values and the coins, tries our code in every
# order, and picks the worst. `law_of` repeats that for every outcome, so the mean is exact.


# %%
def worst_day(seed: Random) -> Fraction:
    coins = ocrs.Coins.of(seed)
    day = {e: coins.choose([(p, value) for value, p in Z.items()]) for e, Z in values.items()}
    bars, family = prepare(values, scheme, coins)
    runs = (select(bars, family, dict(order)) for order in permutations(day.items()))
    return min(sum(day[e] for e in selected_by(run)) for run in runs)


earned = sum(total * chance for total, chance in law_of(worst_day).items())

# %% tags=["figure"]
plan = ocrs.prophet_plan(ferry, values, b=b)
c = b * (1 - b)
worth = {"the relaxation": relaxation, "the prophet": plan.optimum()}
worth["the best rule for one known order"] = plan.best_online()
worth |= {"our rule, in the worst order": earned, "c times the relaxation": c * relaxation}
figures.ladder(
    worth,
    "expected value",
    caption=f"Our rule earns {tex(earned)}, which is the share {tex(earned / plan.optimum())} of "
    f"the prophet's value. The promise is $c$ = {tex(c)}. The proof compares both with the "
    "relaxation. A rule that knows the order can do better: ours pays for being safe in all.",
    alt="Five bars: the relaxation, the prophet, the best rule for a known order, our rule, and "
    "c times the relaxation.",
)

# %% [markdown]
# The library's `prophet_plan` is written differently. We compare our code with it, and its runs
# with the paper's rule. Change a line above, and one of these checks tells you where they part.

# %%
code = {"plain": threshold, "relax": relax, "prepare": prepare, "select": select}
verify("1.12/plain-*", "1.12/run", **code)

# %% [markdown]
# ## The proof
#
# The relaxation stands between us and the prophet. The prophet earns no more than it, and we earn a
# share $c$ of it.
#
# ### No event beats the top fraction
#
# Let $E$ be any event of probability $p > 0$. It may depend on everything, the other values
# included. Let $q$ be the threshold of the top $p$-fraction of $Z_e$. We show that $e$ earns at
# most $g_e(p)$ on $E$. For $p = 0$ there is nothing to show, since $g_e(0) = 0$.

# %%
verify.chain(
    r"\mathbb E[Z_e;\ E]",
    step(
        "≤",
        r"q\,p + \mathbb E \max(Z_e - q,\ 0)",
        "A value is at most $q$ plus its excess over $q$. Count $q$ on $E$, and the excess always.",
        "1.12/any-event",
    ),
    step(
        "=",
        "g_e(p)",
        r"The mean excess is $\mathbb E[Z_e;\ Z_e > q] - q \Pr[Z_e > q]$. Adding $q\,p$ gives the "
        "formula for $g_e(p)$. So for the top fraction itself, step 1 loses nothing.",
        "1.12/top-event",
        "1.12/top-fraction",
    ),
)

# %% [markdown]
# ### The relaxation bounds the prophet
#
# Let $I^*$ be the prophet's set, and let $p^*_e = \Pr[e \in I^*]$. The vector $p^*$ is an average
# of feasible sets. These lie in $P$, and $P$ is convex, so $p^* \in P$.

# %%
verify.chain(
    r"\text{OPT}",
    step("=", r"\sum_e \mathbb E[Z_e;\ e \in I^*]", "The prophet's value, element by element."),
    step(
        "≤",
        r"\sum_e g_e(p^*_e)",
        r"The event $e \in I^*$ has probability $p^*_e$, and cannot beat the top fraction.",
        "1.12/prophets-marginals",
    ),
    step(
        "≤",
        r"\sum_e g_e(x_e)",
        "$p^*$ is a point of $P$, and $x$ is the best one.",
        "1.12/x-is-best",
        "1.12/relaxation",
    ),
)

# %% [markdown]
# ### The rule earns a share $c$ of the relaxation
#
# Let $A$ be the set of active elements. Whether $e$ is active depends on its own value and tie coin
# alone. So the elements are active independently, each with probability $x_e$, just as the scheme
# expects. And $\mathbb E[Z_e;\ e \in A] = g_e(x_e)$, by the definition of $g_e$.
#
# We must be careful about the adversary. It sees the values, so it can let $e$ in when $Z_e$ is low
# and crowd it out when $Z_e$ is high. Knowing how *often* $e$ is selected is therefore not enough.
# We count only the days on which the adversary is powerless. Let $B_e$ be the event that $e$ is
# selectable. With $J + e$ for $J \cup \{e\}$, it says that
#
# $$J + e \in \mathcal F_x \quad \text{for every } J \subseteq A \text{ with } J \in \mathcal F_x.$$
#
# A set $J$ that holds $e$ passes this test anyway. So $B_e$ is decided by $\mathcal F_x$ and by the
# *other* elements, and is independent of $Z_e$ and of the tie coin of $e$.

# %%
verify.chain(
    r"\mathbb E[Z_e;\ e \in I]",
    step(
        "≥",
        r"\mathbb E[Z_e;\ e \in A \text{ and } B_e]",
        "When $e$ arrives, the selection so far is such a $J$. So if $e$ is active and "
        r"selectable, it is selected in every order. On the other days it adds $Z_e \ge 0$ or "
        "nothing.",
        "1.12/in-every-order",
    ),
    step(
        "=",
        r"\Pr[B_e]\; g_e(x_e)",
        "$B_e$ is independent of the value of $e$ and of its activity.",
        "1.12/active",
        "1.12/contribution",
        "1.12/value-is-unbiased",
        "1.12/through-selectable",
    ),
    step("≥", r"c\; g_e(x_e)", "The scheme is $c$-selectable.", "1.12/each-element"),
)

# %% [markdown]
# Sum over the elements:
# $\mathbb E \sum_{e \in I} Z_e \ge c \sum_e g_e(x_e) \ge c \cdot \text{OPT}$. ∎
#
# ## The factor for each constraint
#
# Suppose that a scheme makes each element selectable with probability at least $c(b)$, at every
# point of $b \cdot P$. After scaling, it gives the factor $b \cdot c(b)$. A small $b$ ignores too
# many elements, and a large one crowds the scheme. We have $c(b) = 1 - b$ for
# [a matroid](thm_2_01_matroid.ipynb), $e^{-2b}$ for [a matching](thm_2_07_matching.ipynb), and
# $(1 - 2b)/(2 - 2b)$ for [a knapsack](thm_2_09_knapsack.ipynb) if $b \le 1/2$. sympy finds the best
# $b$ for each.

# %%
any_b, p, epsilon = sympy.symbols("b p epsilon", real=True)
c_of = {"matroid": 1 - any_b, "matching": sympy.exp(-2 * any_b)}
c_of["knapsack"] = (1 - 2 * any_b) / (2 - 2 * any_b)

best = {}
for kind, c_of_b in c_of.items():
    factor = any_b * c_of_b
    best[kind] = min(sympy.solve(factor.diff(any_b), any_b))  # a second root lies beyond 1
    peak = sympy.simplify(factor.subs(any_b, best[kind]))
    say(f"A {kind} gets {tex(peak)}, or about {tex(float(peak))}, at $b$ = {tex(best[kind])}.")
verify("1.13/best-b", best=best)

# %% [markdown]
# ### Several constraints
#
# > **Corollary 1.13.** Fix a number $k$. If a set is feasible when it obeys each of $k$
# > constraints, and each of these is a matroid, a matching or a knapsack, then there is a prophet
# > inequality against the almighty adversary whose factor is a positive constant. It depends on $k$
# > alone.
#
# Let $P$ be the intersection of the $k$ polytopes.
# [Combining their schemes](thm_1_09_combination.ipynb) multiplies the $c(b)$, and we need to scale
# only once. So the factor is $b \cdot c_1(b) \cdots c_k(b)$. Any $b$ strictly between 0 and $1/2$
# will do. Take $b = 1/4$, and find the least of the three $c(b)$.

# %%
at_a_quarter = [c_of_b.subs(any_b, sympy.Rational(1, 4)) for c_of_b in c_of.values()]
show(rf"\min\left({', '.join(map(latex, at_a_quarter))}\right)", min(at_a_quarter))
verify("1.13/constant", "1.13/corollary")

# %% [markdown]
# So the factor is at least $3^{-k}/4$. ∎
#
# If all the constraints are matroids, a $b$ that shrinks with their number does far better.
#
# > **Corollary 1.14.** If the feasible sets are those that are independent in each of $p$ matroids,
# > there is a prophet inequality against the almighty adversary with the factor $\frac{1}{e(p+1)}$.
#
# Here $p$ counts matroids, and $e$ is Euler's number. The factor is $b(1-b)^p$. It vanishes at both
# ends, and peaks where the derivative of its logarithm is 0.

# %%
factor = any_b * (1 - any_b) ** p
[best_b] = sympy.solve(sympy.simplify(factor.diff(any_b) / factor), any_b)
peak = factor.subs(any_b, best_b)

show(rf"\text{{at }} b = {latex(best_b)},\quad b\,(1-b)^p", peak)
show(rf"\lim_{{p \to \infty}} {latex(peak / best_b)}", sympy.limit(peak / best_b, p, sympy.oo))
verify("1.14/best-b", "1.14/corollary", best=best_b, peak=peak)

# %% [markdown]
# At this $b$, the power $(1-b)^p$ is $1/(1 + 1/p)^p$. It never falls below its limit, because
# $1 + 1/p \le e^{1/p}$. That proves the corollary. ∎
#
# The best earlier factor for $p$ matroids was Kleinberg and Weinberg's $1/(4p-2)$, against a weaker
# adversary. From which $p$ on is ours better?

# %%
[crossing] = sympy.solve(sympy.Eq(sympy.E * (p + 1), 4 * p - 2), p)
say(f"The two factors meet at $p$ = {tex(crossing)}, which is about {tex(float(crossing))}.")
verify("1.14/break-even", "1.14/from-four", "1.14/from-three", crossing=crossing)

# %%
plot = figures.axes("p: number of matroids", "factor, relative to 1/(4p − 2)")
for label, ours in {"$b(1-b)^p$ at the best $b$": peak, "$1/(e(p+1))$": best_b / sympy.E}.items():
    relative = {count: (ours * (4 * p - 2)).subs(p, count) for count in range(1, 9)}
    figures.dots(plot, relative, label, linestyle="-")
plot.axhline(1, color=figures.GREY, linestyle="--", label="Kleinberg and Weinberg")
figures.finish(
    plot,
    caption="The corollary's factor wins from four matroids on. The exact peak, which it rounds "
    "down, wins already with three.",
    alt="Two rising curves cross the level 1, one before p = 3 and one between 3 and 4.",
)

# %% [markdown]
# ## All small instances
#
# The check of the theorem itself uses none of the proof's steps. It sums the prophet's value over
# all outcomes, and lets the adversary pick, in each outcome, the cheapest set in which the rule can
# end. It also tries other values of $b$, and on a few elements every greedy scheme's family.

# %%
verify("1.12/theorem", "1.12/share-of-the-relaxation", "1.12/any-b", "1.12/any-scheme")

# %%
figures.against_guarantee(
    verify["1.12/theorem"],
    "the prophet's value",
    caption="Each dot is the worst instance found among the constraints with one factor $c$. None "
    "lies below the line, and for a single matroid, matching or knapsack the worst all but meets "
    "it.",
    alt="The least share that was earned, against the promised share. No dot is below the line.",
)

# %% [markdown]
# ### This rule earns no more than $c$
#
# Mild values forgive almost any rule. The hard instances have a *prize*: an element that is worth
# $1/\epsilon^2$ with a small probability $\epsilon$, and otherwise nothing. It gets
# $x_e = \epsilon$ and carries nearly all the value. Its *rivals* are surely worth 1, and the
# adversary sends them first. The prophet takes the prize if it is there, and otherwise all the
# rivals.
#
# - **Matroid.** One rival wants the same seat, and gets $x_e = 1 - \epsilon$.
# - **Matching.** The prize is the middle edge of a path, between two rivals. In the scaled scheme,
#   an edge is active and kept with probability $1 - e^{-b x_e}$.
# - **Knapsack.** The prize has size $1/2$, so it is small. One rival of size 1 gets
#   $x_e = 1 - \epsilon/2$, and draws the scheme's coin towards the big items. With the big load
#   $b_{\text{big}} = b(1 - \epsilon/2)$, it serves them with probability
#   $(1 - 2b + 2b_{\text{big}})/(2 - 2b)$.
#
# We add up what the rule earns from the rivals and from the prize. The prophet earns $1/\epsilon$
# from the prize, and $1 - \epsilon$ from each rival. Our *share* is the quotient, and we let
# $\epsilon$ vanish.


# %%
def share(from_rivals: sympy.Expr, prize_is_taken: sympy.Expr, rivals: sympy.Expr) -> sympy.Expr:
    return (from_rivals + prize_is_taken / epsilon**2) / (1 / epsilon + (1 - epsilon) * rivals)


taken = any_b * (1 - epsilon)  # the chance that a rival for the seat is selected
absent = sympy.exp(-taken)  # that an end of the path is not
p_big = (1 - any_b * epsilon) / (2 - 2 * any_b)  # that the knapsack serves big items
shares = {
    "matroid": share(taken, any_b * epsilon * (1 - taken), 1),
    "matching": share(2 * (1 - absent), (1 - sympy.exp(-any_b * epsilon)) * absent**2, 2),
    "knapsack": share(p_big * any_b * (1 - epsilon / 2), (1 - p_big) * any_b * epsilon, 1),
}

# %%
limits = {kind: sympy.factor(sympy.limit(shares[kind], epsilon, 0)) for kind in shares}
for kind, limit in limits.items():
    show(rf"\text{{{kind}:}}\quad \lim_{{\epsilon \to 0}} \text{{share}}", limit)
verify("1.12/tight-*", "1.12/derived-limits", shares=shares, limits=limits)

# %% [markdown]
# Each limit is $b \cdot c(b)$, so the analysis of this rule is tight. Another rule may earn more.
# With $p$ matroids, give the prize one rival in each. It is then taken only if none of them is.

# %%
against_p = share(p * taken, any_b * epsilon * (1 - taken) ** p, p).subs(any_b, best_b)
limit = sympy.limit(against_p, epsilon, 0)
show(r"\lim_{\epsilon \to 0} \text{share}", limit)
verify("1.14/tight-*", "1.14/derived-limit", share=against_p, limit=limit)

# %% [markdown]
# That is the exact peak again. So the corollary's simpler factor $1/(e(p+1))$ is tight only as $p$
# grows.
#
# ### Every part is needed
#
# Take one part away, and the check of the theorem fails against suitable rivals. The second to
# fourth rows each remove the key part of one scheme. A matching's coins are those that draw its set
# $K$. In the second row the prize is an edge, and the feasible sets are the forests.
#
# | Without | The rule fails against | Because |
# |---|---|---|
# | scaling | a sure rival for the same seat | the rival is nearly always active |
# | a matroid's chain | a parallel edge, and a detour of two edges | either one spans the prize |
# | a matching's coins | a sure edge at each end | $(1-b)^2 < e^{-2b}$ |
# | a knapsack's coin | four tiny items, if the prize fills the knapsack | any one shuts it out |
# | the tie coin, if all ties pass | a likely rival and a sure one | the sure one is always active |
# | the tie coin, if none does | a sure element that has nearly all the value | it is never active |
#
# ## Recap
#
# - The prophet's choices are feasible on average, and no event earns more than the top fraction. So
#   the relaxation bounds the prophet.
# - Thresholds turn values into independent activity, which a greedy scheme can handle.
# - An active, selectable element is selected in every order, and being selectable says nothing
#   about its own value. So each element earns $c$ times its part of the relaxation.
#
# ## Exercises
#
# **1.** Values need not be listed. Let $n$ travellers with exponential values,
# $\Pr[Z > z] = e^{-z}$, compete for one seat. Find $g(p)$ and the relaxation. The prophet earns
# $1 + \frac12 + \dots + \frac1n$. How much does the relaxation overestimate that for large $n$?

# %% tags=["solution"]
z, top, n = sympy.symbols("z p n", positive=True)
[q] = sympy.solve(sympy.Eq(sympy.exp(-z), top), z)
g_of_p = sympy.expand(sympy.integrate(z * sympy.exp(-z), (z, q, sympy.oo)))
relaxed = sympy.expand(n * g_of_p.subs(top, 1 / n))
excess = sympy.limit(relaxed - sympy.harmonic(n), n, sympy.oo)
confirm(
    sympy.And(sympy.Eq(sympy.expand(g_of_p.diff(top) - q), 0), 0 < excess, excess < 1),
    f"The threshold is {tex(sympy.expand(q))}, and $g(p)$ = {tex(g_of_p)} has just that slope. As "
    f"$g$ is concave, equal shares $x_e = 1/n$ are best, and give {tex(relaxed)}. The excess tends "
    f"to {tex(excess)}, about {tex(float(excess))}, while both values grow without bound.",
)

# %% [markdown]
# **2.** The scheme never looks at a value. Does it follow that a selected element has the same mean
# value as an active one? Try one seat and $b = 1/2$. Ada is worth 0, 1 or 3 with probabilities
# $1/2$, $1/4$ and $1/4$, and Bo is worth 0 or 2 with equal chances. The adversary sends the lower
# value first.

# %% tags=["solution"]
half, quarter = Fraction(1, 2), Fraction(1, 4)
pair = {"Ada": {0: half, 1: quarter, 3: quarter}, "Bo": {0: half, 2: half}}
seat = ocrs.UniformMatroid(pair, 1)
seat_scheme = ocrs.scale(ocrs.matroid_scheme, seat, relax(seat, pair), half)


def earned_from_ada(seed: Random) -> int:
    coins = ocrs.Coins.of(seed)
    day = {e: coins.choose([(p, value) for value, p in Z.items()]) for e, Z in pair.items()}
    lower_first = {e: day[e] for e in sorted(day, key=day.get)}
    run = select(*prepare(pair, seat_scheme, coins), lower_first)
    return day["Ada"] if "Ada" in selected_by(run) else 0


law = law_of(earned_from_ada)
if_selected = (law[1] + 3 * law[3]) / (law[1] + law[3])
if_active = g(pair["Ada"], half) / half
confirm(
    if_selected < if_active,
    f"No. Ada is selected at the value 1 with probability {tex(law[1])}, but at 3 only with "
    f"{tex(law[3])}, since Bo may then take the seat first. Her mean is {tex(if_selected)} if "
    f"selected, and {tex(if_active)} if active. This is why the proof counts selectable elements.",
)

# %% [markdown]
# ## What was checked
#
# The best $b$, the limits and the comparison of factors are proved for all real values, and the
# concavity of $g_e$ for three families of continuous distributions. The probabilistic steps, the
# theorem and its corollaries were checked exactly on small constraints with listed values.
#
# The paper's own last display reaches the same bound by equating the two means of Exercise 2,
# which this adversary can pull apart. Each line of that display is true all the same. The
# [errata](../docs/errata.md) have the details.

# %%
verify("1.12/concave", "1.12/continuous", "1.12/best-online", "1.12/selected", "1.12/step-?")
verify("1.12/unbiased-as-printed", "1.12/tie-as-printed", "1.12/with-the-empty-family")
verify.summary()

# %% [markdown]
# Next: [posted prices](thm_1_15_pricing.ipynb), where nobody tells us their value.
