"""Structures that the edge-pivot kernels share: the pool of free edges, and color counts per node."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..graph import ColoredGraph, Ints
from ..kernels import helper


def edge_pool(graph: ColoredGraph) -> Ints:
    """(entries, 3): a row u, v, color for each color of each edge."""
    edges = graph._color_edges
    return np.column_stack([graph.sources[edges], graph.targets[edges], graph.color_ids])


def chosen_rows(graph: ColoredGraph, edges: Ints) -> Ints:
    """Rows like the pool's for the edges that the user chose, each with its first color."""
    return np.column_stack(
        [graph.sources[edges], graph.targets[edges], graph.color_ids[graph.color_starts[edges]]]
    )


@helper
def draw_free_edge(pool: Ints, size: int, labels: Ints, rng: np.random.Generator) -> tuple[int, int]:
    """A uniformly random row of pool[:size] whose ends are free, or -1; and the pool's new size.

    Used rows are dropped as they are met, so all draws together take time linear in the pool.
    """
    found = -1
    while size and found < 0:
        row = int(rng.random() * size)
        if labels[pool[row, 0]] < 0 and labels[pool[row, 1]] < 0:
            found = row
        else:
            size -= 1
            pool[row, 0], pool[row, 1], pool[row, 2] = pool[size, 0], pool[size, 1], pool[size, 2]
    return found, size


class ColorCounts(NamedTuple):
    """A short list of colors and counts for each node, at starts[v]:ends[v]."""

    starts: Ints
    ends: Ints
    colors: Ints
    counts: Ints


def empty_counts(graph: ColoredGraph) -> ColorCounts:
    colors_per_edge = np.diff(graph.color_starts)
    room = sum(np.bincount(ends, colors_per_edge, graph.n_nodes) for ends in (graph.sources, graph.targets))
    starts = np.cumsum(np.append(0, np.minimum(room, graph.n_colors)), dtype=np.int64)
    return ColorCounts(
        starts, starts[:-1].copy(), np.empty(starts[-1], np.int32), np.empty(starts[-1], np.int32)
    )


@helper
def add_count(table: ColorCounts, node: int, color: int, change: int) -> int:
    """Change a node's count of a color, and return it."""
    slot = table.starts[node]
    while slot < table.ends[node] and table.colors[slot] != color:
        slot += 1
    if slot < table.ends[node]:
        change += table.counts[slot]
        table.counts[slot] = change
    elif change:
        table.colors[slot], table.counts[slot] = color, change
        table.ends[node] += 1
    return change
