"""Find the clusters that save more than their members' shares, or prove that there are none.

The literature on column generation calls this step pricing. It has nothing to do with `Prices`.

A node's share is its dual value in the cluster LP: see `clusters.py`. The functions here take the graph as
`Gains`, which holds what each pair saves.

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
NEAR = 1.01  # an amount of cost. Clusters that fall short by less are kept too, which spares rounds.
NEAR_PER_ROOT = 20  # of those, at most
OUT = 1 << 30  # the place of a node that is no part of the search
UNDECIDED = 1 << 30  # the last root of a node that has not been peeled off yet
WORK_PER_CALL = 20_000_000


class Goal(NamedTuple):
    """What to look for, and for how long. Here and below, n counts the nodes of one `Gains`."""

    shares: Floats  # (n,)
    slack: float  # if positive, list all clusters that fall short by less; if 0, each root's best
    budget: float  # of work for one root
    stop_flag: Ints  # (1,) set when the user stops the run


class Finds(NamedTuple):
    """The clusters found so far. Cluster i has members[ends[i]:ends[i + 1]]."""

    members: Ints  # the clusters end to end
    ends: Ints  # (room + 1,)
    savings: Floats  # (room,)
    used: Ints  # (1,) the number of clusters
    given_up: Ints  # (n,) by root: whether its search was left unfinished


class Search(NamedTuple):
    """The cluster being built from one root, the candidates that may still join it, and working arrays."""

    nodes: Ints  # (n,) the members, then the candidates
    places: Ints  # (n,) where each node is among those, or OUT
    # (largest, n) [r, place]: if r candidates join, half the most that this one gains from the others, less
    # its share. It is -∞ if the candidate then cannot gain enough.
    table: Floats
    from_members: Floats  # (n + 1,) by place: what a node gains from the members
    scratch: Floats  # (n + 1,)
    bounds_at_r: Floats  # (n + 1,) by place: the most excess that r candidates add, if this one is among them
    bounds_at_any_r: Floats  # (n + 1,) by place: the highest of those over all r


@lean
def swap(search: Search, a: int, b: int) -> None:
    """Exchange the nodes at the places a and b of the search."""
    nodes = search.nodes
    nodes[a], nodes[b] = nodes[b], nodes[a]
    search.places[nodes[a]] = a
    search.places[nodes[b]] = b


@lean
def select(values: Floats, size: int, rank: int) -> float:
    """Move the largest of the first `size` values to the places up to `rank`, and return the one there.

    This is Hoare's quickselect. The largest value has rank 0.
    """
    low, high = 0, size - 1
    while low < high:
        # Put the values above `middle` to the left, and those below it to the right.
        middle = values[rank]
        left, right = low, high
        while left <= right:
            while values[left] > middle:
                left += 1
            while values[right] < middle:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left += 1
                right -= 1
        # Go on in the side that holds the rank.
        if right < rank:
            low = left
        if rank < left:
            high = right
    return values[rank]


@lean
def tabulate(
    graph: Gains, goal: Goal, search: Search, n_members: int, size: int
) -> tuple[float, int, int, int]:
    """Fill `search.table` and `search.from_members` for the present members and candidates.

    graph: the gains of the pairs. goal: the shares, and the slack.
    n_members, size: search.nodes[:n_members] are the members, and the rest up to `size` the candidates.
    Returns the members' excess, how few and how many may join them, and the work done. If the fewest are
    more than the most, no cluster with these members is of use.
    """
    nodes, places, table, from_members, from_candidates, _, _ = search
    members_mass = 0.0
    lightest = np.inf
    for place in range(size):
        if place < n_members:
            members_mass += graph.masses[nodes[place]]
        lightest = min(lightest, graph.masses[nodes[place]])
    excess = 0.0
    fewest = 0
    most = min(size - n_members, len(table) - 1)
    work = 0
    for place in range(size):
        # Find v's gain from the members, and from_candidates[r], the most that it gains from r candidates.
        v = nodes[place]
        rate = graph.missing * graph.masses[v]  # what a non-edge loses, per mass at its other end
        others_mass = members_mass - graph.masses[v] if place < n_members else members_mass
        gain = -rate * others_mass  # as if v had no edges
        from_candidates[0] = 0.0
        count = 0
        for arc in range(graph.starts[v], graph.starts[v + 1]):  # the best come first
            u = graph.neighbors[arc]
            if places[u] < n_members:
                gain += graph.gains[arc] + rate * graph.masses[u]
            elif places[u] < size and graph.gains[arc] > -rate * lightest:  # a foe is worse than a non-edge
                from_candidates[count + 1] = from_candidates[count] + graph.gains[arc]
                count += 1
        for r in range(count, most):  # any further candidate brings a non-edge at best
            from_candidates[r + 1] = from_candidates[r] - rate * lightest
        from_members[place] = gain
        work += graph.starts[v + 1] - graph.starts[v] + 4 * (most - fewest) + 10

        need = max(goal.shares[v] - goal.slack, 0.0) + NOISE
        if place < n_members:
            # A member rules out the numbers of candidates with which it cannot gain what it needs.
            excess += gain / 2 - goal.shares[v]
            while most >= fewest and gain + from_candidates[most] <= need:
                most -= 1
            while fewest <= most and gain + from_candidates[fewest] <= need:
                fewest += 1
        elif fewest > most:
            break
        else:
            # A candidate gets an entry for each number that is left.
            for r in range(max(fewest, 1), most + 1):
                fits = gain + from_candidates[r - 1] > need
                table[r, place] = from_candidates[r - 1] / 2 - goal.shares[v] if fits else -np.inf
    return excess, fewest, most, work


@lean
def narrow(search: Search, n_members: int, size: int, fewest: int, most: int, floor: float) -> int:
    """Drop the candidates that cannot add more excess than `floor`, and put the likeliest first.

    Candidates add their gains from the members, and their own excess. That is at most their entries in the
    table, and at most 0, so at most any blend of the two.

    search, n_members, size: as `tabulate` has left them. fewest, most: how many candidates may join.
    Returns the new size. The dropped candidates lie just behind it.
    """
    _, _, table, from_members, values, bounds_at_r, bounds_at_any_r = search
    best_bound = -np.inf
    best_r = 0
    for place in range(n_members, size):
        bounds_at_any_r[place] = -np.inf
    for r in range(max(fewest, 1), most + 1):
        bound = np.inf  # on what any r candidates add
        for place in range(n_members, size):
            bounds_at_r[place] = np.inf if table[r, place] > -np.inf else -np.inf
        for blend in (1.0, 0.0, 0.5):
            # No r candidates add more than the r largest values.
            count = 0
            for place in range(n_members, size):
                if bounds_at_r[place] > floor:
                    values[count] = from_members[place] + blend * table[r, place]
                    count += 1
            if count < r:
                bound = -np.inf
                break
            last = select(values, count, r - 1)
            total = 0.0
            for place in range(r):
                total += values[place]
            bound = min(bound, total)
            if bound <= floor:
                break
            # To be among the r, a candidate must take the place of the last of those.
            for place in range(n_members, size):
                if bounds_at_r[place] > floor:
                    with_this_one = total + from_members[place] + blend * table[r, place] - last
                    bounds_at_r[place] = min(bounds_at_r[place], with_this_one)
        if bound > floor:
            for place in range(n_members, size):
                bounds_at_any_r[place] = max(bounds_at_any_r[place], bounds_at_r[place])
            if bound > best_bound:
                best_bound = bound
                best_r = r

    # Drop those that are of no use at any r. The likeliest of the rest is the best at the best r.
    likeliest = -1
    best_score = -np.inf
    for place in range(size - 1, n_members - 1, -1):
        if bounds_at_any_r[place] <= floor:
            size -= 1
            swap(search, place, size)
        else:
            score = 2 * from_members[place] + table[best_r, place]
            if likeliest < 0 or score >= best_score:
                likeliest = search.nodes[place]
                best_score = score
    if likeliest >= 0:
        swap(search, n_members, search.places[likeliest])
    return size


@lean
def keep(finds: Finds, nodes: Ints, size: int, excess: float, shares: Floats) -> bool:
    """Add the cluster nodes[:size] to the finds. Returns whether there was room.

    excess: the cluster's. shares: (n,) those of its members are added to that, to give its saving.
    """
    slot = finds.used[0]
    start = finds.ends[slot]
    if slot == len(finds.savings) or start + size > len(finds.members):
        return False
    saving = excess
    for place in range(size):
        finds.members[start + place] = nodes[place]
        saving += shares[nodes[place]]
    finds.ends[slot + 1] = start + size
    finds.savings[slot] = saving
    finds.used[0] = slot + 1
    return True


@lean
def explore(
    graph: Gains, goal: Goal, search: Search, size: int, finds: Finds, earlier_sizes: Ints
) -> tuple[float, float]:
    """Search the clusters of one root by branch and bound: the first candidate is in, and then out.

    graph: the gains of the pairs. goal: what to look for. finds: receives the clusters.
    search, size: search.nodes[:size] are the root and its candidates.
    earlier_sizes: (n + 1,) scratch: by the number of members, the size when the next one was taken in.
    Returns the highest excess, and the work done, which is above the budget if the search was given up.
    """
    floor = NOISE - goal.slack  # the excess to beat
    n_members = 1
    is_new = False  # whether these members are met for the first time
    spent = 0.0
    kept = 0
    while n_members and spent <= goal.budget:
        excess, fewest, most, work = tabulate(graph, goal, search, n_members, size)

        # Keep the members as a cluster, if each gains enough with no candidate's help.
        is_cluster = fewest == 0 and most >= 0
        is_near = kept < NEAR_PER_ROOT and excess > -NEAR
        if is_new and is_cluster and (is_near or excess > floor):
            kept += 1
            had_room = keep(finds, search.nodes, n_members, excess, goal.shares)
            if not goal.slack:
                floor = max(floor, excess)
            elif not had_room:  # the list must be complete
                spent = np.inf

        narrowed = narrow(search, n_members, size, fewest, most, floor - excess)
        spent += np.inf if goal.stop_flag[0] else work
        if n_members < narrowed < size - (size - n_members) // 8:
            # Over an eighth of the candidates went, so a new table may drop more.
            size = narrowed
            is_new = False
        elif n_members < narrowed:
            # Take the first candidate in.
            earlier_sizes[n_members] = narrowed
            size = narrowed
            n_members += 1
            is_new = True
        else:
            # No candidate is left. Go back, and leave the last member out.
            n_members -= 1
            size = earlier_sizes[n_members] - 1
            is_new = False
            if n_members:
                swap(search, n_members, size)
    return floor, spent


@lean
def peel(graph: Gains, goal: Goal, last_roots: Ints, max_gains: Floats, waiting: Ints) -> None:
    """Take the roots out in their order, each with all nodes that then cannot gain what they need.

    graph: the gains of the pairs. goal: a node needs more than its share less the slack.
    last_roots: (n,) all UNDECIDED. It gets the last root that each node can share a cluster with, or -1.
    max_gains: (n,) the most that each node can gain. It falls as neighbors go.
    waiting: (n + 1,) scratch: a stack of the nodes that are out, but still count for their neighbors.
    """
    n = len(last_roots)
    n_waiting = 0
    # Some nodes gain too little even with all others there. They go with the root -1.
    for v in range(n):
        if max_gains[v] <= goal.shares[v] - goal.slack:
            last_roots[v] = -1
            waiting[n_waiting] = v
            n_waiting += 1
    for root in range(-1, n):
        if root >= 0 and last_roots[root] == UNDECIDED:
            last_roots[root] = root
            waiting[n_waiting] = root
            n_waiting += 1
        # The neighbors of a node that is out gain less, and may have to follow it.
        while n_waiting:
            n_waiting -= 1
            v = waiting[n_waiting]
            for arc in range(graph.starts[v], graph.starts[v + 1]):
                u = graph.neighbors[arc]
                max_gains[u] -= max(graph.gains[arc], 0.0)
                if last_roots[u] == UNDECIDED and max_gains[u] <= goal.shares[u] - goal.slack:
                    last_roots[u] = root
                    waiting[n_waiting] = u
                    n_waiting += 1


@lean
def gather(graph: Gains, root: int, last_roots: Ints, search: Search, met_by: Ints) -> int:
    """List the root and all who can share a cluster with it in `search`, breadth first. Returns their number.

    If `graph.by_majority`, two members are joined or have two common neighbors. Otherwise a path must join
    them.

    last_roots: (n,) from `peel`. met_by: (n,) the latest root whose walk has met each node.
    """
    nodes, places = search.nodes, search.places
    nodes[0] = root
    places[root] = 0
    size = 1
    done = 0  # the listed nodes whose neighbors have been visited
    n_near = 1  # the root and its listed neighbors
    while done < (n_near if graph.by_majority else size):
        v = nodes[done]
        for arc in range(graph.starts[v], graph.starts[v + 1]):
            u = graph.neighbors[arc]
            if places[u] == OUT and last_roots[u] >= root:
                if done == 0 or met_by[u] == root or not graph.by_majority:
                    nodes[size] = u
                    places[u] = size
                    size += 1
                met_by[u] = root
        if done == 0:
            n_near = size
        done += 1
    return size


@Kernel
def search_roots(
    graph: Gains, goal: Goal, search: Search, max_gains: Floats, finds: Finds, n_roots: int
) -> int:
    """Search from one root after another for a while, and raise each one's share by its highest excess.

    graph: the gains of the pairs. goal: what to look for; its shares are changed.
    search: from `new_search`. max_gains: (n,) from `max_gains_of`; it is overwritten.
    finds: receives the clusters. n_roots: the nodes below this number are still to do, the last one first.
    Returns how many are left.
    """
    n = len(max_gains)
    last_roots = np.full(n, UNDECIDED)
    met_by = np.full(n, -1)
    stack = np.zeros(n + 1, np.int64)
    peel(graph, goal, last_roots, max_gains, stack)
    work = 0.0
    while n_roots and work < WORK_PER_CALL:
        n_roots -= 1
        root = n_roots
        if last_roots[root] == root:  # or it was peeled off before its turn
            size = gather(graph, root, last_roots, search, met_by)
            excess, spent = explore(graph, goal, search, size, finds, stack)
            goal.shares[root] += max(excess, 0.0)
            finds.given_up[root] = spent > goal.budget
            work += spent
            for place in range(size):  # empty the search for the next root
                search.places[search.nodes[place]] = OUT
    return n_roots


def new_search(graph: Gains) -> Search:
    """A search with no members and no candidates."""
    n = len(graph.nodes)
    return Search(
        nodes=np.zeros(n, np.int64),
        places=np.full(n, OUT),
        table=np.empty((graph.largest, n)),
        from_members=np.zeros(n + 1),
        scratch=np.zeros(n + 1),
        bounds_at_r=np.zeros(n + 1),
        bounds_at_any_r=np.zeros(n + 1),
    )


def new_finds(graph: Gains, room: int) -> Finds:
    """An empty list with room for that many clusters."""
    return Finds(
        members=np.empty(room * graph.largest, np.int32),
        ends=np.zeros(room + 1, np.int64),
        savings=np.zeros(room),
        used=np.zeros(1, np.int64),
        given_up=np.zeros(len(graph.nodes), bool),
    )


def max_gains_of(graph: Gains) -> Floats:
    """The most that each node can gain: the sum of its positive gains."""
    return np.add.reduceat(np.maximum(graph.gains, 0), graph.starts[:-1])
