import re

import pytest

import ocrs
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.families import nonisomorphic_families


def test_exactly_the_matroids_pass_as_bases():
    def accepted(family):
        bases = [A for A in family if not any(A != B and A & B == A for B in family)]
        try:
            ocrs.BasesMatroid([[e for e in range(4) if A >> e & 1] for A in bases], range(4))
        except ocrs.InputError:
            return False
        return True

    assert sum(map(accepted, nonisomorphic_families(4))) == len(matroids_on(4, loops=True)) == 17


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        pytest.param(lambda: ocrs.BasesMatroid([]), "at least one", id="none"),
        pytest.param(lambda: ocrs.BasesMatroid(["a", "bc"]), "differ in size", id="two sizes"),
        pytest.param(
            lambda: ocrs.BasesMatroid(["ab", "cd"]),
            "nothing in {'c', 'd'} can replace 'a' in {'a', 'b'}",
            id="no exchange",
        ),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ocrs.InputError, match=re.escape(cause)):
        build()
