# %% [markdown]
# # From bids to prices
#
# [← Try your own scheme](try_your_own_scheme.ipynb) · [Notation](../docs/notation.md) ·
# [The paper, Theorem 1.15](https://arxiv.org/abs/1508.00142v2)
#
# A weekly market has a few pitches, and more traders than that. The pitches used to be auctioned,
# so there is a file of past bids. From now on traders will ring up in any order, hear a price, and
# take it or leave it. What should each be asked?
#
# This guide goes from the file to a price list. The list comes with a *floor*: a mean revenue that
# it earns even if an adversary, who knows what everyone would pay, chooses the order of the calls.
#
# ## The bids
#
# **The traders and their bids are made up**, by a seeded generator. To use your own, set
# `bids_file` to a CSV file with the columns `trader` and `bid`.

# %% tags=["parameters"]
bids_file = ""
pitches = 4
seed = 1
profile = "standard"

# %%
import csv
import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import ocrs
from ocrs.applications.offers import format_lottery
from proofs_checks.notebook import Verifier, confirm, figures, say, tex

verify = Verifier(profile)
pitches, seed = int(pitches), int(seed)


def made_up_bids(weeks: int = 20) -> str:
    """The text of a CSV file. A trader who stays away for a week bids 0."""
    usual = {"coffee": 90, "pizza": 80, "cheese": 60, "flowers": 55, "bakery": 50}
    usual |= {"fish": 45, "honey": 35, "books": 30, "soap": 25, "socks": 20}
    rng, lines = Random(seed), ["week,trader,bid"]
    for week in range(1, weeks + 1):
        for trader, typical in usual.items():
            bid = 5 * round(typical * rng.lognormvariate(0, 0.35) / 5)
            lines.append(f"{week},{trader},{bid if rng.random() < 0.8 else 0}")
    return "\n".join(lines)


folder = TemporaryDirectory()
if not bids_file:
    bids_file = Path(folder.name, "bids.csv")
    bids_file.write_text(made_up_bids())
print(*Path(bids_file).read_text(errors="replace").splitlines()[:4], "…", sep="\n")

# %%
bids = ocrs.read_samples(bids_file, "bid", by="trader")
market = ocrs.UniformMatroid(bids, pitches)  # any set of at most so many traders

# %% [markdown]
# The model is that next week each trader values a pitch like one of its past bids, drawn at random
# and independently of the others. Every figure below rests on that. Bids that understate values, or
# that all fall on a rainy day, are outside the model.
#
# ## The paper's prices
#
# Let $g_e(q)$ be the most revenue that trader $e$ brings if it buys with probability $q$. The
# *relaxation* is the largest $\sum_e g_e(x_e)$ for which the chances $x_e$ sum to at most the
# number of pitches. No truthful auction earns more. [Theorem 1.15](thm_1_15_pricing.ipynb) posts
# the prices of that optimum, but turns each trader away half of the time, to keep room for others.

# %%
paper = ocrs.pricing_plan(market, bids, seed=seed)
first_come = paper.first_come()  # each trader's best price, as if there were pitches for all

# %%
say(f"""
    The relaxation is {tex(float(paper.relaxation))} a week, and the paper promises
    {tex(paper.guarantee)} of it. That constant must hold for every matroid and all distributions.
    We have only one market to serve.
""")

# %% [markdown]
# ## Prices for this market
#
# Fix any prices, and sell to whoever accepts while a pitch is free. Trader $e$ accepts with some
# probability $x_e$. Call it *selectable* if fewer of the others would accept than there are
# pitches. Then it finds room in every order. That depends only on the others' values, so it is
# independent of what $e$ pays, and in every order the mean revenue is at least
#
# $$\sum_e g_e(x_e) \cdot \Pr[e \text{ is selectable}].$$
#
# This holds for any $x$, so we may search for a good one. `tune="worst"` looks for the highest
# floor. `tune="random"` looks for the most revenue if the calls come in random order.

# %%
plan = ocrs.pricing_plan(market, bids, tune="worst", seed=seed)
bold = ocrs.pricing_plan(market, bids, tune="random", seed=seed)

room = plan.scheme.selectability()
by_that_sum = sum(plan.curves[e](plan.x[e]) * room[e] for e in bids)
floor = plan.guarantee * plan.relaxation

# %%
say(f"""
    For the tuned prices that sum is {tex(float(by_that_sum))}. Under a single matroid the library
    counts more: a trader is blocked only by one who pays for the pitch in its place. That makes the
    floor **{tex(float(floor))}**, or {float(plan.guarantee):.0%} of the relaxation.
    {" ".join(plan.notes)}
""")

# %% [markdown]
# ## The price list
#
# `plan.lotteries` holds each trader's price. In general it may be a coin between two prices.

# %%
price_list = csv.writer(sys.stdout, lineterminator="\n")  # or a file of yours
price_list.writerow(["trader", "price", "accepts"])
for trader, lottery in plan.lotteries.items():
    price_list.writerow([trader, format_lottery(lottery), f"{float(plan.x[trader]):.0%}"])

# %%
plot = figures.axes("bid or price", "", size=(6, 0.8 + 0.3 * len(bids)))
past = [(float(bid), row) for row, trader in enumerate(bids) for bid in bids[trader]]
plot.scatter(*zip(*past, strict=True), s=14, color=figures.GREY, alpha=0.5, label="past bids")
looks = {
    "first-come's price": (first_come, {"edgecolor": figures.ORANGE, "facecolor": "none", "s": 90}),
    "tuned price": (plan, {"color": figures.BLUE, "marker": "|", "s": 200, "linewidth": 2.5}),
}
for label, (rule, look) in looks.items():
    offers = [(offer, row) for row, e in enumerate(bids) for _, offer in rule.lotteries[e] if offer]
    plot.scatter([float(o.price) for o, _ in offers], [r for _, r in offers], label=label, **look)
plot.set_yticks(range(len(bids)), list(bids))
plot.invert_yaxis()
figures.finish(
    plot,
    caption="A trader accepts in the weeks whose bids reach its price. Where pitches are scarce, "
    "tuning asks low bidders for more than first-come does, or makes them no offer.",
    alt="A row of dots for each trader's past bids, with marks at its tuned and first-come price.",
)

# %% [markdown]
# To use the list, start a sale each week, and ask it for a quote as each trader calls.

# %%
week = Random(seed)
sale, calls = plan.start(seed), {"would pay": {}, "is quoted": {}, "gets a pitch": {}}
for trader in week.sample(list(bids), len(bids)):
    value, quote = week.choice(bids[trader]), sale.quote(trader)
    is_served = sale.answer(trader, buys=quote is not None and quote.taken_at(value))
    calls["would pay"][trader] = value
    calls["is quoted"][trader] = quote.price if quote else "nothing"
    calls["gets a pitch"][trader] = "**yes**" if is_served else "no"
figures.table("caller", calls)

# %% [markdown]
# ## What it earns
#
# We run four rules through the same simulated weeks. By default the lowest payers call first, which
# under one matroid is the worst order.

# %%
rules = {"paper": paper, "first-come": first_come, "tuned: worst": plan, "tuned: random": bold}
weeks = 2000
floors = {name: rule.guarantee * rule.relaxation for name, rule in rules.items()}
at_worst = {name: rule.simulate(weeks, seed).value for name, rule in rules.items()}
at_random = {name: rule.simulate(weeks, seed, "random").value for name, rule in rules.items()}

# %%
plot = figures.axes("", "mean revenue a week")
figures.bars(plot, {"floor": floors, "worst order": at_worst, "random order": at_random})
plot.axhline(float(plan.relaxation), color=figures.GREY, linestyle="--", label="relaxation")
figures.finish(
    plot,
    caption=f"Means of {weeks:,} simulated weeks. In the worst order the paper's prices earn "
    f"{at_worst['paper']:.0f}, first-come {at_worst['first-come']:.0f}, and the prices tuned for "
    f"it {at_worst['tuned: worst']:.0f}. First-come promises nothing.",
    alt="Bars for four rules: the floor, and the revenue in the worst and in random order.",
)

# %% [markdown]
# Tuned prices are still fixed in advance. A rule that changes its prices as the pitches fill can
# earn more in random order, as the [benchmark](../docs/figures.md#tuned-plans) shows.
#
# ## Exercises
#
# **1.** Suppose that there is a pitch for everyone. What do the two plans promise?

# %% tags=["solution"]
roomy = ocrs.UniformMatroid(bids, len(bids))
untuned, tuned = (ocrs.pricing_plan(roomy, bids, tune=tune) for tune in (None, "worst"))
confirm(
    untuned.guarantee < tuned.guarantee == 1,
    f"Nobody is ever blocked, so the tuned plan promises the whole relaxation. The paper's plan "
    f"still keeps room, and promises {tex(untuned.guarantee)}.",
)

# %% [markdown]
# **2.** Only one pitch has power, and the first three traders in the file need it. Price that
# market. Can the relaxation rise?

# %% tags=["solution"]
with_power = ocrs.LaminarMatroid([(list(bids)[:3], 1), (list(bids), pitches)])
narrower = ocrs.pricing_plan(with_power, bids, tune="worst", seed=seed)
confirm(
    narrower.relaxation <= plan.relaxation,
    f"The two limits form a laminar matroid. It allows fewer sets, so the relaxation cannot rise. "
    f"It is now {tex(float(narrower.relaxation))}, and the floor is "
    f"{tex(float(narrower.guarantee * narrower.relaxation))}.",
)

# %% [markdown]
# ## What was checked
#
# Tuning is not in the paper. [Its page](../docs/tuning.md) argues the floor for thresholds, prices,
# menus and probing. For each of them, on all the small instances listed below and in exact
# arithmetic,
#
# $$\text{the paper's floor} \le \text{the tuned floor} \le \text{the worst case}.$$

# %%
verify("1.12/tuned", "1.15/tuned", "1.16/tuned", "1.17/tuned", "1.18/tuned", "1.19/tuned")

# %% [markdown]
# The search works in floats, and `tune="random"` may pick any point. So the second inequality is
# also checked on a grid of points, together with the formulas that large instances use. Floors that
# need sampling are left to the library's tests.

# %%
verify("1.12/floor-at-any-point")
verify.summary()
