"""Alternating Minimization: a local search with a fixed number of clusters (Bonchi et al. 2015)."""

from __future__ import annotations

import numpy as np

from ..adjacency import Adjacency, adjacency, has_color
from ..graph import ColoredGraph, entry_ends
from ..support.arrays import Ints
from ..support.errors import InputError
from ..support.kernels import Kernel, helper
from ..support.parameters import Parameter
from ..trace import Step
from .balls import chromatic_balls
from .entry import BONCHI, Algorithm, Grounds, Line, Run, Solution
from .log import Log


@helper
def swap_places(by_size: Ints, place: Ints, cluster: int, to: int) -> None:
    """Swap a cluster with the one at position `to` of `by_size`.

    by_size: (k,) the clusters, smallest first.
    place: (k,) each cluster's position in `by_size`.
    """
    other = by_size[to]
    old_place = place[cluster]
    by_size[old_place] = other
    place[other] = old_place
    by_size[to] = cluster
    place[cluster] = to


@Kernel
def move_nodes(graph: Adjacency, labels: Ints, colors: Ints, by_size: Ints, log: Log) -> int:
    """Move each node to its cheapest cluster, emptying none. Returns the number of moves.

    A node's gain in a cluster is its edges into it, plus those of them in its color, less its other members.
    So only a neighboring cluster or the smallest can win.

    graph: the arcs of n nodes.
    labels: (n,) each node's cluster; changed in place.
    colors: (k,) each cluster's color.
    by_size: (k,) the clusters, smallest first; kept so.
    log: takes the events.
    """
    starts = graph.starts
    neighbors = graph.neighbors
    k = len(colors)
    sizes = np.zeros(k, np.int64)
    for cluster in labels:
        sizes[cluster] += 1

    # Find where each cluster, and each size, stands in `by_size`. One swap then keeps it sorted.
    place = np.empty(k, np.int64)
    smaller = np.zeros(len(labels) + 2, np.int64)  # by size: how many clusters are smaller
    for rank, cluster in enumerate(by_size):
        place[cluster] = rank
        smaller[sizes[cluster] + 1] += 1
    for size in range(1, len(smaller)):
        smaller[size] += smaller[size - 1]

    scores = np.zeros(k, np.int64)  # of the node at hand, in each cluster
    moves = 0
    for v in range(len(labels)):
        own = labels[v]
        if sizes[own] == 1 or k == 1:
            continue
        # Score v's edges: 2 for one in the cluster's color, and 1 for any other.
        for arc in range(starts[v], starts[v + 1]):
            cluster = labels[neighbors[arc]]
            scores[cluster] += 2 if has_color(graph, graph.sets[arc], colors[cluster]) else 1
        staying = scores[own] - sizes[own] + 1
        # Find the best other cluster, beginning with the smallest, and clear the scores.
        best = by_size[1] if by_size[0] == own else by_size[0]
        gain = scores[best] - sizes[best]
        for u in neighbors[starts[v] : starts[v + 1]]:
            cluster = labels[u]
            if cluster != own and scores[cluster] - sizes[cluster] > gain:
                best = cluster
                gain = scores[cluster] - sizes[cluster]
            scores[cluster] = 0
        if gain > staying:
            # The old cluster goes to the front of those of its size, and shrinks.
            swap_places(by_size, place, own, smaller[sizes[own]])
            smaller[sizes[own]] += 1
            sizes[own] -= 1
            # The new one grows, and goes to the front of those of its new size.
            sizes[best] += 1
            smaller[sizes[best]] -= 1
            swap_places(by_size, place, best, smaller[sizes[best]])
            labels[v] = best
            moves += 1
            log.moves(v, to=best, gain=gain - staying)
    return moves


def _recolor(graph: ColoredGraph, labels: Ints, colors: Ints, run: Run) -> None:
    """Give each cluster its commonest color. Among equals it keeps its own, so the search cannot cycle."""
    # One row for each color inside each cluster, with its number of edges.
    u, v = entry_ends(graph)
    cluster = labels[u]
    inside = cluster == labels[v]
    keys, counts = np.unique(cluster[inside] * graph.n_colors + graph.color_ids[inside], return_counts=True)
    clusters, options = np.divmod(keys, graph.n_colors)
    # Sort by cluster, then by falling count, with the present color first. A cluster's first row wins.
    is_new = options != colors[clusters]
    order = np.lexsort((is_new, -counts, clusters))
    _, firsts = np.unique(clusters[order], return_index=True)
    best = order[firsts]
    changed = best[is_new[best]]
    colors[clusters[changed]] = options[changed]
    if run.tracing:
        for row in changed:
            run.record(Step.RECOLOR, cluster=clusters[row], color=options[row], value=counts[row])


def alternating_minimization(graph: ColoredGraph, run: Run, k: int | None, max_iterations: int) -> Solution:
    """Deal the nodes into k clusters, then recolor and move in turns until no node moves.

    With no k, it takes as many clusters as Chromatic Balls makes. If nodes still move in the last of
    `max_iterations` rounds, the result counts as cut short.
    """
    n = graph.n_nodes
    if k is None:
        balls = chromatic_balls(graph, Run(run.rng)).labels
        n_alone = np.count_nonzero(balls < 0)
        n_balls = np.count_nonzero(balls == np.arange(n))  # a ball is numbered by one of its nodes
        k = int(n_alone + n_balls)
    elif k > n:
        raise InputError(
            f"k is {k:,}, but the graph has only {n:,} nodes. Ask for at most that many clusters."
        )
    # Each cluster gets one node for sure, and the rest fall at random.
    rest = run.rng.integers(max(k, 1), size=n - k)
    labels = run.rng.permutation(np.append(np.arange(k), rest))
    colors = run.rng.integers(graph.n_colors, size=k) if graph.n_colors else np.full(k, -1)
    run.record_places(labels)
    if run.tracing:
        for cluster, color in enumerate(colors):
            run.record(Step.PAINT, cluster=cluster, color=color)
        run.record(Step.START, value=k)
    move = move_nodes.sized(20 * graph.n_edges + n)
    _recolor(graph, labels, colors, run)
    for iteration in range(1, max_iterations + 1):
        if run.monitor.stopped:
            return Solution(labels, colors, stopped=True)
        run.monitor.report(iteration / (iteration + 5), f"Round {iteration}")
        by_size = np.argsort(np.bincount(labels, minlength=k), kind="stable")
        moves = move(adjacency(graph), labels, colors, by_size, run.log)
        _recolor(graph, labels, colors, run)
        run.record(Step.SNAPSHOT, value=moves, limit=iteration)
        if not moves:
            break
    return Solution(labels, colors, stopped=moves > 0)


ENTRIES = (
    Algorithm(
        name="alternating_minimization",
        title="Alternating Minimization",
        function=alternating_minimization,
        description="Starts from k random clusters, then takes turns: each cluster gets its best color, "
        "and each node its best cluster. The number of clusters stays k.",
        paper=f"{BONCHI}, Algorithm 3",
        guarantee="A local optimum",
        running_time="O(n + m) per round, and a sort",
        parameters=(
            Parameter("k", "Clusters", int, None, "Left empty: as many as Chromatic Balls makes.", low=1),
            Parameter(
                "max_iterations", "Rounds at most", int, 100, "It stops sooner if nothing moves.", 1, 10_000
            ),
        ),
        pseudocode=(
            Line(
                "deal the nodes into clusters at random",
                {
                    Step.START: "The nodes are dealt at random into {value} clusters, each with a random "
                    "color. The number of clusters will not change."
                },
            ),
            Line("repeat:"),
            Line(
                "  give each cluster its commonest color",
                {
                    Step.RECOLOR: "A cluster of {size} turns {color}, the color of {value} of its edges. "
                    "No color has more."
                },
                Grounds.COLOR,
            ),
            Line(
                "  move each node to its cheapest cluster",
                {
                    Step.MOVE: "{node} moves to the cluster where it costs least. There it has {ties} and "
                    "{gaps}, and the cost falls by {value}."
                },
                Grounds.FIT,
            ),
            Line(
                "until nothing moves",
                {
                    Step.SNAPSHOT: "Round {limit} is over. Nodes moved: {value}. A node that is alone never "
                    "moves, since its cluster would vanish."
                },
            ),
        ),
    ),
)
