"""The proof of Lemma 3.14: an induction over the adversary's strategy trees."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import combinations, product
from typing import Any

from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import Mask, bit, mask
from ocrs.objectives.tables import Table, before, gain
from proofs_checks.claims.reduction import F_marginal
from proofs_checks.evidence.displays import Link, display, sentence
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.quotients import Quotient
from proofs_checks.evidence.registry import Claim, Evidence, also, claim, control, erratum
from proofs_checks.evidence.terms import Term
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import HISTORY_TELLS, SEES_ACTIVITY
from proofs_checks.universes.cones import ray_table
from proofs_checks.universes.families import down_closed, nonisomorphic_families
from proofs_checks.universes.strategies import (
    ACCEPTANCE,
    ACTIVITY,
    Event,
    Path,
    Sight,
    TreeExperiment,
    TreeOutcome,
    format_tree,
    trees,
)
from proofs_checks.universes.submodular_cases import (
    SubmodularCase,
    cube_points,
    element_monotone_law,
)


def selected(outcome: TreeOutcome) -> bool:
    return outcome.selected


@dataclass(frozen=True)
class Cut:
    """A tree T with a node w above two leaves, or three. T′ ends at w. The last element is e."""

    at: SubmodularCase
    strategy: str
    w: Path
    T: TreeExperiment = field(repr=False)
    T_prime: TreeExperiment = field(repr=False)

    @property
    def count(self) -> int:
        return self.at.count

    @property
    def e(self) -> int:
        return self.at.n - 1

    def active(self, outcome: TreeOutcome) -> bool:
        return bool(outcome.A & bit(self.e))

    def chi(self, outcome: TreeOutcome) -> bool:
        return outcome.path[: len(self.w)] == self.w

    def elsewhere(self, outcome: TreeOutcome) -> bool:
        return not self.chi(outcome)

    @cached_property
    def posterior(self) -> list[Scalar]:
        """Pr[these families were drawn, and χ_w]."""
        return [self.T.weight(self.chi, _drew(k)) for k in range(len(self.at.law))]

    def completed(self, sharing: bool, told: bool = True) -> tuple[Quotient, Quotient]:
        """Pr[the set that π′ tests lies in F_e], and e's expected gain given that.

        The set is A_w and a fresh draw of the rest. With `sharing`, e′ is taken from A instead.
        Unless `told`, F_e has its own law, as if χ_w said nothing about it.
        """
        B_w = mask(g for g, _ in self.w) | bit(self.e)
        A_w = mask(g for g, saw in self.w if saw != "inactive")
        real, R, every = sharing * bit(self.T.tree[self.w]), self.at.R, range(bit(self.at.n))
        reached = self.T.weight(self.chi)
        weights = self.posterior if told else [p * reached for p, _ in self.at.law]

        def passes(A: Mask) -> Scalar:
            tested = [A_w | A & real | fresh & ~B_w & ~real for fresh in every]
            tests = (R.average([int(X in F[self.e]) for X in tested]) for _, F in self.at.law)
            return sum(w * test for w, test in zip(weights, tests, strict=True))

        given = {A: passes(A) for A in {0, real}}
        chance = R.average([given[A & real] for A in every])
        gains = [gain(self.at.f, self.e, (A_w | A & ~B_w) & before(self.e)) for A in every]
        top = R.average([given[A & real] * gains[A] for A in every])
        return Quotient(chance, reached), Quotient(top, chance)


def _drew(k: int) -> Event:
    return lambda outcome: outcome.families == k


def _roundings(profile: Profile) -> list[SubmodularCase]:
    found = []
    for n in 2, 3:
        fixed = (
            down_closed(n)
            if n == 2
            else profile.pick(nonisomorphic_families(n), down_closed(n), down_closed(n))
        )
        tossed = (
            down_closed(n)
            if n == 2
            else profile.pick((), nonisomorphic_families(n), down_closed(n))
        )
        laws = [[(1, F)] for F in fixed] + [
            [(HALF, F), (HALF, G)] for F, G in combinations(tossed, 2)
        ]
        found += [
            SubmodularCase(element_monotone_law(law, n), cube_points(n), ray_table(n))
            for law in laws
        ]
    return found


def cuts(profile: Profile, sight: Sight = ACTIVITY) -> Universe:
    on_three = profile.pick(
        " (on 3 elements no coins, and one family of each shape)",
        " (on 3 elements the coins choose among one family of each shape)",
        "",
    )

    def cases(at: SubmodularCase) -> Iterator[Cut]:
        every = list(trees(frozenset(range(at.n - 1)), sight))
        played = [TreeExperiment(at, tree, sight) for tree in every]
        for T, T_prime in product(played, played):
            if len(T.tree) == len(T_prime.tree) + 1 and T_prime.tree.items() <= T.tree.items():
                (w,) = T.tree.keys() - T_prime.tree.keys()
                yield Cut(at, format_tree(T.tree), w, T, T_prime)

    return Universe(
        "every strategy tree and node w on 2 and 3 elements, with e last in σ_a; all down-closed "
        f"families and fair coins between two of them{on_three}, each made element-monotone; x in "
        "quarters; each extreme ray f, which settles every f",
        _roundings(profile),
        cases,
    )


def _standard(sight: Sight, profile: Profile) -> Universe:
    return cuts(Profile.STANDARD, sight)  # the witnesses need three elements


def _chance(case: Cut) -> Scalar:
    return case.at.selectabilities[case.e]


def leaves(profile: Profile) -> Universe:
    every = cuts(profile)
    return Universe(
        every.description.replace("every strategy tree and node w", "the tree with one leaf,"),
        every.chunks,
        lambda at: [
            Cut(
                at,
                "e first",
                (),
                TreeExperiment(at, {}, ACTIVITY),
                TreeExperiment(at, {}, ACTIVITY),
            )
        ],
    )


def _unconditional(case: Cut) -> Scalar:
    every = range(bit(case.at.n))
    return case.at.R.average([gain(case.at.f, case.e, A & before(case.e)) for A in every])


def _given_the_test(case: Cut) -> Quotient:
    at, e, every = case.at, case.e, range(bit(case.at.n))

    def total(value: Table) -> Scalar:
        def given(R: Mask) -> Scalar:
            passed = sum(p for p, F in at.law if R & ~bit(e) in F[e])
            return at.R.average([passed * value[A] if A & bit(e) else 0 for A in every])

        return at.R.expect(given)

    return Quotient(total([gain(at.f, e, A & before(e)) for A in every]), total([1] * len(every)))


GAIN = "f(e | A ∩ σ_a^{<e})"
display(
    leaves,
    Term("Pr[e ∈ S | e ∈ A]", lambda c: c.T.pr(selected, c.active)),
    Link("3.14/base-probability", "=", Term("Pr[R(x) − e ∈ F_e]", _chance)),
    given="If e comes first,",
)
display(
    leaves,
    Term(f"E[{GAIN} | e ∈ S]", lambda c: c.T.gain(selected)),
    Link(
        "3.14/base-gain-1",
        "=",
        Term(
            f"E[{GAIN} | R(x) − e ∈ F_e, e ∈ A]",
            _given_the_test,
        ),
    ),
    Link("3.14/base-gain-2", "=", Term(f"E[{GAIN}]", _unconditional)),
    Link(
        "3.14/base-gain-3",
        "=",
        Term("F(e | x ∧ 1_{<e})", lambda c: F_marginal(c.at.f, c.e, c.at.x)),
    ),
    given="If e comes first,",
)


@claim("3.14/node-fixes-history", over=cuts)
def node_fixes_history(case: Cut) -> Evidence:
    """If trees branch on activity too, reaching w determines A_w."""
    for g, _ in case.w:
        is_active = case.T.pr(_is_active(g), case.chi)
        yield compare(is_active * is_active, "=", is_active, g=g)  # so it is 0 or 1
    yield compare(case.T.weight(case.chi), "=", case.T_prime.weight(case.chi))


def _is_active(g: int) -> Event:
    return lambda outcome: outcome.A & bit(g)


erratum(
    "3.14/node-fixes-history-as-printed",
    "In a tree that branches on acceptance alone, reaching w determines A_w.",
    cause=SEES_ACTIVITY,
    repair=node_fixes_history,
    over=partial(_standard, ACCEPTANCE),
)


def _same(name: str, text: str, value: Scalar, relation: Any = "=") -> Claim:
    under_T = Term(text.replace("{}", "T"), lambda c: value(c, c.T))
    under_T_prime = Term(text.replace("{}", "T′"), lambda c: value(c, c.T_prime))
    return display(cuts, under_T, Link(f"3.14/{name}", relation, under_T_prime))[0]


_same(
    "elsewhere", "Pr[e ∈ S | e ∈ A, ¬χ_w, {}]", lambda c, T: T.pr(selected, c.active, c.elsewhere)
)
_same("same-probability", "Pr[e ∈ S | e ∈ A, {}]", lambda c, T: T.pr(selected, c.active))
_same(
    "gain-elsewhere", f"E[{GAIN} | e ∈ S, ¬χ_w, {{}}]", lambda c, T: T.gain(selected, c.elsewhere)
)
_at_w = _same(
    "gain-at-w", f"E[{GAIN} | e ∈ S, χ_w, {{}}]", lambda c, T: T.gain(selected, c.chi), "≥"
)
control(_at_w, "Revealing one more element changes nothing.", relation="=")

FRESH = "A_w ∪ (R(x) − B_w − e) ∈ F_e"
SHARING = "A_w ∪ (A ∩ {e′}) ∪ (R(x) − B_w − e − e′) ∈ F_e"
KNOWN = "f(e | (A_w ∪ (A − B_w)) ∩ σ_a^{<e})"
chance_steps = display(
    cuts,
    Term("Pr[e ∈ S | e ∈ A, χ_w, T′]", lambda c: c.T_prime.pr(selected, c.active, c.chi)),
    Link("3.14/chance-at-w-1", "=", Term(f"Pr[{FRESH} | χ_w]", lambda c: c.completed(False)[0])),
    Link("3.14/chance-at-w-2", "=", Term(f"Pr[{SHARING} | χ_w]", lambda c: c.completed(True)[0])),
    Link(
        "3.14/chance-at-w-3",
        "=",
        Term("Pr[e ∈ S | e ∈ A, χ_w, T]", lambda c: c.T.pr(selected, c.active, c.chi)),
    ),
)
gain_steps = display(
    cuts,
    Term(f"E[{GAIN} | e ∈ S, χ_w, T′]", lambda c: c.T_prime.gain(selected, c.chi)),
    Link(
        "3.14/last-display-1",
        "=",
        Term(f"E[{KNOWN} | {FRESH}, χ_w]", lambda c: c.completed(False)[1]),
    ),
    Link(
        "3.14/last-display-2",
        "≤",
        Term(f"E[{KNOWN} | {SHARING}, χ_w]", lambda c: c.completed(True)[1]),
    ),
    Link(
        "3.14/last-display-3",
        "=",
        Term(f"E[{GAIN} | e ∈ S, χ_w, T]", lambda c: c.T.gain(selected, c.chi)),
    ),
)


def _without_chi(name: str, links: list[Claim], holding: set[int], *texts: str) -> None:
    """The display as printed: its two middle terms leave out the condition χ_w."""
    part = int(links is gain_steps)
    fresh = Term(texts[0], lambda c: c.completed(False, told=False)[part])
    sharing = Term(texts[1], lambda c: c.completed(True, told=False)[part])
    terms = links[0].variant["left"], fresh, sharing, links[-1].variant["right"]
    for i, link in enumerate(links, 1):
        sides: dict[str, Any] = {"left": terms[i - 1], "right": terms[i]}
        text = sentence(terms[i - 1], link.variant["relation"], terms[i])
        if i in holding:
            also(link, f"{name}-{i}", text, **sides)
        else:
            over = partial(_standard, ACTIVITY)
            erratum(f"{name}-{i}", text, cause=HISTORY_TELLS, repair=link, over=over, **sides)


_without_chi("3.14/printed-chance", chance_steps, {2}, f"Pr[{FRESH}]", f"Pr[{SHARING}]")
_without_chi(
    "3.14/printed-gain", gain_steps, {1, 2}, *(f"E[{KNOWN} | {X}]" for X in (FRESH, SHARING))
)


def _bayes(case: Cut, T: TreeExperiment) -> Quotient:
    likelihood = T.pr(selected, case.active, case.chi)
    return likelihood * T.pr(case.chi, case.active) / T.pr(selected, case.active)


BAYES = "Pr[e ∈ S | e ∈ A, {0}, χ_w]·Pr[χ_w | e ∈ A, {0}]/Pr[e ∈ S | e ∈ A, {0}]"
display(
    cuts,
    Term("Pr[χ_w | T, e ∈ S]", lambda c: c.T.pr(c.chi, selected)),
    Link(
        "3.14/bayes-1",
        "=",
        Term("Pr[χ_w | e ∈ A, T, e ∈ S]", lambda c: c.T.pr(c.chi, c.active, selected)),
    ),
    Link("3.14/bayes-2", "=", Term(BAYES.format("T"), lambda c: _bayes(c, c.T))),
    Link("3.14/bayes-3", "=", Term(BAYES.format("T′"), lambda c: _bayes(c, c.T_prime))),
    Link(
        "3.14/bayes-4",
        "=",
        Term("Pr[χ_w | e ∈ A, T′, e ∈ S]", lambda c: c.T_prime.pr(c.chi, c.active, selected)),
    ),
    Link("3.14/bayes-5", "=", Term("Pr[χ_w | T′, e ∈ S]", lambda c: c.T_prime.pr(c.chi, selected))),
)
