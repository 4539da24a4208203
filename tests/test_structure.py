"""The shape of the code: one direction, no circle, and nothing private shared."""

import ast
import importlib
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import ccc_core
import ccc_explorer

ROOT = Path(__file__).parents[1]
PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for top in ("ccc_core", "ccc_explorer", "pages")
    for path in (ROOT / top).rglob("*.py")
}
TREES = {name: ast.parse(path.read_text("utf-8")) for name, path in PATHS.items()}
# A part may import only itself and what stands before it.
FLOW = {
    "ccc_core": "support identity former_names conversion graph labeling adjacency cost pins clustering "
    "trace proof algorithms search fit running",
    "ccc_explorer": "locations files datasets analysis studies pictures export course",
    "pages": "charts state widgets panels",
}
FORWARDING = ("ccc_core", "ccc_core.__main__")  # they keep what the core offered in a release
NAMED_TUPLE_METHODS = {"_replace", "_fields", "_make", "_asdict"}


def imports(name):
    """(module, imported name) for every import, also those inside functions."""
    package = PATHS[name].relative_to(ROOT).parts[:-1]
    for node in ast.walk(TREES[name]):
        if isinstance(node, ast.Import):
            yield from ((alias.name, None) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            module = ".".join([*base, *filter(None, [node.module])])
            yield from ((module, alias.name) for alias in node.names)


def needs(name):
    targets = {f"{module}.{one}" if f"{module}.{one}" in PATHS else module for module, one in imports(name)}
    return set() if name in FORWARDING else targets & set(PATHS)


def level(name):
    top, part, *_ = [*name.split("."), ""]
    parts = FLOW[top].split()
    return list(FLOW).index(top), parts.index(part) if part in parts else len(parts)


def test_no_modules_import_each_other_in_a_circle():
    order = TopologicalSorter({name: needs(name) for name in PATHS}).static_order()
    assert set(order) == set(PATHS)


def test_data_flows_one_way():
    assert [(name, target) for name in PATHS for target in needs(name) if level(target) > level(name)] == []


def test_only_the_pages_import_streamlit():
    users = {name for name in PATHS for module, _ in imports(name) if module.startswith("streamlit")}
    assert {name.split(".")[0] for name in users} == {"pages"}


def test_only_the_pages_import_plotly():
    users = {name for name in PATHS for module, _ in imports(name) if module.startswith("plotly")}
    assert {name.split(".")[0] for name in users} == {"pages"}


@pytest.mark.parametrize("top", FLOW)
def test_an_underscore_means_private(top):
    reached = []
    for name in (name for name in PATHS if name.startswith(top)):
        nodes = list(ast.walk(TREES[name]))
        own = {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
        own |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        own |= {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
        used = {node.attr for node in attributes} - own - NAMED_TUPLE_METHODS
        used |= {one for _, one in imports(name) if one}
        reached += [(name, one) for one in used if one.startswith("_") and not one.endswith("__")]
    assert reached == []


def test_each_module_says_what_it_is_for():
    assert [name for name, tree in TREES.items() if not ast.get_docstring(tree)] == []


def loaded_by(script):
    code = f"import sys\n{script}\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT).split())


def test_the_core_clusters_with_no_other_part_of_the_project():
    loaded = loaded_by(
        "import ccc_core as ccc; ccc.cluster(ccc.ColoredGraph.from_edges([(1, 2, 'red')])).cost"
    )
    assert loaded.isdisjoint(["ccc_explorer", "plotly", "pyvis", "networkx", "highspy"])


def test_a_script_that_only_clusters_loads_no_reader_picture_or_export():
    loaded = loaded_by("import ccc_explorer as ccc; ccc.cluster(ccc.generate('anava', n=9, k=2), 'pivot')")
    assert loaded.isdisjoint(f"ccc_explorer.{part}" for part in ("files", "analysis", "pictures", "export"))


@pytest.mark.parametrize("package", [ccc_core, ccc_explorer])
def test_editors_see_the_public_names_where_they_are_loaded_from(package):
    seen = {one: module for module, one in imports(package.__name__) if one in package.__all__}
    assert sorted(seen) == sorted(package.__all__)
    assert set(seen) <= set(dir(package))
    for name, module in seen.items():
        assert getattr(package, name) is getattr(importlib.import_module(module), name)


@pytest.mark.filterwarnings("error")
def test_the_core_forwards_what_it_offered_in_a_release():
    assert all(getattr(ccc_core, name) is getattr(ccc_explorer, name) for name in ccc_core.__all__)
    assert "<iframe" in ccc_core.sample("two_triangles")._repr_html_()


def test_each_page_begins_by_entering():
    """Or else a deep link to it would fail on a cold server."""
    for page in (Path(__file__).parents[1] / "pages").glob("[!_]*.py"):
        lines = page.read_text("utf-8").splitlines()
        first = next(line for line in lines if "enter()" in line or "st." in line or "session()" in line)
        assert "enter()" in first, page.name
