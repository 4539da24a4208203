"""The one Undo and Redo, for every change to a graph or to the choices."""

from __future__ import annotations

import streamlit as st

from ..state.current import current, session
from ..state.shown.history import Moment, change_in_words
from .basics import guarded


def undo_buttons() -> None:
    """Draw both buttons. The help of each says what it would change."""
    user, history = session(), current().history
    present = Moment(current().work, user.choices)
    buttons = {"Undo": (history.past, user.undo), "Redo": (history.future, user.redo)}
    with st.container(horizontal=True, gap="xsmall", wrap=False, key="undo-row"):
        for label, (moments, travel) in buttons.items():
            help = f"{label} the change to {change_in_words(moments[-1], present)}." if moments else None
            st.button(
                label,
                label.lower(),
                help or f"Nothing to {label.lower()} for this graph.",
                guarded(travel),
                icon=f":material/{label.lower()}:",
                disabled=not moments,
                width="stretch",
            )
