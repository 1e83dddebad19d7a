# %% [markdown]
# # Theorem 1.9: several constraints at once
#
# ## The statement
#
# Real problems have more than one constraint: a budget *and* a limit for each department.
#
# > **Theorem 1.9.** If $P_1$ has a $(b, c_1)$-selectable greedy scheme and $P_2$ a
# > $(b, c_2)$-selectable one, then $P_1 \cap P_2$ has a $(b, c_1 c_2)$-selectable one.
#
# The result is again greedy, so it can be combined further. This is what turns the three schemes
# of Theorem 1.8 into a toolkit. For $k$ matroids it gives $(1-b)^k$ (Corollary 2.2), and after
# scaling at least $\frac{1}{e(k+1)}$ on the whole polytope (Corollary 2.3).

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction

import ocrs
from ocrs.exact.exponentials import exp
from proofs_checks.definitions.constants import k_matroid_constant
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# Let each scheme draw its family, with its own coins. Accept an element only if both agree:
# $\mathcal F_x = \mathcal F_1 \cap \mathcal F_2$ (Definition 2.10).


# %%
def combination(first: list, second: list) -> list[tuple[Fraction, set]]:
    return [(p * q, F1 & F2) for p, F1 in first for q, F2 in second]


# %%
verify("1.9/plain-version", plain=combination)

# %% [markdown]
# A user calls `start`, and then `offer` for each element. We follow that very code through every
# toss of both schemes' coins and every order, and compare what it accepts with the printed laws,
# combined in this way.

# %%
verify("1.9/run")

# %% [markdown]
# ## Two rooms, two speakers
#
# Three talks may be proposed, each with probability $1/4$. Talks A and B want the same room, and
# talks B and C have the same speaker. Each rule alone leaves B a chance of $3/4$. Together they
# leave it the product, because its two rivals are independent.

# %%
x = dict.fromkeys("ABC", Fraction(1, 4))
rooms = ocrs.matroid_scheme(ocrs.PartitionMatroid([("AB", 1), ("C", 1)]), x, b="1/2")
speakers = ocrs.matroid_scheme(ocrs.PartitionMatroid([("A", 1), ("BC", 1)]), x, b="1/2")
schemes = {"rooms": rooms, "speakers": speakers, "both": ocrs.combine(rooms, speakers)}
chances = {name: scheme.selectability() for name, scheme in schemes.items()}
figures.table("talk", chances)

# %%
plot = figures.axes("talk", "selectability", size=(6, 2.8))
figures.bars(plot, chances)
plot.axhline(float(schemes["both"].guarantee), color=figures.GREY, linestyle="--", label="$c_1c_2$")
figures.finish(plot)

# %% [markdown]
# ## The proof (Lemma 2.11)
#
# In general the two rules share rivals, so they are not independent. But they are dependent in the
# helpful direction: fewer active elements is good news for both.
#
# Let $\chi_e(A, \mathcal F, \mathcal F')$ be 1 if $I + e \in \mathcal F$ for every
# $I \subseteq A$ in $\mathcal F'$. More sets $I$ to test can only turn it to 0. So
#
# $$\Pr[\chi_e(R, \mathcal F_i, \mathcal F_1 \cap \mathcal F_2)]
# \ge \Pr[\chi_e(R, \mathcal F_i, \mathcal F_i)] \ge c_i.$$

# %%
verify("2.11/monotone", "2.11/third-argument", "2.11/own-selectability")

# %% [markdown]
# The element is selectable in the combination when both families have room for it:
#
# $$\Pr[e \text{ is selectable}] = \Pr[\chi_e(R, \mathcal F_1, \mathcal F_1 \cap \mathcal F_2)
# \cdot \chi_e(R, \mathcal F_2, \mathcal F_1 \cap \mathcal F_2)].$$

# %%
verify("2.11/factorises")

# %% [markdown]
# The FKG inequality says that two decreasing functions of a random set with independent elements
# are positively correlated. The paper applies it to these two factors. For fixed families that is
# right, and it finishes the proof.

# %%
verify("2.11/fkg-with-fixed-families", "2.11/last-step")

# %% [markdown]
# For random families it is not, as we shall see below. Shrink the factors first, so that each
# depends on one family only. Given $R$ they are then independent, and their conditional
# expectations still fall as $R$ grows:
#
# $$\dots \ge \Pr[\chi_e(R, \mathcal F_1, \mathcal F_1) \cdot \chi_e(R, \mathcal F_2, \mathcal F_2)]
# \ge \Pr[\chi_e(R, \mathcal F_1, \mathcal F_1)] \cdot \Pr[\chi_e(R, \mathcal F_2, \mathcal F_2)]
# \ge c_1 c_2.$$

# %%
verify("2.11/shrink-first", "2.11/independent-given-R", "2.11/averages-fall", "2.11/fkg")

# %% [markdown]
# ### Many matroids
#
# Combining $k$ matroid schemes and scaling gives $b(1-b)^k$, which is largest at $b = 1/(k+1)$:
#
# $$c = \frac{1}{k+1}\Big(1 - \frac{1}{k+1}\Big)^k \ge \frac{1}{e(k+1)}.$$

# %%
verify("2.3/choice-of-b", "2.3/constant")

# %% [markdown]
# ## All small instances
#
# The lemma is checked element by element, which is stronger than with $c_1$ and $c_2$. The
# theorem and the corollaries are also checked on harder instances, which are described below.

# %%
verify("2.11/lemma", "1.9/theorem", "2.2/corollary", "2.3/corollary")

# %%
plot = figures.axes("k: number of matroids", "selectability on all of P")
ks = range(1, 9)
figures.dots(
    plot, {k: k_matroid_constant(k) for k in ks}, "Corollary 2.3", linestyle="-", marker="."
)
figures.dots(plot, {k: exp(-1) / (k + 1) for k in ks}, "1/(e(k + 1))", linestyle="-", marker=".")
figures.dots(plot, figures.worst_found(verify["2.3/corollary"]), "worst case found")
plot.set_ylim(0)
figures.finish(plot)

# %% [markdown]
# ## How tight it is
#
# Give an element with $x = \varepsilon$ a separate rival in each of $k$ matroids, with
# $x = b - \varepsilon$. The rivals are independent, so it gets exactly the product
# $(1 - b + \varepsilon)^k$, and the lemma loses nothing. This family meets the constants of the
# theorem and the corollaries only at $\varepsilon = 0$, where the element never comes. With a
# positive $x$ it approaches them.

# %%
verify("2.2/separate-rivals", "2.2/tight-in-the-limit")

# %% [markdown]
# ## What breaks it
#
# Neither scheme can make up for the other. Take an instance on which one kind of constraint defeats
# plain greedy, and give its rare element one more rival in a matroid. The product then falls short
# without the chain, the set $K$ or the big/small coin, whichever of the two schemes it belongs to.
#
# The two schemes must also toss their coins independently, which the paper leaves unsaid. Let an
# item be big in one knapsack and small in another. If one coin tells both to serve big items, or
# both to serve small ones, that item is never served.
#
# The printed FKG step fails for random families. Suppose that the second scheme sometimes accepts
# nothing at all. That is bad for the second factor, but *good* for the first, which then has no
# sets $I$ to fear. The two move against each other. This happens with the paper's own schemes: one
# prize, combined with a knapsack whose two items are both small.

# %%
verify("2.11/fkg-with-random-families", "2.11/fkg-with-the-papers-schemes")

# %% [markdown]
# The lemma survives, by the detour above. The corollaries inherit the loops of Theorem 2.1.

# %%
verify("2.2/with-loops", "2.3/with-loops")

# %% [markdown]
# ## What this establishes
#
# The constant of Corollary 2.3 is proved for every $k$. The lemma and its steps were checked
# exactly on small families, fixed and random. In general they rest on the FKG inequality, which is
# classical and is not proved here.

# %%
verify.summary()
