"""Greedy Expansion: sample around an edge, shrink to a good core, and grow it (Klodt et al. 2021).

A node's gain from joining C is: its edges into C − |C| + the rise in the count of C's most frequent color.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..adjacency import Adjacency, adjacency, find_arc
from ..graph import ColoredGraph, entry_edges, entry_ends
from ..support.arrays import Ints
from ..support.errors import InputError
from ..support.kernels import Kernel, lean, subroutine
from ..support.parameters import Parameter
from ..trace import Step
from .color_counts import ColorCounts, add_count, empty_counts
from .edge_pool import EdgePool, edge_pool, next_chosen_edge, random_free_edge
from .entry import FREE, KLODT, Algorithm, Grounds, Line, Run, Solution, all_free
from .log import Log
from .reduction import REDUCTION, reduce


class Scratch(NamedTuple):
    """Arrays that one cluster after another uses. Those marked "zero" are left so. g is the sample size."""

    members: Ints  # (n,) the sample, and then its core
    queue: Ints  # (n,) the nodes that may be sampled, or may join
    touched: Ints  # (n,) the nodes with edges into the cluster
    marks: Ints  # (n,) zero; each step gives them its own meaning
    edges_in: Ints  # (n,) zero; each node's edges into the cluster
    inside: Ints  # (colors,) zero; the cluster's edges by color
    used_colors: Ints  # (colors,) the colors that `inside` has counted
    pair_sets: Ints  # (g + 2, g + 2) color sets within the sample, -1 for no edge
    sample_counts: Ints  # (g + 2, colors) zero; a sampled node's edges within the sample


@Kernel
def expand_around_edges(
    graph: Adjacency, pool: EdgePool, table: ColorCounts, work: Scratch, rng: np.random.Generator, log: Log
) -> Ints:
    """Sample, shrink and grow a cluster around each pivot edge, and return the labels.

    The clusters are numbered in the order that they were made.

    graph: the arcs of n nodes.
    pool: the edges to draw pivots from.
    table: empty; it counts each free node's edges into the growing cluster, by color.
    work: zeroed arrays, whose shapes give the sample size.
    rng: draws the pivots and the samples.
    log: takes the events, and says when to stop.
    """
    labels = all_free(graph)
    cluster = 0
    while True:
        u, v, _ = next_chosen_edge(pool, labels)
        if u < 0:
            u, v, _ = random_free_edge(pool, labels, rng)
        if u < 0 or log.is_stopped():
            return labels
        size = sample(graph, u, v, labels, work, rng)
        announce_sample(work.members[:size], cluster, log)
        size = shrink(graph, size, work, cluster, log)
        grow(graph, size, labels, table, work, cluster, log)
        log.closes(cluster)
        cluster += 1


@lean
def announce_sample(members: Ints, cluster: int, log: Log) -> None:
    """Record that a cluster starts with a sample. members: the pivot's two ends, then the rest."""
    for w in members[2:]:
        log.considers(w, cluster)
    log.pivots_on_edge(members[0], members[1], cluster, -1, len(members) - 2)
    for w in members[2:]:
        log.admits_on_trial(w, to=cluster)


@subroutine
def sample(graph: Adjacency, u: int, v: int, labels: Ints, work: Scratch, rng: np.random.Generator) -> int:
    """Fill work.members with u, v and up to g free neighbors, common ones first. Returns their number.

    u, v: the ends of the pivot.
    labels: (n,) each node's cluster, or FREE. The other arguments are those of `expand_around_edges`.
    """
    starts = graph.starts
    neighbors = graph.neighbors
    queue = work.queue
    marks = work.marks  # to how many of u and v a node has an edge
    work.members[0] = u
    work.members[1] = v

    # Queue the free neighbors of both ends.
    count = 0
    for end in work.members[:2]:
        for w in neighbors[starts[end] : starts[end + 1]]:
            if labels[w] == FREE and w != u and w != v:
                if not marks[w]:
                    queue[count] = w
                    count += 1
                marks[w] += 1

    # Swap the common neighbors to the front, and clear the marks.
    common = 0
    for index in range(count):
        w = queue[index]
        if marks[w] == 2:
            queue[index] = queue[common]
            queue[common] = w
            common += 1
        marks[w] = 0

    # Draw without repeats, among the common neighbors for as long as they last.
    drawn = min(count, len(work.pair_sets) - 2)
    for index in range(drawn):
        stop = common if index < common else count
        pick = index + int(rng.random() * (stop - index))
        work.members[2 + index] = queue[pick]
        queue[pick] = queue[index]
    return drawn + 2


@subroutine
def shrink(graph: Adjacency, size: int, work: Scratch, cluster: int, log: Log) -> int:
    """Drop the sampled node with the least gain while that is not positive. Returns how many remain.

    size: the number of sampled nodes, at the front of work.members. Those that remain are left there.
    cluster: its number, for the log. The other arguments are those of `expand_around_edges`.
    """
    starts, neighbors, sets, set_starts, set_colors, _ = graph
    members = work.members
    marks = work.marks  # a node's place in the sample, from 1; 0 if it is not in it
    inside = work.inside
    used_colors = work.used_colors
    pair_sets = work.pair_sets
    counts = work.sample_counts
    degree = np.zeros(size, np.int64)  # within the sample
    n_used = 0
    for i in range(size):
        marks[members[i]] = i + 1
    for i in range(size):
        # Find this member's edges within the sample.
        w = members[i]
        pair_sets[i, :size] = -1
        if starts[w + 1] - starts[w] > 12 * size:  # a hub's list is searched, not read
            for j in range(size):
                arc = find_arc(starts, neighbors, w, members[j])
                pair_sets[i, j] = sets[arc] if arc >= 0 else -1
        else:
            for arc in range(starts[w], starts[w + 1]):
                mark = marks[neighbors[arc]]
                if mark:
                    pair_sets[i, mark - 1] = sets[arc]
        # Count those to earlier members, by color.
        for j in range(i):
            color_set = pair_sets[i, j]
            if color_set >= 0:
                degree[i] += 1
                degree[j] += 1
                for entry in range(set_starts[color_set], set_starts[color_set + 1]):
                    color = set_colors[entry]
                    if not inside[color]:
                        used_colors[n_used] = color
                        n_used += 1
                    inside[color] += 1
                    counts[i, color] += 1
                    counts[j, color] += 1

    remaining = size
    while remaining > 1:
        top = 0  # the edges of the commonest color
        for index in range(n_used):
            top = max(top, inside[used_colors[index]])
        # Find the member with the least gain. Colors can only add to it, so many are ruled out without them.
        worst = -1
        least = 1
        for i in range(size):
            if marks[members[i]] and degree[i] - remaining + 1 < least:
                top_without = 0
                for index in range(n_used):
                    color = used_colors[index]
                    top_without = max(top_without, inside[color] - counts[i, color])
                gain = degree[i] - remaining + 1 + top - top_without
                if gain < least:
                    worst = i
                    least = gain
        if worst < 0:
            break
        # Drop it, and take its edges off the counts.
        log.drops(members[worst], cluster, gain=least)
        marks[members[worst]] = 0
        remaining -= 1
        for j in range(size):
            if marks[members[j]] and pair_sets[worst, j] >= 0:
                degree[j] -= 1
                color_set = pair_sets[worst, j]
                for entry in range(set_starts[color_set], set_starts[color_set + 1]):
                    color = set_colors[entry]
                    inside[color] -= 1
                    counts[j, color] -= 1

    # Clear the counts and marks, and move the remaining members to the front.
    remaining = 0
    for i in range(size):
        for index in range(n_used):
            color = used_colors[index]
            inside[color] = 0
            counts[i, color] = 0
        w = members[i]
        if marks[w]:
            marks[w] = 0
            members[remaining] = w
            remaining += 1
    return remaining


@subroutine
def grow(
    graph: Adjacency, core: int, labels: Ints, table: ColorCounts, work: Scratch, cluster: int, log: Log
) -> None:
    """Take in the first `core` members, then the free node with the largest gain while that is positive.

    core: how many nodes `shrink` left at the front of work.members.
    labels: (n,) each node's cluster, or FREE. Those taken in get the label `cluster`.
    The other arguments are those of `expand_around_edges`.
    """
    starts, neighbors, sets, set_starts, set_colors, _ = graph
    members = work.members
    shortlist = work.queue
    listed = work.marks  # 1 for a node on the shortlist
    touched = work.touched
    edges_in = work.edges_in
    inside = work.inside
    used_colors = work.used_colors
    size = n_used = n_listed = n_touched = 0
    top = 0  # the edges of the commonest color
    newest = members[0]
    while newest >= 0:
        # Take in the node. Its edges into the cluster now lie inside.
        labels[newest] = cluster
        size += 1
        for slot in range(table.starts[newest], table.ends[newest]):
            color = table.colors[slot]
            if not inside[color]:
                used_colors[n_used] = color
                n_used += 1
            inside[color] += table.counts[slot]
            top = max(top, inside[color])
        # Each of its free neighbors has one more edge into the cluster.
        for arc in range(starts[newest], starts[newest + 1]):
            w = neighbors[arc]
            if labels[w] == FREE:
                if not edges_in[w]:
                    touched[n_touched] = w
                    n_touched += 1
                edges_in[w] += 1
                for entry in range(set_starts[sets[arc]], set_starts[sets[arc] + 1]):
                    add_count(table, w, set_colors[entry], 1)
                # Only a node with edges to over half of the cluster can gain, and there are at most 2D.
                if 2 * edges_in[w] > size and not listed[w]:
                    listed[w] = 1
                    shortlist[n_listed] = w
                    n_listed += 1
        if size < core:
            newest = members[size]
            continue
        # Prune the shortlist, and find the node on it with the largest positive gain.
        newest = -1
        best = 0
        kept = 0
        for index in range(n_listed):
            w = shortlist[index]
            if labels[w] != FREE or 2 * edges_in[w] <= size:
                listed[w] = 0
                continue
            shortlist[kept] = w
            kept += 1
            if 2 * edges_in[w] - size > best:  # the most that it could gain
                rise = 0
                for slot in range(table.starts[w], table.ends[w]):
                    rise = max(rise, inside[table.colors[slot]] + table.counts[slot] - top)
                gain = edges_in[w] - size + rise
                if gain > best:
                    newest = w
                    best = gain
        n_listed = kept
        if newest >= 0:
            log.admits_later(newest, to=cluster, score=best)

    # Clear the counts and marks for the next cluster.
    for w in touched[:n_touched]:
        edges_in[w] = 0
        listed[w] = 0
        table.ends[w] = table.starts[w]
    for color in used_colors[:n_used]:
        inside[color] = 0


def _expand(graph: ColoredGraph, arcs: Adjacency, pool: EdgePool, run: Run, growth_limit: int) -> Solution:
    """Make the scratch arrays and run the kernel on `arcs`, which are all of the graph's or some."""
    n = graph.n_nodes
    largest_sample = growth_limit + 2  # with the ends of the pivot
    work = Scratch(
        members=np.zeros(n, np.int32),
        queue=np.zeros(n, np.int32),
        touched=np.zeros(n, np.int32),
        marks=np.zeros(n, np.int32),
        edges_in=np.zeros(n, np.int32),
        inside=np.zeros(graph.n_colors, np.int32),
        used_colors=np.zeros(graph.n_colors, np.int32),
        pair_sets=np.zeros((largest_sample, largest_sample), np.int32),
        sample_counts=np.zeros((largest_sample, graph.n_colors), np.int32),
    )
    expand = expand_around_edges.sized(10 * graph.n_edges + largest_sample * n)
    return Solution(expand(arcs, pool, empty_counts(graph), work, run.rng, run.log))


def greedy_expansion(graph: ColoredGraph, run: Run, growth_limit: int) -> Solution:
    """Run Greedy Expansion, sampling up to `growth_limit` neighbors of each pivot edge."""
    return _expand(graph, adjacency(graph), edge_pool(graph, run.pivots), run, growth_limit)


def greedy_expansion_reduced(graph: ColoredGraph, run: Run, growth_limit: int) -> Solution:
    """Run Greedy Expansion without the secondary edges. It refuses one of them as a pivot."""
    reduced, primary = reduce(graph, run)
    u, v = entry_ends(graph)
    kept = (primary[u] == graph.color_ids) & (primary[v] == graph.color_ids)
    if len(run.pivots) and not np.isin(run.pivots, entry_edges(graph)[kept]).all():
        raise InputError("That edge is secondary, so it has fallen away. Pick one that remains as the pivot.")
    return _expand(graph, reduced, edge_pool(graph, run.pivots, kept), run, growth_limit)


GROWTH_LIMIT = Parameter(
    "growth_limit", "Sample size, g", int, 25, "How many neighbors are tried at first.", 0, 500
)


def _pseudocode(edges: str) -> tuple[Line, ...]:
    """The lines of Greedy Expansion. `edges` is what the sentences call the edges that count."""
    gain_in_words = "it gets +{worth} for its " + edges + " in the commonest color, and −1 each for {gaps}."
    return (
        Line("while an edge joins two free nodes:"),
        Line(
            "  pick a free edge at random",
            {Step.PIVOT_EDGE: "The edge {node}–{other} is drawn. Neighbors to sample: {value}."},
        ),
        Line(
            "  sample: take in neighbors on trial",
            {Step.SAMPLE: "{node}, a neighbor of that edge, joins on trial. The cluster now has {size}."},
        ),
        Line(
            "  shrink: drop the worst while it gains nothing",
            {
                Step.LEAVE: "{node} is dropped: it fits worst, with a gain of {value}. In the cluster, "
                + gain_in_words
            },
            Grounds.GAIN,
        ),
        Line(
            "  grow: add the best while it gains",
            {Step.GROW: "{node} joins: its gain of {value} is the largest. In the cluster, " + gain_in_words},
            Grounds.GAIN,
        ),
        Line(
            "  give the cluster its commonest color",
            {Step.CLOSE: "No one else gains. The {color} cluster of {size} is finished."},
        ),
    )


ENTRIES = (
    Algorithm(
        name="greedy_expansion",
        title="Greedy Expansion",
        function=greedy_expansion,
        description="Samples the neighborhood of a random edge, drops the nodes that fit worst, and grows "
        "what remains while that lowers the cost.",
        paper=f"{KLODT}, Algorithm 2",
        guarantee="None",
        running_time="O(h(m + Dn))",
        pivot="edge",
        parameters=(GROWTH_LIMIT,),
        pseudocode=_pseudocode("edges"),
    ),
    Algorithm(
        name="greedy_expansion_reduced",
        title="Greedy Expansion, reduced",
        function=greedy_expansion_reduced,
        description="Greedy Expansion after the secondary edges are dropped (GER). That removes noise, "
        "which helps on generated graphs more than on real ones.",
        paper=f"{KLODT}, §5",
        guarantee="None",
        running_time="O(m + Dn)",
        pivot="edge",
        parameters=(GROWTH_LIMIT,),
        pseudocode=(*REDUCTION, *_pseudocode("remaining edges")),
    ),
)
