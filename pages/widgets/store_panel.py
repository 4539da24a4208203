"""The component that keeps a user's work in their browser, and the sidebar's account of it."""

from __future__ import annotations

import streamlit as st

from ccc_explorer.pictures.bundle import viewer_file

from ..state.background import jobs
from ..state.current import browser_store, current, is_waiting, session
from ..state.saving.records import MAX_KEPT_SIZE, is_too_large
from ..state.shown.graph_list import Shelved
from .basics import plain

_SCRIPT = viewer_file("app/store.js")
# The browser knows which of these is true, and shows that one.
_STATES = {"saved": "Saved", "saving": "Saving…", "unsaved": "Not saved"}


def keep_work() -> None:
    """Draw the unseen component through which the browser stores the work and brings it back."""

    def answered() -> None:
        browser_store().inbox.append(st.session_state["store"].get("answer") or {})

    st.components.v2.component("ccc_store", js=_SCRIPT)(
        key="store", data=browser_store().message(session()), on_answer_change=answered
    )


def warn_if_not_kept() -> None:
    """Say so if the browser refuses the work, or the graph is too large for it."""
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
    """In place of the page, say that stored work is on its way. Returns whether it is."""
    if not is_waiting():
        return False
    wanted, transfer = session().graphs.wanted, browser_store().transfer
    share = transfer.received / transfer.size if transfer else 0.0
    st.progress(share, f"Opening your work on {plain(wanted.title)}" if wanted else "Opening your work")
    help = "Go on without it. It stays in the list of graphs."
    st.button("Cancel", help=help, on_click=browser_store().stop_waiting, args=(session(),))
    return True


def _start_afresh() -> None:
    jobs.stop_all(session())
    st.session_state.clear()
    st.session_state["starts-afresh"] = True
    st.query_params.clear()


def your_work() -> None:
    """Draw the list for closing graphs, and whether all is saved."""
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
    stored = {
        title: item.identity
        for title, item in user.graphs.titled.items()
        if isinstance(item, Shelved) or item.needs_storing
    }
    is_unsure = not st.checkbox("I want to delete work", key=f"deleting-{current().identity}-{len(stored)}")
    for title, identity in stored.items():
        st.button(
            f"Close {plain(title)}",
            help="Delete it, with its edits and kept results.",
            on_click=user.graphs.close,
            args=(identity,),
            disabled=is_unsure,
        )
    st.button(
        "Start afresh",
        help="Delete all that this browser keeps for the app, in every tab.",
        on_click=_start_afresh,
        disabled=is_unsure,
    )
