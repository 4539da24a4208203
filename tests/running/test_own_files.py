"""A user's functions as they lie in files: their annotations, their names, their helpers, and Dask."""

import importlib
import sys

import pytest

import ccc_explorer as ccc
from ccc_core.running.own_file import load_algorithms
from ccc_core.running.own_modules import helper_files
from ccc_core.running.registry import set_own_algorithms
from pages.state.background import own_algorithms
from pages.state.shown.session import Session

GRAPH = ccc.sample("florentine")
FUTURE = "from __future__ import annotations\n"
FIRST_NODES = "def mine(graph, rng):\n    return [list(graph)[: {}]]\n"
NEEDS_LAZY_ANNOTATIONS = pytest.mark.skipif(sys.version_info < (3, 14), reason="It needs Python 3.14.")


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a file into a folder that can be imported from, and whose modules are forgotten afterwards."""

    def write_file(name, source):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        path.write_text(source)
        importlib.invalidate_caches()
        return path

    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    yield write_file
    set_own_algorithms([])
    for name in [name for name in sys.modules if name.startswith("my_")]:
        del sys.modules[name]


@pytest.fixture
def served(tmp_path, monkeypatch):
    monkeypatch.setenv(own_algorithms.VARIABLE, str(tmp_path / "my_file.py"))
    monkeypatch.setattr(own_algorithms, "_loaded", type(own_algorithms._loaded)())


def largest_cluster():
    return ccc.cluster(GRAPH, "mine").sizes.max()


@pytest.mark.parametrize("start", [FUTURE, pytest.param("", marks=NEEDS_LAZY_ANNOTATIONS)])
@pytest.mark.parametrize(
    ("imports", "annotation"),
    [
        ("from typing import Literal", "Literal['a', 'b']"),
        ("import typing as t\nOrder = t.Literal['a', 'b']", "Order"),
        ("if False:\n    from typing import Literal", "Literal['a', 'b']"),
        pytest.param(
            "import typing\ntype Order = typing.Literal['a', 'b']", "Order", marks=NEEDS_LAZY_ANNOTATIONS
        ),
    ],
)
def test_choices_survive_annotations_that_are_not_evaluated(start, imports, annotation, write):
    head = f"def mine(graph: nx.Graph, rng, order: {annotation} = 'a', share: float = 1, k: Unknown = 2):"
    load_algorithms(write("my_file.py", f"{start}{imports}\n{head} return []"))
    order, share, k = ccc.ALGORITHMS["mine"].parameters
    assert (order.choices, share.kind, k.kind) == (("a", "b"), float, int)


def test_a_function_named_like_ours_says_what_it_goes_by(write):
    with pytest.warns(UserWarning, match="'pivot' names a built-in algorithm.*'my_pivot'"):
        load_algorithms(write("my_file.py", "def pivot(graph, rng): return [list(graph)]"))
    assert ccc.cluster(GRAPH, "my_pivot").n_clusters == 1


def test_a_function_whose_name_another_takes_is_not_dropped_in_silence(write):
    with pytest.warns(UserWarning, match="function pivot is left out"):
        load_algorithms(write("my_file.py", "def pivot(graph, rng): ...\ndef my_pivot(graph, rng): ..."))


@pytest.mark.filterwarnings("ignore:'pivot' names")
def test_the_app_tells_each_user_of_the_name_once(write, served):
    write("my_file.py", "def pivot(graph, rng): return []")
    own_algorithms.load_if_saved()
    for user in (Session(), Session()):
        own_algorithms.follow_the_file(user)
        own_algorithms.follow_the_file(user)
        assert ["'my_pivot'" in message for message in user.messages] == [True]


@pytest.mark.parametrize(
    "source",
    [
        "from my_helper import SIZE\n" + FIRST_NODES.format("SIZE"),
        "def mine(graph, rng):\n    import my_helper\n    return [list(graph)[: my_helper.SIZE]]",
    ],
    ids=["at the top", "in the function"],
)
def test_the_app_follows_a_changed_helper(source, write, served):
    write("my_file.py", source)
    write("my_helper.py", "from my_package.sizes import SIZE")
    for size in (3, 4, 5):
        write("my_package/sizes.py", f"SIZE = {size}")
        assert own_algorithms.load_if_saved() == (own_algorithms.file_content(), "")
        assert largest_cluster() == size


def test_a_broken_helper_is_named_and_its_mending_is_seen(write, served):
    write("my_file.py", "from my_helper import SIZE\n" + FIRST_NODES.format("SIZE"))
    write("my_helper.py", "\nSIZE = (")
    assert "line 2 of my_helper.py" in own_algorithms.load_if_saved()[1]
    write("my_helper.py", "SIZE = 4")
    assert (own_algorithms.load_if_saved()[1], largest_cluster()) == ("", 4)


def test_this_project_is_no_helper_of_a_file_beside_it(request, monkeypatch):
    monkeypatch.setattr("pathlib.Path.read_bytes", lambda path: b"import ccc_core, pages, numpy")
    assert helper_files(request.config.rootpath / "my_file.py") == []


@pytest.fixture(scope="module")
def scheduler():
    """Its worker is a process that starts before the files are written, and cannot import them."""
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as workers:
        yield workers.scheduler_address


@pytest.mark.slow
@pytest.mark.parametrize("start", [FUTURE, pytest.param("", marks=NEEDS_LAZY_ANNOTATIONS)])
def test_an_imported_function_travels_to_dask_with_its_helper(start, scheduler, write):
    write("my_helper.py", f"{start}def size(graph: Unknown): return 4")
    source = FIRST_NODES.format("my_helper.size(graph)").replace("graph,", "graph: Unknown,")
    write("my_file.py", f"{start}import my_helper\n{source}")
    mine = importlib.import_module("my_file").mine
    assert ccc.compare(GRAPH, [mine], 2, scheduler=scheduler).largest.tolist() == [4, 4]


@pytest.mark.slow
def test_what_cannot_travel_to_dask_is_named(scheduler, write):
    file = write(
        "my_file.py", "import threading\nLOCK = threading.Lock()\n" + FIRST_NODES.format("LOCK and 2")
    )
    with pytest.raises(ccc.InputError, match=r"worker lacks.*'my_file'.*Install"):
        ccc.compare(GRAPH, [importlib.import_module("my_file").mine], 1, scheduler=scheduler)
    load_algorithms(file)
    with pytest.raises(ccc.InputError, match=r"cannot be sent.*lock"):
        ccc.compare(GRAPH, ["mine"], 1, scheduler=scheduler)
