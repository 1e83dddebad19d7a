import ocrs
from book.signatures import as_written


def test_an_alias_keeps_its_name():
    assert as_written(ocrs.Constraint.violation) == ("(x: Vector, b: Number=ONE)", "Load | None")


def test_a_generated_function_has_no_source():
    assert as_written(ocrs.Load.__init__) is None
