"""The session of the user for whom this run of the page is."""

from __future__ import annotations

import streamlit as st

from .saving.arrival import Arrival
from .saving.browser_store import COOKIE, BrowserStore
from .saving.links import link_of, session_of_link
from .shown.open_graph import OpenGraph
from .shown.session import Session


def session() -> Session:
    """The user's state."""
    return st.session_state.session


def browser_store() -> BrowserStore:
    """The exchange with the user's browser."""
    return st.session_state.browser_store


def current() -> OpenGraph:
    """The graph on show."""
    return session().graphs.shown


def is_waiting() -> bool:
    """Whether the user's work is still on its way from the browser."""
    return browser_store().is_awaited or session().graphs.wanted is not None


def turn_to_page(page: str) -> None:
    """Bring the state up to date for a run of this page. A new session begins with the link."""
    st.session_state.page = page
    if "session" not in st.session_state:
        query = st.query_params.to_dict()
        user = session_of_link(query, page)
        arrival = Arrival(query, page, user.place)
        is_awaited = COOKIE in st.context.cookies or arrival.needs_own_graph
        wipes = st.session_state.get("starts-afresh", False)
        st.session_state.browser_store = BrowserStore(arrival, is_awaited and not wipes, wipes)
        st.session_state.session = user
    browser_store().catch_up(session(), on_steps=page == "steps", on_compare=page == "compare")
    if not is_waiting():
        write_link()


def redraw() -> None:
    """Run the page again for a reason that is not the user's, so the messages stay."""
    session().keep_messages()
    st.rerun()


def write_link() -> None:
    """Make the address say what the page shows."""
    query = link_of(session(), st.session_state.page)
    if {name: text for name, text in st.query_params.items() if name != "step"} != query:
        st.query_params.from_dict(query)
