"""Compile the kernels ahead of need, as before a lecture: python -m ccc_core.running.warmup"""

from __future__ import annotations

from itertools import combinations

from ..cost import Prices
from ..fit.levels import levels
from ..graph import ColoredGraph
from ..proof.stars import packing_bound
from ..proof.triplets import bad_triplets
from ..proof.whole_stars import greedy_bound
from ..support.kernels import always_compile
from ..support.monitor import Monitor
from .registry import ALGORITHMS
from .run import cluster


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by running each on a small graph.

    From then on, this thread interprets no kernel.
    """
    always_compile()
    graph = _two_groups()
    for name, entry in ALGORITHMS.items():
        if entry.heuristic:
            cluster(graph, name)
    cluster(graph, "cluster_lp")
    cluster(graph, prices=Prices(0.5))
    levels(cluster(graph, polish=True))
    packing_bound(graph, 0.01, Monitor())
    greedy_bound(graph, lambda: False)
    bad_triplets(graph)


def _two_groups() -> ColoredGraph:
    """Two groups of six nodes, with gaps and a few edges between them, so that no algorithm skips a step."""
    edges = []
    for u, v in combinations(range(12), 2):
        in_one_group = u // 6 == v // 6
        is_flipped = (u + 2 * v) % 7 == 0
        if in_one_group != is_flipped:
            edges.append((u, v, "a" if u < 6 else "b"))
    return ColoredGraph.from_edges(edges)


if __name__ == "__main__":
    warm_up()
