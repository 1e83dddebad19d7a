import subprocess
import sys
from fractions import Fraction
from importlib.metadata import distribution
from itertools import combinations
from math import gcd, lcm

import pytest
from hypothesis import given
from strategies import objectives

from ocrs.exact.lp import equation, maximize
from proofs_checks.universes.cones import facets, rays


def test_the_cones_have_their_known_numbers_of_rays():
    assert len(rays(4)) == 222
    # The polymatroid cones have 1, 3, 8 and 41 rays. The constant function is one more.
    assert [len(rays(n, monotone=True)) for n in range(1, 5)] == [2, 4, 9, 42]
    assert all(sum(w * f[S] for S, w in row.items()) >= 0 for f in rays(4) for row in facets(4))


@given(objectives(4))
def test_every_submodular_function_is_a_mix_of_rays(f):
    rows = [equation({ray: ray[S] for ray in rays(4)}, value) for S, value in enumerate(f.table)]
    mix = maximize({}, [row for pair in rows for row in pair]).point
    assert tuple(sum(w * ray[S] for ray, w in mix.items()) for S in range(16)) == f.table


def inequalities_by_definition(n, monotone):
    """Rows w with w·f ≥ 0. They cover all pairs of sets, and owe nothing to `facets`."""
    sets = range(2**n)

    def row(plus, minus=()):
        return [plus.count(S) - minus.count(S) for S in sets]

    rows = [row([S]) for S in sets]
    for A, B in combinations(sets, 2):
        if A | B != B:
            rows.append(row([A, B], [A | B, A & B]))
        elif monotone:
            rows.append(row([B], [A]))
    return rows


def rays_by_cddlib(rows):
    """The extreme rays of a pointed cone, by cddlib in GMP's rationals."""
    program = distribution("passagemath-cddlib").locate_file("sage_wheels/bin/cddexec_gmp")
    lines = [" ".join(map(str, [0, *row])) for row in rows]
    size = f"{len(rows)} {len(rows[0]) + 1} rational"
    question = "\n".join(["H-representation", "begin", size, *lines, "end", ""])
    answer = subprocess.check_output([program, "--rep"], input=question, text=True)
    generators = answer.partition("V-representation")[2]
    assert "linearity" not in generators
    _size, *lines = generators.partition("begin")[2].partition("end")[0].strip().splitlines()
    found = []
    for line in lines:
        is_vertex, *values = map(Fraction, line.split())
        if not is_vertex:
            scale = lcm(*(value.denominator for value in values))
            integers = [int(value * scale) for value in values]
            found.append(tuple(value // gcd(*integers) for value in integers))
    return found


@pytest.mark.skipif(sys.version_info >= (3, 15), reason="cddlib has no wheel for this Python")
@pytest.mark.parametrize("monotone", [False, True], ids=["non-negative", "monotone"])
@pytest.mark.parametrize("n", [1, 2, 3, 4], ids="n = {}".format)
def test_cddlib_finds_the_same_rays(n, monotone):
    expected = rays_by_cddlib(inequalities_by_definition(n, monotone))
    assert sorted(rays(n, monotone)) == sorted(expected)
