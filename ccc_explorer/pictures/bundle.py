"""The viewer's code as one script. Its ES modules are joined here, so that users need no Node or build."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from ..locations import VIEWER_FOLDER

_IMPORT = re.compile(r'^import \{([\w\s,]*)\} from "(\.\.?/[\w./-]+\.js)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:function|async function|class|const) (\w+))", re.MULTILINE)
_COMMENT_LINE = re.compile(r"\s*(//|/\*|\*)")
_MODULE_SYNTAX = re.compile(r"^\s*(import|export)\b|\bimport\s*(\(|\.meta\b)")
_SUPPORTED = '`import { names } from "./file.js";` and `export` before `function`, `class` or `const`'


class BundleError(Exception):
    """The modules use something that cannot be joined."""


def bundle(entry: str, read: Callable[[str], str]) -> str:
    """Join the entry and all that it imports into one script. Each module follows those that it needs."""
    exports: dict[str, list[str]] = {}
    parts: list[str] = []

    def add(path: str, importers: tuple[str, ...]) -> None:
        if path in importers:
            raise BundleError(f"The imports form a circle: {' → '.join((*importers, path))}")
        if path in exports:
            return

        def link(statement: re.Match[str]) -> str:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), statement[2]))
            add(target, (*importers, path))
            names = [name.strip() for name in statement[1].split(",") if name.strip()]
            for name in names:
                if name not in exports[target]:
                    raise BundleError(f"{path} imports `{name}`, which {target} does not export.")
            return f'const {{ {", ".join(names)} }} = $modules["{target}"];'

        try:
            source = read(path)
        except FileNotFoundError:
            raise BundleError(f"There is no module {' → '.join((*importers, path))}") from None
        body = _EXPORT.sub("", _IMPORT.sub(link, source))
        _refuse_other_forms(path, body)
        exports[path] = _EXPORT.findall(source)
        parts.append(
            f'$modules["{path}"] = (() => {{\n{body}\nreturn {{ {", ".join(exports[path])} }};\n}})();'
        )

    add(entry, ())
    return "\n".join(["(() => {", '"use strict";', "const $modules = {};", *parts, "})();"])


def _refuse_other_forms(path: str, body: str) -> None:
    """Raise a BundleError if a line of the module still imports or exports."""
    for line in body.splitlines():
        if _MODULE_SYNTAX.search(line) and not _COMMENT_LINE.match(line):
            raise BundleError(f"{path}: cannot join `{line.strip()}`. Only {_SUPPORTED} are supported.")


def viewer_file(name: str) -> str:
    """The text of a script or a style sheet in `viewer/src`."""
    return (VIEWER_FOLDER / name).read_text("utf-8")


def vis_file(name: str) -> str:
    """Return the text of a file in pyvis's copy of vis-network, without importing pyvis, which is slow."""
    package = find_spec("pyvis")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("Pictures need pyvis. Install it with: pip install pyvis==0.3.2")
    text = (Path(package.origin).parent / "lib/vis-9.1.2" / name).read_text("utf-8")
    return re.sub(r"/[/*]# sourceMappingURL=.*", "", text)


def after_vis(code: str) -> str:
    """Return vis-network's script, followed by the code."""
    return f"{vis_file('vis-network.min.js')}\n;{code}"


@cache
def viewer_script() -> str:
    """Return vis-network and the viewer as one script, which defines `cccShow`."""
    return after_vis(bundle("main.js", viewer_file))


@cache
def viewer_style() -> str:
    """Return the viewer's style sheets as one."""
    sheets = "viewer.css", "player/player.css", "ui/card.css", "screens.css", "wall/wall.css"
    return "".join(map(viewer_file, sheets))


@cache
def component_script() -> str:
    """The module through which Streamlit hands pictures to `cccShow`."""
    return viewer_file("streamlit.js")
