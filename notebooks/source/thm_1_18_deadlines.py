# %% [markdown]
# # Theorem 1.18: probing with deadlines
#
# We can hold one interview a day, and the candidates have other offers. One must be seen on the
# first day, and two more by the second. So the order is no longer ours to choose freely. Earlier
# methods for probing needed that freedom.
#
# ## The statement
#
# Add to the probing problem of Theorem 1.17 a deadline $d_e \ge 1$: element $e$ may be only one of
# the first $d_e$ probes.
#
# > **Theorem 1.18.** With the same two schemes, an algorithm meets all deadlines and earns
# > $b(1-b)\,c_{in} c_{out}$ times the best adaptive policy that does.

# %% tags=["parameters"]
profile = "standard"

# %%
import ocrs
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# A set can be probed on time if, for every $d$, at most $d$ of its elements are due by time $d$.
# Add that to the outer constraint, and run Algorithm 1 in order of deadline. Theorem 1.17 holds in
# every order, so it holds in this one.


# %%
def can_be_on_time(deadlines: list[int]) -> bool:
    return all(time <= d for time, d in enumerate(sorted(deadlines), 1))


# %%
verify("1.18/plain-version", plain=can_be_on_time)

# %% [markdown]
# We run the library's `start` and `offer` for every outcome of their coins and every order of the
# ties. They follow Algorithm 1, and no probe is late.

# %%
verify("1.18/run")

# %% [markdown]
# ## The interviews
#
# There are two posts. A, B and C share the first two days, so one of them must go unseen.

# %%
p = {"A": "1/2", "B": "1/4", "C": 1, "D": "1/2"}
weights, deadlines = {"A": 8, "B": 12, "C": 2, "D": 4}, {"A": 1, "B": 2, "C": 2, "D": 4}
plan = ocrs.probing_plan(
    ocrs.UniformMatroid(p, 2), ocrs.UniformMatroid(p, 4), p, weights, deadlines
)
best = {e: x / plan.b for e, x in plan.x.items()}
figures.table("", {"p": p, "weight": weights, "deadline": deadlines, "x*": best})

# %%
worth = {"(R1)": plan.relaxation, "best policy": plan.optimum(), "worst case": plan.worst_case()}
figures.ladder(worth | {"guarantee": plan.guarantee * plan.relaxation}, "expected weight")

# %% [markdown]
# ## The proof
#
# The sets of elements that are due by each time are nested. So the family
#
# $$\mathcal F = \{T : |\{e \in T : d_e \le d\}| \le d \text{ for all } d\}$$
#
# is a matroid, as is any family given by caps on nested sets. Such a matroid is called *laminar*.

# %%
verify("1.18/family", "1.18/matroid")

# %% [markdown]
# Theorem 2.1 gives it a $(b, 1-b)$-selectable scheme. Theorem 1.9 combines that with the outer
# scheme into one for $\mathcal F'_{out} = \mathcal F_{out} \cap \mathcal F$.

# %%
verify("1.18/is-a-relaxation", "1.18/outer-scheme")

# %% [markdown]
# A policy that meets the deadlines probes a set of $\mathcal F$. So it is also a policy for
# $\mathcal F'_{out}$ without deadlines, and (R1) for that problem bounds it.

# %%
verify("1.18/policy-stays-in-the-matroid", "1.18/relaxation")

# %% [markdown]
# Finally, suppose that $e$ were late. Then $d_e$ elements were probed before it, and none of them
# is due later. With $e$ that makes $d_e + 1$ elements due by time $d_e$, which $\mathcal F$
# forbids.

# %%
verify("1.18/never-late")

# %% [markdown]
# ## Small instances, and hard ones
#
# The adversary orders the elements that share a deadline. Why not plan without the deadlines, and
# skip whoever is late? Let a rare prize and two sure trifles all be due first. That plan
# shortlists each of them with probability $b$, and either trifle makes the prize late.
#
# The other parts are needed on the hard problems of Theorem 1.17. But the factor $1 - b$ for the
# deadlines is room to spare there, and hides a missing chain unless the rare edge has many
# detours. We solve that problem by symmetry, and first hold the formulas against the library.

# %%
verify("1.18/many-detours")

# %%
verify("1.18/share-of-the-relaxation", "1.18/theorem")

# %%
figures.against_guarantee(verify["1.18/theorem"], "the best policy")

# %% [markdown]
# The theorem allows any greedy schemes for the two constraints. Here $c_{in}$ and $c_{out}$ are
# computed from Definition 1.5.

# %%
verify("1.18/all-families", "1.18/best-schemes")

# %% [markdown]
# ## How tight is it?
#
# Give the crossed knapsacks of Theorem 1.17 $m$ equal prizes that are all due first. The two coins
# lose $c_{in} c_{out}$ as before. Any mix of the prizes is an optimal $x^*$, and we take the even
# one. The adversary then spends the first probe on an inactive prize whenever it can. As
# $\varepsilon \to 0$,
#
# $$\frac{\text{earned}}{\text{promised}} \to \frac{(1 - b/m)^{m-1}}{1 - b},$$
#
# which tends to $e^{-b}/(1-b)$ for large $m$.

# %%
verify("1.18/tight-family", "1.18/tight-limit")

# %% [markdown]
# That reaches 1 only as $b \to 0$, which says little. So the next claim counts only the library's
# default $b$, and only problems in which both constraints and the deadlines forbid something. A
# local search over small problems, with the $x^*$ that the library picks, found none as bad as the
# even mix.

# %%
verify("1.18/default-b")

# %% [markdown]
# ## What breaks it
#
# Probing out of order does, as a control shows. The library refuses to do so. We found no false
# step in this proof.
#
# ## What this establishes
#
# The matroid and the timing were checked for every vector of deadlines on a few elements, and the
# bound on the listed problems. It rests on Theorems 1.9, 1.17 and 2.1.

# %%
verify.summary()
