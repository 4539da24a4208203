"""Who is still there. A user who stays away loses their jobs, and the server gets its memory back."""

from __future__ import annotations

import ctypes
import gc
import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import streamlit as st

from . import jobs
from .session import Session

ROUND_SECONDS = 10
_visitors: dict[
    str, tuple[Session, float]
] = {}  # by Streamlit's id of the session, with when it was last seen


def note_presence(user: Session) -> None:
    try:  # Streamlit does not promise to keep any of these, and the pages work without them
        from streamlit import runtime
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        if (context := get_script_run_ctx()) and runtime.exists():
            name = context.session_id
            _start_rounds(runtime.get_instance().is_active_session)
            _visitors[name] = user, time.monotonic()
    except (ImportError, AttributeError, TypeError, RuntimeError) as error:
        _warn_once(str(error))


@cache
def _warn_once(cause: str) -> None:
    logging.getLogger(__name__).warning(
        f"Streamlit {st.__version__} does not show the users who have left ({cause}), so their jobs run to "
        "the end and their memory is freed late. Install an older Streamlit."
    )


@cache
def _start_rounds(is_connected: Callable[[str], bool]) -> None:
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
    """Returns how many have left."""
    left = 0
    for name, (user, seen) in list(_visitors.items()):
        if is_connected(name):
            _visitors[name] = user, now
        elif now - seen > grace:
            jobs.stop_all(user)
            user.open_graphs.clear()
            user.scratch.clear()
            del _visitors[name]
            left += 1
    return left
