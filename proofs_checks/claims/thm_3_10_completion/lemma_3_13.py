"""Lemma 3.13: an element's gain looks better when the test for F_e shares a coin with it."""

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask
from proofs_checks.claims.thm_3_10_completion.triples import (
    RandomTriple,
    TripleOutcome,
    all_triples,
    triples_decided_by_e_prime,
    triples_without_f,
)
from proofs_checks.evidence.displays import Link, display
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.paper.causes import NULL_CONDITION
from proofs_checks.prover import prove, reals


def x1_alone(outcome: TripleOutcome) -> Mask:
    """The set X_1."""
    return outcome.X1


def x1_with_y1(outcome: TripleOutcome) -> Mask:
    """The set X_1 ∪ Y_1."""
    return outcome.X1 | outcome.Y1


def passes_alone(outcome: TripleOutcome) -> bool:
    """The event X_2 ∈ F_e."""
    return outcome.X2 in outcome.F_e


def passes_with_y1(outcome: TripleOutcome) -> bool:
    """The event X_2 ∪ Y_1 ∈ F_e: the test uses the same draw of e′ as the gain."""
    return (outcome.X2 | outcome.Y1) in outcome.F_e


def passes_with_y2(outcome: TripleOutcome) -> bool:
    """The event X_2 ∪ Y_2 ∈ F_e: the test has its own draw of e′."""
    return (outcome.X2 | outcome.Y2) in outcome.F_e


def y1_is_empty(outcome: TripleOutcome) -> bool:
    """The event Y_1 = ∅."""
    return outcome.Y1 == 0


def y2_is_empty(outcome: TripleOutcome) -> bool:
    """The event Y_2 = ∅."""
    return outcome.Y2 == 0


# The statement

SEPARATE_COINS = Term(
    "E[f(e | X_1 ∪ Y_1) | X_2 ∪ Y_2 ∈ F_e]", lambda case: case.gain(x1_with_y1, passes_with_y2)
)
SHARED_COIN = Term(
    "E[f(e | X_1 ∪ Y_1) | X_2 ∪ Y_1 ∈ F_e]", lambda case: case.gain(x1_with_y1, passes_with_y1)
)

[lemma] = display(
    all_triples,
    SEPARATE_COINS,
    Link("3.13/lemma", "≤", SHARED_COIN),
    given="Where both are defined,",
)
control(lemma, "The two sides are equal.", relation="=")


@claim("3.13/defined", over=triples_without_f)
def defined(case: RandomTriple, even_if_e_prime_is_certain: bool = False) -> Evidence:
    """If Pr[X_2 ∈ F_e] > 0 and x_e′ < 1, both conditions have positive probability."""
    hypothesis = case.chance(passes_alone) > 0
    if not even_if_e_prime_is_certain:
        hypothesis = hypothesis & (case.x_e_prime < 1)
    says = "the set X_2 passes the test on its own, but e′ is certain to come, and then it fails"
    yield compare(case.chance(passes_with_y2), ">", 0, when=hypothesis, says=says)
    yield compare(case.chance(passes_with_y1), ">", 0, when=hypothesis, says=says)


erratum(
    "3.13/defined-as-printed",
    "If Pr[X_2 ∈ F_e] > 0, both conditions have positive probability.",
    where="Section 3, Lemma 3.13, the hypothesis",
    cause=NULL_CONDITION,
    repair=defined,
    even_if_e_prime_is_certain=True,
)


# The same without conditions, as the repaired proof of Lemma 3.14 uses it

display(
    triples_without_f,
    Term("Pr[X_2 ∪ Y_2 ∈ F_e]", lambda case: case.chance(passes_with_y2)),
    Link(
        "3.13/same-chance",
        "=",
        Term("Pr[X_2 ∪ Y_1 ∈ F_e]", lambda case: case.chance(passes_with_y1)),
    ),
)
display(
    all_triples,
    Term(
        "E[f(e | X_1 ∪ Y_1); X_2 ∪ Y_2 ∈ F_e]",
        lambda case: case.gain(x1_with_y1, passes_with_y2).top,
    ),
    Link(
        "3.13/without-conditions",
        "≤",
        Term(
            "E[f(e | X_1 ∪ Y_1); X_2 ∪ Y_1 ∈ F_e]",
            lambda case: case.gain(x1_with_y1, passes_with_y1).top,
        ),
    ),
)


# The proof, for a fixed triple in which e′ decides the test

WITHOUT_Y1 = Term(
    "E[f(e | X_1) | X_2 ∪ Y_2 ∈ F_e]", lambda case: case.gain(x1_alone, passes_with_y2)
)
IF_Y2_IS_EMPTY = Term("E[f(e | X_1) | Y_2 = ∅]", lambda case: case.gain(x1_alone, y2_is_empty))
IF_Y1_IS_EMPTY = Term(
    "E[f(e | X_1 ∪ Y_1) | Y_1 = ∅]", lambda case: case.gain(x1_with_y1, y1_is_empty)
)

display(
    triples_decided_by_e_prime,
    SEPARATE_COINS,
    Link("3.13/step-1", "≤", WITHOUT_Y1),
    Link("3.13/step-2", "=", IF_Y2_IS_EMPTY),
    Link("3.13/step-3", "=", IF_Y1_IS_EMPTY),
    Link("3.13/step-4", "=", SHARED_COIN),
)


@claim("3.13/two-points")
def two_points(h_falls: bool = True, excess: Scalar = None) -> Evidence:
    """If g and h both fall when one coin turns up, then E[g]·E[h] ≤ E[g·h]."""
    p, g0, g1, h0, h1 = reals("p g0 g1 h0 h1")  # the coin turns up, as 1, with probability p
    product_of_means = ((1 - p) * g0 + p * g1) * ((1 - p) * h0 + p * h1)
    mean_of_product = (1 - p) * g0 * h0 + p * g1 * h1
    about_h = (h1, "≤", h0) if h_falls else (h1, "≥", h0)
    given = [(0, "≤", p, "≤", 1), (g1, "≤", g0), about_h]
    yield prove(product_of_means, "≤", mean_of_product, given)
    if excess is not None:  # the difference, as the notebook has factored it
        yield prove(mean_of_product - product_of_means, "=", excess)


control(two_points, "h may rise.", h_falls=False)
