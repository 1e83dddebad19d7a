"""Theorem 3.10: the completion scheme π′ loses no factor 4 against an online adversary.

The claims:

- `theorem`: the bound, and the closing steps of its proof.
- `theorem_runs`: the library's real run is the π′ that is analysed.
- `theorem_without_parts`: beyond the paper, why neither part of π′ is needed for the bound.
- `obs_3_11`: x can be made non-reducible.
- `obs_3_12`: π′ selects a feasible set.
- `lemma_3_13`: an element's gain looks better when its test shares a coin with it.
- `lemma_3_14`: no online adversary hurts an element, checked by dynamic programming.
- `lemma_3_14_induction`: the paper's proof of that, by induction over strategy trees.

What they are stated in:

- `cases`: the universes, and the smaller records of their cases.
- `triples`: the probability space of Lemma 3.13.
- `strategies`: the adversary's strategy trees, and the probability space of π′ against one.
- `cuts`: two trees that differ in one node, which is a step of the induction.

The quantities that Theorem 1.11 uses too are in `proofs_checks.definitions.completion`.
"""
