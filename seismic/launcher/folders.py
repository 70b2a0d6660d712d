"""The launcher's own folders: two inside the data folder, and a temporary one for sockets."""

import os
import shutil
import stat
import tempfile
from contextlib import suppress
from pathlib import Path

from seismic.launcher import locks
from seismic.launcher.errors import LaunchError

SCRATCH_PREFIX = "shearworks-"
MAX_SCRATCH_PARENT_LENGTH = 50  # A socket's whole path must fit in about 100 bytes.
MAX_LOG_BYTES = 5_000_000


def make_data_dir(data_dir: Path) -> None:
    try:
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise LaunchError(
            f"The data folder {data_dir} cannot be made: {error.strerror}. "
            "Set SHEARWORKS_DATA_DIR to a folder that you can write to."
        ) from error
    if not os.access(data_dir, os.W_OK | os.X_OK):
        raise LaunchError(
            f"The data folder {data_dir} is not writable. "
            "Set SHEARWORKS_DATA_DIR to a folder that you can write to."
        )


def make_run_dir(data_dir: Path) -> Path:
    """The folder of locks and process ids."""
    make_data_dir(data_dir)
    run_dir = data_dir / "run"
    run_dir.mkdir(mode=0o700, exist_ok=True)
    if (owner := run_dir.stat().st_uid) != os.geteuid():
        raise LaunchError(
            f"The data folder {data_dir} belongs to the user with id {owner}. "
            "Run as that user, or take the folder over with `chown -R`."
        )
    return run_dir


def log_file(data_dir: Path, name: str) -> Path:
    path = data_dir / "logs" / f"{name}.log"
    path.parent.mkdir(mode=0o700, exist_ok=True)
    if path.exists() and path.stat().st_size > MAX_LOG_BYTES:
        path.replace(path.with_suffix(".log.old"))
    return path


def error_with_log_tail(summary: str, log: Path) -> LaunchError:
    last_lines = log.read_text(errors="replace").splitlines()[-8:]
    return LaunchError("\n  ".join([f"{summary} The end of {log}:", *last_lines]))


def make_scratch_dir() -> Path:
    """A private folder with a short path. Its name is random, so that no other user can claim it first."""
    for parent in map(Path, (tempfile.gettempdir(), "/tmp", "/var/tmp")):
        if _can_hold_scratch_dir(parent):
            return Path(tempfile.mkdtemp(prefix=SCRATCH_PREFIX, dir=parent))
    raise LaunchError(
        "There is no folder for the database's socket. Set TMPDIR to a short path that you can write to "
        "(for root, one that every user can enter and that allows running programs)."
    )


def remove_scratch_dir(path: Path) -> None:
    with suppress(FileNotFoundError):
        status = path.lstat()
        is_ours = stat.S_ISDIR(status.st_mode) and status.st_uid == os.geteuid()
        # A copy of a running installation's data folder names the original's sockets, which are locked.
        if is_ours and path.name.startswith(SCRATCH_PREFIX) and not locks.is_held(path):
            shutil.rmtree(path)


def _can_hold_scratch_dir(parent: Path) -> bool:
    text = str(parent)
    is_plain = text.isascii() and all(letter.isalnum() or letter in "/_-." for letter in text)
    if not is_plain or len(text) > MAX_SCRATCH_PARENT_LENGTH or not os.access(parent, os.W_OK | os.X_OK):
        return False
    if os.geteuid() != 0:
        return True
    # Root's Postgres runs from this folder as another user.
    real = parent.resolve()
    reachable = all(folder.stat().st_mode & stat.S_IXOTH for folder in (real, *real.parents))
    return reachable and not os.statvfs(parent).f_flag & getattr(os, "ST_NOEXEC", 0)
