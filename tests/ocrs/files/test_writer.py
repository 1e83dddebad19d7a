import pytest
from hypothesis import given
from strategies import instances

import ocrs
from ocrs.files.reader import InstanceFile
from ocrs.files.writer import constraints_as_json, instance_file_text, write_new_file


@given(instances())
def test_a_written_instance_reads_back(instance):
    constraint, x, b = instance
    text = instance_file_text(constraint, x, b, comment="é")
    file = InstanceFile(text.encode(), elements_from="x", required=["constraints"])
    assert file.constraint().sets(file.names.elements) == constraint.sets(constraint.elements)
    assert (list(file.probabilities("x").values()), file.b()) == (list(x.values()), b)


def test_a_constraint_with_no_file_format_is_refused_by_name():
    class Strange(ocrs.Constraint):
        packing = loads = None

    with pytest.raises(ocrs.InputError, match="cannot describe the class Strange"):
        constraints_as_json(Strange("a"))


def test_no_file_is_overwritten(tmp_path):
    written = [write_new_file(tmp_path / "bad.json", text) for text in "abc"]
    assert [path.name for path in written] == ["bad.json", "bad-2.json", "bad-3.json"]
    assert [path.read_text() for path in written] == ["a", "b", "c"]
