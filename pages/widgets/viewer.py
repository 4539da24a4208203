"""The graph component. The drawing code is sent once, in a component of its own that never changes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from ccc_explorer.pictures.bundle import component_script, viewer_script, viewer_style
from ccc_explorer.pictures.network import Picture

from .basics import guarded


def load_code() -> None:
    """Send the viewer's script to the browser, ahead of any picture."""
    st.components.v2.component("ccc_code", js=f"{viewer_script()}\nexport default () => {{}};")(key="code")


def show(
    picture: Picture,
    key: str,
    on_pick: Callable[[dict[str, Any]], object] = lambda picked: None,
    **more: Any,
) -> None:
    """Draw a picture, and hand what the user does in it to `on_pick`.

    It fills the room that the window leaves below its top edge, so what must be seen goes above it.
    """

    def picked() -> None:
        if what := st.session_state[key].get("pick"):
            guarded(on_pick, what)()

    component = st.components.v2.component("ccc_viewer", js=component_script(), css=viewer_style())
    component(
        key=key,
        data=picture | {"key": key, "height": "window", **more},
        on_pick_change=picked,
    )


def show_card(key: str) -> None:
    """Make room for the details of what is clicked in the picture with this key. The browser fills it."""
    component = st.components.v2.component("ccc_viewer", js=component_script(), css=viewer_style())
    component(key=f"{key}-card", data={"cardOf": key})
