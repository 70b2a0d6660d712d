"""The launcher's error class, and its output to the terminal."""

import sys
from contextlib import suppress


class LaunchError(Exception):
    """A problem that the user can fix. It is printed without a traceback."""


def print_status(message: str) -> None:
    # A closed terminal must not keep the launcher from stopping its processes.
    with suppress(OSError):
        print(message, flush=True)


def warn(message: str) -> None:
    with suppress(OSError):
        print(message, file=sys.stderr, flush=True)
