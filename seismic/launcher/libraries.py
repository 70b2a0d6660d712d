"""The system libraries that WeasyPrint needs. Run as a module, it prints the packages to install, if any."""

import ctypes
import ctypes.util
import os
import sys

LIBRARIES = ("pango-1.0", "pangoft2-1.0", "harfbuzz-subset")
APT_PACKAGES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core"
BREW_PACKAGES = "pango"


def are_installed() -> bool:
    return all(map(_is_installed, LIBRARIES))


def install_command() -> str:
    if sys.platform == "darwin":
        return f"brew install {BREW_PACKAGES}"
    sudo = "sudo " if os.geteuid() else ""
    return f"{sudo}apt-get update && {sudo}apt-get install -y {APT_PACKAGES}"


def _is_installed(name: str) -> bool:
    try:
        ctypes.CDLL(f"lib{name}.0.dylib" if sys.platform == "darwin" else f"lib{name}.so.0")
    except OSError:
        return ctypes.util.find_library(name) is not None
    return True


if __name__ == "__main__" and not are_installed():
    print(BREW_PACKAGES if sys.platform == "darwin" else APT_PACKAGES)
