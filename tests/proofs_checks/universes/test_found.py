import json

from proofs_checks.universes.found import FOLDER, Found, read_found, write_found


def test_found_instances_read_back(tmp_path):
    found = Found("x in [0, 1]², 40 starts", [{"x": ["1/3", "1"]}, {"x": []}])
    write_found("example", found, tmp_path)
    assert read_found("example", tmp_path) == found


def test_no_stored_instance_holds_a_float():
    def refuse(text):
        raise AssertionError(f"{path.name} holds the float {text}")

    paths = list(FOLDER.glob("*.json"))
    for path in paths:
        json.loads(path.read_text(encoding="utf-8"), parse_float=refuse)
    assert paths
