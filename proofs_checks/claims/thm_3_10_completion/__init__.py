"""Theorem 3.10: the completion scheme π′ loses no factor 4 against an online adversary.

The claims:

- `theorem`: the bound, and the closing steps of its proof.
- `theorem_runs`: the library's real run and the notebook's code are the π′ that is analysed.
- `theorem_without_parts`: beyond the paper, why neither part of π′ is needed for the bound.
- `obs_3_11`: x can be made non-reducible.
- `obs_3_12`: π′ selects a feasible set.
- `lemma_3_13`: an element's gain looks better when its test shares a coin with it.
- `lemma_3_14`: no online adversary hurts an element, checked by dynamic programming.
- `lemma_3_14_fixed_families`, `lemma_3_14_averaging`: the two parts of its repaired proof.
- `lemma_3_14_induction`: the displays of the paper's proof, in a form that holds.
- `lemma_3_14_as_printed`: the two gaps of that proof.

What they are stated in:

- `cases`: element-monotone schemes, with points and objectives.
- `objective_cases`: points and objectives without a scheme.
- `fixed_runs`: single runs, with the families, the active set and the order fixed.
- `triples`: the probability space of Lemma 3.13.
- `strategies`: the adversary's strategy trees, and the probability space of π′ against one.
- `cuts`: two trees that differ in one node, which is a step of the induction.
- `tree_cases`: the universes of trees and cuts.

The quantities that Theorem 1.11 uses too are in `proofs_checks.definitions.completion`.
"""
