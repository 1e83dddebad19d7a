"""The errors that the library raises on purpose."""


class InputError(ValueError):
    """The input is wrong. The message names the cause."""


class TooLargeError(InputError):
    """The input is sound, but too large for the exact computation that was asked for."""


def require_size(size: int, limit: int, task: str, unit: str = "elements") -> None:
    """Refuse at once what would otherwise run for hours."""
    if size > limit and unit == "steps":
        raise TooLargeError(f"{task} would take too many steps")
    if size > limit:
        raise TooLargeError(f"{task} handles at most {limit:,} {unit}, and this has {size:,}")
