"""The component that keeps a user's work in their browser, and the sidebar's account of it."""

from __future__ import annotations

import streamlit as st

from ccc_explorer.pictures.bundle import viewer_file

from ..state import jobs
from ..state.browser_store import BrowserStore
from ..state.current import browser_store, current, session
from ..state.records import MAX_KEPT_SIZE, is_too_large
from .basics import plain

_SCRIPT = viewer_file("app/store.js")
# The browser knows which of these is true, and shows that one.
_STATES = {"saved": "Saved", "saving": "Saving…", "unsaved": "Not saved"}


def keep_work() -> None:
    def answered() -> None:
        browser_store().inbox.append(st.session_state["keeper"].get("answer") or {})

    st.components.v2.component("ccc_keeper", js=_SCRIPT)(
        key="keeper", data=browser_store().message(session()), on_answer_change=answered
    )


def warn_if_not_kept() -> None:
    remedy = (
        "so a reload would lose it. To keep it, use Save the workspace, under Export on the Cluster page."
    )
    if reason := browser_store().failure:
        st.warning(f"This browser would not store your work ({plain(reason)}), {remedy}")
    elif is_too_large(current()):
        st.warning(
            f"With over {MAX_KEPT_SIZE:,} nodes and edges, this is too large for the browser to "
            f"keep, {remedy}"
        )


def await_wanted() -> bool:
    """In place of the page, while a kept graph is on its way. Returns whether one is."""
    user, transfer = session(), browser_store().transfer
    if user.wanted:
        share = transfer.received / transfer.size if transfer else 0.0
        st.progress(share, f"Opening your work on {plain(user.wanted.title)}")
        st.button("Cancel", help="It stays in the list of graphs.", on_click=user.turn_to, args=(user.title,))
    return user.wanted is not None


def _start_afresh() -> None:
    jobs.stop_all(session())
    st.session_state.clear()
    st.session_state.browser_store = BrowserStore(wipes=True)
    st.query_params.clear()


def your_work() -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        with st.popover("Your work", type="tertiary", icon=":material/save:"):
            _deleting()
        words = "".join(f'<span class="{state}">{text}</span>' for state, text in _STATES.items())
        st.html(f'<div class="work-state" role="status">{words}</div>')


def _deleting() -> None:
    user = session()
    st.caption(
        "Your graphs, settings, edits and kept results stay in this browser, and nowhere else. "
        f"A graph is kept if it has up to {MAX_KEPT_SIZE:,} nodes and edges together."
    )
    titles = [
        title
        for title, open_graph in user.open_graphs.items()
        if open_graph.needs_storing or not open_graph.is_sample
    ]
    titles += user.shelved
    is_unsure = not st.checkbox("I want to delete work", key=f"deleting-{current().identity}-{len(titles)}")
    for title in titles:
        st.button(
            f"Close {plain(title)}",
            help="Delete it, with its edits and kept results.",
            on_click=user.close,
            args=(title,),
            disabled=is_unsure,
        )
    st.button(
        "Start afresh",
        help="Delete all that this browser keeps for the app, in every tab.",
        on_click=_start_afresh,
        disabled=is_unsure,
    )
