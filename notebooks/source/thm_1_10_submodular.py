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
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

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
# We take $c$ as large as the theorem allows: the least selectability at the point $x$ itself. A
# witness lists $f$ on $\varnothing, \{0\}, \{1\}, \{0,1\}, \{2\}$ and so on.

# %%
verify("1.10/monotone", "1.10/non-monotone")

# %%
plot = figures.axes("number of elements", "least value / (c·F(x))")
for claim, bound, colour in ("monotone", 1, figures.BLUE), ("non-monotone", 0.25, figures.ORANGE):
    worst = figures.worst_found(verify[f"1.10/{claim}"])
    figures.dots(plot, worst, f"{claim}: worst found", color=colour)
    plot.axhline(bound, color=colour, linestyle="--", label=f"{claim}: promised")
plot.set(ylim=(0, 1.1), xticks=[*map(int, worst)])
figures.finish(plot)

# %% [markdown]
# The monotone bound is met. The other has room: on these instances its least ratio is twice the
# promise. One element already attains that, since the coin halves a linear $f$.

# %%
tightest = verify["1.10/non-monotone"]["slack"]["at"]
figures.table("", {"tightest instance": tightest["instance"] | {"ratio": tightest["left"]}})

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
# Two things that look essential could not be broken. Pruning made no difference to the bound. Nor
# were the coins ever needed: on these instances $\mathbb E f(S) \ge c\,F(x)$ even without
# monotonicity. We do not know if that lasts on more elements.

# %%
verify("3.5/without-pruning", "1.10/without-coins")

# %% [markdown]
# ## What this establishes
#
# On the families and points listed, the theorem holds for every non-negative submodular function.
# The steps that use $\eta_f$ are not concave in $f$, so they cover only the functions that their
# universes name. Nothing here proves the three cited lemmas in general.

# %%
verify.summary()
