"""The public functions and classes that programs may use, and whether later code still offers them."""

import inspect
import re
from importlib import import_module
from pathlib import Path

OFFERED = re.compile(r"\.(calc|models|services|checklists|spreadsheets)(\.|$)")
PACKAGES = ("seismic", "retrofit", "evaluations")
_POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def describe(root):
    """Gives each name's parameters, or None where it has none to check. Django must be set up."""
    interface = {}
    for path in sorted(file for package in PACKAGES for file in Path(root, package).rglob("*.py")):
        module_name = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        if OFFERED.search(module_name) and not re.search(r"\.(views|launcher)\.", module_name):
            interface |= _describe_module(import_module(module_name))
    return interface


def _describe_module(module):
    interface = {}
    for name, value in vars(module).items():
        home = getattr(value, "__module__", None) or ""
        is_own = home == module.__name__ or home.startswith(f"{module.__name__}.")
        is_function_or_class = inspect.isclass(value) or inspect.isfunction(inspect.unwrap(value))
        if name.isidentifier() and not name.startswith("_") and is_own and is_function_or_class:
            interface[f"{module.__name__}:{name}"] = parameters(value)
            for member in _own_members(value) if inspect.isclass(value) else ():
                interface[f"{module.__name__}:{name}.{member}"] = parameters(getattr(value, member))
    return interface


def _own_members(cls):
    """Methods and properties that we wrote, and not those that Django adds to a model."""
    for name, member in vars(cls).items():
        function = getattr(member, "__func__", None) or getattr(member, "fget", None)
        function = function or getattr(member, "func", member)
        if (
            not name.startswith("_")
            and inspect.isfunction(function)
            and function.__module__ == cls.__module__
        ):
            yield name


def parameters(value):
    """Each as its name, its kind, and whether it is required."""
    try:
        listed = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        [each.name, each.kind.name, each.default is each.empty and "VAR" not in each.kind.name]
        for each in listed
    ]


def breaks(interface):
    found = []
    for path, earlier in interface.items():
        module_name, _, names = path.partition(":")
        try:
            value = import_module(module_name)
            for name in names.split("."):
                value = getattr(value, name)
        except (ImportError, AttributeError):
            found.append(f"{path} is gone")
        else:
            found += [f"{path} {fault}" for fault in changes(earlier, parameters(value))]
    return found


def changes(earlier, later):
    """Every call that fitted the earlier parameters must fit the later ones."""
    if earlier is None:
        return
    later = later or []
    kinds = {kind for _, kind, _ in later}
    names = {name for name, _, _ in later}
    were_required = {name for name, _, is_required in earlier if is_required}
    for position, (name, kind, _) in enumerate(earlier):
        if kind.startswith("VAR"):
            is_kept = kind in kinds
        elif kind in _POSITIONAL:
            is_kept = [each[:2] for each in later[position : position + 1]] == [[name, kind]]
        else:
            is_kept = name in names
        if not is_kept:
            yield f"no longer takes {name} as it did"
    yield from (
        f"now requires {name}" for name, _, is_required in later if is_required and name not in were_required
    )
