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
