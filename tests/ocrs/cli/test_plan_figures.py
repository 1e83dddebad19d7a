from command_line import answer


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
