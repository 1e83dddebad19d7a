# %% [markdown]
# # Theorem 3.10: no factor 4 against an online adversary
#
# ## The statement
#
# Theorem 1.10 pays a factor 4 when $f$ is not monotone. An *online* adversary knows only the past,
# and against it that price can be avoided.
#
# The schemes are of a second kind. An *element-monotone* scheme has a down-closed family
# $\mathcal F_e$ for each element. It accepts an active $e$ if the set $A^{<e}$ of earlier active
# elements, accepted or not, lies in $\mathcal F_e$. It is $c$-selectable if
# $\Pr[R(x) - e \in \mathcal F_e] \ge c$ for every $e$.
#
# > **Theorem 3.10.** Given a $(b, c)$-selectable element-monotone scheme $\pi$ and a submodular
# > $f \ge 0$, there is a scheme $\pi'$ with $\mathbb E f(S) \ge c\,F(x)$ for all $x \in bP$ and
# > every online adversary.

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction

import ocrs
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# Under $\pi$ an early element has an advantage, and the adversary decides who is early. So $\pi'$
# takes the advantage away. When $e$ arrives it *imagines* the elements still to come, each active
# with its own probability, and tests the real past together with this imagined future. Every
# element gets a fresh, hidden draw.


# %%
def pi_prime(F: list[set], active: set, order: tuple, imagined: list[set]) -> set:
    selected = set()
    for i, e in enumerate(order):
        past, future = set(order[:i]), set(order[i + 1 :])
        if e in active and frozenset(active & past | imagined[e] & future) in F[e]:
            selected.add(e)
    return selected


# %%
verify("3.10/plain-version", plain=pi_prime)

# %% [markdown]
# The library's `completion_scheme` also drops the elements that do harm, as explained below. Its
# real `start` and `offer` are run for every toss of their coins, and held against this definition.
# The counts show that dropped elements do turn up, and that imagined ones do change decisions.

# %%
verify("3.10/run")

# %% [markdown]
# ## One prize, three rivals
#
# Each rival is active with probability $1/4$, and $\mathcal F_e = \{\varnothing\}$: it wins if
# nobody was active before it. Under $\pi$ the chances, given that it is active, are $1$, $3/4$ and
# $9/16$ by its place in the queue. Under $\pi'$ they are all $9/16$.

# %%
x = dict.fromkeys("ABC", Fraction(1, 4))
pi = ocrs.element_monotone(ocrs.greedy_scheme(ocrs.UniformMatroid("ABC", 1), x, b="3/4"))
schemes = {"π": pi, "π′": ocrs.completion_scheme(pi, ocrs.SetFunction("ABC", len))}


def chance(scheme: ocrs.OnlineScheme, e: str) -> Fraction:
    wins = ocrs.SetFunction("ABC", lambda S: int(e in S))
    return ocrs.expected_value(scheme, wins, order="ABC") / x[e]


# %%
plot = figures.axes("rival, in order of arrival", "Pr[selected | active]", size=(6, 2.8))
figures.bars(plot, {name: {e: chance(scheme, e) for e in x} for name, scheme in schemes.items()})
figures.finish(plot)

# %% [markdown]
# ## The proof
#
# ### Drop the elements that do harm
#
# Write $f(e \mid X) = f(X + e) - f(X)$ for the *gain* of $e$. Fix any order $\sigma_a$ of the
# elements; it has nothing to do with their arrival. Let $\sigma_a^{<e}$ be the elements before $e$
# in it, and $x \wedge 1_{<e}$ be $x$ with all other coordinates set to 0. The *marginal*
# $F(e \mid x \wedge 1_{<e})$ is the average gain of $e$ over the active ones among them. These
# marginals add up:
#
# $$F(x) = f(\varnothing) + \sum_e x_e\,F(e \mid x \wedge 1_{<e}).$$

# %%
verify("3.11/telescoping")

# %% [markdown]
# Call $x$ *non-reducible* if no element with $x_e > 0$ has a negative marginal. Setting such an
# $x_e$ to 0 turns $x^1$ into $x^2$. It removes a negative term from the sum, and by submodularity
# it raises the later ones. So $F(x^1) \le F(x^2)$, and one scan does the job (Observation 3.11).
# From then on $\pi'$ treats the dropped elements as inactive.

# %%
verify("3.11/step-?", "3.11/observation", "3.11/keep-the-families", "3.11/by-sampling")

# %% [markdown]
# ### The selection is feasible
#
# Imagined rivals only make the test harder, so $\pi'$ selects a subset of what $\pi$ would
# (Observation 3.12).

# %%
verify("3.12/inference", "3.12/observation")

# %% [markdown]
# ### A real rival is better than an imagined one
#
# If $e'$ is present, $e$ gains less, and it also passes its test less often. Two quantities that
# fall together are positively correlated:

# %%
verify("3.13/two-points")

# %% [markdown]
# Apart from $e'$, let $X_1$ be the elements that $e$'s gain is measured against, and $X_2$ those in
# its test. Let $Y_1$ and $Y_2$ be two independent draws of $e'$: each is $\{e'\}$ with probability
# $x_{e'}$, and otherwise empty. Passing the test is better news about the gain if both use the
# same draw (Lemma 3.13):
#
# $$\mathbb E[f(e \mid X_1 \cup Y_1) \mid X_2 \cup Y_2 \in \mathcal F_e]
# \le \mathbb E[f(e \mid X_1 \cup Y_1) \mid X_2 \cup Y_1 \in \mathcal F_e].$$
#
# The only case with anything to show is that $X_2$ passes and $X_2 + e'$ does not. Then each
# condition says that its draw left $e'$ out.

# %%
verify("3.13/step-?", "3.13/lemma", "3.13/defined")

# %% [markdown]
# ### No strategy hurts an element
#
# Lemma 3.14 says that against every online adversary
#
# $$\Pr[e \in S \mid e \in A] = \Pr[R(x) - e \in \mathcal F_e], \qquad
# \mathbb E[f(e \mid A \cap \sigma_a^{<e}) \mid e \in S] \ge F(e \mid x \wedge 1_{<e}).$$
#
# Up to the arrival of $e$, a strategy is a tree: each node reveals an element and branches on what
# happened, and each leaf reveals $e$. The proof is by induction on the tree. If $e$ comes first,
# its whole test is imagined and so independent of $A$. Both statements are then equalities.

# %%
verify("3.14/base-probability", "3.14/base-gain-?")

# %% [markdown]
# Otherwise the tree $\mathcal T$ has a node $w$ that reveals some $e'$, after which $e$ always
# comes next. Let $\mathcal T'$ reveal $e$ at $w$ instead. It is smaller, so the lemma holds for it.
#
# Let $\chi_w$ be the event of reaching $w$. It fixes the revealed elements $B_w$, and the active
# ones $A_w$ among them. Away from $w$ the two trees agree. At $w$ one test imagines $e'$ and the
# other sees it, with the same probability. So $e$ is selected equally often.

# %%
verify("3.14/node-fixes-history", "3.14/elsewhere", "3.14/chance-at-w-?", "3.14/same-probability")

# %% [markdown]
# By Bayes' rule, $\Pr[\chi_w \mid e \in S]$ is then the same under both trees. So it is enough to
# compare the gains at $w$ and away from it separately.

# %%
verify("3.14/bayes-?", "3.14/gain-elsewhere")

# %% [markdown]
# At $w$, the larger tree replaces an imagined $e'$ by the real one. That is Lemma 3.13.

# %%
verify("3.14/last-display-?", "3.14/gain-at-w")

# %% [markdown]
# The lemma itself is checked without trees, by dynamic programming over all strategies at once.

# %%
verify("3.14/probability", "3.14/gain", "3.14/defined")

# %% [markdown]
# ### Adding up
#
# Write $f(S)$ as a sum of gains along $\sigma_a$, replace $S$ by the larger $A$, and use the lemma:
#
# $$\begin{aligned} \mathbb E f(S)
# &= f(\varnothing) + \mathbb E \sum_{e \in S} f(e \mid S \cap \sigma_a^{<e})
# \ge f(\varnothing) + \mathbb E \sum_{e \in S} f(e \mid A \cap \sigma_a^{<e}) \\
# &\ge f(\varnothing) + \sum_e x_e \Pr[R(x) - e \in \mathcal F_e]\,F(e \mid x \wedge 1_{<e})
# \ge c\,F(x) + (1-c)\,f(\varnothing). \end{aligned}$$

# %%
verify("3.10/empty-set", "3.10/step-?", "3.10/closing-?")

# %% [markdown]
# ## All small instances
#
# The adversary below is the best adaptive one, and $c$ is the least selectability at $x$. On the
# first instances it plays against `completion_scheme` itself. The grids are played at the reduced
# point $x'$, which gives the same value.

# %%
verify("3.10/dropped-as-inactive", "3.10/theorem", "3.10/theorem-with-sums", "3.10/carries-over")

# %% [markdown]
# The bound is met exactly: let three rivals want one seat, and value only the least selectable.
#
# ## Beyond the paper: neither part of $\pi'$ is needed
#
# No instance needs the completion or the reduction, and two short arguments say why. They are ours
# and not the paper's. Their steps are checked on small instances, and no person has reviewed them.
#
# **Without the completion.** In every order, $\pi$ selects the active $e$ with
# $A - e \in \mathcal F_e$. That event has probability at least $c$, and gets rarer as $A$ grows.
# The last argument in the notebook of Theorem 1.10 needs no more. So $\pi$ itself earns $c\,F(x)$,
# even against the almighty adversary, whom $\pi'$ does not withstand. With the reduction it earns
# $c\,F(x') \ge c\,F(x)$.

# %%
verify("3.10/sure-elements", "3.10/without-either", "3.10/without-completion")

# %% [markdown]
# **Without the reduction.** Then $\sigma_a$ appears only in the proof, so we may choose it. Write
# $c_e$ for the selectability of $e$, number the elements so that $c_0 \ge c_1 \ge \dots$, and put
# $c_n = 0$. Summation by parts turns the bound of `3.10/step-3` into
#
# $$(1 - c_0)\,f(\varnothing) + \sum_e (c_e - c_{e+1})\,F(x \wedge 1_{\le e}).$$
#
# No term is negative, and the last one is $c\,F(x)$. In another order a negative marginal can get
# too much weight, as the control shows. That is what the paper's reduction guards against.

# %%
verify("3.10/summation-by-parts", "3.10/falling-order", "3.10/without-reduction")

# %% [markdown]
# ## What breaks it
#
# The controls show that imagined sets, if there are any, must be hidden. For Lemma 3.14 they must
# also be fresh for each element.
#
# The printed proof lets trees branch on acceptance only, and says that seeing activity cannot help.
# But $\pi'$ remembers the active elements that it rejected. An adversary who sees them can lower
# $\mathbb E f(S)$ a little. The lemma's two bounds hold all the same.

# %%
verify("3.14/behaves-the-same", "3.14/node-fixes-history-as-printed", "3.14/activity-is-no-help")

# %% [markdown]
# With random families, the way to $w$ is evidence about which ones were drawn. Two printed displays
# forget this. Their links that rest on it fail, and the others hold.

# %%
verify("3.14/printed-chance-?", "3.14/printed-gain-?")

# %% [markdown]
# The rest are edge cases and slips.

# %%
verify("3.13/defined-as-printed", "3.14/defined-as-printed", "3.10/empty-set-as-printed")
verify("3.12/inference-as-printed", "3.11/stays-in-the-polytope")

# %% [markdown]
# ## What this establishes
#
# The reduction depends on $f$, so the theorem was run from end to end only on extreme rays and
# some of their sums. Its steps reach further. The bound of `3.10/step-3` is concave in $f$, so it
# holds for every $f$ on the schemes and points listed, and the closing algebra is proved.

# %%
verify.summary()
