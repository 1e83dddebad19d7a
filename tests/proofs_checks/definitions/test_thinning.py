from fractions import Fraction as Q

from small_schemes import ONE_OF_THREE

from proofs_checks.definitions.thinning import thinned


def test_only_the_sets_that_can_be_kept_are_listed():
    law = thinned([(Q(1, 2), ONE_OF_THREE)], {"a": 1, "b": Q(1, 3), "c": 0})
    assert [(p, family.allowed) for p, family in law] == [(Q(1, 6), {"a", "b"}), (Q(1, 3), {"a"})]
