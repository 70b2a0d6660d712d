"""Teaches Python's import system the table of old paths and names."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from seismic.compat.table import MOVED_MODULES, REMOVED_PACKAGES, RENAMED

# By today's path of each module: the names that it once had, and where they are now.
_OLD_NAMES = {MOVED_MODULES.get(module, module): names for module, names in RENAMED.items()}


class _MovedModuleLoader(Loader):
    """The old path gives the very same module, so state and patches are shared."""

    def exec_module(self, module: ModuleType) -> None:
        if new_path := MOVED_MODULES.get(module.__name__):
            sys.modules[module.__name__] = import_module(new_path)


class _OldNamesLoader(SourceFileLoader):
    """Adds the old names from outside, so that mypy still refuses them in our own code."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)

        def find_old_name(name: str) -> Any:
            if not (new := _OLD_NAMES[self.name].get(name)):
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            home, _, new_name = new.rpartition(".")
            return getattr(import_module(home) if home else module, new_name)

        vars(module)["__getattr__"] = find_old_name


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname in MOVED_MODULES or fullname in REMOVED_PACKAGES:
            return ModuleSpec(fullname, _MovedModuleLoader(), is_package=fullname in REMOVED_PACKAGES)
        if fullname in _OLD_NAMES and (spec := PathFinder.find_spec(fullname, path)) and spec.origin:
            spec.loader = _OldNamesLoader(fullname, spec.origin)
            return spec
        return None


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())
