"""Two classic correlation clustering heuristics, as Klodt et al. 2021 adapt them to colors."""

from __future__ import annotations

import heapq
from collections import Counter

import numpy as np

from ..adjacency import Adjacency, color_sets, neighbors_of
from ..graph import ColoredGraph
from ..support.arrays import Ints
from ..support.kernels import Kernel
from ..trace import Step
from .entry import FREE, KLODT, Algorithm, Line, Run, Solution, all_free
from .log import Log
from .reduction import REDUCTION, reduce
from .union_find import find_root

ANY = -1
MAX_COLORED_EDGES = 300_000


@Kernel
def place_by_vote(graph: Adjacency, order: Ints, primary: Ints, log: Log) -> Ints:
    """Put each node into the cluster with the largest positive 2·edges − size, or into a new one.

    Returns the labels. A cluster is numbered by its first node.

    graph: the arcs of n nodes, without the secondary edges.
    order: (n,) the nodes, shuffled.
    primary: (n,) each node's primary color.
    log: takes the events.
    """
    labels = all_free(graph)
    sizes = np.zeros(len(order), np.int64)
    edges_to = np.zeros(len(order), np.int64)  # from the node at hand, by cluster
    for v in order:
        # Count v's edges into each cluster.
        around = neighbors_of(graph, v)
        for u in around:
            if labels[u] != FREE:
                edges_to[labels[u]] += 1
        # Find the best of those clusters, and clear the counts.
        best = v
        best_gain = 0
        best_edges = 0
        for u in around:
            cluster = labels[u]
            if cluster != FREE:
                gain = 2 * edges_to[cluster] - sizes[cluster]
                if gain > best_gain:
                    best = cluster
                    best_gain = gain
                    best_edges = edges_to[cluster]
                edges_to[cluster] = 0
        if best == v:
            log.pivots_on(v, primary[v])
        else:
            log.admits(v, to=best, score=best_edges, against=sizes[best])
        labels[v] = best
        sizes[best] += 1
    return labels


@Kernel
def merge_best_pairs(graph: Adjacency, rng: np.random.Generator, log: Log) -> Ints:
    """Merge the two clusters with the largest positive 2·edges − pairs, until there are none.

    Returns the labels. A cluster is numbered by one of its nodes.

    graph: the arcs of n nodes, without the secondary edges.
    rng: chooses among merges of equal gain.
    log: takes the events, and says when to stop.
    """
    starts = graph.starts
    neighbors = graph.neighbors
    n = len(starts) - 1
    parents = np.arange(n)  # a union-find forest, whose roots are the clusters
    sizes = np.ones(n, np.int64)
    edges_to = np.zeros(n, np.int64)  # from the cluster just merged, by cluster
    touched = np.empty(n, np.int64)  # the clusters that it has edges to
    # For each cluster, its neighbors (perhaps merged since) and the number of edges to each.
    others = [neighbors[starts[v] : starts[v + 1]].astype(np.int64) for v in range(n)]
    edge_counts = [np.ones(len(row), np.int64) for row in others]
    # A possible merge is (a random fraction − gain, a, b, joint size). At first each edge gains 1.
    heap = [(rng.random() - 1, a, int(b), 2) for a in range(n) for b in others[a] if a < b]
    heapq.heapify(heap)
    while heap and not log.is_stopped():
        key, a, b, joint_size = heapq.heappop(heap)
        if parents[a] != a or parents[b] != b or sizes[a] + sizes[b] != joint_size:
            continue  # stale: one of the two has merged since
        log.merges(b, into=a, gain=-np.floor(key))
        parents[b] = a
        sizes[a] = joint_size
        # Add up the edges from both parts to each other cluster.
        count = 0
        for part in (a, b):
            for other, edges in zip(others[part], edge_counts[part]):  # noqa: B905 (numba has no strict=)
                other = find_root(parents, other)
                if other != a:
                    if not edges_to[other]:
                        touched[count] = other
                        count += 1
                    edges_to[other] += edges
        # Those become a's lists, and b's are let go.
        others[a] = touched[:count].copy()
        edge_counts[a] = np.empty(count, np.int64)
        others[b] = edge_counts[b] = touched[:0]
        # Queue each merge with a neighbor that gains.
        for index, other in enumerate(others[a]):
            gain = 2 * edges_to[other] - joint_size * sizes[other]
            if gain > 0:
                heapq.heappush(heap, (rng.random() - gain, a, int(other), int(joint_size + sizes[other])))
            edge_counts[a][index] = edges_to[other]
            edges_to[other] = 0
    for v in range(n):
        parents[v] = find_root(parents, v)
    return parents


def vote(graph: ColoredGraph, run: Run) -> Solution:
    """Run Vote without the secondary edges. Each cluster takes the primary color of its nodes."""
    reduced, primary = reduce(graph, run)
    place = place_by_vote.sized(4 * graph.n_edges)
    return Solution(place(reduced, run.rng.permutation(graph.n_nodes), primary, run.log), primary)


def colored_merging(graph: ColoredGraph, run: Run) -> Solution:
    """Start with every node alone, and keep making the merge that gains most, with colors counted.

    A cluster saves its edges of its best color, less its missing edges. A merge gains the rise in the saving.
    """
    n = graph.n_nodes
    edge_sets, sets = color_sets(graph)
    labels = np.arange(n)
    members = [[v] for v in range(n)]
    inside = [Counter[int]() for _ in range(n)]  # each cluster's edges by color
    # connections[a][b] counts the edges between two clusters by color, and under ANY all of them.
    connections: list[dict[int, Counter[int]]] = [{} for _ in range(n)]
    heap: list[tuple[float, int, int, int]] = []  # as in `merge_best_pairs`

    def queue_merge(a: int, b: int) -> None:
        """Put the merge of two connected clusters on the heap, if it gains."""
        between = connections[a][b]
        size_a = len(members[a])
        size_b = len(members[b])
        missing = size_a * size_b - between[ANY]
        if missing >= between[ANY]:
            return
        best_apart = max(inside[a].values(), default=0) + max(inside[b].values(), default=0)
        colors = {*inside[a], *between} - {ANY}
        best_joint = max(inside[a][color] + inside[b][color] + between[color] for color in colors)
        gain = best_joint - best_apart - missing
        if gain > 0:
            heapq.heappush(heap, (run.rng.random() - gain, a, b, size_a + size_b))

    def merge(a: int, b: int) -> None:
        """Give b's nodes, edges and connections to a."""
        inside[a] += inside[b] + connections[a][b]
        del inside[a][ANY]
        del connections[a][b]
        del connections[b][a]
        labels[members[b]] = a
        members[a] += members[b]
        members[b] = []
        for other, between in connections[b].items():
            del connections[other][b]
            if other in connections[a]:
                between = between + connections[a][other]
            connections[a][other] = connections[other][a] = between

    for u, v, set_id in zip(graph.sources.tolist(), graph.targets.tolist(), edge_sets.tolist(), strict=True):
        connections[u][v] = connections[v][u] = Counter((ANY, *sets[set_id]))
        queue_merge(u, v)
        if run.monitor.stopped:
            break
    run.record_places(labels)
    run.record(Step.START, value=n)
    while heap and not run.monitor.stopped:
        key, a, b, joint_size = heapq.heappop(heap)
        if not members[a] or not members[b] or len(members[a]) + len(members[b]) != joint_size:
            continue  # stale: one of the two has merged since
        run.log.merges(b, into=a, gain=-np.floor(key))
        merge(a, b)
        for other in connections[a]:
            queue_merge(a, other)
    return Solution(labels)


def random_maximum_merging(graph: ColoredGraph, run: Run) -> Solution:
    """Run Random Maximum Merging without the secondary edges. Clusters take their primary color."""
    reduced, primary = reduce(graph, run)
    if run.tracing:
        for node, color in enumerate(primary):
            run.record(Step.PLACE, node, cluster=node)
            run.record(Step.PAINT, cluster=node, color=color)
        run.record(Step.START, value=graph.n_nodes)
    merge = merge_best_pairs.sized(10 * graph.n_edges)
    return Solution(merge(reduced, run.rng, run.log), primary)


MERGING = (
    Line("start with every node alone", {Step.START: "Each of the {value} nodes is its own cluster."}),
    Line("while a merge gains:"),
)
ENTRIES = (
    Algorithm(
        name="vote",
        title="Vote",
        function=vote,
        description="Drops the secondary edges, then takes the nodes in random order. Each joins the cluster "
        "that it fits best, or starts its own.",
        paper=f"{KLODT}, §5, after Elsner and Charniak 2008",
        guarantee="None",
        running_time="O(n + m)",
        pseudocode=(
            *REDUCTION,
            Line("for each node, in random order:"),
            Line(
                "  join the best cluster, if one gains",
                {
                    Step.JOIN: "{node} joins: it has remaining edges to {value} of the {limit} members, "
                    "more than half."
                },
            ),
            Line(
                "  or else start a new one",
                {
                    Step.PIVOT: "{node} starts a cluster: in none does it have remaining edges to more than "
                    "half."
                },
            ),
        ),
    ),
    Algorithm(
        name="random_maximum_merging",
        title="Random Maximum Merging",
        function=random_maximum_merging,
        description="Drops the secondary edges and starts with every node alone. Then it keeps merging the "
        "two clusters that gain most from it.",
        paper=f"{KLODT}, §5, after Lingas, Persson and Sledneu 2014",
        guarantee="None",
        running_time="O(mD log m) at worst",
        pseudocode=(
            *REDUCTION,
            *MERGING,
            Line(
                "  make the merge that gains most",
                {
                    Step.MERGE: "The clusters of {node} and {other} merge into one of {size}. That gains "
                    "{value} on the remaining edges; in the whole graph, the cost {change}."
                },
            ),
        ),
    ),
    Algorithm(
        name="colored_merging",
        title="Maximum Merging with colors",
        function=colored_merging,
        description="Random Maximum Merging on the whole graph, with colors counted in the gain. Every first "
        "merge gains 1, so it often starts badly, which led its authors to Greedy Expansion.",
        paper=f"{KLODT}, §4",
        guarantee="None",
        running_time="O(hmD log m) at worst",
        size_limit=f"{MAX_COLORED_EDGES:,} edges",
        too_large=lambda graph: (
            f"the limit is {MAX_COLORED_EDGES:,} edges" if graph.n_edges > MAX_COLORED_EDGES else None
        ),
        pseudocode=(
            *MERGING,
            Line(
                "  make the merge that gains most",
                {
                    Step.MERGE: "The clusters of {node} and {other} merge into a {color} one of {size}, and "
                    "the disagreements fall by {value}."
                },
            ),
        ),
    ),
)
