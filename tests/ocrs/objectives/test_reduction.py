import networkx as nx
import pytest
from hypothesis import given
from strategies import lists, objectives, shares

from ocrs import InputError, SetFunction
from ocrs.objectives.reduction import reduced, sampled_reduced


@given(objectives(5), lists(shares(), 5))
def test_reduction_and_pruning_never_lose_value(f, x):
    assert f.multilinear(reduced(f, x)) >= f.multilinear(x)
    assert f(f.prune(f.elements)) >= f(f.elements)


def test_reduction_by_sampling_goes_past_the_exact_limit():
    f = SetFunction.cut(nx.star_graph(19))
    kept = sampled_reduced(f, [0.9] + [0.05] * 19, loss="1/10", seed=0)
    assert {e for e, p in kept.items() if p} == {0}


@pytest.mark.parametrize(("loss", "failure"), [(0, 1), (1, 0)], ids=["no loss", "no failure"])
def test_sampling_cannot_be_asked_to_be_exact(loss, failure):
    with pytest.raises(InputError) as refusal:
        sampled_reduced(SetFunction("ab", len), [0, 0], loss, failure)
    assert str(refusal.value) == "loss and failure must be positive: sampling is never exact"
