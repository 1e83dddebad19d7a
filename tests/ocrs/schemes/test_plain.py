from fractions import Fraction
from random import Random

import pytest
from tuning_cases import CONSTRAINTS, random_point

import ocrs
from ocrs.schemes.plain import PlainScheme

pytestmark = pytest.mark.mutation


@pytest.mark.parametrize("seed", range(10), ids="seed {}".format)
@pytest.mark.parametrize("kind", CONSTRAINTS)
def test_its_formulas_are_the_definition(kind, seed):
    rng = Random(seed)
    scheme = PlainScheme(CONSTRAINTS[kind](rng, 6), random_point(rng, range(6)))
    assert scheme.selectability() == ocrs.selectability_by_definition(scheme)


def test_a_subclass_that_allows_less_gets_no_formula():
    class OneEdge(ocrs.Matching):
        def packing(self):
            return ocrs.OraclePacking(lambda edges: len(edges) <= 1)

    scheme = PlainScheme(OneEdge(["st", "uv"]), {0: Fraction(1), 1: Fraction(1, 4)})
    assert scheme.selectability() == {0: Fraction(3, 4), 1: 0}
