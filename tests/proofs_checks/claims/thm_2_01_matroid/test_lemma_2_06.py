"""A fault in the library must refute the claim that is there to notice it."""

import pytest
from quick_checks import quick_witness

from ocrs.schemes import sampled_chain
from proofs_checks.claims.thm_2_01_matroid import cases_sampling


def test_a_sampler_that_allows_for_too_few_estimates(monkeypatch):
    monkeypatch.setattr(sampled_chain, "estimate_budget", lambda n: n)
    assert quick_witness("2.6/estimates-counted")


def test_more_chains_than_the_error_probability_covers_are_refused(monkeypatch):
    monkeypatch.setattr(cases_sampling, "MOST_RUNS", 3)
    with pytest.raises(ValueError, match="covers 3 sampled chains"):
        quick_witness("2.6/sampled-runs")
