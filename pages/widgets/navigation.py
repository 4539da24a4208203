"""The list of pages, and what happens around each."""

from __future__ import annotations

import threading
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from ccc_core import InputError
from ccc_explorer.locations import VIEWER_FOLDER

from ..state.background import own_algorithms
from ..state.background.downloads import spare_recent_downloads
from ..state.background.presence import note_presence
from ..state.current import current, session, turn_to_page
from ..state.shown.open_graph import OpenGraph
from . import viewer
from .basics import plain
from .store_panel import await_wanted, keep_work, warn_if_not_kept

_FOLDER = Path(__file__).parents[1]
TITLES = {
    "cluster": "Cluster",
    "graph": "Graph",
    "steps": "Step by step",
    "compare": "Compare",
    "experiments": "Experiments",
    "learn": "Learn",
}
_HOME = {"cluster": "home"}  # the first page has no address of its own, which frees /cluster for an alias
_STYLE = VIEWER_FOLDER / "app" / "style.css"
_LOGO = Path(__file__).with_name("logo.svg")
_running = threading.local()


def _navigation() -> st.Page:
    pages = [
        st.Page(_FOLDER / f"{name}.py", title=title, url_path=_HOME.get(name), default=name in _HOME)
        for name, title in TITLES.items()
    ]
    alias = st.Page(lambda: go_to("cluster"), title="Cluster", url_path="cluster", visibility="hidden")
    return st.navigation([*pages, alias], position="top")


def _page_asked_for() -> st.Page:
    """The page to run.

    All runs of a session share Streamlit's note of the page to show. A redraw that a click on another page
    has stopped can still overwrite that note, so hold it against what this run was started for.
    """
    run: Any = get_script_run_ctx()
    asked, unnamed = run.page_script_hash, run.pages_manager.main_script_hash
    if run.pages_manager.intended_page_script_hash == unnamed:
        # A browser that lost its connection before it got the list of pages asks for app.py itself.
        name = getattr(run.context_info, "url", "").rpartition("/")[2]
        run.pages_manager.set_script_intent("", name if name in TITLES else "")
    page = _navigation()
    if asked not in (run.page_script_hash, unnamed):
        run.pages_manager.set_script_intent(asked, "")
        page = _navigation()
    return page


@st.cache_resource(show_spinner=False)
def _spare_downloads_once() -> None:
    if runtime.exists():
        spare_recent_downloads(runtime.get_instance().media_file_mgr)


@st.fragment(run_every=1)
def _await_saving(content: bytes | None) -> None:
    if own_algorithms.file_content() != content:
        st.rerun()


def run_page() -> None:
    """Run the page that was asked for, after what all pages share: the style, the store and the messages."""
    st.set_page_config(page_title="CCC Explorer", page_icon="🔷", layout="wide", initial_sidebar_state=268)
    page, _running.app = _page_asked_for(), True
    st.html(_STYLE)
    st.logo(_LOGO, size="medium")
    content, problem = own_algorithms.load_if_saved()
    turn_to_page(page.url_path or "cluster")
    note_presence(session())
    _spare_downloads_once()
    with st.container(key="unseen"):
        viewer.load_code()
        keep_work()
        if own_algorithms.own_file():
            own_algorithms.follow_the_file(session())
            _await_saving(content)
    with st.container():
        warn_if_not_kept()
        if problem:
            st.error(f"{plain(problem)}  \nUntil it is mended, the last version that loaded stays in use.")
        for message in session().take_messages():
            st.warning(plain(message))
    try:
        if not await_wanted():
            page.run()
    except InputError as error:
        st.error(plain(error))


def enter() -> OpenGraph:
    """Return the open graph. Each page begins with this.

    On a cold server a deep link skips app.py, so it starts over through that.
    """
    if not getattr(_running, "app", False):
        _navigation()
        st.rerun()
    return current()


def go_to(page: str) -> None:
    """Switch to a page of TITLES, which ends this run."""
    st.switch_page(_FOLDER / f"{page}.py")
