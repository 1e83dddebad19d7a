# %% [markdown]
# # Theorem 1.15: posted prices
#
# A theatre has two seats for three customers, and this time nobody tells us their values $Z_e$. A
# way of selling is *truthful* if no customer gains by misreporting. The best truthful auction,
# Myerson's, needs everyone in one room. A box office only names a price to whoever walks in. How
# much revenue does that give up?
#
# ## The statement
#
# An *oblivious posted-price mechanism* fixes a price $p_e$ for each agent and a family
# $\mathcal F'$ of feasible sets in advance. An agent is offered its price if serving it would stay
# within $\mathcal F'$, and buys if $Z_e \ge p_e$.
#
# > **Theorem 1.15.** If the polytope $P$ has a $c$-selectable greedy scheme, then such a mechanism
# > earns $c$ times the revenue of the best truthful one, against the almighty adversary.

# %% tags=["parameters"]
profile = "standard"

# %%
from fractions import Fraction
from itertools import product

import ocrs
from proofs_checks.report import figures
from proofs_checks.runner.verifier import Verifier

verify = Verifier(profile)

# %% [markdown]
# ## The construction
#
# A price $v$ sells with probability $q = \Pr[Z \ge v]$ and earns $vq$. A lottery between two prices
# reaches any point on the line between two such pairs. The upper hull is the *ironed* revenue
# curve $R_e(q)$. The pair $(0, 0)$ stands for a price that nobody pays.


# %%
def R(Z: dict[Fraction, Fraction], q: Fraction) -> Fraction:
    sells = {price: sum(p for value, p in Z.items() if value >= price) for price in Z}
    pairs = [(0, 0), *((chance, price * chance) for price, chance in sells.items())]
    lines = ((a, b) for a, b in product(pairs, pairs) if a[0] <= q <= b[0] and a[0] < b[0])
    return max(a[1] + (q - a[0]) * (b[1] - a[1]) / (b[0] - a[0]) for a, b in lines)


# %%
verify("1.15/plain-version", plain=R)

# %% [markdown]
# Choose $x \in P$ to maximise $\sum_e R_e(x_e)$. Draw each price from the lottery that sells with
# probability $x_e$, and let $\mathcal F'$ be the scheme's family at $x$.
#
# ## The theatre
#
# The student would pay 2, sometimes 3, and now and then 10. A price of 3 is never worth posting:
# a lottery between 2 and 10 sells as often and earns more.

# %%
student = {2: Fraction(3, 5), 3: Fraction(3, 10), 10: Fraction(1, 10)}
values = {
    "student": student,
    "critic": {3: "1/2", 4: "2/5", 9: "1/10"},
    "fan": {0: "1/2", 4: "1/2"},
}
plan = ocrs.pricing_plan(ocrs.UniformMatroid(values, 2), values)

# %%
sells = {price: sum(p for value, p in student.items() if value >= price) for price in student}
plot = figures.axes("q: probability of a sale to the student", "expected revenue")
figures.curve(plot, plan.curves["student"], "ironed curve $R_e$")
figures.dots(plot, {q: price * q for price, q in sells.items()}, "prices 10, 3 and 2")
figures.finish(plot)

# %%
lotteries = {
    e: ", ".join(f"{offer.price if offer else 'no sale'} with {p}" for p, offer in lottery)
    for e, lottery in plan.lotteries.items()
}
figures.table("", {"x": plan.x, "price": lotteries})

# %%
worth = {"relaxation": plan.relaxation, "Myerson": plan.optimum(), "worst case": plan.worst_case()}
figures.ladder(worth | {"guarantee": plan.guarantee * plan.relaxation}, "expected revenue")

# %% [markdown]
# ### The code that runs
#
# A seller calls `start`, and then `offer` with each value, or `quote` and `answer` if only the
# agent knows it. We follow both through all values, all orders and every outcome of the coins, for
# revenue and for the two other objectives below. Who is served, and at what price, must have the
# law that the paper defines.

# %%
verify("1.15/run", "1.15/run-by-quotes")

# %% [markdown]
# ## The proof
#
# No way of pricing one agent beats the ironed curve, which is concave.

# %%
verify("1.15/two-prices", "1.15/concave")

# %% [markdown]
# The best truthful mechanism serves the agents with some probabilities $q^* \in P$. To one agent it
# looks like a random price, so it gets at most $R_e(q^*_e)$. Myerson showed which mechanism that
# is. It serves the feasible set with the largest total *ironed virtual value*, the slope of $R_e$
# at the agent's value. Here that rule is held against a linear program over all truthful
# mechanisms.

# %%
verify("1.15/myerson", "1.15/relaxation")

# %% [markdown]
# Call an agent *active* if it would accept its price. That happens with probability $x_e$. Whether
# it is selectable depends only on the others, so it pays at least $c\,R_e(x_e)$ on average.

# %%
verify("1.15/each-agent")

# %% [markdown]
# ## All small instances
#
# The hard cases come first. Most have a *prize*: an agent who would pay $1/\varepsilon^2$ with a
# small probability $\varepsilon$, and otherwise nothing. Cheap rivals get in its way. As for the
# prophet (Theorem 1.12), suitable rivals show that scaling, the chain, the set $K$ and the
# big/small coin are each needed.
#
# So is ironing. Take an agent who always pays 10 and once in a hundred times 900, and who is to
# be served a tenth of the time. A single price that sells so often is 10, and gives up the rare
# large sale. The lottery mostly posts 900. Nor can the lottery give way to one of its two prices:
# the lower one crowds out a prize, and the higher one may sell nothing.

# %%
verify("1.15/share-of-the-relaxation", "1.15/theorem")

# %%
figures.against_guarantee(verify["1.15/theorem"], "Myerson's revenue")

# %% [markdown]
# ### Any scheme, and no more than $c$
#
# The theorem speaks of any greedy scheme, and Observation 1.6 of any $b$. On a few agents we can
# try every family, with $c$ straight from Definition 1.5.

# %%
verify("1.15/any-b", "1.15/any-scheme")

# %% [markdown]
# An agent with just one positive value is charged that value. So on the instances that are tight
# for Theorem 1.12, the prices earn what the prophet rule does, and Myerson what the prophet does.
# For a matroid, a matching and a knapsack alike, the share tends to $c$ as $\varepsilon \to 0$.

# %%
verify("1.15/tight-families")

# %% [markdown]
# ### Other objectives, and rougher points
#
# Nothing above used that a sale earns its price. It may earn any $g(Z_e, p_e) \ge 0$: the value for
# *welfare*, or the value less the price for *surplus*. For surplus the best price lies just above
# a value, so the library can post a price that is taken only by those who strictly gain.
# Beyond these three we try tables of gains that rise and fall with the price at will, and that may
# differ between the agents.

# %%
verify("1.15/other-relaxations", "1.15/other-objectives", "1.15/any-objective")
verify("1.15/approximate-point")

# %% [markdown]
# ### Buyers who choose (Corollary 1.16)
#
# A *unit-demand* buyer wants one of several services. Pretend that each service has an agent of its
# own, and allow one sale for each buyer. Competition between those agents can only raise the
# revenue of the best deterministic mechanism. Then show each buyer the prices as a menu. Its choice
# is one of the orders that the almighty adversary could have picked.

# %%
verify("1.16/copies-bound-the-optimum", "1.16/menus", "1.16/corollary", "1.16/run")

# %% [markdown]
# The corollary prints no constant, so $c$ is the one that its proof gives. The limit of one sale
# for each buyer counts as a further matroid, and that loss is real. Let the prize's buyer like a
# cheap service just as well, and take that one when both are on the menu. With one rival for the
# prize's seat, the share then tends to $c$.

# %%
verify("1.16/tight-family", "1.16/tight-limit")

# %% [markdown]
# ## What breaks it
#
# If a sale can lose, the adversary sends the losing sales first. And a footnote has its factor
# upside down.

# %%
verify("1.15/any-objective-as-printed", "1.15/approximate-point-as-printed")

# %% [markdown]
# ## What this establishes
#
# On the listed instances the prices earn their share of the true optimum, and without any one part
# they do not. For unit-demand buyers only small markets were run, most of them against
# deterministic mechanisms. The general reduction is cited.

# %%
verify.summary()
