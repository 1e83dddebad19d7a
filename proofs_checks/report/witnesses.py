"""The instances and witnesses of a ledger, as Markdown."""

from typing import Any

from proofs_checks.evidence.entries import Instance, Witness
from proofs_checks.report.markdown import escape

NEGATION = {"≥": "<", ">": "≤", "≤": ">", "<": "≥", "=": "≠", "⊆": "⊄"}

SELF_DESCRIBING = ("constraint", "matroid", "knapsack", "graph")
"""The fields whose values say what they are, as in "knapsack with sizes 1 1/2"."""


def instance_text(instance: Instance) -> str:
    """The fields of an instance: first its constraint, then x, then the others by name."""
    # A notebook's file does not keep the order of keys, so the order is fixed here.
    names = sorted(instance)
    parts = [_value_text(instance[name]) for name in names if name in SELF_DESCRIBING]
    if "x" in instance:
        parts.append(_field_text("x", instance["x"]))
    others = [name for name in names if name not in SELF_DESCRIBING and name != "x"]
    parts += [_field_text(name, instance[name]) for name in others]
    return escape("; ".join(parts))


def witness_text(witness: Witness) -> str:
    """An instance, and how the claim fails on it."""
    instance = instance_text(witness["instance"])
    if "goal" in witness:
        failure = f"`{witness['goal']}` fails"
        return f"{failure} at {instance}" if instance else failure
    if witness["right"] is True:  # the claim asserts a fact, so there are no sides to show
        return instance
    left = _value_text(witness["left"])
    right = _value_text(witness["right"])
    failure = escape(f"{left} {NEGATION[witness['relation']]} {right}")
    return f"{instance}. There, {failure}"


def _field_text(name: str, value: Any) -> str:
    return f"{name} = {_value_text(value)}"


def _value_text(value: Any) -> str:
    if isinstance(value, list):
        return "(" + ", ".join(map(_value_text, value)) + ")"
    if not isinstance(value, dict):
        return str(value)
    has_named_fields = all(key[0].isalpha() for key in value)
    if has_named_fields:
        return ", ".join(_field_text(name, value[name]) for name in sorted(value))
    # A distribution, or a number for each element. Short keys come first, so 2 precedes 10.
    keys = sorted(value, key=lambda key: (len(key), key))
    return "{" + ", ".join(f"{key}: {_value_text(value[key])}" for key in keys) + "}"
