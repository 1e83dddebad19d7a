from command_line import ONE, answer


def test_an_empty_list_of_constraints_costs_nothing(run_ocrs):
    found = answer(
        run_ocrs, "probe", {"inner": ONE, "outer": [], "p": {"a": 1}, "weights": {"a": 1}}
    )
    assert (found["guarantee"]["exact"], found["outer"]) == ("1/4", [])
