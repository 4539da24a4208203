"""Find the clusters that save more than their members' shares, or prove that there are none.

A cluster's excess is its saving less those shares. Dropping a member that gains no more than its share never
lowers the excess, so only clusters in which each member gains more are searched. That peels off leaves
before any search. A cluster is found from its root, the member with the fewest neighbors, so a hub is a root
only among hubs. Roots are taken from the last to the first, and each one's share is raised by the highest
excess found. So the candidates of a root have no excess among themselves, as in a Russian doll search.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..support.arrays import Floats, Ints
from ..support.kernels import Kernel, lean
from .gains import Gains

NOISE = 1e-9
NEAR, NEAR_PER_ROOT = 1.01, 20  # clusters met that fall short by less are kept too: they spare rounds
OUT = 1 << 30  # the place of a node that is no part of the search
WORK_PER_CALL = 20_000_000


class Goal(NamedTuple):
    """What to look for."""

    shares: Floats
    slack: float  # if positive, list all clusters that fall short by less; if 0, each root's best
    budget: float  # of work for one root
    stop_flag: Ints


class Finds(NamedTuple):
    members: Ints  # the clusters end to end
    ends: Ints
    savings: Floats
    used: Ints  # (1,)
    given_up: Ints  # by root


class Search(NamedTuple):
    nodes: Ints  # the members, then the candidates
    places: Ints  # where each node is among those
    table: Floats  # [r, place]: if r candidates join, half the most that one gains from them, less its share
    pulls: Floats  # by place: what a candidate gains from the members
    sums: Floats  # scratch
    chances: Floats  # by place: the most that r candidates add, if that one is among them
    hopes: Floats  # the same, for any r


@lean
def swap(search: Search, a: int, b: int) -> None:
    nodes = search.nodes
    nodes[a], nodes[b] = nodes[b], nodes[a]
    search.places[nodes[a]], search.places[nodes[b]] = a, b


@lean
def select(values: Floats, size: int, rank: int) -> float:
    """Move the largest of the first `size` values to the places up to `rank`, and return the one there."""
    low, high = 0, size - 1
    while low < high:
        middle, left, right = values[rank], low, high
        while left <= right:
            while values[left] > middle:
                left += 1
            while values[right] < middle:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        low, high = left if right < rank else low, right if rank < left else high
    return values[rank]


@lean
def tabulate(
    graph: Gains, terms: Goal, search: Search, members: int, size: int
) -> tuple[float, int, int, int]:
    """Fill the table. Returns the members' excess, how few and how many may join them, and the work done."""
    nodes, places, table, pulls, tops, _, _ = search
    mass, lightest, excess, fewest, most, work = 0.0, np.inf, 0.0, 0, min(size - members, len(table) - 1), 0
    for place in range(size):
        mass += graph.masses[nodes[place]] * (place < members)
        lightest = min(lightest, graph.masses[nodes[place]])
    for place in range(size):
        v = nodes[place]
        rate, count, tops[0] = graph.missing * graph.masses[v], 0, 0.0
        gain = -rate * (mass - graph.masses[v] * (place < members))  # from the members
        for arc in range(graph.starts[v], graph.starts[v + 1]):  # tops[r]: at most, from r candidates
            u = graph.neighbors[arc]
            if places[u] < members:
                gain += graph.gains[arc] + rate * graph.masses[u]
            elif places[u] < size and graph.gains[arc] > -rate * lightest:  # a foe is worse than a non-edge
                tops[count + 1], count = tops[count] + graph.gains[arc], count + 1
        for r in range(count, most):
            tops[r + 1] = tops[r] - rate * lightest
        work += graph.starts[v + 1] - graph.starts[v] + 4 * (most - fewest) + 10
        pulls[place], need = gain, max(terms.shares[v] - terms.slack, 0.0) + NOISE
        if place < members:
            excess += gain / 2 - terms.shares[v]
            while most >= fewest and gain + tops[most] <= need:
                most -= 1
            while fewest <= most and gain + tops[fewest] <= need:
                fewest += 1
        elif fewest > most:
            break
        else:
            for r in range(max(fewest, 1), most + 1):
                fits = gain + tops[r - 1] > need
                table[r, place] = tops[r - 1] / 2 - terms.shares[v] if fits else -np.inf
    return excess, fewest, most, work


@lean
def narrow(search: Search, members: int, size: int, fewest: int, most: int, floor: float) -> int:
    """Drop the candidates that cannot add more than `floor`, and put the likeliest first.

    They add their pulls, and their own excess. That is at most their entries in the table, and at most 0, so
    at most any blend of the two. Returns the new size.
    """
    _, _, table, pulls, values, chances, hopes = search
    bound, best = -np.inf, 0
    for place in range(members, size):
        hopes[place] = -np.inf
    for r in range(max(fewest, 1), most + 1):
        lowest = np.inf
        for place in range(members, size):
            chances[place] = np.inf if table[r, place] > -np.inf else -np.inf
        for blend in (1.0, 0.0, 0.5):
            count, total = 0, 0.0
            for place in range(members, size):
                if chances[place] > floor:
                    values[count], count = pulls[place] + blend * table[r, place], count + 1
            if count < r:
                lowest = -np.inf
                break
            last = select(values, count, r - 1)
            for place in range(r):
                total += values[place]
            lowest = min(lowest, total)
            if lowest <= floor:
                break
            for place in range(members, size):
                if chances[place] > floor:
                    chances[place] = min(
                        chances[place], total + pulls[place] + blend * table[r, place] - last
                    )
        if lowest > floor:
            for place in range(members, size):
                hopes[place] = max(hopes[place], chances[place])
            if lowest > bound:
                bound, best = lowest, r
    first, score = -1, -np.inf
    for place in range(size - 1, members - 1, -1):
        if hopes[place] <= floor:
            size -= 1
            swap(search, place, size)
        elif first < 0 or 2 * pulls[place] + table[best, place] >= score:
            first, score = search.nodes[place], 2 * pulls[place] + table[best, place]
    if first >= 0:
        swap(search, members, search.places[first])
    return size


@lean
def keep(finds: Finds, nodes: Ints, size: int, excess: float, shares: Floats) -> bool:
    """Returns whether there was room."""
    slot = finds.used[0]
    start = finds.ends[slot]
    if slot == len(finds.savings) or start + size > len(finds.members):
        return False
    for place in range(size):
        finds.members[start + place], excess = nodes[place], excess + shares[nodes[place]]
    finds.ends[slot + 1], finds.savings[slot], finds.used[0] = start + size, excess, slot + 1
    return True


@lean
def explore(
    graph: Gains, terms: Goal, search: Search, size: int, finds: Finds, sizes: Ints
) -> tuple[float, float]:
    """Branch on the first candidate: in, then out. `sizes` waits for the outs, by the number of members.

    Returns the highest excess, and the work done, which is above the budget if the search was given up.
    """
    floor, members, is_new, spent, kept = NOISE - terms.slack, 1, False, 0.0, 0
    while members and spent <= terms.budget:
        excess, fewest, most, work = tabulate(graph, terms, search, members, size)
        is_near = kept < NEAR_PER_ROOT and excess > -NEAR
        if is_new and fewest == 0 <= most and (is_near or excess > floor):
            kept += 1
            if not keep(finds, search.nodes, members, excess, terms.shares) and terms.slack:
                spent = np.inf
            floor = floor if terms.slack else max(floor, excess)
        left = narrow(search, members, size, fewest, most, floor - excess)
        spent += np.inf if terms.stop_flag[0] else work
        if members < left < size - (size - members) // 8:
            size, is_new = left, False
        elif members < left:
            sizes[members], size, members, is_new = left, left, members + 1, True
        else:
            members -= 1
            size, is_new = sizes[members] - 1, False
            if members:
                swap(search, members, size)
    return floor, spent


@lean
def peel(graph: Gains, terms: Goal, lives: Ints, reach: Floats, waiting: Ints) -> None:
    """Take the roots out in their order, each with all that then cannot gain what they need.

    lives: gets the last root that a node can share a cluster with.
    """
    n = len(lives)
    for root in range(-1, n):
        size = 0
        for v in range(max(root, 0), root + 1 if root >= 0 else n):
            if lives[v] == OUT and (v == root or reach[v] <= terms.shares[v] - terms.slack):
                waiting[size], lives[v], size = v, root, size + 1
        while size:
            v, size = waiting[size - 1], size - 1
            for arc in range(graph.starts[v], graph.starts[v + 1]):
                u = graph.neighbors[arc]
                reach[u] -= max(graph.gains[arc], 0.0)
                if lives[u] == OUT and reach[u] <= terms.shares[u] - terms.slack:
                    waiting[size], lives[u], size = u, root, size + 1


@lean
def gather(graph: Gains, root: int, lives: Ints, search: Search, met: Ints) -> int:
    """List the root and all who can share a cluster with it. Returns their number.

    By majority, two members are joined or have two common neighbors. Otherwise a path must join them.
    """
    nodes, places = search.nodes, search.places
    nodes[0], places[root], size, done, near = root, 0, 1, 0, 1
    while done < (near if graph.by_majority else size):
        for arc in range(graph.starts[nodes[done]], graph.starts[nodes[done] + 1]):
            u = graph.neighbors[arc]
            if places[u] == OUT and lives[u] >= root:
                if done == 0 or met[u] == root or not graph.by_majority:
                    nodes[size], places[u], size = u, size, size + 1
                met[u] = root
        near, done = size if done == 0 else near, done + 1
    return size


@Kernel
def search_roots(graph: Gains, terms: Goal, search: Search, reach: Floats, finds: Finds, roots: int) -> int:
    """Work down from the last of the first `roots` nodes for a while, and raise each one's share as needed.

    Returns how many are left.
    """
    n, work = len(reach), 0.0
    lives, met, stack = np.full(n, OUT), np.full(n, -1), np.zeros(n + 1, np.int64)
    peel(graph, terms, lives, reach, stack)
    while roots and work < WORK_PER_CALL:
        roots -= 1
        if lives[roots] == roots:
            size = gather(graph, roots, lives, search, met)
            excess, spent = explore(graph, terms, search, size, finds, stack)
            terms.shares[roots] += max(excess, 0.0)
            finds.given_up[roots], work = spent > terms.budget, work + spent
            for place in range(size):
                search.places[search.nodes[place]] = OUT
    return roots


def new_search(graph: Gains) -> Search:
    n = len(graph.nodes)
    return Search(np.zeros(n, np.int64), np.full(n, OUT), np.empty((graph.largest, n)), *np.zeros((4, n + 1)))


def new_finds(graph: Gains, room: int) -> Finds:
    members, ends = np.empty(room * graph.largest, np.int32), np.zeros(room + 1, np.int64)
    return Finds(members, ends, np.zeros(room), np.zeros(1, np.int64), np.zeros(len(graph.nodes), bool))


def reach_of(graph: Gains) -> Floats:
    """The most that each node can gain."""
    return np.add.reduceat(np.maximum(graph.gains, 0), graph.starts[:-1])
