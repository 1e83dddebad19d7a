"""The library's real runs are the algorithm that Theorem 1.10 analyses."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import permutations, product

from ocrs import Coins, OnlineScheme, Scheme, half_sampled
from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, bit, mask, members, subsets
from ocrs.sampling import Seed, generator
from ocrs.schemes.game import Law
from ocrs.schemes.half import HalfSampled
from ocrs.schemes.online import Run
from proofs_checks.claims.thm_1_10_submodular.cases_runs import (
    GreedyScheme,
    few_schemes_to_run,
    schemes_to_run,
)
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.definitions.greedy_rule import greedy
from proofs_checks.definitions.runs import law_of, merged, same_law
from proofs_checks.definitions.selection_laws import run_and_game_follow
from proofs_checks.definitions.traces import Decisions, runs_like_the_library
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control

SEEDS = range(8)


def law_of_half(law: Law, order: Sequence[int], A: Mask) -> dict[Mask, Scalar]:
    """S(1/2): the greedy rule selects S, and each of its subsets is then equally likely."""
    arriving = [e for e in order if A & bit(e)]
    selections = [(p, greedy(F, arriving)) for p, F in law]
    return merged((p * HALF ** S.bit_count(), T) for p, S in selections for T in subsets(S))


@claim("1.10/run", over=schemes_to_run)
def run(case: GreedyScheme, halve: Callable[[Scheme], OnlineScheme] = half_sampled) -> Evidence:
    """In every order and for every active set, a real run of `half_sampled` selects S(1/2).

    Its exact law is the paper's, and that of the adversaries' game. Every outcome is feasible.
    """
    yield from run_and_game_follow(halve(case.scheme), partial(law_of_half, case.law))


control(run, "A run that keeps all of S has that law too.", halve=lambda scheme: scheme)


@claim("1.10/plain-run", over=few_schemes_to_run)
def plain_run(case: GreedyScheme, *, plain: Callable[..., Decisions]) -> Evidence:
    """The notebook's algorithm selects each set as often as the library's half-sampling."""
    yield from runs_like_the_library(partial(plain, case.scheme), half_sampled(case.scheme))


def selected_with_seed(scheme: OnlineScheme, seed: int, arriving: Sequence[int]) -> Mask:
    """What a real run selects, if these active elements arrive."""
    started = scheme.start(seed)
    return mask(e for e in arriving if started.offer(e))


class StreamSampled(HalfSampled):
    """A wrong half-sampling, which tosses the next coin whenever an element is accepted."""

    def start(self, seed: Seed = None) -> Run:
        rng = generator(seed)
        inner_run = self.inner.start(rng)
        return Run(inner_run.arrivals, lambda e: inner_run.decide(e) and Coins.of(rng).toss_fair())


@claim("1.10/run-coins", over=schemes_to_run)
def coins_of_a_seed(
    case: GreedyScheme, halve: Callable[[Scheme], OnlineScheme] = half_sampled
) -> Evidence:
    """Each of the seeds 0 to 7 fixes one family and one coin for each element, whatever arrives."""
    scheme, all_sets = halve(case.scheme), range(bit(len(case.x)))
    orders = [order for A in all_sets for order in permutations(members(A))]
    says = "no one family and one toss of the coins explain all the runs with that seed"
    for seed in SEEDS:
        selected = {order: selected_with_seed(scheme, seed, order) for order in orders}
        is_explained = any(
            all(greedy(F, order) & heads == S for order, S in selected.items())
            for (_, F), heads in product(case.law, all_sets)
        )
        yield holds(is_explained, seed=seed, says=says)


control(coins_of_a_seed, "So it does if the coins are a stream.", halve=StreamSampled)


def kept_with_seed(scheme: Scheme, A: Mask, seed: Seed) -> Mask:
    """The library's π̄(A), for the family that this seed draws."""
    return mask(scheme.characteristic(members(A), seed))


@claim("1.10/run-characteristic", over=schemes_to_run)
def characteristic_of_a_seed(case: GreedyScheme, seed_offset: int = 0) -> Evidence:
    """A scheme's `characteristic` has the exact law of π̄(A).

    For each of the seeds 0 to 7, the run with that seed accepts all of it in every order.
    """
    says = "π̄(A) is {left}, and in the order {order} the run accepts {right}"
    for A in range(bit(len(case.x))):
        by_definition = merged((p, characteristic(F, A)) for p, F in case.law)
        by_the_library = law_of(partial(kept_with_seed, case.scheme, A))
        yield from same_law(by_the_library, by_definition, A=Set(A))
        for seed in SEEDS:
            kept = kept_with_seed(case.scheme, A, seed)
            for order in permutations(members(A)):
                selected = selected_with_seed(case.scheme, seed + seed_offset, order)
                yield Reached("it accepts more", selected != kept)
                yield compare(kept, "⊆", selected, seed=seed, order=order, says=says)


control(characteristic_of_a_seed, "So does the run with the next seed.", seed_offset=1)
