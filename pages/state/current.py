"""The session of the user for whom this run of the page is."""

from __future__ import annotations

import streamlit as st

from .browser_store import BrowserStore
from .links import link_of, session_of_link
from .open_graph import OpenGraph
from .session import Session


def session() -> Session:
    return st.session_state.session


def browser_store() -> BrowserStore:
    return st.session_state.setdefault("browser_store", BrowserStore())


def turn_to_page(page: str) -> None:
    st.session_state.page = page
    if "session" not in st.session_state:
        st.session_state.session = session_of_link(st.query_params.to_dict(), page)
    browser_store().catch_up(session(), on_steps=page == "steps")
    if not session().wanted:
        write_link()


def current() -> OpenGraph:
    return session().open_graphs[session().title]


def redraw() -> None:
    """Run the page again for a reason that is not the user's, so the messages stay."""
    session().keep_messages()
    st.rerun()


def write_link(query: dict[str, str] | None = None) -> None:
    """The viewer adds the player's step by itself."""
    query = link_of(session(), st.session_state.page) if query is None else query
    if {name: text for name, text in st.query_params.items() if name != "step"} != query:
        st.query_params.from_dict(query)
