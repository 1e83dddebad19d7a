"""The types of the ledger describe the JSON that runs really write."""

from types import UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints, is_typeddict

from committed_notebooks import STORED_LEDGER, committed_ledger

from proofs_checks.evidence.entries import Ledger, Number
from proofs_checks.runner import ledger


def has_type(value, expected):
    origin, arguments = get_origin(expected), get_args(expected)
    if expected is Any:
        return True
    if is_typeddict(expected):
        fields = get_type_hints(expected)
        right_keys = expected.__required_keys__ <= value.keys() <= fields.keys()
        return right_keys and all(has_type(value[key], fields[key]) for key in value)
    if origin is UnionType:
        return any(has_type(value, option) for option in arguments)
    if origin is Literal:
        return value in arguments
    if origin is list:
        return isinstance(value, list) and all(has_type(item, arguments[0]) for item in value)
    if origin is dict:
        return all(has_type(item, arguments[1]) for item in value.values())
    return isinstance(value, expected)


def test_the_committed_and_the_stored_ledger_have_the_declared_type():
    assert has_type(committed_ledger(), Ledger)
    assert has_type(ledger.read(STORED_LEDGER), Ledger)


def test_a_missing_unknown_or_mistyped_key_is_noticed():
    assert has_type({"exact": "1", "float": 1.0}, Number)
    assert not has_type({"exact": "1"}, Number)
    assert not has_type({"exact": "1", "float": 1.0, "more": 1}, Number)
    assert not has_type({"exact": 1, "float": 1.0}, Number)
