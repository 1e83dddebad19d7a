"""The exit statuses of `ocrs-verify`."""

from enum import IntEnum


class Status(IntEnum):
    """How a run ended."""

    AS_EXPECTED = 0
    FAULT = 1  # a claim did not run, or does not have its expected verdict
    BAD_USAGE = 2
    CRASH = 3
    INTERRUPTED = 130
