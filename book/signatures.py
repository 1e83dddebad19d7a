"""A Sphinx extension: the API page shows types as the source spells them.

Sphinx would expand an alias such as `Vector` into all that it stands for.
"""

import ast
import inspect
from textwrap import dedent
from typing import Any

from sphinx.application import Sphinx

import ocrs


def as_written(function: Any) -> tuple[str, str | None] | None:
    """A function's parameters and its return type. None if it has no source, like a dataclass's."""
    try:
        source = dedent(inspect.getsource(function))
    except (OSError, TypeError):
        return None
    definition = ast.parse(source).body[0]
    if not isinstance(definition, ast.FunctionDef):
        return None
    definition.args.args = [arg for arg in definition.args.args if arg.arg != "self"]
    returns = ast.unparse(definition.returns).strip("'") if definition.returns else None
    return f"({ast.unparse(definition.args)})", returns


def _signature(
    app: Sphinx, what: str, name: str, value: Any, options: Any, signature: str, returns: str
) -> tuple[str, str | None] | None:
    if what in ("function", "method"):
        return as_written(value)
    if what == "class" and signature != "()" and (written := as_written(value.__init__)):
        return written[0], None
    return None


def _public_bases(app: Sphinx, name: str, cls: type, options: Any, bases: list[type]) -> None:
    public = [base for base in cls.__mro__[1:] if base.__name__ in ocrs.__all__]
    bases[:] = public[:1] or [ValueError if issubclass(cls, ValueError) else object]


def setup(app: Sphinx) -> None:
    """Sphinx calls this."""
    app.connect("autodoc-process-signature", _signature)
    app.connect("autodoc-process-bases", _public_bases)
