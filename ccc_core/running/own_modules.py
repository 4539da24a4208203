"""Which modules are the user's own, and which of them a file of algorithms imports."""

from __future__ import annotations

import ast
import importlib
import linecache
import site
import sys
import sysconfig
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path
from types import ModuleType

_PACKAGE = Path(__file__).resolve().parents[1]
_BESIDE = ("ccc_explorer", "pages")  # the folders of this project's other code
_SITES = [Path(folder).resolve() for folder in (*site.getsitepackages(), site.getusersitepackages())]
_INSTALLED = [
    _PACKAGE,
    *map(_PACKAGE.with_name, _BESIDE),
    Path(sysconfig.get_path("stdlib")).resolve(),
    *(folder for folder in _SITES if folder.name.endswith("-packages")),  # Windows lists its prefix too
]


@cache
def _own_path(file: str) -> Path | None:
    """The full path of a Python file, or None if it is a part of Python, of a library or of this project."""
    path = Path(file).resolve()
    is_installed = any(map(path.is_relative_to, _INSTALLED))
    return path if path.suffix == ".py" and not is_installed else None


def own_modules() -> dict[str, Path]:
    """The file of each imported module that is the user's own, by the module's name."""
    files = {}
    for name, module in sys.modules.copy().items():
        # A lazy module is of another type, and would load itself if asked for its file.
        file = vars(module).get("__file__") if type(module) is ModuleType else None
        path = _own_path(file) if isinstance(file, str) else None
        if path:
            files[name] = path
    return files


def helper_files(file: Path) -> list[Path]:
    """The modules and packages beside the file that it imports, at any depth.

    The source tells, so a helper counts too if it fails to load, or is imported inside a function.
    """
    found = [file]
    for path in found:  # it grows meanwhile
        for name in _imported_names(path):
            candidates = [file.with_name(f"{name}.py"), *sorted(file.with_name(name).rglob("*.py"))]
            own = (_own_path(str(one)) for one in candidates if one.is_file())
            found += [one for one in own if one and one not in found]
    return found[1:]


def _imported_names(file: Path) -> list[str]:
    """The top-level modules that the file's import statements name."""
    try:
        tree = ast.parse(file.read_bytes())
    except (OSError, SyntaxError, ValueError):  # loading it will say so
        return []
    modules = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            modules.append(node.module)
    return sorted({module.partition(".")[0] for module in modules})


def forget_modules(files: Collection[Path]) -> None:
    """Make the next import of these files read them anew."""
    for name, path in own_modules().items():
        if path in files and name != "__main__":
            del sys.modules[name]
    for path in files:
        with suppress(OSError):  # Python takes bytecode as fresh after an edit of equal size within a second
            Path(cache_from_source(str(path))).unlink()
    linecache.checkcache()
    importlib.invalidate_caches()
