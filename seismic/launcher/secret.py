"""The secret key of an installation that was given none."""

import os
import secrets
from pathlib import Path

from seismic.launcher import folders, locks


def new_key() -> str:
    return secrets.token_urlsafe(50)


def stored_key(data_dir: Path) -> str:
    folders.make_data_dir(data_dir)
    path = data_dir / "secret-key"
    with locks.exclusive(path) as descriptor:
        if not path.read_text().strip():
            os.write(descriptor, f"{new_key()}\n".encode())
            os.fsync(descriptor)
        return path.read_text().strip()
