"""The two cost models, and where reduction fails."""

from __future__ import annotations

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import HAMMING

from ..state.shown.sources import Source
from .shared import draw_pair, player_link, text_and_picture


def show() -> None:
    """Explain the two cost models, and show a clique that the reduction drops whole."""
    left, right = text_and_picture()
    with left:
        triangle = ccc.ColoredGraph.from_edges(
            [(u, v, "work") for u, v in ("ab", "bc", "ac")] + [("a", "b", "lunch")]
        )
        one, sets = (
            ccc.Clustering.from_labels(triangle, [0, 0, 0], model=model)
            for model in ("single_satisfy", HAMMING)
        )
        st.markdown(
            "Two people can both work and lunch together. There are two ways to score that. With **one "
            "color** per cluster, an edge agrees if it has that color. With **sets of colors**, each "
            "color that differs from the cluster's set costs 1. A work triangle in which one pair also "
            f"lunches costs {one.cost.total} in the first model, and {sets.cost.total} in the second."
        )
        n = st.slider("Size of the clique", 3, 12, 6, help="Also the number of colors.")
        graph = ccc.generate("counterexample", n=n)
        reduced = ccc.cluster(graph, "reduce_and_cluster")
        whole = ccc.Clustering.from_labels(graph, graph.groups_by("truth"))
        st.markdown(
            "Even in the first model, several colors break **reduction**. In this **clique**, all pairs are "
            f"joined, in all {n} colors at once, though few are drawn. Each node has one more "
            "edge, each in a different color. So no two have the same primary color, and the whole clique "
            f"falls away. Reduce and Cluster pays **{reduced.cost.total}**; keeping the clique costs "
            f"**{whole.cost.total}**. The ratio grows with the clique, so no guarantee is left."
        )
        player_link(
            "Watch reduction fail",
            Source.of_generator("counterexample", 0, {"n": n}),
            "reduce_and_cluster",
        )
    with right:
        draw_pair({"Reduced": reduced, "Clique kept": whole})
