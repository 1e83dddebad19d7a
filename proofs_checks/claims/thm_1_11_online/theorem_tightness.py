"""The printed constant of Theorem 1.11 is met in the limit, by a rare guest for one seat."""

import sympy

from ocrs import completion_scheme, online_adversary
from ocrs.exact.numbers import HALF, Scalar
from proofs_checks.claims.thm_1_11_online.cases import RareGuest, rare_guests
from proofs_checks.definitions.completion import as_set_function
from proofs_checks.definitions.constants import matroid_constant
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.contended import only_the_last, seat


def ratio_of_rare_guest(b: Scalar, epsilon: Scalar) -> Scalar:
    """Earned ÷ promised. The guest is seated unless the rival is active, or is imagined to be."""
    return (1 - (b - epsilon)) / matroid_constant(b)


@claim("1.11/rare-guest", over=rare_guests)
def rare_guest(case: RareGuest) -> Evidence:
    """If only the rare guest has a value, π′ earns (1 − b + ε)/(1 − b) times the promise."""
    instance, f = seat(case.b, case.epsilon), as_set_function(only_the_last(2))
    earned = online_adversary(completion_scheme(instance.scheme, f), f).value
    promised = matroid_constant(case.b) * f.multilinear(instance.x)
    yield compare(earned / promised, "=", ratio_of_rare_guest(case.b, case.epsilon))


@claim("1.11/rare-guest-limit")
def rare_guest_limit(slope: int = 2, *, ratio: Scalar) -> Evidence:
    """That ratio tends to 1 with ε. For b ≤ 1/2 it is at most 1 + 2ε."""
    b, epsilon = reals("b epsilon")
    given = [(0, "≤", epsilon), (epsilon, "≤", b), (b, "≤", HALF)]
    yield prove(ratio, "=", ratio_of_rare_guest(b, epsilon), given)
    yield prove(ratio, "≤", 1 + slope * epsilon, given)
    yield prove(sympy.limit(ratio, epsilon, 0), "=", 1, given)


control(rare_guest_limit, "It is at most 1 + ε.", slope=1)
