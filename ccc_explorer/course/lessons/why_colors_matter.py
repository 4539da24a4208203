"""The best answer without colors can be a poor one with them."""

from __future__ import annotations

from ccc_core import Clustering

from ...datasets.samples import sample
from .. import facts
from ..description import Screen
from ..examples import (
    two_results,
)


def describe(screen: Screen) -> None:
    """Set one cluster of six nodes beside the two triangles that colors call for."""
    graph = sample("two_triangles")
    whole = Clustering.from_labels(graph, [0] * graph.n_nodes)
    best = facts.optimum(graph)
    screen.say(
        f"Ignore the colors, and this graph looks like one cluster: only {whole.cost.intra} of its "
        f"pairs are not joined, while two triangles would cut {best.cost.inter} edges.\n\n"
        f"But a cluster has one color. {whole.cost.color} edges lack it, so the single cluster costs "
        f"**{whole.cost.total}**, against **{best.cost.total}** for the triangles. The best answer "
        "without colors can be a poor one with them.\n\n"
        "Above each picture, the cost is split into its three kinds: **inter** counts the cut edges, "
        "**intra** the missing ones, and **color** those of the wrong color."
    )
    screen.draw(two_results({"One cluster": whole, "Two triangles": best}))
