"""The registry: every algorithm by name, in the order that lists show them."""

import importlib
import pkgutil

from .entry import Algorithm

DEFAULT = "anneal"
ALGORITHMS: dict[str, Algorithm] = {
    entry.name: entry
    for module in pkgutil.iter_modules(__path__)
    for entry in getattr(importlib.import_module(f"{__name__}.{module.name}"), "ENTRIES", ())
}
