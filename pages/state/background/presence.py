"""Who is still there. A user who stays away loses their jobs, and the server gets its memory back."""

from __future__ import annotations

import ctypes
import gc
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from ..shown.graph_list import GraphList
from ..shown.session import Session
from . import jobs

ROUND_SECONDS = 10
# By Streamlit's id of the session: the user, and when they were last seen.
_visitors: dict[str, tuple[Session, float]] = {}


def note_presence(user: Session) -> None:
    """Note that the user is here now, and watch for their leaving. Without a server, do nothing."""
    context = get_script_run_ctx()
    if context and runtime.exists():
        _start_rounds(runtime.get_instance().is_active_session)
        _visitors[context.session_id] = user, time.monotonic()


@cache
def _start_rounds(is_connected: Callable[[str], bool]) -> None:
    """Start the one thread that dismisses absent users, and gives free memory back to the system."""
    # Streamlit takes a session back for this long, but frees a lost one only when another is lost.
    grace = st.get_option("server.disconnectedSessionTTL") + ROUND_SECONDS

    def go_round() -> None:
        while True:
            time.sleep(ROUND_SECONDS)
            if dismiss_absent(is_connected, time.monotonic(), grace):
                gc.collect()
            with suppress(OSError, AttributeError, TypeError):  # only glibc hoards freed memory, and has this
                ctypes.CDLL(None).malloc_trim(0)

    threading.Thread(target=go_round, name="presence", daemon=True).start()


def dismiss_absent(is_connected: Callable[[str], bool], now: float, grace: float) -> int:
    """Stop the jobs and drop the graphs of users who are away for over `grace` seconds, and count them."""
    left = 0
    for name, (user, seen) in list(_visitors.items()):
        if is_connected(name):
            _visitors[name] = user, now
        elif now - seen > grace:
            jobs.stop_all(user)
            user.graphs = GraphList()
            user.scratch.clear()
            del _visitors[name]
            left += 1
    return left
