"""Algorithms that build each cluster from one-color triangles on an edge (Bonchi et al. 2015)."""

from __future__ import annotations

import numpy as np

from ..clustering import HAMMING
from ..graph import Adjacency, ColoredGraph, Floats, Ints
from ..kernels import Kernel, find_arc, subroutine
from ..trace import Step, record
from .bookkeeping import ColorCounts, add_count, chosen_rows, draw_free_edge, edge_pool, empty_counts
from .entry import BONCHI, BOTH_MODELS, Algorithm, Line, Run, Solution


@subroutine
def open_ball(graph: Adjacency, x: int, y: int, color: int, labels: Ints, near: Ints, log: Floats) -> None:
    """Make x and y cluster x, with every free node that closes a triangle of their color set.

    Sets near[z, 0] and near[z, 1] to x for the nodes that have an edge of that set to x and to y.
    """
    starts, neighbors, sets = graph.starts, graph.neighbors, graph.sets
    labels[x] = labels[y] = x
    for side, end in enumerate((np.int64(x), np.int64(y))):
        for arc in range(starts[end], starts[end + 1]):
            if sets[arc] == color:
                near[neighbors[arc], side] = x
            if len(log) and labels[neighbors[arc]] < 0:
                record(log, Step.CONSIDER, neighbors[arc], -1, x, -1, np.nan, 0.0)
    record(log, Step.PIVOT_EDGE, x, y, x, color, 0.0, 0.0)
    for z in neighbors[starts[x] : starts[x + 1]]:
        if labels[z] < 0 and near[z, 0] == x and near[z, 1] == x:
            labels[z] = x
            record(log, Step.JOIN, z, -1, x, -1, 0.0, 0.0)


@subroutine
def close_ball(graph: Adjacency, x: int, y: int, color: int, labels: Ints, near: Ints, log: Floats) -> None:
    """Record the free neighbors of the pivot that stay out, and the end of the cluster."""
    starts, neighbors = graph.starts, graph.neighbors
    for end in (np.int64(x), np.int64(y)):
        for z in neighbors[starts[end] : starts[end + 1]]:
            if labels[z] < 0 and (end == x or find_arc(starts, neighbors, x, z) < 0):
                record(log, Step.REJECT, z, -1, x, -1, int(near[z, 0] == x) + int(near[z, 1] == x), 2.0)
    record(log, Step.CLOSE, -1, -1, x, color, 0.0, 0.0)


@Kernel
def take_balls(
    graph: Adjacency, sources: Ints, targets: Ints, sets: Ints, order: Ints, log: Floats
) -> tuple[Ints, Ints]:
    """Make a ball around each edge of `order` that is still free. Returns labels and cluster color sets."""
    n = len(graph.starts) - 1
    labels, colors, near = np.full(n, -1, np.int32), np.full(n, -1, np.int32), np.full((n, 2), -1, np.int32)
    for edge in order:
        x, y = sources[edge], targets[edge]
        if labels[x] < 0 and labels[y] < 0:
            colors[x] = sets[edge]
            open_ball(graph, x, y, colors[x], labels, near, log)
            if len(log):
                close_ball(graph, x, y, colors[x], labels, near, log)
    return labels, colors


@subroutine
def draw_lazy_pivot(
    graph: Adjacency, pool: Ints, size: int, counts: ColorCounts, labels: Ints, rng: np.random.Generator
) -> tuple[int, int, int]:
    """Returns x, the arc from x to y (-1: no edge is left), and the pool's new size."""
    while True:
        # The end of a random edge, kept only if the edge has its leading color, is drawn in proportion to Δ.
        row, size = draw_free_edge(pool, size, labels, rng)
        if row < 0:
            return -1, -1, size
        x, color = int(pool[row, int(rng.random() < 0.5)]), pool[row, 2]
        first = counts.starts[x]
        if counts.colors[first + np.argmax(counts.counts[first : counts.ends[x]])] == color:
            break
    chosen, total = -1, 0
    for arc in range(graph.starts[x], graph.starts[x + 1]):
        if labels[graph.neighbors[arc]] < 0:
            weight = add_count(counts, graph.neighbors[arc], color, 0)
            total += weight
            if rng.random() * total < weight:
                chosen = arc
    return x, chosen, size


@Kernel
def take_lazy_balls(
    graph: Adjacency, pool: Ints, chosen: Ints, counts: ColorCounts, rng: np.random.Generator, log: Floats
) -> tuple[Ints, Ints]:
    """Returns labels and cluster colors. `counts` follows δ(node, color) in the remaining graph."""
    starts, neighbors, sets = graph.starts, graph.neighbors, graph.sets
    n, size, turn = len(starts) - 1, len(pool), 0
    labels, colors, near = np.full(n, -1, np.int32), np.full(n, -1, np.int32), np.full((n, 2), -1, np.int32)
    members = np.empty(n, np.int32)
    for v in range(n):
        for color in sets[starts[v] : starts[v + 1]]:
            add_count(counts, v, color, 1)
    while True:
        if turn < len(chosen):
            x = int(chosen[turn, 0])
            arc = find_arc(starts, neighbors, x, chosen[turn, 1])
            turn += 1
        else:
            x, arc, size = draw_lazy_pivot(graph, pool, size, counts, labels, rng)
        if arc < 0:
            return labels, colors
        y, color = neighbors[arc], sets[arc]
        if labels[x] >= 0 or labels[y] >= 0:
            continue
        colors[x] = color
        open_ball(graph, x, y, color, labels, near, log)
        members[0], done, count = x, 0, 1
        for z in neighbors[starts[x] : starts[x + 1]]:
            if labels[z] == x:
                members[count] = z
                count += 1
        while done < count:
            w = members[done]
            done += 1
            for arc in range(starts[w], starts[w + 1]):
                z = neighbors[arc]
                if labels[z] >= 0:
                    continue
                add_count(counts, z, sets[arc], -1)
                by_x, by_y = near[w, 0] == x and near[z, 0] == x, near[w, 1] == x and near[z, 1] == x
                if sets[arc] == color and (by_x or by_y):
                    labels[z], members[count] = x, z
                    count += 1
                    record(log, Step.GROW, z, w, x, -1, 0.0, 0.0)
        if len(log):
            close_ball(graph, x, y, color, labels, near, log)


def chromatic_balls(graph: ColoredGraph, run: Run) -> Solution:
    edges = graph.sources, graph.targets, graph._color_sets[0]
    take = take_balls.sized(2 * graph.n_edges)
    return Solution(*take(graph._adjacency, *edges, run.shuffled(graph.n_edges), run.log))


def multi_chromatic_balls(graph: ColoredGraph, run: Run) -> Solution:
    solution = chromatic_balls(graph, run)
    if run.model == HAMMING:
        return solution
    # A cluster cannot keep a whole set here, so it takes its cheapest single color.
    assert solution.colors is not None
    several = solution.colors >= graph.n_colors
    if run.tracing:
        for cluster in np.flatnonzero(several):
            run.record(Step.PAINT, cluster=cluster)
    return Solution(solution.labels, np.where(several, -1, solution.colors))


def lazy_chromatic_balls(graph: ColoredGraph, run: Run) -> Solution:
    take = take_lazy_balls.sized(10 * graph.n_edges)
    pivots = edge_pool(graph), chosen_rows(graph, run.pivots)
    return Solution(*take(graph._adjacency, *pivots, empty_counts(graph), run.rng, run.log))


LOOP = Line("while an edge is free:")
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
        guarantee="At most 6(D − 1) times the optimum, where D is the largest degree",
        running_time="O(m)",
        multi_color=False,
        pivot="edge",
        pseudocode=(
            LOOP,
            Line("  pick a free edge xy at random", PICKED),
            Line("  add each z if xyz has one color", JOINS | STAYS_OUT),
            CLOSE,
        ),
    ),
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
            Line("  pick xy, favoring one-color hubs", PICKED),
            Line("  add each z if xyz has one color", JOINS),
            Line(
                "  add z if xwz or ywz has it, w a member",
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
    Algorithm(
        name="multi_chromatic_balls",
        title="Multi-Chromatic Balls",
        function=multi_chromatic_balls,
        description="Chromatic Balls for edges with several colors: all three edges of a triangle must have "
        "the very same set of colors.",
        paper=f"{BONCHI}, Algorithm 4",
        guarantee="Hamming model: at most 6h(D − 1) times the optimum, for h colors and largest degree D",
        running_time="O(hm)",
        models=BOTH_MODELS,
        pivot="edge",
        pseudocode=(
            LOOP,
            Line("  pick a free edge xy at random", PICKED),
            Line("  add each z if xyz has one color set", JOINS | STAYS_OUT),
            CLOSE,
        ),
    ),
)
