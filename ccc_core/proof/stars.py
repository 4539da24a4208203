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
VIOLATION = 0.01  # a row must be violated by more, to be added
MAX_MISSES = 60  # legs in a row that do not fit, before a star is closed
MAX_SLOTS = 1 << 23  # non-edges share this many columns at most, which can only weaken the bound
MAX_POOL = 60_000_000
WORK_PER_CALL = 10_000_000


class Legs(NamedTuple):
    """The edges that stars can be made of, by center.

    A center is a node with one of its colors, and its legs are that node's edges of that color.
    The y columns are first the edges' colors, as in `ColoredGraph.color_ids`, then slots for non-edges.
    """

    starts: Ints  # (centers + 1,) center i owns legs starts[i]:starts[i + 1]
    colors: Ints  # (centers,)
    node_starts: Ints  # the i-th node with edges owns centers node_starts[i]:node_starts[i + 1]
    nodes: Ints  # (legs,) the far end
    columns: Ints  # (legs,) its y column
    edge_of: Ints  # (2m,) the edge of each arc
    color_starts: Ints  # (m + 1,) as in `ColoredGraph`
    color_ids: Ints  # (entries,) likewise


class Packing(NamedTuple):
    """The stars with their weights, and the values of y and z that go with them."""

    levels: Floats  # (columns,) y before clipping: its anchor − step · reduced cost
    anchors: Floats  # (columns,) y when the round began
    shares: Floats  # (centers,) z before clipping
    inertia: Floats  # (centers,) z is in many rows, so each moves it only by this much
    # The stars end to end: the center, then a column j for each leg and ~j for each pair of leaves.
    pool: Ints
    ends: Ints  # (stars + 1,) where each star ends in the pool
    weights: Floats  # (stars,) times the step
    used: Ints  # (1,) the number of stars


@helper
def clipped(level: float) -> float:
    """The y of a level: the nearest value from 0 to 1."""
    return min(max(level, 0.0), 1.0)


@helper
def column_of(term: int) -> int:
    """The column j, from a term j or ~j of the pool. It takes no branch."""
    return term ^ (term >> 31)


@helper
def sign_of(term: int) -> int:
    """The sign of a term of the pool in its row: 1 for j, and -1 for ~j. It takes no branch."""
    return 1 + 2 * (term >> 31)


@lean
def balance(packing: Packing, star: int) -> None:
    """Take one damped Newton step on a star's weight, toward a row that is tight or has no weight.

    packing: its levels and shares follow the weight. star: a number below packing.used[0].
    """
    levels = packing.levels
    center = packing.pool[packing.ends[star]]
    terms = packing.pool[packing.ends[star] + 1 : packing.ends[star + 1]]
    # By how much the row is violated, and how many of its y would follow a change of the weight.
    excess = -max(packing.shares[center], 0.0)
    slope = 0
    for term in terms:
        level = levels[column_of(term)]
        excess += clipped(level) * sign_of(term)
        can_move = (level > -0.3) & (level < 1.3)
        slope += 1 if can_move else 0
    # The change is at most STEP either way, and leaves no negative weight.
    change = excess / (max(slope, 1) + packing.inertia[center])
    change = max(min(change, STEP), -STEP, -packing.weights[star])
    if change:
        packing.weights[star] += change
        packing.shares[center] += change * packing.inertia[center]
        for term in terms:
            levels[column_of(term)] -= change * sign_of(term)


@lean
def share_out(shares: Floats, node_starts: Ints) -> None:
    """Shift each node's z until the positive ones add up to 1.

    shares: (centers,) z before clipping. node_starts: as in `Legs`.
    """
    for node in range(len(node_starts) - 1):
        own = shares[node_starts[node] : node_starts[node + 1]]
        # Spread the surplus over the shares that stay positive, until no more of them drop out.
        shift = -np.inf
        count_before = -1
        while True:
            surplus = -1.0
            count = 0
            for share in own:
                if share > shift:
                    surplus += share
                    count += 1
            if count == count_before:
                break
            shift = max(shift, surplus / count)
            count_before = count
        for center in range(len(own)):
            own[center] -= shift


@lean
def pair_column(graph: Adjacency, legs: Legs, n_columns: int, u: int, w: int, color: int) -> int:
    """The column of the pair u, w in a color, or -1 for an edge of other colors, which no star gains from.

    graph, legs: of the same graph. n_columns: the entries and the slots together.
    """
    arc = find_arc(graph.starts, graph.neighbors, u, w)
    column = -1
    if arc < 0:  # a non-edge is hashed to a slot
        n_entries = len(legs.color_ids)
        n_slots = n_columns - n_entries  # a power of two
        hashed = ((min(u, w) * 1_000_003 + color * 7_368_787) * 40_503) >> 9
        slot = (hashed + max(u, w)) & (n_slots - 1)
        column = n_entries + slot
    else:
        edge = legs.edge_of[arc]
        for entry in range(legs.color_starts[edge], legs.color_starts[edge + 1]):
            if legs.color_ids[entry] == color:
                column = entry
    return column


@lean
def add_star(
    graph: Adjacency, legs: Legs, packing: Packing, center: int, order: Ints, leaves: Ints
) -> tuple[bool, int]:
    """Build a star greedily at a center, and add it to the packing if its row is violated.

    graph, legs: of the same graph. order: the center's legs to try; one that is taken becomes -1.
    leaves: (most leaves,) scratch for the far ends of the star's legs.
    Returns whether the star was added, and the work done.
    """
    levels, pool, ends = packing.levels, packing.pool, packing.ends
    star = packing.used[0]
    if star == len(packing.weights) or ends[star] + len(leaves) ** 2 > len(pool):  # no room
        return False, 0
    pool[ends[star]] = center
    end = ends[star] + 1
    excess = -max(packing.shares[center], 0.0)
    size = 0
    work = 0
    misses = 0
    for place, leg in enumerate(order):
        if leg < 0:
            continue
        # A leg gains its y, less those of its pairs with the leaves. They are written behind the star.
        u = int(legs.nodes[leg])
        gain = clipped(levels[legs.columns[leg]])
        at = end
        for w in leaves[:size]:
            column = pair_column(graph, legs, len(levels), u, w, legs.colors[center])
            gain = gain - clipped(levels[column]) if column >= 0 else 0.0
            pool[at] = ~column
            at += 1
            if gain <= 1e-6:
                break
        work += 10 * (at - end)
        if gain > 1e-6:  # take the leg, with those pairs
            pool[at] = legs.columns[leg]
            end = at + 1
            leaves[size] = u
            size += 1
            order[place] = -1
            excess += gain
            misses = 0
        else:
            misses += 1
        if size == len(leaves) or misses > MAX_MISSES:
            break
    is_violated = excess > VIOLATION
    if is_violated:
        ends[star + 1] = end
        packing.weights[star] = 0.0
        packing.used[0] = star + 1
    return is_violated, work + len(order)


@Kernel
def find_stars(
    graph: Adjacency, legs: Legs, packing: Packing, centers: Ints, most_leaves: int, rng: np.random.Generator
) -> int:
    """Add violated stars to the packing. Returns how many centers one call got through.

    graph, legs: of the same graph. centers: those to visit, in order. most_leaves: of one star.
    rng: varies the order in which legs are tried.
    """
    most_legs = (legs.starts[1:] - legs.starts[:-1]).max()
    found = np.empty(most_legs, np.int64)
    keys = np.empty(most_legs)
    leaves = np.empty(most_leaves, np.int64)
    work = 0
    for done, center in enumerate(centers):
        # List the legs with a positive y. A larger y tends to come earlier.
        size = 0
        total = 0.0
        for leg in range(legs.starts[center], legs.starts[center + 1]):
            y = clipped(packing.levels[legs.columns[leg]])
            if y > 1e-6:
                found[size] = leg
                keys[size] = -y * (0.05 + rng.random())
                size += 1
                total += y
        # If they can exceed z, make stars of them until two in a row fail.
        if total > packing.shares[center] + VIOLATION:
            order = found[np.argsort(keys[:size])]
            failures = 0
            while failures < 2:
                added, spent = add_star(graph, legs, packing, center, order, leaves)
                work += spent
                if added:
                    balance(packing, packing.used[0] - 1)
                    failures = 0
                else:
                    failures += 1
        if work > WORK_PER_CALL:
            return done + 1
    return len(centers)


@Kernel
def rebalance(legs: Legs, packing: Packing) -> float:
    """End a round: adjust all weights, drop unused stars, and move the anchors.

    legs: tells each node's centers. packing: is changed in place. Returns the bound less the edges.
    """
    levels, anchors, shares, inertia, pool, ends, weights, used = packing
    for _ in range(2):
        share_out(shares, legs.node_starts)
        for star in range(used[0]):
            balance(packing, star)
    share_out(shares, legs.node_starts)

    # Move the stars that have a weight to the front of the pool.
    totals = np.zeros(len(shares))  # by center: the weight of its stars
    kept = 0
    start = 0
    for star in range(used[0]):
        end = ends[star + 1]
        if weights[star] > 0:
            totals[pool[start]] += weights[star]
            for index in range(end - start):
                pool[ends[kept] + index] = pool[start + index]
            ends[kept + 1] = ends[kept] + end - start
            weights[kept] = weights[star]
            kept += 1
        start = end
    used[0] = kept

    # The z part of the bound: each node takes its heaviest center. Then z starts from where it is.
    bound = 0.0
    for node in range(len(legs.node_starts) - 1):
        bound -= totals[legs.node_starts[node] : legs.node_starts[node + 1]].max()
    for center in range(len(shares)):
        shares[center] = max(shares[center], 0.0) + inertia[center] * totals[center]
    share_out(shares, legs.node_starts)

    # The y part: each column of negative reduced cost. Then y is anchored where it is.
    for column in range(len(levels)):
        reduced = anchors[column] - levels[column]
        bound += min(reduced, 0.0)
        anchors[column] = clipped(levels[column])
        levels[column] = anchors[column] - reduced
    return bound / STEP


def _legs_of(graph: ColoredGraph) -> Legs:
    """Each entry as a leg at both of its ends, sorted by node and then by color."""
    u, v = entry_ends(graph)
    keys = np.concatenate([u, v]).astype(np.int64) * graph.n_colors + np.tile(graph.color_ids, 2)
    far_ends = np.concatenate([v, u])
    order = np.argsort(keys, kind="stable")
    centers, first_legs = np.unique(keys[order], return_index=True)
    nodes, colors = np.divmod(centers, graph.n_colors)
    _, first_centers = np.unique(nodes, return_index=True)
    arcs = np.argsort(np.concatenate([graph.targets, graph.sources]), kind="stable")
    return Legs(
        starts=np.append(first_legs, len(keys)),
        colors=colors,
        node_starts=np.append(first_centers, len(centers)),
        nodes=far_ends[order],
        columns=(order % len(graph.color_ids)).astype(np.int32),
        edge_of=(arcs % graph.n_edges).astype(np.int32),
        color_starts=graph.color_starts,
        color_ids=graph.color_ids,
    )


def _empty_packing(legs: Legs) -> Packing:
    """A packing with no stars. Each node's z follows how many legs it has of each color."""
    n_entries = len(legs.color_ids)
    n_slots = min(1 << (16 * n_entries).bit_length(), MAX_SLOTS)
    levels = STEP * np.repeat([1.0, -1.0], [n_entries, n_slots])
    legs_by_node = np.diff(legs.starts[legs.node_starts])
    degrees = np.repeat(legs_by_node, np.diff(legs.node_starts))  # by center
    pool = np.empty(MAX_LEAVES**2 + min(400 * n_entries, MAX_POOL), np.int32)
    most_stars = len(pool) // 4
    return Packing(
        levels=levels,
        anchors=np.zeros_like(levels),
        shares=np.diff(legs.starts) / degrees,
        inertia=np.minimum(1.5 / degrees, 1),
        pool=pool,
        ends=np.zeros(most_stars + 1, np.int64),
        weights=np.zeros(most_stars),
        used=np.zeros(1, np.int64),
    )


def packing_bound(graph: ColoredGraph, seconds: float, monitor: Monitor, enough: float = math.inf) -> int:
    """A lower bound, from packing stars until time is up, it stops rising, or it reaches `enough`."""
    if not graph.n_edges:
        return 0
    start = working_clock()
    rng = np.random.default_rng(0)
    legs = _legs_of(graph)
    packing = _empty_packing(legs)
    find = find_stars.sized(math.inf)
    adjust = rebalance.sized(math.inf)
    centers = np.argsort(-np.diff(legs.starts), kind="stable")
    bounds = [0.0]  # the best so far, after each round

    def time_is_up() -> bool:
        known = f"The optimum is at least {lower_figure(bounds[-1], 0)}"
        monitor.report((working_clock() - start) / seconds, known)
        return monitor.stopped or working_clock() - start > seconds

    while True:
        leaves = min(FIRST_LEAVES + len(bounds) ** 2 // 400, MAX_LEAVES)
        done = 0
        while done < len(centers) and not (done and time_is_up()):
            done += find(adjacency(graph), legs, packing, centers[done:], leaves, rng)
        bounds.append(max(bounds[-1], graph.n_edges + adjust(legs, packing)))
        bound = rounded_up(bounds[-1])
        has_stalled = len(bounds) > 300 and bounds[-1] - bounds[-100] < 0.05
        if bound >= enough or time_is_up() or has_stalled:
            return bound
