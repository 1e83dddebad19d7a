# %% [markdown]
# # Theorem 1.10: rounding a submodular objective
#
# ## The statement
#
# Selectability is a promise to each element. For a sum of weights that is all one needs. But
# often elements overlap, as two sensors do that watch the same street. A function is *submodular*
# if an element adds less to a larger set, and *monotone* if it never subtracts. The value of a
# fractional point is $F(x) = \mathbb E f(R(x))$, the *multilinear extension*.
#
# > **Theorem 1.10.** Run a $(b, c)$-selectable greedy scheme at $x \in bP$, and let $S$ be what it
# > selects. If $f \ge 0$ is submodular and monotone, then $\mathbb E f(S) \ge c\,F(x)$. If it is
# > not monotone, keep each element of $S$ by a fair coin: $\mathbb E f(S(1/2)) \ge \frac c4 F(x)$.
#
# Both hold against the *almighty* adversary, who picks the order after seeing every coin.

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction
from itertools import combinations

import ocrs
from proofs_checks.definitions.constants import printed_constant
from proofs_checks.definitions.wrong_schemes import Build, PlainGreedy
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier
from proofs_checks.universes import contended
from proofs_checks.universes.grids import Instance

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# The scheme is run as it is. The idea lies in the analysis: the adversary controls $S$, but not
# all of it. The active elements that are selectable get in whatever the order. Call them
# $\bar\pi(A)$, where $A$ is the active set. A rule that sees all of $A$ and keeps a feasible part
# is an offline *contention resolution scheme* (CRS), and $\bar\pi$ is the *characteristic* one.


# %%
def characteristic(family: set, A: frozenset) -> set:
    return {e for e in A if all(I | {e} in family for I in family if I <= A)}


# %% [markdown]
# The greedy rule ends in a maximal set of the family within $A$, and an adversary can reach any of
# those by sending its elements first. It chooses after seeing which coins show heads.


# %%
def almighty(family: set, A: frozenset, f: dict) -> Fraction:
    within = [I for I in family if I <= A]
    maximal = [I for I in within if not any(I < J for J in within)]
    tosses = [set(heads) for k in range(len(A) + 1) for heads in combinations(A, k)]
    return sum(min(f[S & heads] for S in maximal) for heads in tosses) / len(tosses)


# %%
verify("3.3/plain-version", plain=characteristic)
verify("1.10/plain-version", plain=almighty)

# %% [markdown]
# Users call `start` and `offer`. So that very code is run for every toss of its coins, in every
# order, and held against the law that the paper defines. A seed must also fix each element's coin
# in advance, and its run must accept the characteristic set of the same seed.

# %%
verify("1.10/run", "1.10/run-coins", "1.10/run-characteristic")

# %% [markdown]
# ## Three sensors, two sockets
#
# Each sensor is on offer with probability $1/3$, and there is power for two. The value is the
# number of streets watched. The adversary has a say only if all three turn up, which happens once
# in 27 times. It then picks A and B, which watch two streets of the three.

# %%
f = ocrs.SetFunction.coverage({"A": ["high", "mill"], "B": ["mill"], "C": ["quay"]})
x = dict.fromkeys("ABC", Fraction(1, 3))
scheme = ocrs.greedy_scheme(ocrs.UniformMatroid("ABC", 2), x, b="1/2")
F, c = f.multilinear(x), min(scheme.selectability().values())
values = {"F(x)": F, "E f(S), almighty": ocrs.almighty_adversary(scheme, f).value}
values |= {"c·F(x), true c": c * F, "c·F(x), c = 1 − b": scheme.guarantee * F}
figures.table("", {"streets": values})

# %%
figures.ladder(values, "streets watched")

# %% [markdown]
# ## The proof
#
# ### What the adversary cannot touch
#
# Whatever was accepted before $e$ is a set of the family within $A$. So if $e \in \bar\pi(A)$, it
# is accepted too (Observation 3.3).

# %%
verify("3.3/observation", "3.3/is-a-crs")

# %% [markdown]
# Whether $e$ is selectable does not depend on whether $e$ itself is active, so
#
# $$\Pr[e \in \bar\pi(A) \mid e \in A] = \Pr[e \text{ is selectable} \mid e \in A]
# = \Pr[e \text{ is selectable}] \ge c.$$
#
# A CRS with this bound is *balanced*. It is *monotone* if its chance of keeping an element never
# rises as the active set grows. Fewer rivals can only help, so $\bar\pi$ is both (Lemma 3.4).

# %%
verify("3.4/balanced-?", "3.4/implication", "3.4/monotone", "3.4/lemma")

# %% [markdown]
# For such offline schemes the paper cites Chekuri, Vondrák and Zenklusen (Lemma 3.5). Let $\eta_f$
# scan a set and keep each element that raises the value. Then
#
# $$\mathbb E f(S') \ge c\,F(x) \quad\text{for } S' = \eta_f(\bar\pi(A)).$$
#
# A linear program finds the worst of *all* monotone balanced schemes.

# %%
verify("3.5/lemma", "3.5/characteristic-crs")

# %% [markdown]
# As $S' \subseteq S$, the monotone case is done:
# $\mathbb E f(S) \ge \mathbb E f(S') \ge c\,F(x)$.

# %%
verify("1.10/monotone-step-?")

# %% [markdown]
# ### When more can be worse
#
# Now the adversary may harm us by *adding* elements to $S'$. The coins limit the harm, by two known
# lemmas. They hold however the elements of the random set are correlated:
#
# $$\mathbb E g(T_p) \ge (1-p)\,g(\varnothing) + p\,g(T), \qquad
# \mathbb E g(N_p) \ge (1-p)\,g(\varnothing).$$
#
# Here $T_p$ holds each element of $T$ with probability exactly $p$, and $N_p$ holds each element
# with probability at most $p$. The second needs $g \ge 0$.

# %%
verify("3.6/lemma", "3.7/lemma")

# %% [markdown]
# Fix $A$ and the family, and write $S(1/2) = S'(1/2) \cup \Delta$. So $\Delta$ holds the elements
# of $S$ outside $S'$ whose coins show heads. Even if the adversary looks at
# $B = S'(1/2)$ first, an element needs heads to get into $\Delta$. So the second lemma applies to
# $T \mapsto f(B \cup T)$, and then the first to $f$:
#
# $$\begin{aligned} \mathbb E f(S(1/2)) &= \mathbb E f(S'(1/2) \cup \Delta)
# = \sum_B \Pr[B]\;\mathbb E[f(B \cup \Delta) \mid B] \\
# &\ge \sum_B \Pr[B]\,\frac{f(B)}2 = \frac{\mathbb E f(S'(1/2))}2 \ge \frac{f(S')}4.
# \end{aligned}$$

# %%
verify("1.10/delta", "1.10/shifted-function", "1.10/conditional-?")

# %% [markdown]
# The expectation over $A$ and the family gives
# $\mathbb E f(S(1/2)) \ge \frac14\,\mathbb E f(S') \ge \frac c4 F(x)$.

# %%
verify("1.10/closing-?", "1.10/closing-algebra")

# %% [markdown]
# ## All small instances, and every objective
#
# There are infinitely many $f$, but they form a cone with finitely many *extreme rays*: 222 on four
# elements. Every $f$ is a non-negative mix of rays. The adversary's value is an average of minima,
# so on a mix it is at least the mix of its values. Hence the worst ratio is attained on a ray, and
# the rays settle every $f$.
#
# We take $c$ as large as the theorem allows: the least selectability at the point $x$ itself. The
# paper's schemes are held to their printed constants as well.
# A witness lists $f$ on $\varnothing, \{0\}, \{1\}, \{0,1\}, \{2\}$ and so on.

# %%
verify("1.10/monotone", "1.10/non-monotone")

# %% [markdown]
# The monotone bound is met exactly: put two rivals before one seat, and value only the one who
# comes last. The coin halves that value, so the other bound's least ratio is 2.
#
# ## Instances that need the construction
#
# On mild grids plain greedy does as well as the paper's schemes. So the two claims begin with
# instances in which all the value lies in one rare element, and the others crowd it out.
#
# - **The set $K$.** Each end of the edge has a neighbour that is almost always active.
# - **The chain.** In a forest, a parallel edge alone spans it with probability almost $b$. Each
#   detour of two edges adds to that.
# - **The big/small coin.** The item fills the knapsack, so any one grain blocks it.
#
# Plain greedy must fall below $c$ to break the first bound, and below $c/2$ to break the second.


# %%
def share_of_c(build: Build, case: Instance) -> float:
    scheme = build(case.constraint, case.x, case.b)
    rare = scheme.elements[-1]
    return float(scheme.selectability()[rare]) / float(printed_constant(case.constraint, case.b))


# %%
hard = {"path": contended.path(), "three detours": contended.detours(3, Fraction(19, 20))}
hard |= {"five grains": contended.grains(5)}
builds = {"the paper's scheme": ocrs.greedy_scheme, "plain greedy": PlainGreedy}
shares = {how: {k: share_of_c(build, hard[k]) for k in hard} for how, build in builds.items()}
plot = figures.axes("instance", "rare element's selectability / c", size=(6, 2.8))
figures.bars(plot, shares)
plot.axhline(0.5, color="black", linestyle="--", label="c/2")
figures.finish(plot)

# %% [markdown]
# On five or six elements there are too many rays. But a quantity that is *linear* in $f$ can be
# minimised over the whole cone by one linear program, whose dual solution is checked exactly.

# %%
verify("1.10/monotone-by-lp", "3.5/best-pruning-by-lp", "1.10/fixed-order-by-lp")

# %% [markdown]
# ## What breaks it
#
# The coins must belong to the elements. If the $k$-th accepted element got the $k$-th coin, the
# adversary could time the valuable one to get tails, as a control above shows.
#
# Two definitions need mending as well. That of balance (3.1) prints $c \cdot x_e$ where it means
# $c$, and that of a greedy scheme (1.3) allows a family with no sets.

# %%
verify("3.5/with-definition-3.1", "3.3/with-the-empty-family", "1.10/with-the-empty-family")

# %% [markdown]
# ## Beyond the paper: no coins, and no factor 4
#
# No instance needs the coins, and a short argument says why. It is ours and not the paper's. Its
# steps are checked on small instances below, and no person has reviewed it.
#
# Whatever the adversary does, $\bar\pi(A) \subseteq S \subseteq A$. So $f(S)$ is at least the
# *floor* $h(\bar\pi(A), A)$, where
#
# $$h(B, A) = \min \{f(T) : B \subseteq T \subseteq A\}.$$
#
# Take two pairs $(B, A)$ and $(B', A')$, with minimisers $T$ and $T'$. Then $T \cup T'$ lies
# between their unions, and $T \cap T'$ between their intersections. So $h$ is submodular in both
# arguments together. Unlike $f$, it never falls as $B$ grows.
#
# For $e \in A$, let $w_e(A) = h(A_{\le e}, A) - h(A_{<e}, A)$ be how far $e$ lifts the floor, where
# $A_{<e}$ holds the elements of $A$ before $e$ in a fixed order. For $e \notin A$ let it be 0. The
# lifts are non-negative, they fall as other elements join $A$, and they add up to
# $f(A) - h(\varnothing, A)$.

# %%
verify("1.10/floor-is-submodular", "1.10/floor-lifts")

# %% [markdown]
# Being selectable also gets rarer as $A$ grows. By Harris's inequality, two falling functions of
# independent coins are positively correlated. That is the third step here:
#
# $$\begin{aligned} \mathbb E f(S) &\ge \mathbb E\, h(\bar\pi(A), A)
# \ge \mathbb E \Big[h(\varnothing, A) + \sum_{e \in \bar\pi(A)} w_e(A)\Big] \\
# &\ge \mathbb E\, h(\varnothing, A) + \sum_e \Pr[e \text{ is selectable}]\;\mathbb E\, w_e(A)
# \ge c\,F(x). \end{aligned}$$
#
# So the greedy scheme as it is earns $c\,F(x)$ for every submodular $f \ge 0$.

# %%
verify("1.10/floor-step-?", "1.10/without-coins")

# %% [markdown]
# Pruning is a device of the paper's proof: no run ever computes $\eta_f$. To do without it means to
# take $S' = \bar\pi(A)$, and to ask for $\mathbb E f(\bar\pi(A)) \ge c\,F(x)$. That set is above
# the floor too, and so is the output of any monotone balanced CRS.

# %%
verify("1.10/without-pruning", "3.5/without-pruning")

# %% [markdown]
# If the coins are tossed all the same, fix the set $H$ of those that show heads, and apply the
# bound to $T \mapsto f(T \cap H)$. On average that gives $c\,F(x/2)$, and by Lemma 3.6 at least
# $\frac c2 F(x)$. So no instance of any size has a ratio below 2. Half-sampling keeps half of
# $c\,F(x)$ in the worst case, and the scheme without it keeps all.

# %%
verify("1.10/half-step-?")

# %% [markdown]
# ## What this establishes
#
# On the families and points listed, the theorem holds for every non-negative submodular function.
# The steps that use $\eta_f$ are not concave in $f$, so they cover only the functions that their
# universes name. Nothing here proves the three cited lemmas in general.

# %%
verify.summary()
