"""Theorem 1.10: rounding a submodular objective against the almighty adversary.

The claims:

- `theorem`: the two bounds, for every f on up to 4 elements.
- `theorem_steps`: the steps of their proof.
- `theorem_runs`: the library's real runs are the algorithm that is analysed.
- `theorem_without_coins`: beyond the paper, an argument that needs neither coins nor pruning.
- `theorem_by_lp`: weaker forms of them on 5 and 6 elements.
- `obs_3_03`: the greedy scheme selects all of π̄(A), the characteristic CRS.
- `lemma_3_04`: π̄ is balanced and monotone.
- `lemma_3_05`: after pruning, a monotone balanced CRS keeps c·F(x). Its proof, for π̄.
- `lemma_3_06`, `lemma_3_07`: a submodular function on a random set, however correlated.

What they are stated in:

- `cases`: the universes of schemes. The modules `cases_*` hold the other universes.
- `selections`: what the greedy rule selects, and what that is worth against the adversary.
- `floors`: the least value of f between two sets.
- `linear_programs`: the worst objective, and the worst correlation.
"""
