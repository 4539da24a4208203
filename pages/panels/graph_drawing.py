"""Draw a graph with the mouse, and see its clustering follow."""

from __future__ import annotations

import streamlit as st

from ccc_explorer.datasets.drawings import BLANK, DRAWING
from ccc_explorer.pictures.network import Picture, result_picture
from ccc_explorer.pictures.sketch import empty_picture

from ..state.current import current, session
from ..state.shown.open_graph import OpenGraph
from ..state.shown.session import OPENING
from ..state.shown.sources import Source
from ..widgets import waiting
from ..widgets.basics import guarded
from ..widgets.sketchpad import sketchpad


def drawing_in_use() -> str:
    """The text of the drawing that the graph in use came from, or BLANK if it was not drawn."""
    return current().work.source.recipe.link.get(DRAWING, BLANK)


def _change(text: str) -> None:
    """Open this drawing. It takes the place of the one that it was changed from."""
    user, source = session(), Source.of_drawing(text)
    if DRAWING not in current().work.source.recipe.link:
        user.open(Source.of_drawing(BLANK))  # so that the first stroke can be undone too
    user.open(source, instead_of=source.recipe.title)


def drawing(open_graph: OpenGraph) -> None:
    """Draw the pane: the sketchpad, and a button that clears it."""
    st.caption(
        "Click to add a node. Drag from a node to pull an edge. Click an edge to recolor it. "
        "The address bar holds your drawing."
    )
    st.button(
        "Clear", help="You can undo it.", on_click=guarded(_change, BLANK), disabled=drawing_in_use() == BLANK
    )
    sketchpad(drawing_in_use(), "sketch", _change)


def drawn_clustering(open_graph: OpenGraph) -> Picture:
    """Cluster the drawing and write its cost. Returns the picture, which is empty for a blank drawing."""
    if drawing_in_use() == BLANK:
        st.markdown("**Its clusters will appear here**")
        return empty_picture()
    result = waiting.clustering(open_graph.graph, OPENING[1], "cluster")
    st.markdown(f"**Its clusters, at a cost of {result.cost.total}**")
    return result_picture(result, open_graph.hues, origin=open_graph.graph)
