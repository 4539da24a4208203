"""The connections between clusters: how many ties each has, in which colors, and through which nodes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering, bill_of
from ccc_core.cost import color_worths
from ccc_core.graph import ColoredGraph, entry_edges, subgraph
from ccc_core.support.arrays import Ints
from ccc_core.support.derived import computed_once


class Connections(NamedTuple):
    """Each pair of clusters that ties join, the pair with most ties first."""

    ones: Ints  # the lower label
    others: Ints  # the higher label
    counts: Ints  # of ties
    starts: Ints  # in `edges`
    edges: Ints  # all ties between clusters, grouped by connection

    def edges_of(self, connection: int) -> Ints:
        """The ties of the connection at that place."""
        start = self.starts[connection]
        return self.edges[start : start + self.counts[connection]]


@computed_once
def tie_graph(result: Clustering) -> ColoredGraph:
    """All nodes, and the edges that count as ties, in their order and their colors of positive worth."""
    graph = result.graph
    if result.prices.colors is None:
        return graph
    attracts = color_worths(graph, result.prices)[graph.color_ids] > 0
    return subgraph(graph, entries=attracts & bill_of(result).ties[entry_edges(graph)])


@computed_once
def connections_of(result: Clustering) -> Connections:
    """Group the ties between clusters by the two clusters that they join."""
    u, v = result.labels[result.graph.sources], result.labels[result.graph.targets]
    cut = np.flatnonzero((u != v) & bill_of(result).ties)
    keys = np.minimum(u, v)[cut] * result.n_clusters + np.maximum(u, v)[cut]
    order = np.argsort(keys, kind="stable")
    pairs, starts, counts = np.unique(keys[order], return_index=True, return_counts=True)
    ranked = np.argsort(-counts, kind="stable")
    ones, others = np.divmod(pairs[ranked], max(result.n_clusters, 1))
    return Connections(ones, others, counts[ranked], starts[ranked], cut[order])


def commonest(values: Ints) -> list[tuple[int, int]]:
    """Each value with its count, the highest count first."""
    distinct, counts = np.unique(values, return_counts=True)
    order = np.argsort(-counts, kind="stable")
    return list(zip(distinct[order].tolist(), counts[order].tolist(), strict=True))


def colors_on(graph: ColoredGraph, edges: Ints) -> list[tuple[int, int]]:
    """The colors of these edges with their counts, the highest first.

    An edge counts for each of its colors.
    """
    starts = graph.color_starts[edges]
    lengths = graph.color_starts[edges + 1] - starts
    starts_in_list = np.cumsum(lengths) - lengths
    entries = np.repeat(starts - starts_in_list, lengths) + np.arange(lengths.sum())
    return commonest(graph.color_ids[entries])


def bridges_of(graph: ColoredGraph, edges: Ints) -> list[tuple[int, int]]:
    """The nodes at the ends of these edges, with how many of them each has, the most first."""
    return commonest(np.append(graph.sources[edges], graph.targets[edges]))
