"""What Algorithm 1 earns on `crossed_knapsacks`, in closed form. The arguments may be symbols."""

from ocrs.exact.numbers import Scalar
from proofs_checks.definitions.constants import knapsack_constant


def ratio_on_crossed_knapsacks(epsilon: Scalar, b: Scalar, prizes: Scalar = 1) -> Scalar:
    """E w(S) ÷ (b·c_in·c_out·OPT), if x* is spread evenly over the prizes and only one is probed.

    The best policy probes a prize, so OPT = 1/ε. The adversary concedes a prize only if some are
    candidates and all of those are active.
    """
    c = knapsack_constant(b)
    serves_prizes = c + b * epsilon / (1 - b)  # for either coin
    x = b / prizes
    concedes_prize = (1 - x + x * epsilon) ** prizes - (1 - x) ** prizes
    from_prizes = serves_prizes**2 * concedes_prize / epsilon**2
    from_last = (1 - serves_prizes) ** 2 * b * (1 - epsilon) * epsilon
    return (from_prizes + from_last) * epsilon / (b * c**2)
