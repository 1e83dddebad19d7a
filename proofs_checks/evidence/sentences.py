"""The instances and witnesses of a ledger, as plain sentences."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from string import Formatter
from typing import Any

from proofs_checks.evidence.entries import Instance, Witness

NEGATION = {"≥": "<", ">": "≤", "≤": ">", "<": "≥", "=": "≠", "⊆": "⊄"}

SELF_DESCRIBING = ("constraint", "matroid", "knapsack", "graph")
"""The fields whose values say what they are, as in "knapsack with sizes 1 1/2"."""

LONGEST_FRACTION = 7
"""In a sentence, a side with more characters than this is given as a decimal."""


def witness_sentence(witness: Witness) -> str:
    """An instance, and how the claim fails on it. There is no full stop at the end."""
    failure = str(witness.get("says") or _bare_failure(witness)).removesuffix(".")
    instance = instance_sentence(witness["instance"])
    if failure[:1].isupper() or not instance:
        return failure
    if not failure:
        return f"It fails for: {instance}"
    return f"Take: {instance}. Then {failure}"


def _bare_failure(witness: Witness) -> str:
    """The failure, where the claim gives no words for it."""
    if "goal" in witness:
        return f"it is false that {witness['goal']}"
    if witness["right"] is True:  # the claim asserts a fact, so there are no sides to show
        return ""
    left, right = _readable_sides(witness["left"], witness["right"])
    return f"the two sides are {left} {NEGATION[witness['relation']]} {right}"


def fill_in(template: str, seen: Mapping[str, Any]) -> str:
    """The `says` of a comparison, with the values of a witness in its gaps.

    >>> seen = {"instance": {"x": ["1/2", "0"]}, "left": "1/3", "right": "1234/2345"}
    >>> fill_in("at {x[0]} it gets {left} and not {right}", seen)
    'at 1/2 it gets 1/3 and not 0.526…'
    """
    left, right = _readable_sides(seen["left"], seen["right"])
    return _ValueFormatter().format(template, **{**seen["instance"], "left": left, "right": right})


class _ValueFormatter(Formatter):
    """Writes lists and mappings as an instance has them."""

    def get_field(self, field_name: str, args: Any, kwargs: Mapping[str, Any]) -> Any:
        try:
            return super().get_field(field_name, args, kwargs)
        except (LookupError, TypeError):  # a slip in the words must not hide the witness
            return "{" + field_name + "}", field_name

    def format_field(self, value: Any, format_spec: str) -> str:
        return _value_text(value)


def _readable_sides(left: Any, right: Any) -> tuple[str, str]:
    """Two values as text. Long numbers become decimals, with enough digits to tell them apart."""
    texts = _value_text(left), _value_text(right)
    first, second = (_decimal_value(text) for text in texts)
    if first is None or second is None:
        return texts
    differing = (k for k in range(3, 25) if Decimal(f"{first:.{k}g}") != Decimal(f"{second:.{k}g}"))
    digits = next(differing, 3)

    def shown(text: str, value: Decimal) -> str:
        if len(text) <= LONGEST_FRACTION:
            return text
        rounded = f"{value:.{digits}g}"
        return rounded if Decimal(rounded) == value else f"{rounded}…"

    return shown(texts[0], first), shown(texts[1], second)


def _decimal_value(text: str) -> Decimal | None:
    """The value of a rational or a sum of exponentials, to 28 digits. None for any other text."""
    if re.fullmatch(r"-?\d+(/\d+)?", text):
        value = Fraction(text)
        return Decimal(value.numerator) / value.denominator
    if re.fullmatch(r"([-+*/() \d]|exp)+", text) and "exp" in text:
        import sympy  # slow to import, and seldom needed

        return Decimal(str(sympy.sympify(text).evalf(28)))
    return None


def instance_sentence(instance: Instance) -> str:
    """The fields of an instance: first its constraint, then x, then the others by name."""
    # A notebook's file does not keep the order of keys, so the order is fixed here.
    names = sorted(instance)
    parts = [_value_text(instance[name]) for name in names if name in SELF_DESCRIBING]
    if "x" in instance:
        parts.append(_field_text("x", instance["x"]))
    others = [name for name in names if name not in SELF_DESCRIBING and name != "x"]
    parts += [_field_text(name, instance[name]) for name in others]
    return "; ".join(parts)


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
