import pytest
from command_line import ONE, answer


def test_past_exact_analysis_numbers_are_estimates_or_left_out(run_ocrs):
    ring = [{"type": "matching", "edges": {str(k): [k, (k + 1) % 30] for k in range(30)}}]
    few = [{"type": "uniform", "rank": 9}]
    values = {str(k): [[k, 0.5], [0, 0.5]] for k in range(30)}
    found = answer(
        run_ocrs,
        "selectability",
        {"constraints": ring + few, "x": dict.fromkeys(values, 0.2)},
        "--samples",
        200,
    )
    assert (
        set(found["selectability"]["0"]) == {"float", "low", "high"}
        and "estimate" in found["notes"][0]
    )
    found = answer(run_ocrs, "prophet", {"constraints": few, "values": values}, "--samples", 200)
    assert found["worst_case"]["high"] < found["optimum"]["low"] < found["relaxation"]["float"]
    found = answer(run_ocrs, "pricing", {"constraints": ring, "values": values}, "--samples", 200)
    assert not {"optimum", "worst_case"} & set(found) and "left out" in found["notes"][0]


SEAT = {"constraints": ONE, "values": {"poor": [[1, 1]], "rich, very": [[9, 1]]}}
PROBING = {"inner": ONE, "outer": ONE, "p": dict.fromkeys(SEAT["values"], 1)}
PROBING["weights"] = {"poor": 1, "rich, very": 9}
PLANS = pytest.mark.parametrize(
    ("command", "file"),
    [("prophet", SEAT), ("pricing", SEAT), ("probe", PROBING)],
    ids=["prophet", "pricing", "probe"],
)


@PLANS
def test_an_untuned_plan_stands_beside_first_come_and_points_to_tuning(run_ocrs, command, file):
    _, text, _ = run_ocrs(command, file, "--samples", 50)
    assert "first-come" in text and "--tune" in text
    at_random, by_default = answer(run_ocrs, command, file, "--samples", 400)["comparison"]
    assert at_random["first_come"]["low"] < 5 < at_random["first_come"]["high"]
    assert (at_random["order"], by_default["first_come"]["float"]) == ("random", 1)


@PLANS
@pytest.mark.parametrize("goal", ["worst", "random"])
def test_a_tuned_plan_waits_for_the_rich_whatever_b_the_file_has(run_ocrs, command, file, goal):
    flags = "--tune", goal, "--samples", 9
    found = answer(run_ocrs, command, file | {"b": 0.1}, *flags)
    assert (found["tune"], found["guarantee"]["exact"], found["worst_case"]["exact"]) == (
        goal,
        "1",
        "9",
    )
    assert "b" not in found and "--tune" not in run_ocrs(command, file, *flags)[1]


@PLANS
def test_an_order_by_name(run_ocrs, command, file):
    found = answer(run_ocrs, command, file, "--order", '"rich, very", poor', "--samples", 9)
    [row] = found["comparison"]
    assert (row["order"], row["first_come"]["float"]) == ("as given", 9)
    assert found["simulated"] == row["plan"]
    status, _, error = run_ocrs(command, file, "--order", "pour")
    assert status == 2 and "--order" in error and "did you mean 'poor'" in error


@PLANS
def test_the_flag_b_overrides_the_file(run_ocrs, command, file):
    found = answer(run_ocrs, command, file | {"b": 0.1}, "--b", "3/4", "--samples", 9)
    assert found["b"]["exact"] == "3/4"


@pytest.mark.parametrize(
    "flags",
    [
        ["--b", "2"],
        ["--b", "half"],
        ["--b", "1", "--tune", "worst"],
        ["--tune", "best"],
        ["--order", ""],
    ],
    ids=" ".join,
)
def test_wrong_flags(run_ocrs, flags):
    with pytest.raises(SystemExit, match="2"):
        run_ocrs("prophet", SEAT, *flags)


@pytest.mark.parametrize(
    ("n", "keys"),
    [(40, {"exact", "float"}), (900, {"float", "low", "high"})],
    ids=["short", "long"],
)
def test_many_seats_are_not_sampled(run_ocrs, n, keys):
    x = {str(k): f"1/{1000 + k}" for k in range(n)}
    found = answer(run_ocrs, "selectability", {"constraints": ONE, "x": x}, "--b", "0.9")
    assert set(found["selectability"]["0"]) == keys
    assert found["selectability"]["0"]["float"] == pytest.approx(1000 / (999 + n), abs=1e-12)
