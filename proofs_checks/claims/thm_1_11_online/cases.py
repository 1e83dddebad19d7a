"""The universes of Theorem 1.11."""

from dataclasses import replace
from fractions import Fraction

from ocrs import Intersection, element_monotone
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.universes.catalogue import matroids_on, matroids_up_to
from proofs_checks.universes.constraints import pairs
from proofs_checks.universes.grids import Instance, maximal_points
from proofs_checks.universes.submodular_cases import (
    ROUNDING_IN_WORDS,
    SubmodularCase,
    cases_of_instance,
    cube_points,
    fixed_and_random_families,
    paper_instances,
    with_rays,
)

B = Fraction(1, 3)


def instances(profile: Profile) -> Universe:
    """Matroids, matchings, knapsacks and pairs of them, each at one point after another."""
    return paper_instances(profile.pick(2, 3, 4), mixed=profile is not Profile.QUICK)


def single_matroids(profile: Profile) -> Universe:
    """One matroid, whose scheme needs no conversion."""
    most = profile.pick(3, 5, 6)
    return Universe(
        f"all loopless matroids on 1 to {most} elements; "
        f"b = {B}, x = b·y for each maximal y in halves",
        matroids_up_to(most),
        lambda matroid: maximal_points(matroid, 2, B),
    )


def pairs_of_matroids(profile: Profile) -> Universe:
    """Two matroids on 3 elements, whatever the profile. Their combination needs the conversion."""
    x_e = B / 3
    return Universe(
        f"all pairs of loopless matroids on 3 elements; b = {B}, and x = {x_e} throughout",
        pairs(matroids_on(3)),
        lambda pair: [Instance(Intersection(*pair), (x_e, x_e, x_e), B)],
    )


def _converted(case: Instance) -> list[SubmodularCase]:
    """The instance's scheme, made element-monotone by the library."""
    return cases_of_instance(case, element_monotone(case.scheme).law)


def converted_schemes(profile: Profile) -> Universe:
    """The paper's schemes made element-monotone, with all extreme rays."""
    return with_rays(split(instances(profile), _converted, f". {ROUNDING_IN_WORDS}"))


def rational_converted_schemes(profile: Profile) -> Universe:
    """Those of them whose probabilities needed no rounding."""

    def if_rational(case: Instance) -> list[SubmodularCase]:
        # Only a scheme that was rounded has a promised c.
        return [scheme for scheme in _converted(case) if scheme.promised is None]

    note = "; of these, the schemes with rational probabilities"
    return with_rays(split(instances(profile), if_rational, note))


def greedy_families(profile: Profile) -> Universe:
    """Fixed and random families, with the extreme rays and some of their sums."""

    def with_fewer_points(case: SubmodularCase) -> list[SubmodularCase]:
        if case.n <= 3:
            return [case]
        return [replace(case, x=cube_points(4, 2))]

    coarser = split(
        fixed_and_random_families(profile), with_fewer_points, "; on 4 elements, x in halves"
    )
    return with_rays(coarser, sums=True)


def small_fixed_families(profile: Profile) -> Universe:
    """Those of them on which the almighty adversary of π′ is quick to compute."""

    def if_small_and_fixed(case: SubmodularCase) -> list[SubmodularCase]:
        return [case] if case.n <= 3 and len(case.law) == 1 else []

    note = "; of these, the fixed families on up to 3 elements"
    return split(greedy_families(profile), if_small_and_fixed, note)
