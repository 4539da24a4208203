"""Whether the clusters have crumbled, and the partitions to hold their cost against."""

from __future__ import annotations

import numpy as np

from ccc_core.adjacency import degrees_of
from ccc_core.clustering import Clustering, clustering_of
from ccc_core.cost import PAPERS

FEW_NODES = 20  # in a smaller graph, pairs are no surprise


def is_crumbled(result: Clustering) -> bool:
    """Whether the papers' cost has left mostly pairs, triples and lone nodes."""
    sizes = np.bincount(result.labels[degrees_of(result.graph) > 0])
    sizes = sizes[sizes > 0]
    if sizes.sum() < FEW_NODES:
        return False
    are_tiny = np.median(sizes) <= 3 and sizes[sizes <= 3].sum() > sizes.sum() / 3
    return bool(are_tiny and result.prices == PAPERS and result.cost.inter)


def yardsticks(result: Clustering) -> dict[str, Clustering]:
    """Everyone alone, and the ground truth if there is one, at the result's cost."""
    graph = result.graph
    partitions = {"Everyone alone": np.full(graph.n_nodes, -1), "Ground truth": graph.ground_truth}
    return {
        name: clustering_of(graph, labels, result.model, prices=result.prices)
        for name, labels in partitions.items()
        if labels is not None
    }
