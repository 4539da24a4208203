"""The two cost models, and where reduction fails."""

from __future__ import annotations

from ccc_core import Clustering, ColoredGraph, cluster
from ccc_core.cost import HAMMING

from ...datasets.generators import generate
from ..description import Demo, Screen
from ..examples import (
    two_results,
)


def describe(screen: Screen) -> None:
    """Explain the two cost models, and show a clique that the reduction drops whole."""
    triangle = ColoredGraph.from_edges(
        [(u, v, "work") for u, v in ("ab", "bc", "ac")] + [("a", "b", "lunch")]
    )
    one, sets = (
        Clustering.from_labels(triangle, [0, 0, 0], model=model) for model in ("single_satisfy", HAMMING)
    )
    screen.say(
        "Two people can both work and lunch together. There are two ways to score that. With **one "
        "color** per cluster, an edge agrees if it has that color. With **sets of colors**, each "
        "color that differs from the cluster's set costs 1. A work triangle in which one pair also "
        f"lunches costs {one.cost.total} in the first model, and {sets.cost.total} in the second."
    )
    n = screen.slider("Size of the clique", range(3, 13), 6)
    graph = generate("counterexample", n=n)
    reduced = cluster(graph, "reduce_and_cluster")
    whole = Clustering.from_labels(graph, graph.groups_by("truth"))
    screen.say(
        "Even in the first model, several colors break **reduction**. In this **clique**, all pairs are "
        f"joined, in all {n} colors at once, though few are drawn. Each node has one more "
        "edge, each in a different color. So no two have the same primary color, and the whole clique "
        f"falls away. Reduce and Cluster pays **{reduced.cost.total}**; keeping the clique costs "
        f"**{whole.cost.total}**. The ratio grows with the clique, so no guarantee is left."
    )
    screen.offer(Demo("Watch reduction fail", "reduce_and_cluster", "counterexample", {"n": n}))
    screen.draw(two_results({"Reduced": reduced, "Clique kept": whole}))
