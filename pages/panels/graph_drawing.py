"""Draw a graph with the mouse, and see its clustering follow."""

from __future__ import annotations

import streamlit as st

from ccc_explorer.pictures.network import Picture, result_picture

from ..state.current import current, session
from ..state.drawings import BLANK, DRAWING, stage_of_drawing
from ..state.open_graph import OpenGraph
from ..state.session import OPENING
from ..widgets import waiting
from ..widgets.basics import guarded
from ..widgets.sketchpad import empty_picture, sketchpad


def drawing_in_use() -> str:
    """The text of the drawing that the graph in use came from, or BLANK if it was not drawn."""
    return current().stages[0].recipe.link.get(DRAWING, BLANK)


def _history() -> list[str]:
    """The earlier states of the drawing in use, the latest last."""
    return session().scratch.setdefault("drawings", {}).setdefault(current().identity, [])


def _change(text: str) -> None:
    """Open this drawing, and remember the one before it for Undo."""
    earlier = [*_history()[-199:], drawing_in_use()]
    session().open_drawn(stage_of_drawing(text))
    _history()[:] = earlier


def _undo() -> None:
    if earlier := _history():
        session().open_drawn(stage_of_drawing(earlier.pop()))


def drawing(open_graph: OpenGraph) -> None:
    """Draw the pane: the sketchpad, with Undo and Clear."""
    st.caption(
        "Click to add a node. Drag from a node to pull an edge. To recolor an edge, pick a color and then "
        "click the edge. The address bar holds your drawing."
    )
    with st.container(horizontal=True):
        st.button("Undo", help="Take back the last change.", on_click=guarded(_undo), disabled=not _history())
        is_blank = drawing_in_use() == BLANK
        st.button("Clear", help="You can undo it.", on_click=guarded(_change, BLANK), disabled=is_blank)
    sketchpad(drawing_in_use(), "sketch", _change)


def drawn_clustering(open_graph: OpenGraph) -> Picture:
    """Cluster the drawing and write its cost. Returns the picture, which is empty for a blank drawing."""
    if drawing_in_use() == BLANK:
        st.markdown("**Its clusters will appear here**")
        return empty_picture()
    result = waiting.clustering(open_graph.graph, OPENING[1], "cluster")
    st.markdown(f"**Its clusters, at a cost of {result.cost.total}**")
    return result_picture(result, open_graph.hues, origin=open_graph.graph)
