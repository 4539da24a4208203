"""A lower bound from a fractional packing of stars.

A star is a center with k edges of which no two can agree for free: they share no color, or the pair of
their far ends would then disagree. Among those edges and pairs, every clustering has at least k − 1
disagreements. A bad triplet is a star with k = 2. So for any weights x ≥ 0 on stars,

    optimum ≥ Σ x·(k − 1) − Σ over pairs of max(0, load − 1),

where a pair's load is the weight of the stars that use it. That holds however the weights were found. They
are found by the method of multipliers: each pair has a price in [0, 1] that rises while it is overloaded,
stars that are worth more than their price are added, and weights move until value and price balance.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..graph import Adjacency, ColoredGraph, Floats, Ints
from ..kernels import Kernel, find_arc, has_color, helper, subroutine, working_clock
from ..monitor import Monitor

MAX_LEAVES = 256
MAX_PAIRS = 2_000  # per star
MAX_SLOTS = 1 << 23  # non-edges past this share slots, which can only weaken the bound
MAX_POOL = 40_000_000
WORK_PER_CALL = 10_000_000


class Packing(NamedTuple):
    """Pairs are numbered by slot: first the edges, then a table of non-edges."""

    edge_of: Ints  # (2m,) the edge of each arc
    pairs: Floats  # (slots, 2) price when the round began, and load
    pool: Ints  # the slots of all stars, end to end
    ends: Ints  # (stars + 1,) where each star's slots end in the pool
    values: Ints  # (stars,) k − 1
    weights: Floats  # (stars,)
    count: Ints  # (1,) the number of stars


@helper
def price(pairs: Floats, slot: int, step: float) -> float:
    return min(max(pairs[slot, 0] + step * (pairs[slot, 1] - 1), 0.0), 1.0)


@helper
def common_color(graph: Adjacency, a: int, b: int, c: int) -> bool:
    """Whether three color sets share a color."""
    if a < graph.n_colors and b < graph.n_colors:
        return a == b and has_color(graph, c, a)
    found = False
    for entry in range(graph.set_starts[a], graph.set_starts[a + 1]):
        color = graph.set_colors[entry]
        found = found or (has_color(graph, b, color) and has_color(graph, c, color))
    return found


@subroutine
def balance(packing: Packing, star: int, step: float) -> None:
    """One Newton step on a star's weight, toward a price equal to its value."""
    pairs, pool = packing.pairs, packing.pool
    profit, active = float(packing.values[star]), 0.0
    for index in range(packing.ends[star], packing.ends[star + 1]):
        level = pairs[pool[index], 0] + step * (pairs[pool[index], 1] - 1)
        profit -= min(max(level, 0.0), 1.0)
        active += 1.0 if -0.05 * step < level < 1 + 0.05 * step else 0.0
    change = max(min(profit / (step * max(active, 1.0)), 0.5), -packing.weights[star], -0.5)
    if change:
        packing.weights[star] += change
        for index in range(packing.ends[star], packing.ends[star + 1]):
            pairs[pool[index], 1] += change


@subroutine
def add_star(graph: Adjacency, packing: Packing, arcs: Ints, worth: Floats, leaves: Ints, step: float) -> int:
    """Build a star greedily from a center's arcs, and keep it if it pays. Returns the work done, negated
    if it does not pay."""
    starts, neighbors, sets = graph.starts, graph.neighbors, graph.sets
    edge_of, pairs, pool, ends, values, weights, count = packing
    n, m, star = len(starts) - 1, len(edge_of) // 2, count[0]
    end, size, profit, work = ends[star], 0, -1.0, 1
    for arc in arcs:
        if size == MAX_LEAVES or end + size + 1 > min(ends[star] + MAX_PAIRS, len(pool)):
            break
        gain, u, at = worth[arc], int(neighbors[arc]), end
        for index in range(size):
            other = leaves[index]
            work += 1
            if common_color(graph, sets[arc], sets[other], sets[other]):
                w = int(neighbors[other])
                across = find_arc(starts, neighbors, u, w)
                work += 10
                if across >= 0 and common_color(graph, sets[arc], sets[other], sets[across]):
                    gain = 0.0
                    break
                pool[at] = edge_of[across] if across >= 0 else m + (min(u, w) * n + max(u, w)) % (len(pairs) - m)
                gain -= price(pairs, pool[at], step)
                at += 1
                if gain <= 0:
                    break
        if gain > 1e-3:
            pool[at], leaves[size] = edge_of[arc], arc
            end, size, profit = at + 1, size + 1, profit + gain
    if profit < 1e-3 or star + 1 >= len(ends):
        return -work
    ends[star + 1], values[star], weights[star], count[0] = end, size - 1, 0.0, star + 1
    balance(packing, star, step)
    return work


@Kernel
def find_stars(graph: Adjacency, packing: Packing, centers: Ints, step: float, rng: np.random.Generator) -> int:
    """Add profitable stars at the centers, in order. Returns how many centers one call got through."""
    starts, work = graph.starts, 0
    worth, leaves = np.empty(len(graph.neighbors)), np.empty(MAX_LEAVES, np.int64)
    for done, v in enumerate(centers):
        degree = starts[v + 1] - starts[v]
        arcs, keys = np.empty(degree, np.int64), np.empty(degree)
        for _ in range(min(1 + degree // TRIES_PER, 20) if degree > 1 else 0):
            size = 0
            for arc in range(starts[v], starts[v + 1]):
                worth[arc] = 1 - price(packing.pairs, packing.edge_of[arc], step)
                if worth[arc] > 1e-3:
                    arcs[size], keys[size] = arc, -worth[arc] * (1 + NOISE * rng.random())
                    size += 1
            spent = add_star(graph, packing, arcs[np.argsort(keys[:size])], worth, leaves, step)
            work += abs(spent) + 10 * degree
            if spent < 0:
                break
        if work > WORK_PER_CALL:
            return done + 1
    return len(centers)


@Kernel
def rebalance(packing: Packing, step: float, passes: int) -> float:
    """Adjust all weights, move the prices on, and drop unused stars. Returns the bound."""
    _, pairs, pool, ends, values, weights, count = packing
    for _ in range(passes):
        for star in range(count[0]):
            balance(packing, star, step)
    bound, kept, start = 0.0, 0, 0
    for star in range(count[0]):
        end = ends[star + 1]
        if weights[star] > 0:
            bound += weights[star] * values[star]
            for index in range(end - start):
                pool[ends[kept] + index] = pool[start + index]
            ends[kept + 1], values[kept], weights[kept] = ends[kept] + end - start, values[star], weights[star]
            kept += 1
        start = end
    count[0] = kept
    for slot in range(len(pairs)):
        if pairs[slot, 0] or pairs[slot, 1] > 1:
            bound -= max(pairs[slot, 1] - 1, 0.0)
            pairs[slot, 0] = price(pairs, slot, step)
    return bound


TRIES_PER, NOISE, STEP0, STEP1, PASSES, DECAY = 20, 1.0, 0.5, 0.02, 3, 0.95


def _empty_packing(graph: ColoredGraph) -> Packing:
    n, m = graph.n_nodes, graph.n_edges
    arcs = np.argsort(np.concatenate([graph.targets, graph.sources]), kind="stable")
    room = min(MAX_POOL, 400 * m + MAX_PAIRS)
    stars = min(room // 2, 30 * m + 100)
    return Packing(
        (arcs % m).astype(np.int32),
        np.zeros((m + min(n * n, MAX_SLOTS + 9), 2)),  # the odd size spreads the rows of a large table
        np.empty(room, np.int32),
        np.zeros(stars + 1, np.int64),
        np.empty(stars, np.int32),
        np.empty(stars),
        np.zeros(1, np.int64),
    )


def packing_bound(graph: ColoredGraph, seconds: float, monitor: Monitor, enough: float = math.inf) -> int:
    """Pack stars until the time is up, the bound stops rising, or it reaches `enough`."""
    if not graph.n_edges:
        return 0
    start, packing, rng = working_clock(), _empty_packing(graph), np.random.default_rng(0)
    find, adjust = (kernel.sized(2_000 * graph.n_edges) for kernel in (find_stars, rebalance))
    centers = np.argsort(-np.diff(graph._adjacency.starts), kind="stable")
    best, step, history = 0.0, STEP0, []

    def time_is_up() -> bool:
        monitor.report((working_clock() - start) / seconds, f"Packing stars: the optimum is at least {best:,.0f}")
        return monitor.stopped or working_clock() - start > seconds

    while True:
        done = find(graph._adjacency, packing, centers, step, rng)
        while done < len(centers) and not time_is_up():
            done += find(graph._adjacency, packing, centers[done:], step, rng)
        best = max(best, adjust(packing, step, PASSES))
        history.append(best)
        bound = math.ceil(best * (1 - 1e-9) - 1e-6)
        if bound >= enough or time_is_up() or (len(history) > 200 and best - history[-100] < 0.05):
            if DEBUG: print(len(history), packing.count, packing.ends[packing.count[0]], [int(h) for h in history[::len(history)//6+1]])
            return bound
        step = max(step * DECAY, STEP1)
DEBUG=0
