import sys

import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from visiting import Visitor

from pages.state.background import jobs
from pages.widgets import navigation


@pytest.fixture(autouse=True)
def tame_app_tests(monkeypatch):
    # AppTest leaves its script as the main module, which a process that is spawned later would run.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    # It would also read the metadata of every installed package, which takes longer than the page.
    monkeypatch.setattr("streamlit.components.v2.manifest_scanner.scan_component_manifests", list)


@pytest.fixture
def visitor(monkeypatch):
    downloads, add_deferred = {}, MediaFileManager.add_deferred

    def note_download(manager, make, *given, **options):
        name = add_deferred(manager, make, *given, **options)
        downloads[name] = make
        return name

    monkeypatch.setattr(MediaFileManager, "add_deferred", note_download)
    # It starts a thread that lives as long as the server, which here is the process of all tests.
    monkeypatch.setattr(navigation, "note_presence", lambda user: None)
    yield (visitor := Visitor(downloads))
    for page in visitor.visits:
        jobs.stop_all(page.session_state.session)


def pytest_collection_modifyitems(items):
    for item in items:
        if {"browser", "visitor"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)


def pytest_make_parametrize_id(val, argname):
    """Packed files hold the time of their making, and each worker must give a test the same name."""
    return argname if isinstance(val, bytes) else None
