"""Where an installation keeps its data."""

import os
from pathlib import Path


def data_dir() -> Path:
    """The folder for the embedded database, uploads and the secret key. It may not exist yet."""
    if chosen := os.environ.get("SHEARWORKS_DATA_DIR"):
        return Path(chosen).expanduser().absolute()
    base = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share"
    return Path(base) / "shearworks"
