from command_line import answer, with_constraint


def test_an_element_that_fits_nowhere_is_reported(run_ocrs):
    content = with_constraint(type="knapsack", sizes={"a": 1, "c": 2})
    for command in "selectability", "best":
        found = answer(run_ocrs, command, content)
        assert found["never_selectable"] == ["c"] and found["selectability"]["c"]["exact"] == "0"
