"""What the paper asserts, and the means to check it.

The names in `__all__` are the public interface. Everything else may change.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from proofs_checks.conjectures import Verdict, try_scheme

__all__ = ["Verdict", "try_scheme"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from proofs_checks import conjectures  # slow to import, and `ocrs-verify --help` comes by here

    return getattr(conjectures, name)
