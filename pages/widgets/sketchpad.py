"""A graph to change with the mouse."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from ccc_explorer.datasets.drawings import text_of
from ccc_explorer.pictures.sketch import sketch_picture

from . import viewer


def sketchpad(drawing: str, key: str, change: Callable[[str], object]) -> None:
    """Show a drawing to edit, and hand its new text to `change` after each edit."""

    def drew(what: dict[str, Any]) -> None:
        if "sketch" in what:
            st.session_state[f"{key}-version"] = what["sketch"]["version"]
            change(text_of(what["sketch"]))

    viewer.show(sketch_picture(drawing, st.session_state.get(f"{key}-version", 0)), key, drew)
