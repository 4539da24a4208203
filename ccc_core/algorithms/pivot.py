"""Pivot (Klodt et al. 2021, Algorithm 1), and Reduce and Cluster (Anava et al. 2015, Algorithm 1)."""

from __future__ import annotations

import numpy as np

from ..adjacency import Adjacency, adjacency, neighbors_of
from ..graph import ColoredGraph
from ..support.arrays import Ints
from ..support.kernels import Kernel, lean
from ..trace import Step
from .entry import AILON, ANAVA, BOTH_MODELS, FREE, KLODT, Algorithm, Line, Run, Solution, all_free
from .log import Log
from .reduction import NO_GUARANTEE, REDUCTION, reduce


@Kernel
def take_neighborhoods(graph: Adjacency, order: Ints, colors: Ints, log: Log) -> Ints:
    """Make a cluster of each pivot and its free neighbors, and return the labels.

    A cluster is numbered by its pivot. The comments number the lines of Pivot.

    graph: the arcs of n nodes.
    order: the nodes, shuffled, after any that the user chose.
    colors: (n,) the color that a pivot gives its cluster; -1: its commonest.
    log: takes the events.
    """
    labels = all_free(graph)
    for v in order:  # 1: pick a random pivot v
        if labels[v] != FREE:  # 6: among the nodes that remain
            continue
        labels[v] = v  # 2: C ← {v}
        announce_pivot(graph, v, colors[v], labels, log)
        for u in neighbors_of(graph, v):  # 3: for u ∈ N(v)
            if labels[u] == FREE:
                labels[u] = v  # 4: C ← C ∪ {u}
                log.admits(u, to=v, via=v)
        log.closes(v, colors[v])  # 5: C takes its color
    return labels


@lean
def announce_pivot(graph: Adjacency, pivot: int, color: int, labels: Ints, log: Log) -> None:
    """Record in `log` that a pivot starts a cluster of `color`, with its free neighbors as candidates.

    labels: (n,) each node's cluster, or FREE.
    """
    if log.is_on():
        candidates = 0
        for u in neighbors_of(graph, pivot):
            if labels[u] == FREE:
                log.considers(u, pivot)
                candidates += 1
        log.pivots_on(pivot, color, candidates)


def pivot(graph: ColoredGraph, run: Run) -> Solution:
    """Run Pivot: cluster without looking at colors, and give each cluster its commonest."""
    commonest = np.full(graph.n_nodes, -1, np.int32)
    take = take_neighborhoods.sized(graph.n_edges)
    return Solution(take(adjacency(graph), run.shuffled(graph.n_nodes), commonest, run.log))


def reduce_and_cluster(graph: ColoredGraph, run: Run) -> Solution:
    """Run Pivot without the secondary edges. Each cluster takes its pivot's primary color."""
    reduced, primary = reduce(graph, run)
    take = take_neighborhoods.sized(4 * graph.n_edges)
    return Solution(take(reduced, run.shuffled(graph.n_nodes), primary, run.log), primary)


NEIGHBORHOOD = (
    Line("while a node is free:"),
    Line("  pick a free node at random", {Step.PIVOT: "{node} is the pivot. Its free neighbors: {value}."}),
    Line("  add all its free neighbors", {Step.JOIN: "{node} joins: it is a neighbor of the pivot {other}."}),
)
PIVOTS_COLOR = Line(
    "  give the cluster the pivot's color",
    {Step.CLOSE: "The cluster of {size} is finished. It takes the pivot's color, {color}."},
)

ENTRIES = (
    Algorithm(
        name="pivot",
        title="Pivot",
        function=pivot,
        description="Takes a random node and all its neighbors as a cluster, and repeats. It ignores the "
        "colors until the end, when each cluster gets its most frequent one. Bonchi et al. call it Balls.",
        paper=f"{AILON}; with colors: {KLODT}, Algorithm 1 and Theorem 2.1",
        guarantee="At most 3 times the optimum, in expectation",
        running_time="O(n + m)",
        models=BOTH_MODELS,
        multi_color_note="The guarantee holds with one color per cluster, not under the Hamming model.",
        pivot="node",
        pseudocode=(
            *NEIGHBORHOOD,
            Line(
                "  give the cluster its commonest color",
                {Step.CLOSE: "The cluster of {size} is finished. Its most frequent color is {color}."},
            ),
        ),
    ),
    Algorithm(
        name="reduce_and_cluster",
        title="Reduce and Cluster",
        function=reduce_and_cluster,
        description="Gives each node its most frequent color, drops the edges of any other color, and runs "
        "Pivot on the one-colored pieces that remain.",
        paper=f"{ANAVA}, Algorithm 1; the ratio: Klodt et al. 2021, Corollary 3.4",
        guarantee="At most 5 times the optimum, in expectation",
        running_time="O(n + m)",
        multi_color_note=NO_GUARANTEE,
        pivot="node",
        pseudocode=(*REDUCTION, *NEIGHBORHOOD, PIVOTS_COLOR),
    ),
)
