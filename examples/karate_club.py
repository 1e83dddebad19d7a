"""Pair up the members of Zachary's karate club for sparring, as their offers come in.

The graph is W. W. Zachary's (1977), as networkx ships it. A tie's weight counts the settings in
which the two members met. Here it is the mean of an exponentially distributed value.
"""

import networkx as nx
import numpy as np
from scipy import stats

import ocrs

club = nx.karate_club_graph()
values = {(u, v): stats.expon(scale=weight) for u, v, weight in club.edges(data="weight")}
plan = ocrs.prophet_plan(ocrs.Matching(club), values)

coins = np.random.default_rng(0)
offers = {pair: law.rvs(random_state=coins) for pair, law in values.items()}
run = plan.start(seed=0)
pairs = [pair for pair in sorted(offers, key=offers.get) if run.offer(pair, offers[pair])]

print(f"no prophet expects more than about {float(plan.relaxation):.1f}")
print(f"we expect at least {float(plan.guarantee) * float(plan.relaxation):.1f} in any order")
print(f"with the lowest offers first: {plan.simulate(seed=0)}")
print(f"this run paired {pairs}, for {sum(offers[pair] for pair in pairs):.1f}")
