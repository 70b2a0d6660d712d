"""Postgres refuses to run as root, so it runs as another account, with no access to root's folders."""

import os
import pwd
import shutil
from pathlib import Path
from typing import Any

from seismic.launcher.errors import LaunchError

ACCOUNTS = ("nobody", "daemon")


def postgres_account() -> pwd.struct_passwd | None:
    """The account that Postgres runs as, or None where that is the current one."""
    if os.geteuid() != 0:
        return None
    for name in ACCOUNTS:
        try:
            return pwd.getpwnam(name)
        except KeyError:
            continue
    raise LaunchError(
        f"Postgres does not run as root, and this machine has no account named {' or '.join(ACCOUNTS)}. "
        "Run as an ordinary user, or set DATABASE_URL."
    )


def process_options(account: pwd.struct_passwd | None) -> dict[str, Any]:
    return {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []} if account else {}


def give_to_postgres(folder: Path, account: pwd.struct_passwd | None) -> None:
    """Makes a folder private to Postgres. One restored from a backup may have any owner and mode."""
    folder.chmod(0o700)
    if account and folder.stat().st_uid != account.pw_uid:
        # The folder itself goes last: its owner marks the work as done.
        for path in (*folder.rglob("*"), folder.resolve()):
            os.chown(path, account.pw_uid, account.pw_gid, follow_symlinks=False)


def copy_programs(package: Path, target: Path) -> None:
    """Copies what the server needs of its package, which may lie in a folder that only root can enter."""
    unfinished = target.with_suffix(".new")
    shutil.rmtree(unfinished, ignore_errors=True)
    unused = shutil.ignore_patterns("include", "doc", "pgxs", "*.a", "*.py", "__pycache__")
    # The programs find the wheel's bundled libraries by a relative path.
    for source in (package, package.with_suffix(".libs")):
        if source.is_dir():
            shutil.copytree(source, unfinished / source.name, ignore=unused, copy_function=shutil.copyfile)
    for path in (unfinished, *unfinished.rglob("*")):
        path.chmod(0o755)
    unfinished.rename(target)
