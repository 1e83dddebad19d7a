"""The errors that the library raises on purpose."""


class InputError(ValueError):
    """The input is wrong, and the message names the cause.

    It is a `ValueError`. Catching it also catches its special cases, `OutsidePolytopeError` and
    `TooLargeError`.

    Examples
    --------
    >>> import ocrs
    >>> seat = ocrs.UniformMatroid(["ann", "bo"], 1)
    >>> try:
    ...     ocrs.greedy_scheme(seat, {"ann": 0.5, "bo": -0.5})
    ... except ocrs.InputError as error:
    ...     print(error)
    x['bo'] must lie in [0, 1], and it is -1/2
    """


class TooLargeError(InputError):
    """The input is sound, but too large for the exact computation that was asked for.

    The library raises it rather than run for hours. Many exact methods have a counterpart that
    samples and works at any size, such as `estimate_selectability`, or a plan's `simulate`.

    Examples
    --------
    >>> import ocrs
    >>> head_count = ocrs.SetFunction([f"guest {k}" for k in range(30)], len)
    >>> try:
    ...     head_count.multilinear([0.5] * 30)
    ... except ocrs.TooLargeError as error:
    ...     print(error)
    the table of a set function handles at most 16 elements, and this has 30
    >>> round(head_count.estimate_multilinear([0.5] * 30, samples=1000, seed=0).value)
    15
    """


def require_size(size: int, limit: int, task: str, unit: str = "elements") -> None:
    """Refuse a task whose size, counted in `unit`, is past the limit.

    For the unit "steps" the message gives no numbers, since a user has no way to count steps.
    """
    if size <= limit:
        return
    if unit == "steps":
        raise TooLargeError(f"{task} would take too many steps")
    raise TooLargeError(f"{task} handles at most {limit:,} {unit}, and this has {size:,}")
