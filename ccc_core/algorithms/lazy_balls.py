"""Lazy Chromatic Balls: a likelier pivot, and a ball that keeps growing (Bonchi et al. 2015, Algorithm 2)."""

from __future__ import annotations

import numpy as np

from ..adjacency import Adjacency, adjacency, arcs_of, neighbors_of
from ..graph import ColoredGraph
from ..support.arrays import Ints
from ..support.kernels import Kernel, lean, subroutine
from ..trace import Step
from .balls import CLOSE, JOINS, LOOP, PICKED, announce_close, empty_marks, take_ball
from .color_counts import ColorCounts, add_count, empty_counts
from .edge_pool import EdgePool, edge_pool, next_chosen_edge, random_free_edge
from .entry import BONCHI, FREE, Algorithm, Line, Run, Solution, all_free
from .log import Log


@Kernel
def take_lazy_balls(
    graph: Adjacency, pool: EdgePool, counts: ColorCounts, rng: np.random.Generator, log: Log
) -> tuple[Ints, Ints]:
    """Take the ball of each pivot edge x–y, and grow it by further triangles.

    Returns the (n,) labels and the (n,) color of each cluster. A cluster is numbered by its x.

    graph: the arcs of n nodes, with one color each.
    pool: the edges to draw pivots from.
    counts: empty at first; it follows δ(node, color), a free node's edges of a color to free nodes.
    rng: draws the pivots.
    log: takes the events, and says when to stop.
    """
    labels = all_free(graph)
    colors = np.full_like(labels, -1)
    marks = empty_marks(graph)
    members = np.empty_like(labels)
    for v in range(len(labels)):  # count each node's edges by color
        for arc in arcs_of(graph, v):
            add_count(counts, v, graph.sets[arc], 1)
    while True:
        x, y, color = next_chosen_edge(pool, labels)
        if x < 0:
            x, y, color = draw_pivot(graph, pool, counts, labels, rng)
        if x < 0 or log.is_stopped():
            return labels, colors
        take_ball(graph, x, y, color, labels, marks, log)
        grow_ball(graph, x, y, color, labels, marks, members, counts, log)
        colors[x] = color
        announce_close(graph, x, y, color, labels, marks, log)


@subroutine
def draw_pivot(
    graph: Adjacency, pool: EdgePool, counts: ColorCounts, labels: Ints, rng: np.random.Generator
) -> tuple[int, int, int]:
    """Draw a pivot, and return x, y and its color; all are -1 if no edge joins free nodes.

    x is drawn in proportion to Δ(x), its most edges of one color. Then its neighbor y is drawn in proportion
    to δ(y, that color).

    labels: (n,) each node's cluster, or FREE. The other arguments are those of `take_lazy_balls`.
    """
    while True:
        # The end of a random edge, kept only if the edge has its leading color, is drawn in proportion to Δ.
        u, v, color = random_free_edge(pool, labels, rng)
        if u < 0:
            return -1, -1, -1
        x = v if rng.random() < 0.5 else u
        first = counts.starts[x]
        leading = first + np.argmax(counts.counts[first : counts.ends[x]])
        if counts.colors[leading] == color:
            break
    # Draw y in one pass: each neighbor replaces the choice with its share of the weight so far.
    chosen = -1
    total = 0
    for arc in arcs_of(graph, x):
        if labels[graph.neighbors[arc]] == FREE:
            weight = add_count(counts, graph.neighbors[arc], color, 0)  # adding 0 only reads it
            total += weight
            if rng.random() * total < weight:
                chosen = arc
    return x, int(graph.neighbors[chosen]), int(graph.sets[chosen])


@lean
def grow_ball(
    graph: Adjacency,
    x: int,
    y: int,
    color: int,
    labels: Ints,
    marks: Ints,
    members: Ints,
    counts: ColorCounts,
    log: Log,
) -> None:
    """Add each z that forms a triangle of the color with a member w and with x or y, until none does.

    x, y, color, labels, marks: as `take_ball` left them.
    members: (n,) scratch, for the queue of the cluster's nodes.
    counts: δ(node, color); the edges from the members to free nodes are taken off.
    """
    # Queue the ball.
    members[0] = x
    size = 1
    for z in neighbors_of(graph, x):
        if labels[z] == x:
            members[size] = z
            size += 1
    # Look at the free neighbors of each member. One that joins is queued in turn.
    done = 0
    while done < size:
        w = members[done]
        done += 1
        for arc in arcs_of(graph, w):
            z = graph.neighbors[arc]
            if labels[z] != FREE:
                continue
            add_count(counts, z, graph.sets[arc], -1)
            by_x = marks[0, w] == x and marks[0, z] == x
            by_y = marks[1, w] == y and marks[1, z] == y
            if graph.sets[arc] == color and (by_x or by_y):
                labels[z] = x
                members[size] = z
                size += 1
                log.admits_later(z, to=x, via=w)


def lazy_chromatic_balls(graph: ColoredGraph, run: Run) -> Solution:
    """Run Lazy Chromatic Balls. Each cluster takes the color of its pivot."""
    take = take_lazy_balls.sized(10 * graph.n_edges)
    pool = edge_pool(graph, run.pivots)
    labels, colors = take(adjacency(graph), pool, empty_counts(graph), run.rng, run.log)
    return Solution(labels, colors)


ENTRIES = (
    Algorithm(
        name="lazy_chromatic_balls",
        title="Lazy Chromatic Balls",
        function=lazy_chromatic_balls,
        description="Prefers pivots with many edges of one color, then keeps adding nodes that form a "
        "one-color triangle with an end of the pivot and any member.",
        paper=f"{BONCHI}, Algorithm 2",
        guarantee="None",
        running_time="O(hm)",
        multi_color=False,
        pivot="edge",
        pseudocode=(
            LOOP,
            Line("  pick a pivot; busy nodes are likelier", PICKED),
            Line("  add its triangles of that color", JOINS),
            Line(
                "  add triangles on an end and a member",
                {
                    Step.GROW: "{node} joins: it forms a {color} triangle with {other} and an end of the "
                    "pivot.",
                    Step.REJECT: "{node} stays out: it forms no {color} triangle with a member and the "
                    "pivot.",
                },
            ),
            CLOSE,
        ),
    ),
)
