import numpy as np
import pytest

from ocrs.schemes.bridges import count_spanned_edges

pytestmark = pytest.mark.mutation

# A triangle with a tail, a loop, and a twin of the tail that is never active.
ENDS = np.array([[0, 1], [1, 2], [2, 0], [2, 3], [3, 3], [3, 2]], dtype=np.int32)
SAMPLES = {
    "nothing active": ([0, 0, 0, 0, 0], [0, 0, 0, 0, 1, 0]),
    "a path": ([1, 1, 0, 1, 0], [0, 0, 1, 0, 1, 1]),
    "two components": ([1, 0, 0, 1, 1], [0, 0, 0, 0, 1, 1]),
    "everything": ([1, 1, 1, 1, 1], [1, 1, 1, 0, 1, 1]),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_an_edge_is_spanned_if_the_other_active_ones_connect_its_ends(name):
    active, spanned = SAMPLES[name]
    assert count_spanned_edges(ENDS, 4, np.array([active], dtype=bool)).tolist() == spanned


def test_no_sample_leaves_a_trace_in_the_next():
    draws = np.array([active for active, _ in SAMPLES.values()] * 2, dtype=bool)
    assert count_spanned_edges(ENDS, 4, draws).tolist() == [2, 2, 4, 0, 8, 6]
