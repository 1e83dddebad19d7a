"""The schemes whose real runs are checked."""

from dataclasses import dataclass, field
from fractions import Fraction

from ocrs import Scheme, UniformMatroid
from ocrs.exact.numbers import HALF
from ocrs.schemes.game import Law
from ocrs.schemes.listed import ListedScheme
from proofs_checks.definitions.printed_laws import printed_law
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.universes.constraints import (
    KINDS_IN_WORDS,
    constraints_up_to,
)
from proofs_checks.universes.contended import (
    detours,
    grains,
    path,
    seat,
)
from proofs_checks.universes.families import down_closed
from proofs_checks.universes.grids import Instance, maximal_points
from proofs_checks.universes.laws import fair_coin_laws


@dataclass(frozen=True)
class GreedyScheme:
    """A scheme of the library, and the law that its family should have."""

    scheme: Scheme
    x: tuple[Fraction, ...]
    law: Law = field(repr=False)


def schemes_to_run(profile: Profile) -> Universe:
    """The paper's schemes, and listed ones. Each is run in every order and with every toss."""

    def of_the_paper(instance: Instance) -> list[GreedyScheme]:
        law = printed_law(instance.constraint, instance.x, instance.b)
        return [GreedyScheme(instance.scheme, instance.x, law)]

    def listed(chunk: tuple[int, Law]) -> list[GreedyScheme]:
        n, law = chunk
        free, x = UniformMatroid(range(n), n), (HALF,) * n
        return [GreedyScheme(ListedScheme(free, free.point(x), law, guarantee=0), x, law)]

    hard = Universe(
        "the paper's scheme for one seat, a path of 3 edges, two grains beside a big item, "
        "and a forest whose chain has two layers",
        [seat(), grains(2), path(), detours(1, HALF)],
    )
    tiny = Universe(
        f"for every {KINDS_IN_WORDS} on 1 or 2 elements, "
        "at b = 1/3 and the maximal points in halves",
        constraints_up_to(2),
        lambda constraint: maximal_points(constraint, denominator=2, b=Fraction(1, 3)),
    )
    most = profile.pick(2, 3, 3)
    laws: list[tuple[int, Law]] = [(2, law) for law in fair_coin_laws(2)]
    laws += [(n, [(1, F)]) for n in range(1, most + 1) for F in down_closed(n)]
    families = Universe(
        f"all down-closed families on 1 to {most} elements, and fair coins between two on 2",
        laws,
        listed,
    )
    return joined(split(joined(hard, tiny), of_the_paper), families)


def few_schemes_to_run(profile: Profile) -> Universe:
    """The smallest of them, whatever the profile: the notebook's plain code is slow."""
    return schemes_to_run(Profile.QUICK)
