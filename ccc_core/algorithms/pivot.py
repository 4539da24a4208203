"""Algorithms that build each cluster around a random node: Pivot, Reduce and Cluster, Deep Cluster."""

from __future__ import annotations

import numpy as np

from ..graph import Adjacency, ColoredGraph, Floats, Ints
from ..kernels import Kernel
from ..trace import Step, record
from .entry import ANAVA, BOTH_MODELS, KLODT, Algorithm, Line, Run, Solution
from .reduction import NO_GUARANTEE, REDUCTION, reduce


@Kernel
def take_neighborhoods(graph: Adjacency, order: Ints, colors: Ints, deep: bool, log: Floats) -> Ints:
    """Cluster each free node of `order` with its free neighbors. A cluster is numbered by its pivot.

    colors: (n,) the color that a pivot gives its cluster, or -1. With `deep`, a neighbor's neighbor joins
    too if that saves more than it costs. Returns the labels.
    """
    starts, neighbors = graph.starts, graph.neighbors
    n = len(starts) - 1
    labels = np.full(n, -1, np.int32)
    members = np.empty(n, np.int32)
    degree = starts[1:] - starts[:-1]  # in the remaining graph
    links = np.zeros(n, np.int64)  # edges into the growing cluster
    refused_at = np.zeros(n, np.int64)  # the cluster's size when a node was last turned down
    for pivot in order:
        if labels[pivot] >= 0:
            continue
        labels[pivot], members[0], size = pivot, pivot, 1
        for v in neighbors[starts[pivot] : starts[pivot + 1]]:
            if labels[v] < 0:
                labels[v], members[size] = pivot, v
                size += 1
        if len(log):
            for v in members[1:size]:
                record(log, Step.CONSIDER, v, -1, pivot, -1, np.nan, 0.0)
            record(log, Step.PIVOT, pivot, -1, pivot, colors[pivot], size - 1, 0.0)
            for v in members[1:size]:
                record(log, Step.JOIN, v, pivot, pivot, -1, 0.0, 0.0)
        if deep:
            first_level = size
            for u in members[:first_level]:
                for w in neighbors[starts[u] : starts[u + 1]]:
                    links[w] += 1
            for u in members[1:first_level]:
                for w in neighbors[starts[u] : starts[u + 1]]:
                    if labels[w] >= 0 or refused_at[w] == size:
                        continue
                    against = degree[w] + size - 2 * links[w]
                    if links[w] > against:
                        record(log, Step.GROW, w, u, pivot, -1, links[w], against)
                        labels[w], members[size] = pivot, w
                        size += 1
                        for x in neighbors[starts[w] : starts[w + 1]]:
                            links[x] += 1
                    else:
                        if len(log) and not refused_at[w]:
                            record(log, Step.PASS, w, u, pivot, -1, links[w], against)
                        refused_at[w] = size
            for u in members[:size]:
                for w in neighbors[starts[u] : starts[u + 1]]:
                    links[w] = refused_at[w] = 0
                    degree[w] -= 1
        if len(log):
            record(log, Step.CLOSE, -1, -1, pivot, colors[pivot], 0.0, 0.0)
    return labels


def pivot(graph: ColoredGraph, run: Run) -> Solution:
    no_colors = np.full(graph.n_nodes, -1, np.int32)
    take = take_neighborhoods.sized(graph.n_edges)
    return Solution(take(graph._adjacency, run.shuffled(graph.n_nodes), no_colors, False, run.log))


def reduce_and_cluster(graph: ColoredGraph, run: Run, deep: bool = False) -> Solution:
    reduced, primary = reduce(graph, run)
    take = take_neighborhoods.sized(4 * graph.n_edges)
    return Solution(take(reduced, run.shuffled(graph.n_nodes), primary, deep, run.log), primary)


def deep_cluster(graph: ColoredGraph, run: Run) -> Solution:
    return reduce_and_cluster(graph, run, deep=True)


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
        paper=f"{KLODT}, Algorithm 1",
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
        paper=f"{ANAVA}, Algorithm 1",
        guarantee="At most 5 times the optimum, in expectation",
        running_time="O(n + m)",
        multi_color_note=NO_GUARANTEE,
        pivot="node",
        pseudocode=(*REDUCTION, *NEIGHBORHOOD, PIVOTS_COLOR),
    ),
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
                "  add each neighbor's neighbor that fits",
                {
                    Step.GROW: "{node} joins from the second level: edges into the cluster {value}, "
                    "against {limit} leading away or missing.",
                    Step.PASS: "{node} is turned down: edges into the cluster {value}, "
                    "against {limit} leading away or missing.",
                },
            ),
            PIVOTS_COLOR,
        ),
    ),
)
