"""For each node, how many of its edges have each color, in room that grows with the edges alone."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..graph import ColoredGraph
from ..support.arrays import Ints
from ..support.kernels import helper


class ColorCounts(NamedTuple):
    """A short list of colors and counts for each node, at starts[v]:ends[v]."""

    starts: Ints  # (n + 1,) where each node's room begins
    ends: Ints  # (n,) where the filled part of it ends
    colors: Ints  # (slots,)
    counts: Ints  # (slots,)


def empty_counts(graph: ColoredGraph) -> ColorCounts:
    """A table with no counts yet, and room for all colors that each node's edges can have."""
    colors_per_edge = np.diff(graph.color_starts)
    room = sum(np.bincount(ends, colors_per_edge, graph.n_nodes) for ends in (graph.sources, graph.targets))
    starts = np.cumsum(np.append(0, np.minimum(room, graph.n_colors)), dtype=np.int64)
    n_slots = starts[-1]
    return ColorCounts(
        starts=starts,
        ends=starts[:-1].copy(),
        colors=np.empty(n_slots, np.int32),
        counts=np.empty(n_slots, np.int32),
    )


@helper
def add_count(table: ColorCounts, node: int, color: int, change: int) -> int:
    """Add `change` to a node's count of a color in the table, and return the new count."""
    slot = table.starts[node]
    while slot < table.ends[node] and table.colors[slot] != color:
        slot += 1
    count = change
    if slot < table.ends[node]:
        count += table.counts[slot]
        table.counts[slot] = count
    elif count:  # the color is new to this node
        table.colors[slot] = color
        table.counts[slot] = count
        table.ends[node] += 1
    return count
