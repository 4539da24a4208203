"""The one-way flow, the manual's examples, and the wheel."""

import ast
import doctest
import importlib
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import ccc_core as ccc
from ccc_core.cli import main

ROOT = Path(__file__).parents[1]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in ROOT.glob("ccc_core/**/*.py")
}
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# A part may import only what stands before it here; parts in one group may import each other.
FLOW = [
    "errors wording monitor parameters",
    "graph kernels",
    "clustering trace generators prepare",
    "io proof scores",
    "algorithms running settings bounds editing inspection samples recipes teaching warmup",
    "studies viz",
    "saving",
    "cli __main__ __init__",
]
LEVEL = {part: level for level, parts in enumerate(FLOW) for part in parts.split()}


@pytest.mark.parametrize("name", MODULES)
def test_data_flows_one_way(name):
    tree, parts = ast.parse(MODULES[name].read_text("utf-8")), name.split(".")
    for node in tree.body:
        if isinstance(node, ast.ImportFrom) and node.level == len(parts) - 1:
            for target in (
                [node.module.split(".")[0]] if node.module else [alias.name for alias in node.names]
            ):
                assert LEVEL[target] <= LEVEL[parts[1]], f"{name} imports {target}"


def test_the_core_never_imports_streamlit():
    for name, path in MODULES.items():
        assert not re.search(
            r"^\s*(import|from) (streamlit|pages)\b", path.read_text("utf-8"), re.MULTILINE
        ), name


def test_the_docstrings_examples():
    modules = [
        importlib.import_module(name) for name, path in MODULES.items() if ">>>" in path.read_text("utf-8")
    ]
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.attempted for result in results) > 5
    assert not any(result.failed for result in results)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manuals_examples_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, scope = page.read_text("utf-8"), {}
    for language, code in re.findall(r"^```(python|console)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if language == "python":
            exec(code, scope)
        for command in re.findall(r"^\$ ccc (.*)", code, re.MULTILINE):
            assert main(shlex.split(command, comments=True)) == 0, command
    for entry in scope.get("ENTRIES", ()):
        monkeypatch.setitem(ccc.ALGORITHMS, entry.name, entry)
        result = ccc.cluster(ccc.sample("aucs"), entry.name, trace=True)
        assert result.trace.replay().cost == result.cost
    for target in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / target).exists(), target


def test_the_manual_names_every_algorithm_and_public_name():
    algorithms, interface = (
        (ROOT / f"docs/{name}.md").read_text("utf-8") for name in ("algorithms", "python")
    )
    assert [name for name in ccc.ALGORITHMS if f"`{name}`" not in algorithms] == []
    assert [name for name in ccc.__all__ if name not in interface] == []


def test_the_wheel_works_outside_the_checkout(tmp_path):
    def python(*arguments, **options):
        return subprocess.run(
            [sys.executable, *arguments], check=True, capture_output=True, text=True, **options
        ).stdout

    python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    python("-m", "zipfile", "-e", next(tmp_path.glob("*.whl")), tmp_path)
    assert "total 5" in python("-m", "ccc_core", "cluster", "sample:two_triangles", cwd=tmp_path)
    for name in (
        "ccc_app/app.py",
        "ccc_app/pages/common/viewer.py",
        "ccc_app/.streamlit/config.toml",
        "ccc_core/viz/js/player.js",
    ):
        assert (tmp_path / name).is_file()
