"""Counts that explain why some cost cannot be avoided."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..adjacency import Adjacency, adjacency, degrees_of, has_color
from ..graph import AnyGraph, ColoredGraph, as_graph, entry_ends
from ..support.arrays import Ints
from ..support.derived import computed_once
from ..support.kernels import Kernel, helper


class BadTriplets(NamedTuple):
    """How many bad triplets a graph has. See `bad_triplets`."""

    total: int
    t_max: int  # the most bad triplets that share one pair


@helper
def common_color(graph: Adjacency, a: int, b: int, c: int) -> bool:
    """Whether the graph's color sets with the ids a, b and c share a color."""
    found = False
    for entry in range(graph.set_starts[a], graph.set_starts[a + 1]):
        color = graph.set_colors[entry]
        found = found or (has_color(graph, b, color) and has_color(graph, c, color))
    return found


@Kernel
def count_bad_triplets(graph: Adjacency) -> tuple[int, int]:
    """The number of bad triplets in the graph, and the most that share one pair.

    It walks every path u – v – w once from each end, counting for the pairs (u, ·).
    """
    starts, neighbors, sets = graph.starts, graph.neighbors, graph.sets
    n = len(starts) - 1
    arc_to = np.full(n, -1, np.int64)  # the arc from u to each node, if there is one
    common = np.zeros(n, np.int64)  # for a node that is no neighbor of u: their common neighbors
    incidences = 0  # a bad triplet counts for its three pairs, from both ends
    most = 0
    for u in range(n):
        for arc in range(starts[u], starts[u + 1]):
            arc_to[neighbors[arc]] = arc
        for arc in range(starts[u], starts[u + 1]):
            v = neighbors[arc]
            # Each other edge at u or v makes a bad triplet with u – v, until a triangle shows otherwise.
            bad = starts[u + 1] - starts[u] + starts[v + 1] - starts[v] - 2
            for onward in range(starts[v], starts[v + 1]):
                w = neighbors[onward]
                if arc_to[w] >= 0:  # a triangle: it was counted twice, and is not bad if it has one color
                    bad -= 2 if common_color(graph, sets[arc], sets[onward], sets[arc_to[w]]) else 1
                elif w != u:  # a bad triplet of the non-edge u – w
                    common[w] += 1
                    incidences += 1
                    most = max(most, common[w])
            incidences += bad
            most = max(most, bad)
        # Clear both arrays for the next u.
        for v in neighbors[starts[u] : starts[u + 1]]:
            arc_to[v] = -1
            for w in neighbors[starts[v] : starts[v + 1]]:
                common[w] = 0
    return incidences // 6, most


@computed_once
def _counted(graph: ColoredGraph) -> BadTriplets:
    paths = int((degrees_of(graph) ** 2).sum())
    total, most = count_bad_triplets.sized(paths)(adjacency(graph))
    return BadTriplets(int(total), int(most))


def bad_triplets(graph: AnyGraph) -> BadTriplets:
    """Count the triplets with two or three edges that are not a triangle of one color.

    Every clustering disagrees with a pair of each, so the optimum is at least total / t_max (Bonchi et al.
    2015, §3.1). The time is that of all paths of two edges.

    >>> bad_triplets(ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "red")]))
    BadTriplets(total=1, t_max=1)
    """
    return _counted(as_graph(graph))


def secondary_degrees(graph: ColoredGraph) -> Ints:
    """For each node, its edges that lack its most frequent color. At least that many of them disagree."""
    ends = np.concatenate(entry_ends(graph))
    keys, counts = np.unique(
        ends.astype(np.int64) * graph.n_colors + np.tile(graph.color_ids, 2), return_counts=True
    )
    most = np.zeros(graph.n_nodes, np.int64)
    np.maximum.at(most, keys // max(graph.n_colors, 1), counts)
    return degrees_of(graph) - most
