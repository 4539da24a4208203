"""What was changed by hand, beside the cost: the last change, the pins, Polish and Reset."""

from __future__ import annotations

import streamlit as st

from ccc_core.running.settings import Settings
from ccc_core.support.wording import count
from ccc_explorer.analysis import editing

from ..state.current import session
from ..state.shown.choices import BEFORE_POLISH
from ..state.shown.work import Edit, without
from ..widgets.basics import guarded, plain
from .cluster_inspector import Inspector
from .cluster_pins import bring_pins_button, pin_list, pin_there_button


def changes_by_hand(inspector: Inspector) -> None:
    """Draw the last change and its buttons, or the way back to changes under other settings, or nothing."""
    edits = inspector.open_graph.here.edits
    if inspector.last_edit:
        _changes_here(inspector, inspector.last_edit)
    elif edits:
        _changes_elsewhere(inspector, *list(edits.items())[-1])


def _changes_here(inspector: Inspector, edit: Edit) -> None:
    open_graph = inspector.open_graph
    st.caption(f"**Changed by hand** ({count(edit.changes, 'step')}). Last: {plain(edit.words)}.")
    with st.container(horizontal=True, gap="xxsmall", key="changes"):
        pin_there_button(inspector)
        st.button(
            "Polish",
            help="Move single nodes until no move lowers the cost. Pins hold.",
            on_click=guarded(inspector.edit, "Polished", editing.polish),
            disabled=inspector.result.level is not None,  # it would go back to the size that the prices favor
        )
        st.button(
            "Reset",
            help="Go back to the algorithm's own result, which has no pins.",
            on_click=open_graph.change_here,
            kwargs={"edits": without(open_graph.here.edits, inspector.settings)},
        )
        pin_list(inspector)


def _changes_elsewhere(inspector: Inspector, settings: Settings, edit: Edit) -> None:
    pins = edit.result.pins
    if pins:
        st.caption(f"This result ignores your {count(len(pins), 'pin')}, set under other settings.")
    with st.container(horizontal=True, gap="xxsmall", key="changes"):
        if pins:
            bring_pins_button(inspector, pins)
        st.button(
            "Back to your changes",
            help=f"What you changed by hand is kept with {plain(settings.label)}, seed {settings.seed}.",
            on_click=_go_back_to,
            args=(settings,),
        )


def _go_back_to(settings: Settings) -> None:
    session().set_option(BEFORE_POLISH, None)
    session().choose(settings=settings.at_level(None))
    session().choose_level(settings)
