from fractions import Fraction as Q

import pytest
from hypothesis import given, settings
from small_schemes import size_refusal
from strategies import instances

import ocrs
from ocrs.analysis.best import subfamilies
from ocrs.exact.subsets import power_set
from ocrs.schemes.listed import ListedScheme


@settings(max_examples=20)
@given(instances(most=4))
def test_the_best_scheme_attains_its_value_and_beats_the_papers(instance):
    constraint, x, _ = instance
    best = ocrs.best_scheme(constraint, x)
    for scheme in best.deterministic, best.randomized:
        assert min(ocrs.selectability_by_definition(scheme).values()) == scheme.guarantee
        run = scheme.start(0)
        assert [e for e in scheme.elements if run.offer(e)] in constraint
    paper = min(ocrs.greedy_scheme(*instance).selectability().values())
    assert best.randomized.guarantee >= max(paper, best.deterministic.guarantee)


def test_the_best_scheme_on_five_free_elements_accepts_everything():
    best = ocrs.best_scheme(ocrs.UniformMatroid("abcde", 5), [0.5] * 5)
    assert best.randomized.maximal_sets() == [(1, [frozenset("abcde")])]


def test_no_family_beats_the_certificate():
    sack = ocrs.Knapsack({"too large": 2, "s1": "1/3", "s2": "1/3", "big": 1})
    x = sack.point([0, "1/2", "1/2", "1/6"])
    best = ocrs.best_scheme(sack, x)
    assert best.certificate.keys() == {"s1", "s2", "big"}
    assert sum(best.certificate.values()) == 1

    def weighted_mean(family):
        chances = ListedScheme(sack, x, [(1, family)], 0).selectability()
        return sum(weight * chances[e] for e, weight in best.certificate.items())

    families = [family for family in subfamilies(sack.sets(sack.elements)) if family]
    assert max(map(weighted_mean, families)) == best.randomized.guarantee == Q(10, 19)


def test_where_nothing_fits_no_element_counts():
    best = ocrs.best_scheme(ocrs.UniformMatroid("ab", 0), [0, 0])
    assert (best.deterministic.guarantee, best.randomized.guarantee, best.certificate) == (1, 1, {})


@pytest.mark.parametrize(("n", "dedekind_number"), list(enumerate([2, 3, 6, 20, 168])))
def test_the_down_closed_families_are_counted_by_dedekinds_numbers(n, dedekind_number):
    assert len(subfamilies(power_set(n))) == dedekind_number


def test_too_many_families_are_refused():
    assert size_refusal(subfamilies, power_set(3), limit=19) == (
        "the best scheme is chosen from at most 19 down-closed families, and these 8 feasible sets "
        "have more; 5 elements are always within reach"
    )
