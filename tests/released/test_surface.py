"""A program written against a release keeps working. A recorded surface is never edited."""

import json
from functools import cache
from pathlib import Path

import pytest
from public_surface import surface

RELEASES = {
    path.stem.removeprefix("surface-"): json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("surface-*.json"))
}
POSITIONAL = {"POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL"}
today = cache(surface)


def released(section):
    """One named case for each entry of this section, in each release."""
    cases = [
        pytest.param(name, entry, id=f"{version} {name}")
        for version, recorded in RELEASES.items()
        for name, entry in recorded[section].items()
    ]
    return pytest.mark.parametrize(("name", "old"), cases)


def assert_old_calls_work(old, new):
    positional = [name for name, kind, _ in old if kind in POSITIONAL]
    assert [name for name, _, _ in new[: len(positional)]] == positional
    assert [parameter for parameter in new if parameter in old] == old
    added = [parameter for parameter in new if parameter not in old]
    assert all(default is not None or kind.startswith("VAR") for _, kind, default in added)


def assert_members_stay(old, new):
    assert sorted(old.keys() - new.keys()) == []
    for name, parameters in old.items():
        assert (parameters is None) == (new[name] is None), name
        if parameters is not None:
            assert_old_calls_work(parameters, new[name])


def cut_down(new, old):
    """The new JSON without the keys that the old one lacks."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: cut_down(new[key], old[key]) for key in new if key in old}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(cut_down, new, old))
    return new


@released("names")
def test_a_public_name_keeps_its_arguments_and_members(name, old):
    new = today()["names"][name]
    assert_old_calls_work(old["parameters"], new["parameters"])
    if "members" in old:
        assert_members_stay(old["members"], new["members"])
        assert set(old["bases"]) <= set(new["bases"])
        assert set(new["abstract"]) <= set(old["abstract"])  # or a user's subclass would break


@released("objects")
def test_a_returned_object_keeps_its_members(name, old):
    assert_members_stay(old, today()["objects"][name])


@released("flags")
def test_a_command_keeps_its_flags(name, old):
    assert set(old) <= set(today()["flags"][name])


@released("json")
def test_a_json_report_keeps_its_keys_and_values(name, old):
    new = today()["json"][name]
    assert len(new["notes"]) >= len(old["notes"])  # they are sentences, and may be reworded
    assert cut_down(new, old) | {"notes": old["notes"]} == old


@released("seeded")
def test_a_seeded_run_keeps_its_result(name, old):
    assert today()["seeded"][name] == old


@pytest.mark.parametrize("version", RELEASES)
def test_every_claim_keeps_its_id_and_its_notebook(version):
    for section in "claims", "assumed":
        assert cut_down(today()[section], RELEASES[version][section]) == RELEASES[version][section]


@pytest.mark.parametrize(
    "new",
    [
        pytest.param([["y", "POSITIONAL_OR_KEYWORD", "1"]], id="renamed"),
        pytest.param([["x", "KEYWORD_ONLY", "1"]], id="no longer positional"),
        pytest.param([["x", "POSITIONAL_OR_KEYWORD", "2"]], id="another default"),
        pytest.param(
            [["x", "POSITIONAL_OR_KEYWORD", "1"], ["y", "KEYWORD_ONLY", None]], id="one more needed"
        ),
    ],
)
def test_a_broken_signature_is_noticed(new):
    with pytest.raises(AssertionError):
        assert_old_calls_work([["x", "POSITIONAL_OR_KEYWORD", "1"]], new)
