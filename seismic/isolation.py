"""Runs a parser of uploaded files in a child process, with no secrets and with limits on memory and time.

This module is also the child's entry point, so that the limits hold before the parser is imported.
"""

import os
import resource
import runpy
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

# Python needs these to start on some systems. Every other variable is withheld, since any may be a secret.
INHERITED_VARIABLES = (
    "LD_LIBRARY_PATH",
    "DYLD_LIBRARY_PATH",
    "PYTHONHOME",
    "PYTHONPYCACHEPREFIX",
    "PYTHONDONTWRITEBYTECODE",
)
OUT_OF_MEMORY_STATUS = 3


class ChildFailed(Exception):
    """The child process gave no result, most likely because of the file that it was reading."""


class TimedOut(ChildFailed):
    pass


class OutOfMemory(ChildFailed):
    pass


def run(module: str, *arguments: str, content: bytes, seconds: int, memory_bytes: int) -> bytes:
    """Runs the module as a program with `content` as its input, and returns its output.

    A hostile file may have taken over the child, so the caller must read the output as data only.
    """
    limits = str(seconds), str(memory_bytes)
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", "seismic.isolation", module, *limits, *arguments],
            input=content,
            capture_output=True,
            timeout=seconds,
            env=_environment(),
        )
    except subprocess.TimeoutExpired:
        raise TimedOut from None
    if child.returncode == 1:  # Python could not run the module, so the file is not the cause.
        raise RuntimeError(child.stderr.decode(errors="replace"))
    if child.returncode == OUT_OF_MEMORY_STATUS:
        raise OutOfMemory
    if child.returncode:
        raise ChildFailed
    return child.stdout


def _environment() -> dict[str, str]:
    inherited = {name: os.environ[name] for name in INHERITED_VARIABLES if name in os.environ}
    return inherited | {
        "PYTHONPATH": os.pathsep.join([str(Path(__file__).parents[1]), *sys.path]),
        # Each thread would otherwise reserve 64 MB of the memory limit for an arena of its own.
        "MALLOC_ARENA_MAX": "1",
    }


def _set_limits(seconds: int, memory_bytes: int) -> None:
    limits = {
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_AS: memory_bytes,
        # The parent enforces the timeout. This limit ends a child whose parent was killed, and allows for
        # four threads.
        resource.RLIMIT_CPU: 4 * seconds + 1,
    }
    for kind, limit in limits.items():
        with suppress(ValueError, OSError):  # The system has a lower limit already, or does not offer one.
            resource.setrlimit(kind, (limit, limit))


def main() -> None:
    module, seconds, memory_bytes = sys.argv[1:4]
    del sys.argv[1:4]
    _set_limits(int(seconds), int(memory_bytes))
    try:
        runpy.run_module(module, run_name="__main__")
    except MemoryError:
        sys.exit(OUT_OF_MEMORY_STATUS)


if __name__ == "__main__":
    main()
