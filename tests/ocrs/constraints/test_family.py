import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import constraints

import ocrs


@given(constraints(5), st.frozensets(st.integers(1, 4)))
def test_each_quick_test_of_selectability_agrees_with_the_search(constraint, rivals):
    assert constraint.selectable(0, rivals) == ocrs.Family.selectability_test(constraint, rivals)(0)


@pytest.mark.parametrize("name", ["selectability_test", "welcomes"])
def test_a_subclass_may_override_the_test_under_either_name(name):
    def refuse_c(self, rivals, by_parts=False):
        inherited = getattr(super(Picky, self), name)(rivals, by_parts)
        return lambda e: e != "c" and inherited(e)

    Picky = type("Picky", (ocrs.UniformMatroid,), {name: refuse_c})
    seat, nobody = Picky("abc", 1), frozenset()
    assert [seat.selectable(e, nobody) for e in "abc"] == [True, True, False]
    assert not seat.welcomes(nobody)("c") and not seat.selectable("a", frozenset("b"))
    assert not ocrs.Within(seat, "abc").selectable("c", nobody)
