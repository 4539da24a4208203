"""The examples in the manual and in the docstrings run, and the manual is complete."""

import doctest
import importlib
import re
import shlex
from pathlib import Path

import pytest

import ccc_explorer as ccc
from ccc_explorer.cli import main

ROOT = Path(__file__).parents[1]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in ROOT.glob("ccc_*/**/*.py")
}
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_docstrings_examples():
    modules = [
        importlib.import_module(name) for name, path in MODULES.items() if ">>>" in path.read_text("utf-8")
    ]
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.attempted for result in results) > 5
    assert not any(result.failed for result in results)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
@pytest.mark.slow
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
    for target in re.findall(r"\]\((?!https:)([^)#]+)", text):
        assert (page.parent / target).exists(), target


def test_the_manual_names_every_algorithm_and_public_name():
    algorithms, interface = (
        (ROOT / f"docs/{name}.md").read_text("utf-8") for name in ("algorithms", "python")
    )
    assert [name for name in ccc.ALGORITHMS if f"`{name}`" not in algorithms] == []
    assert [name for name in ccc.__all__ if name not in interface] == []


def test_the_map_of_the_code_has_every_folder_and_no_file_that_is_gone():
    text = (ROOT / "docs/code.md").read_text("utf-8")
    tops = ("ccc_core", "ccc_explorer", "pages")
    folders = [path.parent.name for top in tops for path in (ROOT / top).rglob("__init__.py")]
    assert [folder for folder in folders if f"{folder}/" not in text] == []
    files = [path.as_posix() for top in (*tops, "tests", "viewer/src") for path in (ROOT / top).rglob("*.*")]
    files += [path.as_posix() for path in ROOT.glob("*.py")]
    named = re.findall(r"`([\w/]+\.(?:py|js|ts))`", text)
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []
