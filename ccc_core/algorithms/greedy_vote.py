"""GreedyVote: the members of a cluster vote on who joins next (Xiu et al. 2022)."""

from __future__ import annotations

import numpy as np

from ..graph import Adjacency, ColoredGraph, Floats, Ints
from ..kernels import Kernel, find_arc, has_color, subroutine
from ..parameters import Parameter
from ..trace import Step, record
from .bookkeeping import chosen_rows, draw_free_edge, edge_pool
from .entry import XIU, Algorithm, Line, Run, Solution


@subroutine
def similarity(
    graph: Adjacency, u: int, v: int, color: int, labels: Ints, degree: Ints, marks: Ints
) -> float:
    """|N_color(u) ∩ N_color(v)| / |N(u) ∪ N(v)| among the free nodes. `marks` is scratch, (n,)."""
    starts, neighbors, sets = graph.starts, graph.neighbors, graph.sets
    if starts[u + 1] - starts[u] > starts[v + 1] - starts[v]:
        u, v = v, u
    # A hub's list is searched, not read, or drawing it often would take quadratic time.
    lopsided = starts[v + 1] - starts[v] > 12 * (starts[u + 1] - starts[u])
    if not lopsided:
        for arc in range(starts[v], starts[v + 1]):
            marks[neighbors[arc]] = arc
    common = agreeing = 0
    for arc in range(starts[u], starts[u + 1]):
        w = neighbors[arc]
        if labels[w] < 0:
            twin = find_arc(starts, neighbors, v, w) if lopsided else marks[w]
            if starts[v] <= twin < starts[v + 1]:
                common += 1
                if has_color(graph, sets[arc], color) and has_color(graph, sets[twin], color):
                    agreeing += 1
    return agreeing / (degree[u] + degree[v] - common)


@Kernel
def grow_by_votes(
    graph: Adjacency,
    pool: Ints,
    chosen: Ints,
    epsilon: float,
    samples: int,
    rng: np.random.Generator,
    log: Floats,
) -> Ints:
    """Returns the labels; a cluster is numbered by an end of its seed edge."""
    starts, neighbors, sets = graph.starts, graph.neighbors, graph.sets
    n, pool_size, turn = len(starts) - 1, len(pool), 0
    labels, marks, degree = np.full(n, -1, np.int32), np.full(n, -1, np.int64), starts[1:] - starts[:-1]
    votes, voted = np.zeros(n), np.empty(n, np.int32)
    # Only nodes with enough votes can be next, and there are at most D / epsilon of them.
    shortlist, listed = np.empty(n, np.int32), np.zeros(n, np.bool_)
    while True:
        u, v, color, score = -1, -1, -1, -1.0
        if turn < len(chosen):
            u, v, color = chosen[turn, 0], chosen[turn, 1], chosen[turn, 2]
            turn += 1
            if labels[u] >= 0 or labels[v] >= 0:
                continue
        else:
            for _ in range(samples):
                row, pool_size = draw_free_edge(pool, pool_size, labels, rng)
                if row < 0:
                    return labels
                a, b, c = pool[row, 0], pool[row, 1], pool[row, 2]
                value = similarity(graph, a, b, c, labels, degree, marks)
                record(log, Step.TRY_EDGE, a, b, -1, c, value, 0.0)
                if value > score:
                    u, v, color, score = a, b, c, value
        labels[u] = labels[v] = u
        newest, size, n_voted, n_listed = u, 1, 0, 0
        won = needed = 0.0
        while newest >= 0:
            bar = epsilon * max(size, 2) - 1e-9
            for arc in range(starts[newest], starts[newest + 1]):
                w = neighbors[arc]
                if labels[w] < 0:
                    degree[w] -= 1
                    if not votes[w]:
                        voted[n_voted] = w
                        n_voted += 1
                    votes[w] += 1.0 if has_color(graph, sets[arc], color) else 0.5
                    if votes[w] >= bar and not listed[w]:
                        listed[w], shortlist[n_listed] = True, w
                        n_listed += 1
                    if len(log):
                        record(log, Step.CONSIDER, w, -1, u, -1, votes[w], 0.0)
            if size == 1:
                newest, size = v, 2
                continue
            if size == 2:
                record(log, Step.PIVOT_EDGE, u, v, u, color, 0.0, 0.0)
            else:
                record(log, Step.JOIN, newest, -1, u, -1, won, needed)
            newest, won, needed, kept = -1, 0.0, epsilon * size, 0
            for w in shortlist[:n_listed]:
                listed[w] = labels[w] < 0 and votes[w] >= bar
                if listed[w]:
                    shortlist[kept] = w
                    kept += 1
                    if votes[w] > won:
                        newest, won = w, votes[w]
            n_listed = kept
            if newest >= 0:
                labels[newest] = u
                size += 1
        for w in voted[:n_voted]:
            if labels[w] < 0 and votes[w] > won:
                newest, won = w, votes[w]
            votes[w] = 0.0
        if newest >= 0:
            record(log, Step.REJECT, newest, -1, u, -1, won, needed)
        record(log, Step.CLOSE, -1, -1, u, -1, 0.0, 0.0)


def greedy_vote(graph: ColoredGraph, run: Run, epsilon: float, samples: int) -> Solution:
    grow = grow_by_votes.sized((4 + samples) * graph.n_edges)
    pivots = edge_pool(graph), chosen_rows(graph, run.pivots)
    return Solution(grow(graph._adjacency, *pivots, epsilon, samples, run.rng, run.log))


ENTRIES = (
    Algorithm(
        name="greedy_vote",
        title="GreedyVote",
        function=greedy_vote,
        description="Starts from the most promising of a few random edges. The members then vote, and the "
        "node with most votes joins, as long as it has enough.",
        paper=f"{XIU}, Algorithm 2",
        guarantee="None",
        running_time="O(m + Dn)",
        pivot="edge",
        parameters=(
            Parameter(
                "epsilon", "Votes needed, ε", float, 0.55, "Per member. More gives tighter clusters.", 0.01, 1
            ),
            Parameter(
                "samples", "Edges tried", int, 10, "How many random edges compete to be the seed.", 1, 1000
            ),
        ),
        pseudocode=(
            Line("while an edge is free:"),
            Line(
                "  score a few random edges",
                {
                    Step.TRY_EDGE: "{node}–{other} scores {value}: the share of their neighbors tied to "
                    "both in {color}."
                },
            ),
            Line(
                "  seed a cluster with the best",
                {
                    Step.PIVOT_EDGE: "{node}–{other} is the seed. A {color} edge gives 1 vote, any other "
                    "edge ½."
                },
            ),
            Line(
                "  add the top node while votes ≥ ε·size",
                {
                    Step.JOIN: "{node} joins: {value} votes, {limit} needed.",
                    Step.REJECT: "{node} is next, but is turned down: {value} votes, {limit} needed.",
                },
            ),
            Line(
                "  give the cluster its commonest color",
                {Step.CLOSE: "The cluster of {size} is finished. Its most frequent color is {color}."},
            ),
        ),
    ),
)
