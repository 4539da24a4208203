"""Chromatic Balls (Bonchi et al. 2015, Algorithm 1). The comments quote the paper's lines."""

from __future__ import annotations

import numpy as np

from ..adjacency import Adjacency, adjacency, arcs_of, color_sets, degrees_of, find_arc, neighbors_of
from ..graph import ColoredGraph
from ..proof.triplets import bad_triplets
from ..support.arrays import Ints
from ..support.kernels import Kernel, helper, lean
from ..support.wording import count
from ..trace import Step
from .entry import BONCHI, FREE, Algorithm, Line, Run, Solution, all_free
from .log import Log

MAX_COUNTED_PATHS = 20_000_000


@Kernel
def take_balls(
    graph: Adjacency, sources: Ints, targets: Ints, sets: Ints, order: Ints, log: Log
) -> tuple[Ints, Ints]:
    """Make a cluster of each pivot edge x–y and its one-color triangles.

    Returns the (n,) labels and the (n,) color set of each cluster. A cluster is numbered by its x.

    graph: the arcs of n nodes.
    sources, targets, sets: (m,) each edge's ends and color set.
    order: the edges, shuffled, after any that the user chose.
    log: takes the events.
    """
    labels = all_free(graph)
    colors = np.full_like(labels, -1)
    marks = empty_marks(graph)
    for edge in order:  # while E ≠ ∅: pick an edge (x, y) ∈ E uniformly at random
        x = sources[edge]
        y = targets[edge]
        if labels[x] == FREE and labels[y] == FREE:  # E holds only the edges between free nodes
            take_ball(graph, x, y, sets[edge], labels, marks, log)
            colors[x] = sets[edge]  # cl(i) = ℓ(x, y)
            announce_close(graph, x, y, colors[x], labels, marks, log)
    return labels, colors  # each node that remains is a cluster by itself


@lean
def take_ball(graph: Adjacency, x: int, y: int, color: int, labels: Ints, marks: Ints, log: Log) -> None:
    """Give the label x to the ball C ← {x, y} ∪ {z ∈ V | ℓ(x, z) = ℓ(y, z) = ℓ(x, y)}.

    x, y, color: the pivot's ends and color set.
    labels: (n,) each node's cluster, or FREE.
    marks: (2, n) as in `empty_marks`; they are set here for this pivot.
    """
    labels[x] = labels[y] = x
    mark_neighbors(graph, x, color, marks[0])
    mark_neighbors(graph, y, color, marks[1])
    announce_edge(graph, x, y, color, labels, log)
    for z in neighbors_of(graph, x):
        if labels[z] == FREE and marks[0, z] == x and marks[1, z] == y:
            labels[z] = x
            log.admits(z, to=x)


@helper
def empty_marks(graph: Adjacency) -> Ints:
    """(2, n) marks for the neighbors of a pivot x–y, with none set.

    marks[0, z] == x will say that the edge x–z has the pivot's color, and marks[1, z] == y that y–z has. A
    node is the end of only one pivot, so old marks need no clearing.
    """
    return np.full((2, len(graph.starts) - 1), -1, np.int32)


@lean
def mark_neighbors(graph: Adjacency, end: int, color: int, marks: Ints) -> None:
    """Set marks[z] to `end` for each z whose edge to that node has the color set. marks: (n,)."""
    for arc in arcs_of(graph, end):
        if graph.sets[arc] == color:
            marks[graph.neighbors[arc]] = end


@lean
def announce_edge(graph: Adjacency, x: int, y: int, color: int, labels: Ints, log: Log) -> None:
    """Record that x–y starts a cluster of `color`, with its free neighbors as candidates.

    labels: (n,) each node's cluster, or FREE.
    """
    if log.is_on():
        for end in (x, y):
            for z in neighbors_of(graph, end):
                if labels[z] == FREE:
                    log.considers(z, x)
        log.pivots_on_edge(x, y, x, color)


@lean
def announce_close(graph: Adjacency, x: int, y: int, color: int, labels: Ints, marks: Ints, log: Log) -> None:
    """Record each neighbor of the pivot x–y that stayed out, and then that the cluster is finished.

    color, labels, marks: as in `take_ball`.
    """
    if log.is_on():
        for end in (x, y):
            for z in neighbors_of(graph, end):
                if labels[z] != FREE:
                    continue
                if end == y and find_arc(graph.starts, graph.neighbors, x, z) >= 0:
                    continue  # it was recorded as a neighbor of x
                matching_ends = 0
                if marks[0, z] == x:
                    matching_ends += 1
                if marks[1, z] == y:
                    matching_ends += 1
                log.rejects(z, x, score=matching_ends, against=2)
        log.closes(x, color)


def chromatic_balls(graph: ColoredGraph, run: Run) -> Solution:
    """Run Chromatic Balls. Each cluster takes the color set of its pivot."""
    edge_sets, _ = color_sets(graph)
    order = run.shuffled(graph.n_edges)
    take = take_balls.sized(2 * graph.n_edges)
    labels, colors = take(adjacency(graph), graph.sources, graph.targets, edge_sets, order, run.log)
    return Solution(labels, colors)


def own_guarantee(graph: ColoredGraph) -> str | None:
    """The guarantee of Theorem 3.3 on this very graph, in words.

    It is None if an edge has several colors, or where counting the bad triplets would take long.
    """
    degrees = degrees_of(graph)
    if graph.n_multi_color_edges or (degrees**2).sum() > MAX_COUNTED_PATHS:
        return None
    t_max = bad_triplets(graph).t_max
    if not t_max:
        return "This graph has no bad triplet, so the result is optimal."
    return (
        f"On this graph, at most {3 * t_max:,} times: 3·T_max, as a pair lies in at most "
        f"{count(t_max, 'bad triplet')}. The largest degree alone gives {6 * (degrees.max() - 1):,}."
    )


LOOP = Line("while an edge joins two free nodes:")
PICKED = {Step.PIVOT_EDGE: "The pivot is the edge {node}–{other}, so the cluster's color is {color}."}
JOINS = {Step.JOIN: "{node} joins: its edges to both ends of the pivot are {color}."}
STAYS_OUT = {Step.REJECT: "{node} stays out: it has a {color} edge to {value} of the pivot's 2 ends."}
CLOSE = Line(
    "  give the cluster the pivot's color", {Step.CLOSE: "The {color} cluster of {size} is finished."}
)

ENTRIES = (
    Algorithm(
        name="chromatic_balls",
        title="Chromatic Balls",
        function=chromatic_balls,
        description="Takes a random edge and every node that forms a one-color triangle with it. "
        "The clusters are pure, but small.",
        paper=f"{BONCHI}, Algorithm 1",
        guarantee="At most 6(D − 1) times the optimum, in expectation, where D is the largest degree",
        own_guarantee=own_guarantee,
        running_time="O(m)",
        multi_color=False,
        pivot="edge",
        pseudocode=(
            LOOP,
            Line("  pick one at random: the pivot", PICKED),
            Line("  add its triangles of that color", JOINS | STAYS_OUT),
            CLOSE,
        ),
    ),
)
