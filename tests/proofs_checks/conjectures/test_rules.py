import pytest

from proofs_checks import try_scheme


@pytest.mark.parametrize(
    ("outcomes", "reason"),
    [
        pytest.param(lambda x: [(1, lambda S: True)], "infeasible set {0, 1}", id="infeasible"),
        pytest.param(
            lambda x: [(1, [{e} for e in x])],
            "not down-closed: it holds {0} but not {}",
            id="not down-closed",
        ),
        pytest.param(lambda x: [(1, [])], "a family is empty", id="empty family"),
        pytest.param(lambda x: [(0.5, [()]), (0.4, [()])], "sum to 9/10", id="mass below 1"),
        pytest.param(
            lambda x: [(2, [()]), (-1, [()])], "-1 is negative", id="negative probability"
        ),
        pytest.param(lambda x: [(1, [(), "z"])], "not in the ground set", id="unknown element"),
        pytest.param(lambda x: [(1, list(x))], "a collection of sets", id="elements for sets"),
        pytest.param(lambda x: None, "must yield pairs", id="no pairs"),
    ],
)
def test_what_is_no_scheme_is_reported_as_such(outcomes, reason):
    verdict = try_scheme(lambda _, x, b: outcomes(x), "single item", 0, save=None)
    assert verdict.outcome == "invalid" and reason in verdict.reason
