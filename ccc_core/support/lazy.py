"""Load a package's public names when they are first used."""

import sys
from collections.abc import Mapping
from importlib import import_module


def load_name(package: str, name: str, names_by_module: Mapping[str, str]) -> object:
    """Import a name from the module that lists it, and keep it in the package for the next time."""
    for module, names in names_by_module.items():
        if name in names.split():
            value = getattr(import_module(module, package), name)
            setattr(sys.modules[package], name, value)
            return value
    raise AttributeError(f"module {package!r} has no attribute {name!r}")
