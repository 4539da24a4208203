"""A graph to change with the mouse."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_explorer.pictures.network import Picture, graph_picture
from ccc_explorer.pictures.palette import palette_of

from ..state.shown.drawings import HEIGHT, PENS, WIDTH, sketch_of, text_of
from . import viewer

_PALETTE = palette_of(ccc.ColoredGraph.from_edges([("a", "b", pen) for pen in PENS]))


def empty_picture() -> Picture:
    """The picture of a graph with no nodes."""
    return graph_picture(ccc.ColoredGraph.from_edges([]), {})


def sketchpad(drawing: str, key: str, change: Callable[[str], object]) -> None:
    """Show a drawing to edit, and hand its new text to `change` after each edit.

    The browser counts its changes, so that it can ignore a drawing that is behind its own.
    """

    def drew(what: dict[str, Any]) -> None:
        if "sketch" in what:
            st.session_state[f"{key}-version"] = what["sketch"]["version"]
            change(text_of(what["sketch"]))

    sketch = sketch_of(drawing) | {
        "pens": [{"name": pen, "hue": _PALETTE[pen], "rare": False} for pen in PENS],
        "width": WIDTH,
        "height": HEIGHT,
        "version": st.session_state.get(f"{key}-version", 0),
    }
    viewer.show(empty_picture(), key, drew, sketch=sketch)
