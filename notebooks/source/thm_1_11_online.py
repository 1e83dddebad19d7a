# %% [markdown]
# # Theorem 1.11: the paper's schemes against an online adversary
#
# [← The completion](thm_3_10_completion.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Sections 1.2 and 3](https://arxiv.org/abs/1508.00142v2)
#
# Radio stations stand in a row, and each can serve one link to a neighbour. Some links disturb each
# other, so one more link may lower the value of the whole. For such a value,
# [Theorem 1.10](thm_1_10_submodular.ipynb) gives up a factor 4. The last chapter won that factor
# back, but for another kind of scheme than those that we built for matroids, matchings and
# knapsacks. This chapter supplies the missing piece, which turns the one kind into the other at no
# cost.
#
# ## The statement
#
# Each element $e$ of $N$ is *active* with probability $x_e$, independently, and $A$ is the active
# set. The value $f \ge 0$ of a set is *submodular*: an element adds less to a larger set, and it
# may even subtract. We compare with $F(x) = \mathbb E f(A)$, the value of taking every active
# element.
#
# A *greedy scheme* draws a family $\mathcal F_x$ of feasible sets that is *down-closed*: it holds
# all subsets of its members. It accepts each active element that keeps its selection in that
# family. An element is *selectable* if it can join every set of the family that lies within $A$.
# The polytope $P$ holds the fractional solutions of the constraint. The scheme is
# *$(b, c)$-selectable* if at every point $x$ of the shrunk polytope $bP$, each element is
# selectable with probability at least $c$.
#
# An adversary chooses the order in which the elements arrive. There are three kinds.
#
# - The *offline* adversary fixes the whole order in advance.
# - The *online* one picks each next element after seeing which earlier ones were active and
#   accepted.
# - The *almighty* one knows the active set and all our coins beforehand.
#
# > **Theorem 1.11.** Combine any of the paper's greedy schemes for matroids, matchings and
# > knapsacks, and let the result be $(b, c)$-selectable. For every submodular $f \ge 0$ there is a
# > scheme $\pi'$ whose selection $S$, for all $x \in bP$ and against every online adversary, has
# >
# > $$\mathbb E f(S) \ge c\,F(x).$$
#
# This $\pi'$ needs exact values of $F$, which are sums over all sets. The paper adds that estimates
# will do, at a loss of $|N|^{-d}$ times the best value of one element, for any constant $d > 0$.
# Here we use the exact values.
#
# Each of our links is named after its two stations. The value of a set is the sum of its links,
# less a penalty if it holds both links of the clash. We fix a point $y$ of $P$, which adds up to at
# most 1 at each station, and take $x = b \cdot y$. So you may change $b$ alone.

# %% tags=["parameters"]
b = "3/4"
worth = {"st": 1, "tu": 2, "uv": 3, "vw": 1}
clash = ["tu", "vw"]
penalty = 3
y = {"st": "1/2", "tu": "1/2", "uv": "1/2", "vw": "1/2"}
order = ["st", "vw", "uv", "tu"]  # of the run that is shown, in which every link is active
seed = 0
profile = "standard"

# %%
from functools import partial
from itertools import combinations, permutations

import sympy

import ocrs
from ocrs.objectives.reduction import reduced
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

verify = Verifier(profile)
b = rational(b)
x = {e: b * rational(y[e]) for e in worth}
links = {e: tuple(e) for e in worth}


def subsets(A: set) -> list[frozenset]:
    return [frozenset(T) for k in range(len(A) + 1) for T in combinations(sorted(A), k)]


def listed(A: set) -> str:
    return "{" + ", ".join(sorted(map(str, A))) + "}"


# %%
f = ocrs.SetFunction(worth, lambda S: sum(worth[e] for e in S) - penalty * (set(clash) <= S))
matchings = ocrs.Matching(links)
scheme = ocrs.matching_scheme(matchings, x, b, deterministic=True)  # it takes any link that fits

# %%
stations = sorted({station for e in links for station in e})
plot = figures.axes(size=(5.6, 2.2))
places = {station: (k, 0.9 * (k % 2)) for k, station in enumerate(stations)}
groups = {"link: worth": links.keys() - set(clash), "the two that clash": clash}
figures.graph(plot, links, places, groups, worth)
figures.finish(
    plot,
    caption=f"Alone, {tex(clash[0])} is worth {tex(f(clash[:1]))}, and with {tex(clash[1])} the "
    f"two are worth {tex(f(clash))}. We use the matching scheme without coins, whose "
    f"$c = (1-b)^2$ is {tex((1 - b) ** 2)}.",
    alt="A path of links between stations, with the two links that clash in another colour.",
)

# %% [markdown]
# ## The idea: accept what every order would
#
# We want to use this result of the last chapter. An *element-monotone* scheme draws a down-closed
# family $\mathcal F_e$ for each element. It accepts an active $e$ if the set of earlier active
# elements, accepted or not, lies in $\mathcal F_e$. The families must be such that its selection is
# always feasible.
#
# > **Theorem 3.10.** Let an element-monotone scheme have $\Pr[A - e \in \mathcal F_e] \ge c$ for
# > every $e$. Then some scheme $\pi'$ earns $\mathbb E f(S) \ge c\,F(x)$ against every online
# > adversary.
#
# Such a scheme looks at the *set* of earlier active elements. A greedy scheme looks at those that
# it accepted, and that depends on their order. Watch the last of three links in a row.


# %%
def greedy(family: ocrs.Family, arrivals: list) -> set:
    S = set()
    for e in arrivals:
        if S | {e} in family:
            S.add(e)
    return S


left, middle, right, *_ = links
two_orders = [left, middle, right], [middle, left, right]
figures.table("order", {"accepted": {", ".join(o): greedy(matchings, o) for o in two_orders}})

# %% [markdown]
# The same two links came before it, and the answers differ. So no family $\mathcal F_e$ describes
# this scheme. The cure is caution: accept $e$ only if there would be room for it *whichever* of the
# earlier active elements had been accepted.
#
# $$\mathcal F_e = \{X \subseteq N - e : I + e \in \mathcal F_x
# \text{ for all } I \subseteq X \text{ in } \mathcal F_x\}.$$
#
# We call this element-monotone scheme $\pi$. It rejects some elements that would fit. But
# selectability never counted on those, so the guarantee will not suffer. The paper says that its
# schemes can be converted, and leaves the way to the reader. This is one that works for any greedy
# scheme.


# %%
def conversion(family: set, e: str, N: set) -> set:
    def leaves_room(X: frozenset) -> bool:
        return all(I | {e} in family for I in subsets(X) if I in family)

    return {X for X in subsets(N - {e}) if leaves_room(X)}


# %% tags=["figure"]
converted = {e: conversion(matchings, e, set(links)) for e in links}
largest = {e: max(F_e, key=len) for e, F_e in converted.items()}
say(r"In our scheme, $\mathcal F_e$ holds the sets with no neighbour of $e$.")
figures.table("link", {"the largest set of its family": largest})

# %% [markdown]
# ## The algorithm
#
# Theorem 3.10 builds $\pi'$ from $\pi$ in two steps. The *reduction* is the last chapter's scan,
# and `reduced` in the code. It goes through the elements in a fixed order, and drops each one whose
# mean gain over the active ones kept before it is negative. That gives a point $x'$ with
# $F(x') \ge F(x)$. The *completion* takes away the advantage of coming early: when $e$ arrives, it
# imagines which of the later elements are active, and tests those too.


# %%
def pi_prime(
    scheme: ocrs.Scheme, f: ocrs.SetFunction, order: list, A: set, coins: ocrs.Coins
) -> Decisions:
    family, x_prime = coins.draw(scheme), reduced(f, scheme.x)
    for turn, e in enumerate(order):
        if e in A and x_prime[e] == 0:
            yield reject(e, "the reduction dropped it")
        elif e in A:
            past = {d for d in order[:turn] if d in A and x_prime[d] > 0}
            imagined = set(coins.subset({d: x_prime[d] for d in order[turn + 1 :]}))
            rivals = f"it has seen {listed(past)} and imagines {listed(imagined)}"
            if frozenset(past | imagined) in conversion(family, e, set(order)):
                yield accept(e, f"{rivals}, which leaves room")
            else:
                yield reject(e, f"{rivals}, which may block it")


# %%
figures.trace(order, pi_prime(scheme, f, order, set(order), ocrs.Coins.of(seed)))

# %% [markdown]
# Now we run that code for every active set and every outcome of its coins. That gives the exact
# chance of the most valuable link, at each place in the queue.


# %%
def is_accepted(e: str, order: list, seed: int) -> bool:
    coins = ocrs.Coins.of(seed)
    A = set(coins.subset(x | {e: 1}))
    return e in selected_by(pi_prime(scheme, f, order, A, coins))


best = max(worth, key=worth.get)
rest = [e for e in links if e != best]
queues = {k + 1: [*rest[:k], best, *rest[k:]] for k in range(len(links))}
completed = {k: law_of(partial(is_accepted, best, o)).get(True, 0) for k, o in queues.items()}

# %%
pi = ocrs.element_monotone(scheme)
has_best = ocrs.SetFunction(links, lambda S: int(best in S))
chances = {
    label: {k: ocrs.expected_value(other, has_best, o) / x[best] for k, o in queues.items()}
    for label, other in {"greedy": scheme, "converted: π": pi}.items()
}
drops = reduced(f, x) != x
plot = figures.axes(f"the place of {best} in the queue", "Pr[accepted | active]", size=(6.4, 2.8))
figures.bars(plot, chances | {"completed: π′": completed})
figures.finish(
    plot,
    caption=f"The other links arrive in the order {', '.join(rest)}. Under the greedy scheme and "
    rf"$\pi$, the adversary sets the chance of {best} by choosing its place. Under $\pi'$ that "
    f"chance is {' or '.join(map(tex, sorted(set(completed.values()))))} at every place."
    + (" It can beat the others, as dropped links are no longer rivals." if drops else ""),
    alt="Bars for three schemes. Two fall as the link comes later, and the completed one is level.",
)

# %% [markdown]
# We hold this code against the library's, and the library's real runs against the law that the
# proof assumes.

# %%
verify("1.11/plain-run", plain=pi_prime)
verify("1.11/plain-version", "1.11/run", "1.11/run-completed", plain=conversion)

# %% [markdown]
# ### Three adversaries
#
# The library finds the best strategy of each adversary, and what it leaves us.

# %%
schemes = {"greedy": scheme, "converted: π": pi, "completed: π′": ocrs.completion_scheme(pi, f)}
adversaries = {
    "offline": ocrs.offline_adversary,
    "online": ocrs.online_adversary,
    "almighty": ocrs.almighty_adversary,
}
earned = {
    kind: {name: adversary(each, f).value for name, each in schemes.items()}
    for kind, adversary in adversaries.items()
}

# %%
F = f.multilinear(x)
least = min(scheme.selectability().values())
plot = figures.axes("", "E f(S)", size=(6.4, 2.8))
figures.bars(plot, earned)
plot.axhline(float(least * F), color=figures.GREY, linestyle="--", label="c·F(x)")
figures.finish(
    plot,
    caption=f"What each adversary leaves of $F(x)$, which is {tex(F)}. The line, at "
    f"{tex(least * F)}, takes the largest $c$ that holds at this $x$: {tex(least)}. Against the "
    rf"online adversary $\pi'$ earns {tex(earned['online']['completed: π′'])}, and it earns "
    f"{tex(earned['almighty']['completed: π′'])} against the almighty one.",
    alt="For three schemes, the value left by three adversaries, and a line at the bound.",
)

# %% [markdown]
# An adversary who knows more can copy one who knows less, so the bars never rise from offline to
# almighty. The almighty one also sees what $\pi'$ will imagine. It sends an element early if its
# imagined rivals block it, and late if the real ones do. So $\pi'$ cannot promise $c\,F(x)$ against
# that adversary. The other two schemes stay above the line against all three, and we come back to
# that after the proof.

# %%
verify("1.11/adversaries", "1.11/adversaries-of-pi-prime")

# %% [markdown]
# ## The proof
#
# Draw $\mathcal F_x$ as the greedy scheme does, and convert it. We must show that $\pi$ is a scheme
# to which Theorem 3.10 applies, with the same $c$.
#
# **Each $\mathcal F_e$ is down-closed.** A subset of $X$ has fewer sets $I$ to test, so it passes
# if $X$ does.
#
# **The selection is feasible.** It starts as the empty set, which is in $\mathcal F_x$. Suppose
# that it is a set $I$ of $\mathcal F_x$ when $\pi$ accepts $e$. The earlier active elements then
# form a set $X \in \mathcal F_e$, and $I \subseteq X$. So $I + e$ is in $\mathcal F_x$ too.
#
# **The constant stays the same.**

# %%
verify.chain(
    r"\Pr[A - e \in \mathcal F_e]",
    step(
        "=",
        r"\Pr[e \text{ is selectable}]",
        r"Both say that $e$ can join every set of $\mathcal F_x$ within $A$. A set that already "
        "holds $e$ passes that test anyway.",
        "1.11/conversion",
    ),
    step("≥", "c", "The greedy scheme is $(b, c)$-selectable.", "1.11/feasible"),
)

# %% [markdown]
# Theorem 3.10 now gives $\pi'$, with $\mathbb E f(S) \ge c\,F(x)$. ∎
#
# ### How hard is the test?
#
# Our `conversion` tries all subsets, but often less will do. In a matching it is enough to look for
# a neighbour. For one matroid there is nothing to convert: its family is again a matroid, so in
# every order the accepted elements span all the earlier active ones. Two matroids do need the
# conversion, since they can describe our three links in a row.
#
# For a combination, one may also convert each scheme on its own, and accept $e$ if it passes all
# the tests. That is a little stricter. But each test only gets harder as $A$ grows, so as in
# [Theorem 1.9](thm_1_09_combination.ipynb), $e$ passes all with at least the product of the
# constants.

# %%
verify("1.11/matroid-as-it-is", "1.11/combination-as-it-is", "1.11/by-parts", "1.11/run-by-parts")

# %% [markdown]
# ## All small instances
#
# The check of the theorem itself plays the best online adversary against $\pi'$. It begins with
# instances in which all the value lies in one rare element that the others crowd out, so that first
# come, first served would fail.

# %%
verify("1.11/theorem", "1.11/every-objective")

# %% [markdown]
# In general, no larger constant holds for $\pi'$. Take one seat, for which $c = 1 - b$. A guest of
# value 1 is active with a tiny probability $\epsilon$, and a worthless rival with probability
# $b - \epsilon$. The guest is seated unless the rival is active, or is imagined to be.

# %%
any_b, epsilon = sympy.symbols("b epsilon", real=True)
guest_earns = epsilon * (1 - (any_b - epsilon))
promise = (1 - any_b) * epsilon
ratio = guest_earns / promise

show(r"\text{earned} \div \text{promised}", ratio)
show(r"\lim_{\epsilon \to 0} (\text{earned} \div \text{promised})", sympy.limit(ratio, epsilon, 0))
verify("1.11/rare-guest", "1.11/rare-guest-limit", ratio=ratio)

# %% [markdown]
# ## Beyond the paper: is each step needed?
#
# The three arguments here are ours and not the paper's. They are checked only on small instances,
# and no person has reviewed them. They speak of the bound $c\,F(x)$ alone. On a given instance, a
# step may still raise the value, or lower it.
#
# - **Neither step.** In every order, $\pi$ accepts each active element that is selectable, and it
#   accepts no inactive one. The argument with the floor in the chapter of
#   [Theorem 1.10](thm_1_10_submodular.ipynb) needs no more. So $\pi$ earns $c\,F(x)$ even against
#   the almighty adversary, as does the greedy scheme itself.
# - **The reduction alone.** Dropping elements only makes the others more selectable. So the same
#   argument at $x'$ gives $c\,F(x') \ge c\,F(x)$.
# - **The completion alone.** The floor is of no use here, since $\pi'$ may reject a selectable
#   element. But the [last chapter](thm_3_10_completion.ipynb) argues that the proof of Theorem 3.10
#   needs no reduction if its fixed order is one of falling selectability. This covers the online
#   adversary only.

# %%
verify("1.11/without-either", "1.11/without-completion", "1.11/without-reduction")

# %% [markdown]
# ## Recap
#
# - A greedy scheme's answer may depend on the order of the earlier elements. Theorem 3.10 needs one
#   that depends only on their set.
# - So accept an element only if it is selectable among the earlier active ones. That is feasible,
#   and it keeps $c$.
# - The reduction and the completion then earn $c\,F(x)$ against an online adversary.
#
# ## Exercises
#
# **1.** Let the links obey a matroid as well, and use the matching scheme with coins, so that
# $c = (1 - b)\,e^{-2b}$. For a point $y$ of $P$ we run $\pi'$ at $x = b \cdot y$, and
# [Lemma 3.6](thm_1_10_submodular.ipynb) gives $F(x) \ge b\,F(y)$. Which $b$ promises the largest
# share of $F(y)$?

# %% tags=["solution"]
overall = any_b * (1 - any_b) * sympy.exp(-2 * any_b)
best_b = min(sympy.solve(overall.diff(any_b), any_b))
best_share = overall.subs(any_b, best_b)
confirm(
    sympy.And(0 < best_b, best_b < 1, best_share > 0),
    f"The share is {tex(overall)}. It is 0 at both ends of $[0, 1]$, and its derivative vanishes "
    f"there only at $b$ = {tex(best_b)}. That gives about {tex(float(best_share))}.",
)

# %% [markdown]
# **2.** Why not be less cautious, and accept $e$ if *some* order of the earlier active elements
# would have left room for it? Try all orders of our links, with every link active.


# %% tags=["solution"]
def accepted_rashly(arrivals: tuple) -> set:
    return {
        e
        for turn, e in enumerate(arrivals)
        if any(e in greedy(matchings, [*o, e]) for o in permutations(arrivals[:turn]))
    }


failures = [o for o in permutations(links) if accepted_rashly(o) not in matchings]
confirm(
    bool(failures),
    f"In the order {', '.join(failures[0])} it accepts {tex(accepted_rashly(failures[0]))}, which "
    "is not a matching. The order that would have left room is not the one that happened.",
)

# %% [markdown]
# ## What was checked
#
# The conversion and the bound were checked exactly on the paper's schemes for small constraints,
# against the best online adversary. The functions tried are the *extreme rays*, of which every
# submodular $f \ge 0$ is a non-negative mix. The reduction depends on $f$, so the rays do not
# settle the other functions. One step does reach further: the main inequality in the proof of
# Theorem 3.10, taken at $x$ itself, has a slack that is concave in $f$, and so the rays do settle
# it. It holds for every $f$ on those of the schemes whose probabilities are rational. The limit for
# the rare guest is proved for $b \le 1/2$.

# %%
verify.summary()

# %% [markdown]
# Next: [prophets](thm_1_12_prophet.ipynb), the first use of these schemes.
