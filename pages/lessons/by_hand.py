"""A clustering that the student makes by dragging."""

from __future__ import annotations

from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_explorer.analysis import editing
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.regrouping import with_regrouping

from ..widgets.basics import drop_last
from .shared import draw

HOW = "Drag a node onto another, or into or out of a cluster."


class ByHand:
    """The student's clustering of a graph, step by step. It starts with everyone alone, and is remembered."""

    def __init__(self, graph: ccc.ColoredGraph) -> None:
        alone = ccc.Clustering.from_labels(graph, list(range(graph.n_nodes)))
        self.steps: list[ccc.Clustering] = st.session_state.setdefault("by hand", {}).setdefault(
            graph, [alone]
        )

    @property
    def result(self) -> ccc.Clustering:
        """The clustering after the last step."""
        return self.steps[-1]

    def _picked(self, what: dict[str, Any]) -> None:
        """Do what the viewer reports: move nodes, or undo."""
        if "regroup" in what:
            self.steps.append(editing.move_beside(self.result, what["regroup"], what["beside"]))
        elif "undo" in what:
            drop_last(self.steps, 1)

    def buttons(self) -> None:
        """Draw Undo and Start over."""
        is_new = len(self.steps) == 1
        st.button("Undo", help="Or control-Z.", on_click=drop_last, args=(self.steps, 1), disabled=is_new)
        st.button("Start over", on_click=self.steps.__delitem__, args=(slice(1, None),), disabled=is_new)

    def draw(self) -> None:
        """Draw the clustering as a picture in which nodes can be dragged between clusters."""
        graph = self.result.graph
        picture = result_picture(self.result, palette_of(graph), origin=graph)
        draw(with_regrouping(picture, self.result, len(self.steps) > 1), on_pick=self._picked)
