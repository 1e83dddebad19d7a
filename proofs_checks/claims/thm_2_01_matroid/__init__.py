"""The claims of the notebook `thm_2_01_matroid`.

- `theorem`: Theorem 2.1, the chain N = N_0 ⊋ N_1 ⊋ … ⊋ ∅ and the selectability that it reaches.
- `theorem_count`: the short count by which the chain ends.
- `theorem_for_all_x`: that count for all real x and b, one small matroid at a time.
- `lemma_2_04`: Lemma 2.4, which bounds the mass that R and S = N_1 span.
- `cor_2_05`: Corollary 2.5, by which S is not all of N, so that the chain ends.
- `lemma_2_06`: Lemma 2.6, the chain built from sampled estimates.

Their universes and quantities are in four modules:

- `cases`: whole chains, for `theorem`.
- `cases_first_step`: the step from N to S, for `theorem_count`, `lemma_2_04` and `cor_2_05`.
- `cases_for_all_x`: matroids with a symbolic x, for `theorem_for_all_x`.
- `cases_sampling`: estimates and the chains that they can give, for `lemma_2_06`.
"""
