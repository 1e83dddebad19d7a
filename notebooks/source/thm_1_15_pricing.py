# %% [markdown]
# # Theorem 1.15: posted prices
#
# [← Prophets](thm_1_12_prophet.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Section 4.2](https://arxiv.org/abs/1508.00142v2)
#
# A theatre has two seats for three customers, and this time nobody tells us what a seat is worth to
# them. The auction that earns most needs all their bids in one room. A box office only names a
# price to whoever walks in. How much revenue does that give up? With a greedy scheme, only a
# constant factor.
#
# ## The statement
#
# Each *agent* $e$ has a private value $Z_e \ge 0$ for being served. The values are **independent**,
# and the seller knows their distributions. The set of agents who are served must lie in
# $\mathcal F$, a down-closed family of feasible sets. An agent wants its value less its payment to
# be large, and the seller wants *revenue*: the sum of the payments.
#
# A *mechanism* asks all agents for their values, and decides whom to serve and what they pay. An
# agent who is not served pays nothing. It is *truthful* if, whatever the others report and however
# its coins fall, no agent gains by lying or loses by taking part. Write $\text{OPT}$ for the
# expected revenue of the best truthful mechanism. Myerson found that mechanism, and showed that
# asking for truthfulness only on average over the coins would earn no more.
#
# A box office is far simpler. A *constrained oblivious posted-price mechanism* fixes a price $p_e$
# for each agent and a family $\mathcal F' \subseteq \mathcal F$ in advance, perhaps at random. The
# agents then come one by one. If serving $e$ would keep the served set in $\mathcal F'$, it is
# offered its price, and buys if $Z_e \ge p_e$. Nothing that it says can change its price, so it has
# no reason to lie. *Oblivious* means that the seller has no say in the order. That is chosen by the
# *almighty adversary*, who knows the values, the prices and $\mathcal F'$.
#
# As in [the last chapter](thm_1_12_prophet.ipynb), $P$ is a polytope whose 0/1 points are the
# feasible sets. For $x \in P$, a *$c$-selectable greedy scheme* draws a down-closed family
# $\mathcal F_x \subseteq \mathcal F$. If each $e$ is *active* independently with probability $x_e$,
# then with probability at least $c$ a given element is *selectable*: it can join any set of active
# elements in $\mathcal F_x$.
#
# > **Theorem 1.15.** If $P$ has a $c$-selectable greedy scheme, then some randomised constrained
# > oblivious posted-price mechanism earns at least $c \cdot \text{OPT}$ on average, even against
# > the almighty adversary.

# %% tags=["parameters"]
b = "1/2"  # the scheme considers each customer with this probability
seats = 2
values = {
    "student": {2: "7/10", 3: "1/5", 10: "1/10"},
    "critic": {3: "1/2", 4: "2/5", 9: "1/10"},
    "fan": {0: "1/2", 4: "1/2"},
}  # for each customer, the probability of each value
visits = {"student": 3, "fan": 4, "critic": 9}  # the evening that is shown, in order
seed = 4
profile = "standard"

# %%
from collections import Counter
from fractions import Fraction
from itertools import pairwise, permutations
from random import Random

import sympy

import ocrs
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
from proofs_checks.report.figures.prices import ironing, valued_trace

verify = Verifier(profile)
b = rational(b)
values = {e: {rational(v): rational(p) for v, p in Z.items()} for e, Z in values.items()}
visits = {e: rational(value) for e, value in visits.items()}
theatre = ocrs.UniformMatroid(values, seats)

# %% [markdown]
# ## The idea: a price in place of a threshold
#
# For the prophet, an element was active if its value passed a threshold. Now an agent is active if
# it would pay its price. The scheme needs no more than that. But we earn the price and not the
# value, so we must think again about what one agent can bring in.
#
# ### One agent, and ironing
#
# We take each agent to have finitely many possible values. The first exercise has a continuous one.
#
# A price $v$ sells with probability $q = \Pr[Z_e \ge v]$, and earns $vq$ on average. Draw it as the
# point $(q, vq)$. Only the agent's possible values are worth trying, since any other price can be
# raised without losing a sale. One more price, above all values, gives the point $(0, 0)$.
#
# A *lottery* between two prices reaches any point on the line between theirs. So the most that a
# random price can earn, if it is to sell with probability $q$, is the upper hull of all those
# points. This concave function is the *ironed revenue curve* $R_e(q)$. Ironing drops each price
# that lies in a dent, where the slope rises.


# %%
def sells(Z: dict, price: Fraction) -> Fraction:
    return sum(chance for value, chance in Z.items() if value >= price)


def slope(Z: dict, high: Fraction, low: Fraction) -> Fraction:
    return (low * sells(Z, low) - high * sells(Z, high)) / (sells(Z, low) - sells(Z, high))


def iron(Z: dict) -> list[Fraction]:
    """The prices on the upper hull, from the highest down."""
    kept = [max(Z) + 1]  # nobody pays this
    for price in sorted(Z, reverse=True):
        while len(kept) > 1 and slope(Z, kept[-2], kept[-1]) < slope(Z, kept[-1], price):
            kept.pop()
        kept.append(price)
    return kept


# %% [markdown]
# Every point of the hull lies between two neighbouring corners, so two prices are enough. Say that
# they sell with the probabilities $q_{\text{high}} < q_{\text{low}}$. With which probability $w$
# must we post the low one, to sell with probability $q$?

# %%
q, q_high, q_low, w = sympy.symbols("q q_high q_low w", real=True)
[weight] = sympy.solve(sympy.Eq((1 - w) * q_high + w * q_low, q), w)
show("w", weight)
verify("1.15/lottery-weight", weight=weight)


# %%
def lottery(Z: dict, q: Fraction) -> list[tuple[Fraction, Fraction]]:
    """Pairs (probability, price) that sell with probability q, and earn the most."""
    high, low = next((high, low) for high, low in pairwise(iron(Z)) if q <= sells(Z, low))
    w = (q - sells(Z, high)) / (sells(Z, low) - sells(Z, high))
    return [(1 - w, high), (w, low)]


def R(Z: dict, q: Fraction) -> Fraction:
    return sum(chance * price * sells(Z, price) for chance, price in lottery(Z, q))


# %% [markdown]
# ### Sharing out the seats
#
# The *relaxation* asks for the point $x \in P$ that maximises $\sum_e R_e(x_e)$. We have solved
# this problem before. The slope of $R_e$ is called the agent's *ironed virtual value*: it is what
# one more unit of probability adds to the revenue. Treat each straight piece of $R_e$ as a value,
# its slope, whose probability is its width. Up to its peak, $R_e(q)$ is then what the top
# $q$-fraction of those values earns. That is the prophet's relaxation. Selling beyond the peak
# loses revenue, and in our polytopes an $x_e$ may always be lowered. So a negative slope counts as
# 0, and gets no room.


# %%
def virtual_values(Z: dict) -> dict:
    chances = Counter()
    for high, low in pairwise(iron(Z)):
        chances[max(slope(Z, high, low), 0)] += sells(Z, low) - sells(Z, high)
    return dict(chances)


def relax(constraint: ocrs.Constraint, values: dict) -> dict:
    return ocrs.prophet_plan(constraint, {e: virtual_values(Z) for e, Z in values.items()}).x


x = relax(theatre, values)

# %% tags=["figure"]
first, Z = next(iter(values.items()))
single = {price: (sells(Z, price), price * sells(Z, price)) for price in [max(Z) + 1, *Z]}
dropped = " and ".join(f"the price {tex(v)}" for v in Z if v not in iron(Z)) or "no price"
figures.finish(
    ironing(single, iron(Z), lottery(Z, x[first])),
    caption=f"Pricing the {first}. Ironing fills any dent, and here drops {dropped}. "
    f"The relaxation asks for a sale with probability {tex(x[first])}. The lottery "
    f"between the two neighbouring corners sells just so often, and earns {tex(R(Z, x[first]))}.",
    alt="A point for each price, the concave hull above them, and the lottery as a point on it.",
)
drawn = {
    e: ", ".join(f"{price} with chance {p}" for p, price in lottery(Z, x[e]) if p)
    for e, Z in values.items()
}
earns = {e: R(Z, x[e]) for e, Z in values.items()}
figures.table("customer", {"$x_e$": x, "price": drawn, "$R_e(x_e)$": earns})

# %% [markdown]
# ## The mechanism
#
# Before the doors open, draw each agent's price from its lottery, independently. Let $\mathcal F'$
# be the family $\mathcal F_x$ that the scheme draws. Then sell.


# %%
def post(values: dict, scheme: ocrs.Scheme, coins: ocrs.Coins) -> tuple:
    prices = {e: coins.choose(lottery(Z, scheme.x[e])) for e, Z in values.items()}
    return prices, coins.draw(scheme)


def sell(prices: dict, family: ocrs.Family, arrivals: dict) -> Decisions:
    served = []
    for e, value in arrivals.items():
        if [e] not in family:
            yield reject(e, "no offer: the scheme ignores it today")
        elif [*served, e] not in family:
            yield reject(e, "no offer: the family has no room left for it")
        elif value < prices[e]:
            yield reject(e, f"it turns down the price {prices[e]}")
        else:
            served.append(e)
            yield accept(e, f"it pays the price {prices[e]}")


# %% [markdown]
# For seats we use [the matroid's scheme](thm_2_01_matroid.ipynb), scaled: it ignores each customer
# with probability $1 - b$, and has $c = b(1-b)$. Here is one evening. The seller never sees the
# column of values. Another `seed` draws other prices and another family.

# %%
scheme = ocrs.scale(ocrs.matroid_scheme, theatre, x, b)
prices, family = post(values, scheme, ocrs.Coins.of(seed))
valued_trace(visits, sell(prices, family, visits))

# %% [markdown]
# The almighty adversary tries our code in every order, and picks the one that pays least. `law_of`
# repeats that for every outcome of the values and the coins.


# %%
def worst_evening(seed: Random) -> Fraction:
    coins = ocrs.Coins.of(seed)
    day = {e: coins.choose([(p, value) for value, p in Z.items()]) for e, Z in values.items()}
    prices, family = post(values, scheme, coins)
    runs = (sell(prices, family, dict(order)) for order in permutations(day.items()))
    return min(sum(prices[e] for e in selected_by(run)) for run in runs)


revenue = sum(total * chance for total, chance in law_of(worst_evening).items())

# %% tags=["figure"]
c, relaxation = b * (1 - b), sum(earns.values())
myerson = ocrs.pricing_plan(theatre, values, b=b).optimum()
worth = {"the relaxation": relaxation, "the best truthful mechanism": myerson}
worth |= {"our prices, in the worst order": revenue, "c times the relaxation": c * relaxation}
figures.ladder(
    worth,
    "expected revenue",
    caption=f"The box office earns {tex(revenue)}, which is the share {tex(revenue / myerson)} of "
    f"the optimum. The promise is $c$ = {tex(c)}.",
    alt="Four bars: the relaxation, the optimum, our prices, and c times the relaxation.",
)

# %% [markdown]
# We hold this code against the library's `pricing_plan`, and the library's real sales against the
# paper's mechanism. Change a line above, and one of these checks tells you where they part.

# %%
code = {"plain": R, "relax": relax, "post": post, "sell": sell}
verify("1.15/plain-*", "1.15/run", "1.15/run-by-quotes", **code)

# %% [markdown]
# ## The proof
#
# As for the prophet, we show that OPT is at most the relaxation, and that we earn a share $c$ of
# the relaxation.
#
# ### To each agent, a truthful mechanism is a random price
#
# Fix the other agents' values and the mechanism's coins. All reports that get $e$ served must cost
# the same, or $e$ would always make the cheapest of them. Call that payment its price. If no report
# gets $e$ served, take a price above all values.
#
# If the value of $e$ is above the price, it must be served, or it would lie. If the value is below,
# it must not be, or it would lose. A value that equals the price may be refused. In that case raise
# the price a little: the same values buy, and the revenue does not fall.
#
# That price is random, since it depends on the others. But **it is independent of $Z_e$, because
# the values are independent**. So it is a lottery like ours, and cannot beat $R_e$. Let $q^*_e$ be
# the probability that the best truthful mechanism serves $e$.

# %%
verify.chain(
    r"\text{OPT}",
    step(
        "≤",
        r"\sum_e R_e(q^*_e)",
        "Agent $e$ faces a lottery of prices that sells with probability $q^*_e$. That is an "
        "average of single prices, so it lies on or below their hull.",
        "1.15/two-prices",
        "1.15/concave",
        "1.15/myerson",
    ),
    step(
        "≤",
        r"\sum_e R_e(x_e)",
        "The vector $q^*$ is an average of feasible sets, so it lies in $P$. And $x$ is the best "
        "point of $P$.",
        "1.15/myerson",
        "1.15/relaxation",
    ),
)

# %% [markdown]
# ### Each agent pays a share $c$ of its curve
#
# Call $e$ *active* if $Z_e \ge p_e$. That depends on its own value and lottery alone, so the agents
# are active independently, each with probability $x_e$. And our mechanism is just the greedy
# scheme, run on the active agents.
#
# Let $B_e$ be the event that $e$ is selectable. It is decided by the family and by which *other*
# agents are active. As before, $\mathbb E[X;\ E]$ counts $X$ only on the event $E$.

# %%
verify.chain(
    r"\mathbb E[p_e;\ e \text{ is served}]",
    step(
        "≥",
        r"\mathbb E[p_e;\ Z_e \ge p_e \text{ and } B_e]",
        "An agent who is active and selectable is served in every order. No payment is negative, "
        "so we may leave out the other evenings.",
        "1.15/pays-if-selectable",
    ),
    step(
        "=",
        r"\Pr[B_e]\; R_e(x_e)",
        r"$B_e$ is independent of $Z_e$ and $p_e$, and the lottery has "
        r"$\mathbb E[p_e;\ Z_e \ge p_e] = R_e(x_e)$.",
        "1.15/independent",
    ),
    step(
        "≥", r"c\; R_e(x_e)", "The scheme is $c$-selectable.", "1.15/selectable", "1.15/each-agent"
    ),
)

# %% [markdown]
# Sum over the agents: the revenue is at least $c \sum_e R_e(x_e) \ge c \cdot \text{OPT}$. ∎
#
# The proof allows two liberties. First, $x$ need not be the best point. If
# $\sum_e R_e(x_e) \ge \text{OPT}/\alpha$, the factor is $c/\alpha$. Second, a sale may earn any
# amount $g_e(Z_e, p_e) \ge 0$ in place of its price, if we iron the curve of that objective. (This
# is not the prophet's $g_e$.) The value $Z_e$ gives *welfare*, and $Z_e - p_e$ gives the buyers'
# *surplus*.

# %%
verify("1.15/approximate-point", "1.15/other-*", "1.15/any-objective")

# %% [markdown]
# ## All small instances
#
# The check of the theorem itself uses none of those steps. Its optimum comes from Myerson's rule,
# which serves the feasible set with the largest sum of ironed virtual values. The proof's checks
# held that rule against a linear program over all truthful mechanisms.

# %%
verify("1.15/theorem", "1.15/share-of-the-relaxation", "1.15/any-b", "1.15/any-scheme")

# %%
figures.against_guarantee(
    verify["1.15/theorem"],
    "the optimal revenue",
    caption="Each dot is the worst instance found among the constraints with one factor $c$. None "
    "lies below the line, and for a single matroid, matching or knapsack the worst all but meets "
    "it.",
    alt="The least share that was earned, against the promised share. No dot is below the line.",
)

# %% [markdown]
# ### These prices earn no more than $c$
#
# Take one seat and a *prize*: an agent who would pay $1/\epsilon^2$ with a small probability
# $\epsilon$, and otherwise nothing. Its rival surely pays 1, gets $x_e = 1 - \epsilon$, and is sent
# first. The best mechanism sells to the prize if it can, and otherwise to the rival.

# %%
any_b, epsilon = sympy.symbols("b epsilon", real=True)
rival_buys = any_b * (1 - epsilon)
prize_buys = any_b * epsilon * (1 - rival_buys)
share = (rival_buys + prize_buys / epsilon**2) / (1 / epsilon + 1 - epsilon)

limit = sympy.factor(sympy.limit(share, epsilon, 0))
show(r"\lim_{\epsilon \to 0} \text{share}", limit)
verify("1.15/tight-families", "1.15/derived-limit", share=share, limit=limit)

# %% [markdown]
# That is $c$. An agent with just one positive value is charged that value, so the last chapter's
# tight instances for matchings and knapsacks carry over as well. So do the rivals that show why
# scaling and each part of each scheme are needed.
#
# The right lottery matters too. Take an agent whose value is 900 once in a hundred times, and
# otherwise 10. It is to be served a tenth of the time.

# %% tags=["figure"]
rarely_rich, tenth = {10: Fraction(99, 100), 900: Fraction(1, 100)}, Fraction(1, 10)
(mostly, high), (_, low) = lottery(rarely_rich, tenth)
say(
    f"Offering it {tex(low)} on one evening in ten, and nothing on the others, earns "
    f"{tex(low * tenth)}. Our lottery posts {tex(high)} with probability {tex(mostly)}, and "
    f"otherwise {tex(low)}. It sells just as often, and earns {tex(R(rarely_rich, tenth))}."
)

# %% [markdown]
# Nor can we always post just one of a lottery's two prices. The lower one sells too often, and may
# crowd out a prize. The higher one may sell nothing.
#
# ## Buyers who choose
#
# Now let each element be a *service*, such as one particular seat. Each service belongs to one
# buyer, who has the value $Z_e$ for it. A *unit-demand* buyer may like several services, but wants
# at most one. All the values are still independent, even those of one buyer. Myerson's mechanism
# does not extend to such buyers, but posted prices do.
#
# > **Corollary 1.16.** Fix a number $k$. Let the feasible sets of services be those that obey $k$
# > constraints, each a matroid, a matching or a knapsack. Then posted prices for unit-demand buyers
# > earn at least a constant share of the revenue of the best truthful mechanism. The constant
# > depends on $k$ alone.
#
# Pretend that each service has an agent of its own. Add the constraint that each buyer gets at most
# one service, which is a matroid. Take the prices and the family of Theorem 1.15 for those agents.
# When a buyer comes, show it a *menu*: the prices of all its services that still fit. It takes the
# one whose value exceeds its price by most, unless all are too dear.
#
# That is the same sale as before, with the buyer's agents arriving best bargain first.


# %%
def shop(prices: dict, family: ocrs.Family, buyers: list[dict]) -> Decisions:
    arrivals = {}
    for wants in buyers:
        for e in sorted(wants, key=lambda e: prices[e] - wants[e]):
            arrivals[e] = wants[e]
    return sell(prices, family, arrivals)


# %% [markdown]
# Say that Ada and then Bo each want the aisle or the window. A feasible set matches buyers to
# seats. To watch the menus alone, we fix the prices and allow every feasible set. Ada
# values the aisle more, but the window is her better bargain.

# %%
ada, bo = {"Ada, aisle": 9, "Ada, window": 6}, {"Bo, aisle": 5, "Bo, window": 8}
matchings = ocrs.Matching({service: tuple(service.split(", ")) for service in ada | bo})
tags = {"Ada, aisle": 8, "Ada, window": 3, "Bo, aisle": 4, "Bo, window": 4}
valued_trace(ada | bo, shop(tags, matchings, [ada, bo]))

# %%
verify("1.16/plain-menus", "1.16/run", post=post, shop=shop)

# %% [markdown]
# This order depends on the values and on the prices. It is here that we need a guarantee against
# the almighty adversary. Write $\text{OPT}_{\text{agents}}$ and $\text{OPT}_{\text{buyers}}$ for
# the best truthful revenue in the two markets, the second among deterministic mechanisms.
#
# The first is at least the second. By the argument for one agent, a truthful mechanism shows each
# buyer a menu whose prices depend only on the other buyers. Serve the agents as that mechanism
# would. A service that is chosen stays chosen if its value rises. So it is truthful to charge its
# agent the least value at which it is chosen. That is at least its price on the menu, since no
# buyer chooses a loss.

# %%
verify.chain(
    r"\text{revenue of the menus}",
    step(
        "≥",
        r"\text{revenue from the agents, in the worst order}",
        "The buyers' choices are one of the orders that the adversary could have picked.",
        "1.16/menus",
    ),
    step(
        "≥",
        r"c \cdot \text{OPT}_{\text{agents}}",
        "Theorem 1.15, with the combined scheme of all $k + 1$ constraints.",
        "1.16/agents-pay-their-share",
    ),
    step(
        "≥",
        r"c \cdot \text{OPT}_{\text{buyers}}",
        "The best mechanism for buyers gives one for agents that earns at least as much.",
        "1.16/copies-bound-the-optimum",
    ),
)
verify("1.16/corollary")

# %% [markdown]
# As in [Corollary 1.13](thm_1_12_prophet.ipynb), $c$ is at least $3^{-(k+1)}/4$. ∎
#
# The paper cites this reduction from Chawla, Hartline, Malec and Sivan. That randomised mechanisms
# gain only a further constant factor is taken on trust here.
#
# The extra matroid has a cost. Seats alone give the factor $b(1-b)$, and seats with menus give
# $b(1-b)^2$. sympy finds the best $b$ for each.

# %%
best = {}
for matroids in 1, 2:
    factor = any_b * (1 - any_b) ** matroids
    best[matroids] = min(sympy.solve(factor.diff(any_b), any_b))  # b = 1 would give 0
    peak = factor.subs(any_b, best[matroids])
    show(rf"\text{{at }} b = {latex(best[matroids])},\quad {latex(factor)}", peak)
verify("1.16/best-b", best=best)

# %% [markdown]
# The loss is real. Let the prize's buyer also value a cheap service at 1. Each price equals the
# value, so the buyer gains nothing from either purchase, and may take the cheap one. The prize then
# sells only if neither that service nor the rival does, while the optimum is at least $1/\epsilon$.

# %%
cheap_sale = best[2] * (1 - epsilon)
menus_earn = 2 * cheap_sale + best[2] * epsilon * (1 - cheap_sale) ** 2 / epsilon**2

limit = sympy.limit(epsilon * menus_earn, epsilon, 0)
show(r"\lim_{\epsilon \to 0} \frac{\text{revenue}}{1/\epsilon}", limit)
verify("1.16/tight-*", "1.16/derived-limit", revenue=menus_earn, limit=limit)

# %% [markdown]
# ## Recap
#
# - With independent values, a truthful mechanism is a random price to each agent. So the ironed
#   curves bound its revenue.
# - A lottery of two prices reaches any point of an ironed curve, and makes the agent active with
#   just the probability that the scheme expects.
# - An active, selectable agent pays in every order. So the order may even be a buyer's own choice,
#   and the prices work as menus.
#
# ## Exercises
#
# **1.** Let $n \ge 2$ agents with values uniform on $[0, 1]$ compete for one seat. Find $R_e$, the
# relaxation and the price. Is a lottery needed?

# %% tags=["solution"]
price, n = sympy.symbols("v n", positive=True)
[price_for_q] = sympy.solve(sympy.Eq(1 - price, q), price)
curve = q * price_for_q
[top] = sympy.solve(curve.diff(q), q)
confirm(
    sympy.And(curve.diff(q, 2) < 0, sympy.Eq(top, sympy.Rational(1, 2))),
    f"The price {tex(price_for_q)} sells with probability $q$, and earns {tex(curve)}. That is "
    f"concave already, so there is nothing to iron, and no lottery. It rises up to $q$ = "
    f"{tex(top)}, so equal shares $x_e = 1/n$ are best. The price is "
    f"{tex(price_for_q.subs(q, 1 / n))}, and the relaxation is "
    f"{tex(sympy.expand(n * curve.subs(q, 1 / n)))}.",
)

# %% [markdown]
# **2.** Independence matters. Two agents can both be served. They always have the *same* value,
# which is $2^i$ or more with probability $2^{-i}$, for $i = 0, \dots, m$. What can posted prices
# earn, and what can a truthful mechanism? Which step of the proof fails?

# %% tags=["solution"]
m = 10
common = {2**i: Fraction(1, 2 ** min(i + 1, m)) for i in range(m + 1)}
by_prices = 2 * max(price * sells(common, price) for price in common)
by_mechanism = 2 * sum(value * chance for value, chance in common.items())
confirm(
    sum(common.values()) == 1 and by_prices == 2 and by_mechanism == m + 2,
    f"No price earns more than 1 from an agent, so posted prices earn {tex(by_prices)}. A truthful "
    "mechanism can offer each agent the *other's* report as its price, and take all the value. "
    f"That is $m + 2$, or {tex(by_mechanism)} for $m$ = {m}, although $c = 1$ here. The bound by "
    "$R_e$ fails, since the price is no longer independent of the agent's own value.",
)

# %% [markdown]
# ## What was checked
#
# The lottery's weight, the best $b$ and the limits are proved for all real values. The other steps
# and the theorem were checked exactly on small constraints with listed values. For unit-demand
# buyers only small markets were run, most of them against deterministic mechanisms. Where the
# paper's wording differs from the proof above, the [errata](../docs/errata.md) say how.

# %%
verify("1.15/any-objective-as-printed", "1.15/approximate-point-as-printed")
verify.summary()

# %% [markdown]
# Next: [stochastic probing](thm_1_17_probing.ipynb), where finding out whether an element is active
# has a cost of its own.
