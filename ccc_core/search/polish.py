"""Best single-node moves down to a local optimum (BOEM in Klodt et al. 2021, §1.3).

A move is judged by its true effect, with both clusters recolored.
"""

from __future__ import annotations

import numpy as np

from ..adjacency import Adjacency
from ..algorithms.entry import Line, Run
from ..algorithms.log import Log
from ..clustering import Clustering, clustering_of
from ..cost import HAMMING, Terms, terms_of
from ..support.arrays import Ints
from ..support.kernels import Kernel, subroutine
from ..trace import Step

MARGIN = 1e-7  # a gain must exceed the rounding error, or the passes might never end
EDGES = -1  # the key of a tally that counts edges, whatever their color
POLISH_LINE = Line(
    "polish: move nodes while it pays",
    {Step.POLISH: "{node} moves, and the cost falls by {value}. Its cluster now has {size}."},
)


@subroutine
def saving(tally: dict[int, float], pairs: float, hamming: bool) -> float:
    """What a cluster saves, in its cheapest colors, over leaving its nodes alone. See `Terms`.

    tally: the bonuses of its edges by color, and their savings under `EDGES`.
    pairs: what all its pairs would cost as missing edges. hamming: whether it may have several colors.
    """
    top = 0.0  # the largest bonus
    majority = 0.0  # what the colors on over half of the pairs save
    for color, count in tally.items():
        if color != EDGES:
            top = max(top, count)
            majority += max(2 * count - pairs, 0)
    if hamming:
        return 2 * tally[EDGES] - pairs + (majority if majority else 2 * top - pairs)
    return tally[EDGES] - pairs + top


@subroutine
def count_arcs(
    graph: Adjacency, terms: Terms, tally: dict[int, float], arc: int, following: Ints, sign: int
) -> None:
    """Add a linked list of arcs to a cluster's tally, or take it away.

    graph, terms: from `terms_of`. tally: as in `saving`. sign: 1 to add, and -1 to take away.
    arc: the first of the list. following: (2m,) each arc's next; -1 ends the list.
    """
    while arc >= 0:
        tally[EDGES] += sign * terms.savings[arc]
        for entry in range(graph.set_starts[graph.sets[arc]], graph.set_starts[graph.sets[arc] + 1]):
            color = int(graph.set_colors[entry])
            tally[color] = tally.get(color, 0.0) + sign * terms.bonuses[arc]
            if abs(tally[color]) < 1e-12:  # the color's last edge is gone
                tally.pop(color)
        arc = following[arc]


@Kernel
def improve(graph: Adjacency, terms: Terms, labels: Ints, hamming: bool, keep_count: bool, log: Log) -> int:
    """Make one pass, in which each node makes its best move if that lowers the cost. Returns the moves made.

    graph, terms: from `terms_of`. labels: (n,) numbers below n, changed in place. log: records the moves.
    hamming: whether a cluster may have several colors. keep_count: whether the number of clusters must stay.
    """
    starts, neighbors, sets, set_starts = graph.starts, graph.neighbors, graph.sets, graph.set_starts
    n = len(labels)
    lightest = terms.masses.min()
    scale = 2 if hamming else 1  # of a saving

    # Add up each cluster. `tallies` and `pairs` are as in `saving`.
    sizes = np.zeros(n, np.int64)
    masses = np.zeros(n)
    pairs = np.zeros(n)
    tallies = [{int(EDGES): 0.0} for _ in range(n)]
    following = np.full(len(neighbors), -1, np.int32)  # links arcs into lists; as yet, each stands alone
    for v in range(n):
        sizes[labels[v]] += 1
        pairs[labels[v]] += terms.missing * terms.masses[v] * masses[labels[v]]
        masses[labels[v]] += terms.masses[v]
        for arc in range(starts[v], starts[v + 1]):
            if neighbors[arc] < v and labels[neighbors[arc]] == labels[v]:
                count_arcs(graph, terms, tallies[labels[v]], arc, following, 1)
    savings = [saving(tallies[cluster], pairs[cluster], hamming) for cluster in range(n)]
    empty = [cluster for cluster in range(n) if not sizes[cluster]]
    in_use = np.flatnonzero(sizes)

    first = np.full(n, -1, np.int64)  # by cluster: the first in the list of the node's arcs into it
    max_gains = np.zeros(n)  # by cluster: what those arcs save if all their colors agree
    touched = np.empty(n, np.int64)  # the first `count` are the clusters with such arcs
    moves = 0
    for v in range(n):
        own = labels[v]
        if (keep_count and sizes[own] == 1) or log.is_stopped():
            continue
        rate = terms.missing * terms.masses[v]  # what a missing edge costs, per mass at its other end

        # Sort v's arcs by the cluster that they lead to.
        count = 0
        for arc in range(starts[v], starts[v + 1]):
            cluster = labels[neighbors[arc]]
            if first[cluster] < 0:
                touched[count] = cluster
                count += 1
            following[arc] = first[cluster]
            first[cluster] = arc
            colors = set_starts[sets[arc] + 1] - set_starts[sets[arc]] if hamming else 1
            max_gains[cluster] += terms.savings[arc] + terms.bonuses[arc] * colors

        # Take v out. What its cluster loses is the gain of staying.
        count_arcs(graph, terms, tallies[own], first[own], following, -1)
        sizes[own] -= 1
        masses[own] -= terms.masses[v]
        pairs[own] -= rate * masses[own]
        before = savings[own]
        savings[own] = saving(tallies[own], pairs[own], hamming)
        staying = before - savings[own]

        # Find its best place: where it was, alone, or in another cluster.
        best = own
        gain = staying
        if gain < -MARGIN and sizes[own] and not keep_count:
            best = empty[-1]
            gain = 0.0
        # With the count fixed, a node that loses may be best off in a cluster that it has no edge to.
        tries_all = keep_count and gain < -rate * lightest
        for cluster in in_use if tries_all else touched[:count]:
            new_pairs = rate * masses[cluster]
            if cluster != own and (max_gains[cluster] - new_pairs) * scale > gain:
                count_arcs(graph, terms, tallies[cluster], first[cluster], following, 1)
                rise = saving(tallies[cluster], pairs[cluster] + new_pairs, hamming) - savings[cluster]
                count_arcs(graph, terms, tallies[cluster], first[cluster], following, -1)
                if rise > gain + MARGIN:
                    best = cluster
                    gain = rise

        # Put it there.
        if best != own:
            moves += 1
            log.polishes(v, to=best, gain=gain - staying)
            if not sizes[best]:
                empty.pop()
            if not sizes[own]:
                empty.append(int(own))
        count_arcs(graph, terms, tallies[best], first[best], following, 1)
        labels[v] = best
        pairs[best] += rate * masses[best]
        sizes[best] += 1
        masses[best] += terms.masses[v]
        savings[best] += gain
        for cluster in touched[:count]:
            first[cluster] = -1
            max_gains[cluster] = 0
    return moves


def polished(result: Clustering, run: Run, keep_count: bool = False) -> Clustering:
    """The result after moving single nodes until no move lowers the cost, or the run is stopped.

    With `keep_count`, no move opens or empties a cluster.
    """
    graph = result.graph
    labels = result.labels.astype(np.int64)
    run.record_places(labels)
    if run.tracing:
        for cluster in range(graph.n_nodes):
            run.record(Step.PAINT, cluster=cluster)
    one_pass = improve.sized(20 * graph.n_edges + graph.n_nodes)
    arcs, terms = terms_of(graph, result.prices)
    passes = 0
    while graph.n_nodes:
        moves = one_pass(arcs, terms, labels, run.model == HAMMING, keep_count, run.log)
        if not moves or run.monitor.stopped:
            break
        passes += 1
        run.monitor.report(passes / (passes + 3), "Polishing")
    return clustering_of(graph, labels, run.model, prices=result.prices)
