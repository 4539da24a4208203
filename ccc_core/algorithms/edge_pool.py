"""Where the algorithms that pivot on an edge get the next one."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..graph import ColoredGraph, entry_ends
from ..support.arrays import Ints
from ..support.kernels import lean
from .entry import FREE

REMAINING, CHOSEN_USED = range(2)


class EdgePool(NamedTuple):
    """The edges that may still become pivots. Drawing from the pool changes it."""

    rows: Ints  # (entries, 3) u, v and color, for each color of each edge
    chosen: Ints  # rows like those, for the pivots that the user chose
    progress: Ints  # (2,) how many rows remain, and how many chosen ones are used


def edge_pool(graph: ColoredGraph, chosen: Ints, entries: Ints | slice = slice(None)) -> EdgePool:
    """A pool of all the graph's entries, or of those in the mask `entries`.

    `chosen` are the edges that the user chose as pivots, which take their first color.
    """
    rows = np.column_stack([*entry_ends(graph), graph.color_ids])
    pooled = rows[entries]
    first_entries = graph.color_starts[chosen]
    return EdgePool(rows=pooled, chosen=rows[first_entries], progress=np.array([len(pooled), 0]))


@lean
def next_chosen_edge(pool: EdgePool, labels: Ints) -> tuple[int, int, int]:
    """The user's next pivot whose ends are free, as u, v and color; u is -1 if there is none.

    labels: (n,) each node's cluster, or FREE.
    """
    while pool.progress[CHOSEN_USED] < len(pool.chosen):
        u, v, color = pool.chosen[pool.progress[CHOSEN_USED]]
        pool.progress[CHOSEN_USED] += 1
        if labels[u] == FREE and labels[v] == FREE:
            return int(u), int(v), int(color)
    return -1, -1, -1


@lean
def random_free_edge(pool: EdgePool, labels: Ints, rng: np.random.Generator) -> tuple[int, int, int]:
    """A uniformly random entry whose ends are free, as u, v and color; u is -1 if there is none.

    Rows with a clustered end are dropped as they are met, so all draws together take linear time.

    labels: (n,) each node's cluster, or FREE.
    """
    rows = pool.rows
    size = pool.progress[REMAINING]
    while size:
        row = int(rng.random() * size)
        if labels[rows[row, 0]] == FREE and labels[rows[row, 1]] == FREE:
            pool.progress[REMAINING] = size
            return int(rows[row, 0]), int(rows[row, 1]), int(rows[row, 2])
        # Drop the row: the last one takes its place.
        size -= 1
        rows[row, 0] = rows[size, 0]
        rows[row, 1] = rows[size, 1]
        rows[row, 2] = rows[size, 2]
    pool.progress[REMAINING] = 0
    return -1, -1, -1
