"""The best answer without colors can be a poor one with them."""

from __future__ import annotations

import streamlit as st

import ccc_explorer as ccc

from . import facts
from .shared import draw_pair, text_and_picture


def show() -> None:
    """Set one cluster of six nodes beside the two triangles that colors call for."""
    graph = ccc.sample("two_triangles")
    whole = ccc.Clustering.from_labels(graph, [0] * graph.n_nodes)
    best = facts.optimum(graph)
    left, right = text_and_picture()
    with left:
        st.markdown(
            f"Ignore the colors, and this graph looks like one cluster: only {whole.cost.intra} of its "
            f"pairs are not joined, while two triangles would cut {best.cost.inter} edges.\n\n"
            f"But a cluster has one color. {whole.cost.color} edges lack it, so the single cluster costs "
            f"**{whole.cost.total}**, against **{best.cost.total}** for the triangles. The best answer "
            "without colors can be a poor one with them.\n\n"
            "Above each picture, the cost is split into its three kinds: **inter** counts the cut edges, "
            "**intra** the missing ones, and **color** those of the wrong color."
        )
    with right:
        draw_pair({"One cluster": whole, "Two triangles": best})
