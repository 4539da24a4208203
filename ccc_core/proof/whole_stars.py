"""One greedy pass that packs whole stars. On a dense graph it leads `stars.py` for some seconds."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..adjacency import Adjacency, adjacency, degrees_of, find_arc
from ..graph import ColoredGraph
from ..support.arrays import Ints
from ..support.kernels import Kernel, lean
from .triplets import common_color

MAX_LEAVES = 300
MAX_SLOTS = 1 << 25  # non-edges that share a slot count as one, which can only weaken the bound
WORK_PER_CALL = 20_000_000


@lean
def claim_pairs(graph: Adjacency, claimed: Ints, arc: int, leaves: Ints, slots: Ints) -> int:
    """Claim the non-edges that a new leaf needs: one to each leaf whose arc shares a color with its own.

    claimed: by slot, whether a star uses that non-edge of the graph. arc: from the center to the new leaf.
    leaves: the arcs to the star's leaves so far. slots: (MAX_LEAVES,) scratch for the slots claimed here.
    Returns -1, or the place of a leaf that it clashes with. Then nothing is claimed.
    """
    u = int(graph.neighbors[arc])
    size = 0
    for place, other in enumerate(leaves):
        if common_color(graph, graph.sets[arc], graph.sets[other], graph.sets[other]):
            w = int(graph.neighbors[other])
            pair = min(u, w) * (len(graph.starts) - 1) + max(u, w)
            slots[size] = pair % len(claimed)
            if claimed[slots[size]] or find_arc(graph.starts, graph.neighbors, u, w) >= 0:
                for slot in slots[:size]:  # give back what was claimed so far
                    claimed[slot] = False
                return place
            claimed[slots[size]] = True
            size += 1
    return -1


@Kernel
def pack_stars(graph: Adjacency, centers: Ints, used: Ints, claimed: Ints) -> tuple[int, int]:
    """Pack stars that share no pair of the graph, greedily.

    centers: the nodes to visit, in order. used: (2m,) whether an arc is in a star already.
    claimed: by slot, the same for the non-edges. Both are kept up to date.
    Returns how many centers one call got through, and the disagreements that their stars force.
    """
    starts, neighbors = graph.starts, graph.neighbors
    leaves = np.empty(MAX_LEAVES, np.int64)
    slots = np.empty(MAX_LEAVES, np.int64)
    forced = 0
    work = 0
    for done, v in enumerate(centers):
        # As in coloring a graph, the leaves that clash most come first: those of the highest degree.
        far = neighbors[starts[v] : starts[v + 1]]
        arcs = starts[v] + np.argsort(starts[far] - starts[far + 1], kind="mergesort")
        for first in range(len(arcs)):
            # An unused arc starts a star, which takes each of the next arcs that fits.
            n_tried = 0 if used[arcs[first]] else 8 * MAX_LEAVES
            size = 0
            for arc in arcs[first : first + n_tried]:
                if size < MAX_LEAVES and not used[arc]:
                    clash = claim_pairs(graph, claimed, arc, leaves[:size], slots)
                    work += 5 * (size if clash < 0 else clash) + 5
                    if clash < 0:
                        leaves[size] = arc
                        size += 1
            if size > 1:  # a single edge forces nothing, and stays unused
                forced += size - 1
                for arc in leaves[:size]:
                    used[arc] = True
                    used[find_arc(starts, neighbors, neighbors[arc], v)] = True
            if work > 20 * WORK_PER_CALL:
                break
        if work > WORK_PER_CALL:
            return done + 1, forced
    return len(centers), forced


def greedy_bound(graph: ColoredGraph, time_is_up: Callable[[], bool]) -> int:
    """A lower bound from stars that share no pair, packed at the nodes of largest degree first."""
    centers = np.argsort(-degrees_of(graph), kind="stable")
    used = np.zeros(2 * graph.n_edges, bool)
    claimed = np.zeros(min(graph.n_nodes**2, MAX_SLOTS - 1), bool)
    pack = pack_stars.sized(500 * graph.n_edges)
    bound = 0
    while len(centers) and not time_is_up():
        done, forced = pack(adjacency(graph), centers, used, claimed)
        centers = centers[done:]
        bound += forced
    return bound
