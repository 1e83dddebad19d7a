"""A step of Lemma 3.14's induction: a strategy tree T, and the tree T′ that is one node smaller."""

from dataclasses import dataclass, field
from functools import cached_property

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, mask
from ocrs.objectives.tables import before, gain
from proofs_checks.claims.thm_3_10_completion.cases import CompletionCase
from proofs_checks.claims.thm_3_10_completion.strategies import (
    ACTIVITY,
    Event,
    Path,
    TreeExperiment,
    avoids,
    drawn,
    format_path,
    reaches,
)
from proofs_checks.evidence.quotients import Quotient


@dataclass(frozen=True)
class Cut:
    """At the node w, the tree T reveals an element e′ and then e, while T′ reveals e at once.

    The set that π′ tests for e at w is A_w and a fresh draw of the elements not yet revealed.
    Two keywords choose among the forms of this test:

    - `real_e_prime`: whether e′ is taken from A, as under T, or from the fresh draw, as under T′.
    - `given_chi`: whether F_e has its law given χ_w, or its own law, as the paper prints it.
    """

    T: TreeExperiment
    T_prime: TreeExperiment = field(repr=False)
    w: Path = field(repr=False)
    node: str = field(init=False)  # w in words, for a witness

    def __post_init__(self) -> None:
        object.__setattr__(self, "node", format_path(self.w))

    @property
    def at(self) -> CompletionCase:
        """The scheme, the points and the functions."""
        return self.T.at

    @property
    def count(self) -> int:
        """The number of pairs of a point and a function."""
        return self.at.count

    @property
    def e(self) -> int:
        """The element that arrives at each leaf."""
        return self.T.e

    @property
    def e_prime(self) -> int:
        """The element that T reveals at w."""
        return self.T.tree[self.w]

    @cached_property
    def B_w(self) -> Mask:
        """The elements revealed on the way to w."""
        return mask(g for g, _ in self.w)

    @cached_property
    def A_w(self) -> Mask:
        """The active ones among them, if the trees branch on activity."""
        return mask(g for g, seen in self.w if seen != ACTIVITY.inactive)

    @property
    def chi(self) -> Event:
        """The event χ_w, that the play reaches w."""
        return reaches(self.w)

    @property
    def not_chi(self) -> Event:
        """The event ¬χ_w."""
        return avoids(self.w)

    def chance_of_passing(self, real_e_prime: bool, given_chi: bool = True) -> Quotient:
        """Pr[the tested set lies in F_e | χ_w]."""
        passing = self._passing_at_w(real_e_prime, given_chi)
        return Quotient(self.at.R.average(passing), self._chance_of_chi)

    def gain_if_passing(self, real_e_prime: bool, given_chi: bool = True) -> Quotient:
        """E[f(e | (A_w ∪ (A − B_w)) ∩ σ_a^{<e}) | the tested set lies in F_e, χ_w]."""
        passing = self._passing_at_w(real_e_prime, given_chi)
        gains = []
        for A, chance in enumerate(passing):
            active_at_w = self.A_w | (A & ~self.B_w)
            gains.append(chance * gain(self.at.f, self.e, active_at_w & before(self.e)))
        return Quotient(self.at.R.average(gains), self.at.R.average(passing))

    @cached_property
    def _chance_of_chi(self) -> Scalar:
        return self.T.chance(self.chi)

    @cached_property
    def _chances_of_draw_and_chi(self) -> list[Scalar]:
        """For each entry of the scheme's law, Pr[those families are drawn, and χ_w]."""
        return [self.T.chance(self.chi, drawn(draw)) for draw in range(len(self.at.law))]

    def _passing_at_w(self, real_e_prime: bool, given_chi: bool) -> list[Scalar]:
        """Pr[χ_w, and the tested set lies in F_e], for each A that may supply the real e′."""
        if given_chi:
            weights = self._chances_of_draw_and_chi
        else:
            weights = [p * self._chance_of_chi for p, _ in self.at.law]
        all_sets = range(bit(self.at.n))
        from_A = bit(self.e_prime) if real_e_prime else 0
        not_imagined = self.B_w | bit(self.e) | from_A

        def passing(real_part: Mask) -> Scalar:
            tested = [self.A_w | real_part | (fresh & ~not_imagined) for fresh in all_sets]
            return sum(
                weight * self.at.R.average([int(X in F[self.e]) for X in tested])
                for weight, (_, F) in zip(weights, self.at.law, strict=True)
            )

        by_real_part = {real_part: passing(real_part) for real_part in {0, from_A}}
        return [by_real_part[A & from_A] for A in all_sets]
