from fractions import Fraction as Q

from ocrs.objectives import tables

PARITY = [0, 1, 1, 0]  # by mask: 1 for a set of odd size


def test_the_marginals_add_up_to_the_multilinear_extension():
    x = [Q(3, 4), Q(1, 3)]
    marginals = [tables.marginal(PARITY, e, x) for e in range(2)]
    assert marginals == [1, Q(-1, 2)]
    assert tables.multilinear(PARITY, x) == x[0] * marginals[0] + x[1] * marginals[1]


def test_only_a_negative_marginal_is_reduced():
    assert tables.non_reducible(PARITY, [Q(3, 4), 1]) == [Q(3, 4), 0]
    assert tables.non_reducible(PARITY, [Q(1, 2), 1]) == [Q(1, 2), 1]


def test_the_pairs_differ_by_single_elements():
    pairs = [(A, B) for A in range(16) for B in range(16) if A < B]
    exchanges = [(A, B) for A, B in pairs if (A & ~B).bit_count() == (B & ~A).bit_count() == 1]
    additions = [(A, B) for A, B in pairs if (A ^ B).bit_count() == 1]
    assert sorted(tables.submodular_pairs(4)) == exchanges
    assert sorted(tables.monotone_pairs(4)) == additions
