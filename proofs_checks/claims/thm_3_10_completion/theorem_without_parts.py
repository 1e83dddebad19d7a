"""Beyond the paper: the bound of Theorem 3.10 needs neither the completion nor the reduction.

Without the completion, the argument of 1.10/floor-step-1 to -4 applies to π. Without the reduction,
the paper's own proof goes through once σ_a lists the elements by falling selectability.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from ocrs.analysis.games import almighty_value
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import bit, mask, members
from ocrs.objectives.tables import multilinear
from proofs_checks.claims.thm_3_10_completion.cases import (
    single_cases_and_small_schemes,
    small_schemes_with_sums,
)
from proofs_checks.claims.thm_3_10_completion.fixed_runs import FixedRun, fixed_runs
from proofs_checks.claims.thm_3_10_completion.objective_cases import Size, sizes
from proofs_checks.claims.thm_3_10_completion.theorem import theorem
from proofs_checks.definitions.completion import (
    marginal_by_definition,
    pi_itself,
    promised_gains,
    without_completion,
    without_reduction,
)
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, also, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.submodular_cases import SubmodularCase

# No completion


@claim("3.10/sure-elements", over=fixed_runs)
def sure_elements(case: FixedRun, imagine_all: bool = False) -> Evidence:
    """In every order, π selects each active e that has A − e ∈ F_e."""
    n, A = len(case.order), case.A.mask
    sure = mask(e for e in members(A) if A & ~bit(e) in case.families[e])
    imagined = bit(n) - 1 if imagine_all else 0
    selected = case.selected([imagined & ~bit(e) for e in range(n)])
    says = "{left} would pass against all other active elements, but only {right} is selected"
    yield compare(sure, "⊆", selected, says=says)


control(sure_elements, "So does π′, whatever it imagines.", imagine_all=True)
also(
    theorem,
    "3.10/without-either",
    "Beyond the paper: π itself has E f(S) ≥ c·F(x), even against the almighty adversary.",
    over=single_cases_and_small_schemes,
    algorithm=pi_itself,
    adversary=almighty_value,
)
also(
    theorem,
    "3.10/without-completion",
    "Beyond the paper: the bound holds if π′ imagines no element.",
    over=single_cases_and_small_schemes,
    without="the completion",
    algorithm=without_completion,
)


# No reduction


@claim("3.10/summation-by-parts", over=sizes)
def summation_by_parts(
    case: Size, by_parts: Callable[[Sequence[Scalar], Sequence[Scalar]], Scalar] | None = None
) -> Evidence:
    """With c_n = 0, the promised gains are a combination of values of F:

    f(∅) + Σ_e c_e·x_e·F(e | x ∧ 1_{<e}) = (1 − c_0)·f(∅) + Σ_e (c_e − c_{e+1})·F(x ∧ 1_{≤e}).
    """
    n = case.n
    x, f = reals(f"x:{n}"), reals(f"f:{bit(n)}")
    c = [*reals(f"c:{n}"), 0]
    gains = sum(c[e] * x[e] * marginal_by_definition(f, e, x) for e in range(n))
    prefixes = [[*x[: e + 1], *[0] * (n - e - 1)] for e in range(n)]
    values = sum((c[e] - c[e + 1]) * multilinear(f, prefixes[e]) for e in range(n))
    yield prove(f[0] + gains, "=", (1 - c[0]) * f[0] + values)
    if by_parts is not None:  # the sum as the notebook regroups it, by the values V_0, ..., V_n
        V = reals(f"V:{n + 1}")
        F = [f[0], *(multilinear(f, prefix) for prefix in prefixes)]
        yield prove(f[0] + gains, "=", by_parts(c[:n], V).subs(dict(zip(V, F, strict=True))))


@claim("3.10/falling-order", over=small_schemes_with_sums)
def falling_order(case: SubmodularCase, any_order: bool = False) -> Evidence:
    """If selectability falls along σ_a, the bound of 3.10/step-3 is at least c·F(x) for every x."""
    is_falling = True
    for earlier, later in pairwise(case.selectabilities):
        is_falling = is_falling & (earlier >= later)
    says = "the weighted marginals add up to {left}, and c·F(x) is {right}"
    yield compare(
        promised_gains(case), "≥", case.c * case.F, when=any_order or is_falling, says=says
    )


control(falling_order, "Any order σ_a will do.", any_order=True)
also(
    theorem,
    "3.10/without-reduction",
    "Beyond the paper: the bound holds if π′ drops no element.",
    over=single_cases_and_small_schemes,
    without="the reduction",
    algorithm=without_reduction,
)
