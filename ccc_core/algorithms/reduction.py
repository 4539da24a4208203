"""The shared first step of six algorithms: delete the secondary edges (Anava et al. 2015, §2.1)."""

from __future__ import annotations

import numpy as np

from ..adjacency import Adjacency, adjacency, has_color
from ..graph import ColoredGraph
from ..support.arrays import Ints
from ..support.kernels import Kernel
from ..trace import Step
from .entry import Line, Run

NO_GUARANTEE = "The guarantee does not hold when edges have several colors."
REDUCTION = (
    Line(
        "give each node its commonest color",
        {Step.CLASSIFY: "Each node takes its primary color: the one that most of its edges have."},
    ),
    Line(
        "drop edges that differ from an end",
        {
            Step.REDUCE: "An edge stays only if it has the primary color of both ends: {value} of {limit} "
            "fall away. The faint edges no longer guide the algorithm."
        },
    ),
)


@Kernel
def drop_secondary_edges(graph: Adjacency) -> tuple[Ints, Ints, Ints, Ints]:
    """Find each node's primary color, and keep the arcs that have the primary color of both ends.

    Returns the (n + 1,) starts, the neighbors and the colors of the remaining arcs, and the (n,) primary
    colors, with -1 for a node that has no edge.

    graph: the arcs of n nodes.
    """
    starts, neighbors, sets, set_starts, set_colors, n_colors = graph
    n = len(starts) - 1
    primary = np.full(n, -1, np.int32)
    counts = np.zeros(n_colors, np.int64)
    for v in range(n):
        # Count v's edges by color.
        for color_set in sets[starts[v] : starts[v + 1]]:
            for entry in range(set_starts[color_set], set_starts[color_set + 1]):
                counts[set_colors[entry]] += 1
        # Take the commonest color, the first among equals, and clear the counts.
        most = 0
        for color_set in sets[starts[v] : starts[v + 1]]:
            for entry in range(set_starts[color_set], set_starts[color_set + 1]):
                color = set_colors[entry]
                if counts[color] > most or (counts[color] == most and color < primary[v]):
                    most = counts[color]
                    primary[v] = color
                counts[color] = 0

    # Copy the arcs that stay, each with that one color.
    new_starts = np.zeros(n + 1, np.int64)
    kept = np.empty_like(neighbors)
    colors = np.empty_like(sets)
    size = 0
    for v in range(n):
        for arc in range(starts[v], starts[v + 1]):
            if primary[neighbors[arc]] == primary[v] and has_color(graph, sets[arc], primary[v]):
                kept[size] = neighbors[arc]
                colors[size] = primary[v]
                size += 1
        new_starts[v + 1] = size
    return new_starts, kept[:size].copy(), colors[:size].copy(), primary


def reduce(graph: ColoredGraph, run: Run) -> tuple[Adjacency, Ints]:
    """The graph without its secondary edges, and the primary colors."""
    drop = drop_secondary_edges.sized(6 * graph.n_edges)
    starts, neighbors, colors, primary = drop(adjacency(graph))
    if run.tracing:
        for node, color in enumerate(primary):
            run.record(Step.PRIMARY, node, color=color)
        run.record(Step.CLASSIFY)
        run.record(Step.REDUCE, value=graph.n_edges - len(neighbors) // 2, limit=graph.n_edges)
    return adjacency(graph)._replace(starts=starts, neighbors=neighbors, sets=colors), primary
