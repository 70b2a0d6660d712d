"""The files that are kept of each release. They are never changed."""

import json
import lzma
from pathlib import Path

FOLDER = Path(__file__).parent / "kept"
RELEASES = sorted(FOLDER.glob("*/"))
BACKUP, SCHEMA, REPLIES = "backup.zip", "openapi.json.xz", "replies.json.xz"
CUSTOMER_PAGES, PYTHON_INTERFACE = "customer_pages.json.xz", "python_interface.json.xz"
# Files that were made later, by running a release's own code, because its folder cannot gain any.
SUPPLEMENTS = Path(__file__).parent / "supplements"


def find(release, name):
    return release / name if (release / name).exists() else SUPPLEMENTS / release.name / name


def read(path):
    return json.loads(lzma.decompress(path.read_bytes()))


def write(path, value):
    path.write_bytes(lzma.compress(json.dumps(value, indent=1).encode()))
