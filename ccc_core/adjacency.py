"""The graph as algorithms see it: each node's neighbors, and the colors of the edges to them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy

from .graph import ColoredGraph
from .support.arrays import Ints
from .support.derived import computed_once
from .support.kernels import helper, view


class Adjacency(NamedTuple):
    """The graph as kernels see it. Each edge is two arcs; node v owns arcs starts[v]:starts[v + 1].

    An arc carries the id of its color set. Ids below n_colors are the single colors themselves, so on a
    single-color graph `sets[arc]` is the color. Set s holds set_colors[set_starts[s]:set_starts[s + 1]].
    """

    starts: Ints  # (n + 1,) int64
    neighbors: Ints  # (2m,) int32, ascending within a node
    sets: Ints  # (2m,) int32
    set_starts: Ints  # (sets + 1,) int32
    set_colors: Ints  # int32, ascending within a set
    n_colors: int


@computed_once
def color_sets(graph: ColoredGraph) -> tuple[Ints, list[tuple[int, ...]]]:
    """Each edge's color set id, and the sets themselves."""
    ids: dict[tuple[int, ...], int] = {(color,): color for color in range(graph.n_colors)}
    edge_sets = graph.color_ids[graph.color_starts[:-1]]  # right for the edges with one color
    if graph.n_multi_color_edges:
        starts = graph.color_starts.tolist()
        colors = graph.color_ids.tolist()
        multi = np.flatnonzero(np.diff(graph.color_starts) > 1)
        sets = (tuple(sorted(colors[starts[e] : starts[e + 1]])) for e in multi.tolist())
        edge_sets[multi] = [ids.setdefault(color_set, len(ids)) for color_set in sets]
    return edge_sets, list(ids)


def _arc_ends(graph: ColoredGraph) -> tuple[Ints, Ints]:
    """Each arc's own node and its neighbor, unsorted: all edges backward, then all edges forward."""
    nodes = np.concatenate([graph.targets, graph.sources])
    neighbors = np.concatenate([graph.sources, graph.targets])
    return nodes, neighbors


@computed_once
def adjacency(graph: ColoredGraph) -> Adjacency:
    """The graph's arcs, grouped by node, in the arrays that kernels take."""
    edge_sets, sets = color_sets(graph)
    arc_sets = np.tile(edge_sets, 2)
    matrix = scipy.sparse.csr_array((arc_sets, _arc_ends(graph)), shape=(graph.n_nodes, graph.n_nodes))
    return Adjacency(
        starts=matrix.indptr.astype(np.int64),
        neighbors=matrix.indices.astype(np.int32, copy=False),
        sets=matrix.data.astype(np.int32, copy=False),
        set_starts=np.cumsum([0, *map(len, sets)], dtype=np.int32),
        set_colors=np.array([color for colors in sets for color in colors], np.int32),
        n_colors=graph.n_colors,
    )


@computed_once
def arc_edges(graph: ColoredGraph) -> Ints:
    """The edge that each arc belongs to."""
    nodes, neighbors = _arc_ends(graph)
    order = np.lexsort((neighbors, nodes))  # by node, then by neighbor, as in `adjacency`
    return order % max(graph.n_edges, 1)


def plain_matrix(graph: ColoredGraph) -> scipy.sparse.csr_array:
    """The color-blind adjacency matrix."""
    starts, neighbors = adjacency(graph)[:2]
    return scipy.sparse.csr_array((np.ones(len(neighbors)), neighbors, starts), shape=(graph.n_nodes,) * 2)


def parts_of(graph: ColoredGraph) -> Ints:
    """Each node's connected component."""
    return scipy.sparse.csgraph.connected_components(plain_matrix(graph), directed=False)[1]


def degrees_of(graph: ColoredGraph) -> Ints:
    """Each node's number of neighbors."""
    return np.diff(adjacency(graph).starts)


@view
def neighbors_of(graph: Adjacency, node: int) -> Ints:
    """A node's neighbors, ascending. It is a view of the graph's array, not a copy."""
    return graph.neighbors[graph.starts[node] : graph.starts[node + 1]]


@helper
def arcs_of(graph: Adjacency, node: int) -> range:
    """A node's arcs, as positions in `graph.neighbors` and `graph.sets`."""
    return range(graph.starts[node], graph.starts[node + 1])


@helper
def has_color(graph: Adjacency, color_set: int, color: int) -> bool:
    """Whether a color set, such as graph.sets[arc], holds the color."""
    found = color_set == color
    if color_set >= graph.n_colors:
        for entry in range(graph.set_starts[color_set], graph.set_starts[color_set + 1]):
            found = found or graph.set_colors[entry] == color
    return found


@helper
def find_arc(starts: Ints, neighbors: Ints, u: int, v: int) -> int:
    """The arc from node u to node v, or -1 if there is none, by binary search.

    starts: (n + 1,) and neighbors: (2m,) are those of an `Adjacency`.
    """
    low = starts[u]
    high = starts[u + 1]
    while low < high:
        middle = (low + high) // 2
        if neighbors[middle] < v:
            low = middle + 1
        else:
            high = middle
    return low if low < starts[u + 1] and neighbors[low] == v else -1
