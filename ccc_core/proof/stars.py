"""A lower bound for graphs of any size, from a fractional packing of stars.

A star is a center with k edges that cannot agree together: if two do, the pair of their far ends disagrees.
It forces k − 1 disagreements, and a bad triplet is the case k = 2. In the terms of `program.py`, a star of
one color is a row Σ y[v, u] − Σ y[u, w] ≤ z[v], and the rows Σ z ≤ 1 join such stars into ones of several
colors. So for any weights w ≥ 0 on the rows a·y ≤ b, however they were found,

    optimum ≥ edges − Σ w·b + Σ over the columns of min(0, cost + Σ w·a).

The weights are found by the proximal method of multipliers, one row at a time. No matrix is ever factored.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..adjacency import Adjacency, adjacency, find_arc
from ..graph import ColoredGraph, entry_ends
from ..support.arrays import Floats, Ints
from ..support.kernels import Kernel, helper, lean, working_clock
from ..support.monitor import Monitor
from ..support.wording import lower_figure
from .gaps import rounded_up

STEP = 6.0  # of the proximal method; levels and weights are in units of 1 / STEP
FIRST_LEAVES, MAX_LEAVES = 7, 200  # small stars make fast rounds, so larger ones come later
VIOLATION = 0.01
MAX_MISSES = 60  # legs in a row that do not fit, before a star is closed
MAX_SLOTS = 1 << 23  # non-edges share this many columns at most, which can only weaken the bound
MAX_POOL = 60_000_000
WORK_PER_CALL = 10_000_000


class Legs(NamedTuple):
    """A center is a node with one of its colors; center i owns legs starts[i]:starts[i + 1].

    The y columns are first the edges' colors, as in `ColoredGraph.color_ids`, then slots for non-edges.
    """

    starts: Ints
    colors: Ints  # (centers,)
    node_starts: Ints  # the centers of one node are neighbors
    nodes: Ints  # (legs,) the far end
    columns: Ints  # (legs,)
    edge_of: Ints  # (2m,) the edge of each arc
    color_starts: Ints
    color_ids: Ints


class Packing(NamedTuple):
    levels: Floats  # (columns,) y before clipping: its anchor − step · reduced cost
    anchors: Floats  # (columns,) y when the round began
    shares: Floats  # (centers,) z before clipping
    inertia: Floats  # (centers,) z is in many rows, so each moves it only by this much
    pool: (
        Ints  # the stars end to end: the center, then a column j for each leg and ~j for each pair of leaves
    )
    ends: Ints  # (stars + 1,) where each star ends in the pool
    weights: Floats  # (stars,) times the step
    used: Ints  # (1,) the number of stars


@helper
def clipped(level: float) -> float:
    return min(max(level, 0.0), 1.0)


@lean
def balance(packing: Packing, star: int) -> None:
    """One damped Newton step on a star's weight, toward a row that is tight or has no weight."""
    levels, center = packing.levels, packing.pool[packing.ends[star]]
    entries = packing.pool[packing.ends[star] + 1 : packing.ends[star + 1]]
    excess, slope = -max(packing.shares[center], 0.0), 0
    for entry in entries:
        level = levels[entry ^ (entry >> 31)]  # branch-free: j from j or ~j, and below the sign
        excess += clipped(level) * (1 + 2 * (entry >> 31))
        slope += (level > -0.3) & (level < 1.3)
    change = max(min(excess / (max(slope, 1) + packing.inertia[center]), STEP), -STEP, -packing.weights[star])
    if change:
        packing.weights[star] += change
        packing.shares[center] += change * packing.inertia[center]
        for entry in entries:
            levels[entry ^ (entry >> 31)] -= change * (1 + 2 * (entry >> 31))


@lean
def share_out(shares: Floats, node_starts: Ints) -> None:
    """Shift each node's z until the positive ones add up to 1."""
    for node in range(len(node_starts) - 1):
        own, shift, before = shares[node_starts[node] : node_starts[node + 1]], -np.inf, -1
        while True:
            total, count = -1.0, 0
            for share in own:
                total, count = total + share * (share > shift), count + (share > shift)
            if count == before:
                break
            shift, before = max(shift, total / count), count
        for center in range(len(own)):
            own[center] -= shift


@lean
def pair_column(graph: Adjacency, legs: Legs, n_columns: int, u: int, w: int, color: int) -> int:
    """The column of a pair in a color, or -1 for an edge of other colors, which no star gains from."""
    arc, column = find_arc(graph.starts, graph.neighbors, u, w), -1
    if arc < 0:
        first, row = len(legs.color_ids), (min(u, w) * 1_000_003 + color * 7_368_787) * 40_503 >> 9
        column = first + (row + max(u, w) & n_columns - first - 1)  # the slots are a power of two
    else:
        for entry in range(legs.color_starts[legs.edge_of[arc]], legs.color_starts[legs.edge_of[arc] + 1]):
            column = entry if legs.color_ids[entry] == color else column
    return column


@lean
def add_star(
    graph: Adjacency, legs: Legs, packing: Packing, center: int, order: Ints, leaves: Ints
) -> tuple[bool, int]:
    """Take legs greedily from `order`, striking them out, and keep the star if its row is violated.

    Returns whether it is, and the work done.
    """
    levels, pool, ends, star = packing.levels, packing.pool, packing.ends, packing.used[0]
    if star == len(packing.weights) or ends[star] + len(leaves) ** 2 > len(pool):
        return False, 0
    pool[ends[star]] = center
    end, size, excess, work, misses = ends[star] + 1, 0, -max(packing.shares[center], 0.0), 0, 0
    for place, leg in enumerate(order):
        if leg < 0:
            continue
        gain, at, u = clipped(levels[legs.columns[leg]]), end, int(legs.nodes[leg])
        for w in leaves[:size]:
            column = pair_column(graph, legs, len(levels), u, w, legs.colors[center])
            gain = gain - clipped(levels[column]) if column >= 0 else 0.0
            pool[at], at = ~column, at + 1
            if gain <= 1e-6:
                break
        work, misses = work + 10 * (at - end), misses + 1
        if gain > 1e-6:
            pool[at], leaves[size], order[place] = legs.columns[leg], u, -1
            end, size, excess, misses = at + 1, size + 1, excess + gain, 0
        if size == len(leaves) or misses > MAX_MISSES:
            break
    if excess > VIOLATION:
        ends[star + 1], packing.weights[star], packing.used[0] = end, 0.0, star + 1
    return excess > VIOLATION, work + len(order)


@Kernel
def find_stars(
    graph: Adjacency, legs: Legs, packing: Packing, centers: Ints, most_leaves: int, rng: np.random.Generator
) -> int:
    """Add violated stars at the centers, in order. Returns how many centers one call got through."""
    work, most = 0, (legs.starts[1:] - legs.starts[:-1]).max()
    found, keys, leaves = np.empty(most, np.int64), np.empty(most), np.empty(most_leaves, np.int64)
    for done, center in enumerate(centers):
        size, total, failures = 0, 0.0, 0
        for leg in range(legs.starts[center], legs.starts[center + 1]):
            y = clipped(packing.levels[legs.columns[leg]])
            if y > 1e-6:
                found[size], keys[size] = leg, -y * (0.05 + rng.random())
                size, total = size + 1, total + y
        if total > packing.shares[center] + VIOLATION:
            order = found[np.argsort(keys[:size])]
            while failures < 2:
                added, spent = add_star(graph, legs, packing, center, order, leaves)
                work, failures = work + spent, 0 if added else failures + 1
                if added:
                    balance(packing, packing.used[0] - 1)
        if work > WORK_PER_CALL:
            return done + 1
    return len(centers)


@Kernel
def rebalance(legs: Legs, packing: Packing) -> float:
    """Adjust all weights, move the anchors, and drop unused stars. Returns the bound less the edges."""
    levels, anchors, shares, inertia, pool, ends, weights, used = packing
    for _ in range(2):
        share_out(shares, legs.node_starts)
        for star in range(used[0]):
            balance(packing, star)
    share_out(shares, legs.node_starts)
    bound, kept, start, totals = 0.0, 0, 0, np.zeros(len(shares))
    for star in range(used[0]):
        end = ends[star + 1]
        if weights[star] > 0:
            totals[pool[start]] += weights[star]
            for index in range(end - start):
                pool[ends[kept] + index] = pool[start + index]
            ends[kept + 1], weights[kept] = ends[kept] + end - start, weights[star]
            kept += 1
        start = end
    used[0] = kept
    for node in range(len(legs.node_starts) - 1):
        bound -= totals[legs.node_starts[node] : legs.node_starts[node + 1]].max()
    for center in range(len(shares)):
        shares[center] = max(shares[center], 0.0) + inertia[center] * totals[center]
    share_out(shares, legs.node_starts)
    for column in range(len(levels)):
        reduced = anchors[column] - levels[column]
        bound += min(reduced, 0.0)
        anchors[column] = clipped(levels[column])
        levels[column] = anchors[column] - reduced
    return bound / STEP


def _start(graph: ColoredGraph) -> tuple[Legs, Packing]:
    entries = len(graph.color_ids)
    u, v = entry_ends(graph)
    keys = np.concatenate([u, v]).astype(np.int64) * graph.n_colors + np.tile(graph.color_ids, 2)
    order = np.argsort(keys, kind="stable")
    centers, first, sizes = np.unique(keys[order], return_index=True, return_counts=True)
    nodes, colors = np.divmod(centers, graph.n_colors)
    arcs = np.argsort(np.concatenate([graph.targets, graph.sources]), kind="stable")
    legs = Legs(
        np.append(first, len(keys)),
        colors,
        np.append(np.unique(nodes, return_index=True)[1], len(centers)),
        np.concatenate([v, u])[order],
        (order % entries).astype(np.int32),
        (arcs % graph.n_edges).astype(np.int32),
        graph.color_starts,
        graph.color_ids,
    )
    levels = STEP * np.repeat([1.0, -1.0], [entries, min(1 << (16 * entries).bit_length(), MAX_SLOTS)])
    degrees = np.bincount(nodes, sizes)[nodes]
    shares = sizes / degrees
    pool = np.empty(MAX_LEAVES**2 + min(400 * entries, MAX_POOL), np.int32)
    stars = len(pool) // 4
    return legs, Packing(
        levels,
        np.zeros_like(levels),
        shares,
        np.minimum(1.5 / degrees, 1),
        pool,
        np.zeros(stars + 1, np.int64),
        np.zeros(stars),
        np.zeros(1, np.int64),
    )


def packing_bound(graph: ColoredGraph, seconds: float, monitor: Monitor, enough: float = math.inf) -> int:
    """Pack stars until the time is up, the bound stops rising, or it reaches `enough`."""
    if not graph.n_edges:
        return 0
    start, rng = working_clock(), np.random.default_rng(0)
    legs, packing = _start(graph)
    find, adjust = find_stars.sized(math.inf), rebalance.sized(math.inf)
    centers = np.argsort(-np.diff(legs.starts), kind="stable")
    bounds = [0.0]

    def time_is_up() -> bool:
        known = f"The optimum is at least {lower_figure(bounds[-1], 0)}"
        monitor.report((working_clock() - start) / seconds, known)
        return monitor.stopped or working_clock() - start > seconds

    while True:
        done, leaves = 0, min(FIRST_LEAVES + len(bounds) ** 2 // 400, MAX_LEAVES)
        while done < len(centers) and not (done and time_is_up()):
            done += find(adjacency(graph), legs, packing, centers[done:], leaves, rng)
        bounds.append(max(bounds[-1], graph.n_edges + adjust(legs, packing)))
        bound = rounded_up(bounds[-1])
        if bound >= enough or time_is_up() or (len(bounds) > 300 and bounds[-1] - bounds[-100] < 0.05):
            return bound
