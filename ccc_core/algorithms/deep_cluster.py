"""Deep Cluster: Reduce and Cluster with a second level (Anava et al. 2015, Algorithm 3)."""

from __future__ import annotations

import numpy as np

from ..adjacency import Adjacency, neighbors_of
from ..graph import ColoredGraph
from ..support.arrays import Ints
from ..support.kernels import Kernel, lean
from ..trace import Step
from .entry import ANAVA, FREE, Algorithm, Grounds, Line, Run, Solution, all_free
from .log import Log
from .pivot import NEIGHBORHOOD, PIVOTS_COLOR, announce_pivot
from .reduction import REDUCTION, reduce


@Kernel
def take_two_levels(graph: Adjacency, order: Ints, primary: Ints, log: Log) -> Ints:
    """Cluster each pivot with its free neighbors and those of theirs that fit, and return the labels.

    A cluster is numbered by its pivot. The comments number the paper's lines.

    graph: the arcs of n nodes, without the secondary edges.
    order: the nodes, shuffled, after any that the user chose.
    primary: (n,) each node's primary color.
    log: takes the events.
    """
    labels = all_free(graph)
    members = np.empty_like(labels)
    degree = graph.starts[1:] - graph.starts[:-1]  # in the remaining graph
    edges_in = np.zeros_like(degree)  # edges into the growing cluster
    refused_at = np.zeros_like(degree)  # the cluster's size when a node was last turned down
    for v in order:  # 5, 6: pick a random node that remains
        if labels[v] != FREE:
            continue
        size = take_in(graph, v, v, 0, labels, members, edges_in)
        announce_pivot(graph, v, primary[v], labels, log)
        for u in neighbors_of(graph, v):  # 7, 8: the first level
            if labels[u] == FREE:
                size = take_in(graph, u, v, size, labels, members, edges_in)
                log.admits(u, to=v, via=v)
        for u in members[1:size]:  # 9
            for w in neighbors_of(graph, u):  # 10, 11: the second level
                if labels[w] != FREE or refused_at[w] == size:
                    continue
                inter = degree[w] - edges_in[w]  # 12 to 15: the edges that joining would cut,
                intra = size - edges_in[w]  # and those that would be missing
                if edges_in[w] > inter + intra:  # 16
                    log.admits_later(w, to=v, via=u, score=edges_in[w], against=inter + intra)
                    size = take_in(graph, w, v, size, labels, members, edges_in)  # 17
                else:
                    if not refused_at[w]:
                        log.rejects_later(w, v, via=u, score=edges_in[w], against=inter + intra)
                    refused_at[w] = size
        for u in members[:size]:  # the cluster leaves the graph
            for w in neighbors_of(graph, u):
                edges_in[w] = refused_at[w] = 0
                degree[w] -= 1
        log.closes(v, primary[v])
    return labels


@lean
def take_in(
    graph: Adjacency, node: int, cluster: int, size: int, labels: Ints, members: Ints, edges_in: Ints
) -> int:
    """Add a node to a cluster that has `size` nodes, and return the new size.

    labels: (n,) each node's cluster, or FREE.
    members: (n,) the cluster's nodes, in its first `size` places.
    edges_in: (n,) each node's edges into the cluster.
    """
    labels[node] = cluster
    members[size] = node
    for w in neighbors_of(graph, node):
        edges_in[w] += 1
    return size + 1


def deep_cluster(graph: ColoredGraph, run: Run) -> Solution:
    """Run Deep Cluster. Each cluster takes its pivot's primary color."""
    reduced, primary = reduce(graph, run)  # 1 to 3
    take = take_two_levels.sized(4 * graph.n_edges)
    return Solution(take(reduced, run.shuffled(graph.n_nodes), primary, run.log), primary)


WEIGHING = "For it: {ties} into the cluster. Against it: {away} to free nodes, and {gaps}."

ENTRIES = (
    Algorithm(
        name="deep_cluster",
        title="Deep Cluster",
        function=deep_cluster,
        description="Reduce and Cluster with a second look: a neighbor's neighbor joins too, if it has "
        "enough edges into the cluster.",
        paper=f"{ANAVA}, Algorithm 3",
        guarantee="None",
        running_time="O(n + m)",
        pivot="node",
        pseudocode=(
            *REDUCTION,
            *NEIGHBORHOOD,
            Line(
                "  add a neighbor's neighbor if pros > cons",
                {
                    Step.GROW: "{node}, a neighbor's neighbor, joins. " + WEIGHING,
                    Step.PASS: "{node}, a neighbor's neighbor, stays out. " + WEIGHING,
                },
                Grounds.REACH,
            ),
            PIVOTS_COLOR,
        ),
    ),
)
