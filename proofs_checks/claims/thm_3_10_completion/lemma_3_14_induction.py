"""The paper's displays for Lemma 3.14, with three children at each node and the condition χ_w kept.

In a step, the tree T reveals e′ at the node w and then e, while the smaller T′ reveals e at w.
The event χ_w is that the play reaches w. By then the elements B_w are revealed, and A_w are the
active ones among them.
"""

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit
from ocrs.objectives.tables import Table, before, gain
from proofs_checks.claims.thm_3_10_completion.cuts import Cut
from proofs_checks.claims.thm_3_10_completion.strategies import (
    TreeExperiment,
    active,
    selected,
)
from proofs_checks.claims.thm_3_10_completion.tree_cases import (
    cuts,
    cuts_without_f,
    one_leaf_trees,
    one_leaf_trees_without_f,
)
from proofs_checks.definitions.completion import chance_of_passing
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import control
from proofs_checks.evidence.terms import Term

# Pieces of the terms' texts.
GAIN = "f(e | A ∩ σ_a^{<e})"
GAIN_KNOWING_A_W = "f(e | (A_w ∪ (A − B_w)) ∩ σ_a^{<e})"
IMAGINED_TEST = "A_w ∪ (R(x) − B_w − e) ∈ F_e"
REAL_TEST = "A_w ∪ (A ∩ {e′}) ∪ (R(x) − B_w − e − e′) ∈ F_e"


# The base: e comes first


def gains_by_active_set(T: TreeExperiment) -> Table:
    """f(e | A ∩ σ_a^{<e}) for each A."""
    return [gain(T.at.f, T.e, A & before(T.e)) for A in range(bit(T.at.n))]


def gain_given_the_test(T: TreeExperiment) -> Quotient:
    """The expected gain given R(x) − e ∈ F_e and e ∈ A, where R(x) and A are independent."""
    law, R, e = T.at.law, T.at.R, T.e

    def total(by_active_set: Table) -> Scalar:
        def given_completion(completion: Mask) -> Scalar:
            passing = chance_of_passing(law, e, completion)
            return R.average(
                [passing * value if A & bit(e) else 0 for A, value in enumerate(by_active_set)]
            )

        return R.expect(given_completion)

    gains = gains_by_active_set(T)
    return Quotient(total(gains), total([1] * len(gains)))


SELECTABILITY = Term("Pr[R(x) − e ∈ F_e]", lambda T: T.at.selectabilities[T.e])
GAIN_GIVEN_THE_TEST = Term(f"E[{GAIN} | R(x) − e ∈ F_e, e ∈ A]", gain_given_the_test)
AVERAGE_GAIN = Term(f"E[{GAIN}]", lambda T: T.at.R.average(gains_by_active_set(T)))
MARGINAL = Term("F(e | x ∧ 1_{<e})", lambda T: T.marginal)

display(
    one_leaf_trees_without_f,
    Term("Pr[e ∈ S | e ∈ A]", lambda T: T.pr(selected, active)),
    Link("3.14/base-probability", "=", SELECTABILITY),
    given="If e comes first,",
)
display(
    one_leaf_trees,
    Term(f"E[{GAIN} | e ∈ S]", lambda T: T.gain(selected)),
    Link("3.14/base-gain-1", "=", GAIN_GIVEN_THE_TEST),
    Link("3.14/base-gain-2", "=", AVERAGE_GAIN),
    Link("3.14/base-gain-3", "=", MARGINAL),
    given="If e comes first,",
)


# The step: e is selected equally often under both trees

CHANCE_ELSEWHERE_T = Term(
    "Pr[e ∈ S | e ∈ A, ¬χ_w, T]", lambda cut: cut.T.pr(selected, active, cut.not_chi)
)
CHANCE_ELSEWHERE_T_PRIME = Term(
    "Pr[e ∈ S | e ∈ A, ¬χ_w, T′]", lambda cut: cut.T_prime.pr(selected, active, cut.not_chi)
)

display(cuts_without_f, CHANCE_ELSEWHERE_T, Link("3.14/elsewhere", "=", CHANCE_ELSEWHERE_T_PRIME))

CHANCE_AT_W_T = Term("Pr[e ∈ S | e ∈ A, χ_w, T]", lambda cut: cut.T.pr(selected, active, cut.chi))
CHANCE_AT_W_T_PRIME = Term(
    "Pr[e ∈ S | e ∈ A, χ_w, T′]", lambda cut: cut.T_prime.pr(selected, active, cut.chi)
)
CHANCE_IMAGINED = Term(
    f"Pr[{IMAGINED_TEST} | χ_w]", lambda cut: cut.chance_of_passing(real_e_prime=False)
)
CHANCE_REAL = Term(f"Pr[{REAL_TEST} | χ_w]", lambda cut: cut.chance_of_passing(real_e_prime=True))

chance_1, chance_2, chance_3 = display(
    cuts_without_f,
    CHANCE_AT_W_T_PRIME,
    Link("3.14/chance-at-w-1", "=", CHANCE_IMAGINED),
    Link("3.14/chance-at-w-2", "=", CHANCE_REAL),
    Link("3.14/chance-at-w-3", "=", CHANCE_AT_W_T),
)

CHANCE_T = Term("Pr[e ∈ S | e ∈ A, T]", lambda cut: cut.T.pr(selected, active))
CHANCE_T_PRIME = Term("Pr[e ∈ S | e ∈ A, T′]", lambda cut: cut.T_prime.pr(selected, active))

display(cuts_without_f, CHANCE_T, Link("3.14/same-probability", "=", CHANCE_T_PRIME))


# The step: given e ∈ S, both trees reach w equally often


def by_bayes(cut: Cut, tree: TreeExperiment) -> Quotient:
    """Pr[χ_w | e ∈ A, e ∈ S] under one of the two trees, by Bayes' rule."""
    likelihood = tree.pr(selected, active, cut.chi)
    prior = tree.pr(cut.chi, active)
    return likelihood * prior / tree.pr(selected, active)


REACH_T = Term("Pr[χ_w | T, e ∈ S]", lambda cut: cut.T.pr(cut.chi, selected))
REACH_T_PRIME = Term("Pr[χ_w | T′, e ∈ S]", lambda cut: cut.T_prime.pr(cut.chi, selected))
REACH_IF_ACTIVE_T = Term(
    "Pr[χ_w | e ∈ A, T, e ∈ S]", lambda cut: cut.T.pr(cut.chi, active, selected)
)
REACH_IF_ACTIVE_T_PRIME = Term(
    "Pr[χ_w | e ∈ A, T′, e ∈ S]", lambda cut: cut.T_prime.pr(cut.chi, active, selected)
)
BAYES_T = Term(
    "Pr[e ∈ S | e ∈ A, T, χ_w]·Pr[χ_w | e ∈ A, T]/Pr[e ∈ S | e ∈ A, T]",
    lambda cut: by_bayes(cut, cut.T),
)
BAYES_T_PRIME = Term(
    "Pr[e ∈ S | e ∈ A, T′, χ_w]·Pr[χ_w | e ∈ A, T′]/Pr[e ∈ S | e ∈ A, T′]",
    lambda cut: by_bayes(cut, cut.T_prime),
)

display(
    cuts_without_f,
    REACH_T,
    Link("3.14/bayes-1", "=", REACH_IF_ACTIVE_T),
    Link("3.14/bayes-2", "=", BAYES_T),
    Link("3.14/bayes-3", "=", BAYES_T_PRIME),
    Link("3.14/bayes-4", "=", REACH_IF_ACTIVE_T_PRIME),
    Link("3.14/bayes-5", "=", REACH_T_PRIME),
)


# The step: e gains the same away from w, and at w it gains no less under T

GAIN_ELSEWHERE_T = Term(
    f"E[{GAIN} | e ∈ S, ¬χ_w, T]", lambda cut: cut.T.gain(selected, cut.not_chi)
)
GAIN_ELSEWHERE_T_PRIME = Term(
    f"E[{GAIN} | e ∈ S, ¬χ_w, T′]", lambda cut: cut.T_prime.gain(selected, cut.not_chi)
)

display(cuts, GAIN_ELSEWHERE_T, Link("3.14/gain-elsewhere", "=", GAIN_ELSEWHERE_T_PRIME))

GAIN_AT_W_T = Term(f"E[{GAIN} | e ∈ S, χ_w, T]", lambda cut: cut.T.gain(selected, cut.chi))
GAIN_AT_W_T_PRIME = Term(
    f"E[{GAIN} | e ∈ S, χ_w, T′]", lambda cut: cut.T_prime.gain(selected, cut.chi)
)
GAIN_IMAGINED = Term(
    f"E[{GAIN_KNOWING_A_W} | {IMAGINED_TEST}, χ_w]",
    lambda cut: cut.gain_if_passing(real_e_prime=False),
)
GAIN_REAL = Term(
    f"E[{GAIN_KNOWING_A_W} | {REAL_TEST}, χ_w]", lambda cut: cut.gain_if_passing(real_e_prime=True)
)

[gain_at_w] = display(cuts, GAIN_AT_W_T, Link("3.14/gain-at-w", "≥", GAIN_AT_W_T_PRIME))
control(gain_at_w, "Revealing one more element changes nothing.", relation="=")

gain_1, gain_2, gain_3 = display(
    cuts,
    GAIN_AT_W_T_PRIME,
    Link("3.14/last-display-1", "=", GAIN_IMAGINED),
    Link("3.14/last-display-2", "≤", GAIN_REAL),
    Link("3.14/last-display-3", "=", GAIN_AT_W_T),
)
