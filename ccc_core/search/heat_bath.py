"""The kernel of `anneal`: heat-bath sweeps over the nodes, with recoloring and merging of clusters.

A cluster's saving is what its nodes would cost alone, less what they cost together. One formula serves both
models. In half units, a node that joins a cluster with the color set S saves

    2·(edges into it + colors they share with S) − size·(|S| + 1).

That is the Hamming saving itself, and twice the saving when S is one color.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..adjacency import Adjacency
from ..cost import HAMMING, PAPERS, Prices
from ..graph import ColoredGraph
from ..support.arrays import Floats, Ints
from ..support.kernels import Kernel, helper, subroutine

# The columns of the table in `sweep`, which has a row for each cluster.
LINKS = 0  # the moving node's edges into it, plus the colors that they share with it
VIA = 1  # the color set of the last of those edges
SIZE = 2
COLOR = 3  # its first
FROZEN = 0.01  # the temperature of the last sweeps
NEGLIGIBLE = 12.0  # a choice this many temperatures below the best is never drawn


class State(NamedTuple):
    """A clustering while it is annealed. The labels are by node, and the rest by cluster."""

    labels: Ints  # (n,) cluster numbers below n
    sizes: Ints  # (n,) 0 for a number that is not in use
    palette: Ints  # (n, width) each cluster's colors, in its first n_colors places
    n_colors: Ints  # (n,) how many colors each cluster has
    savings: Ints  # (n,) per cluster, as of the last recoloring


def all_alone(graph: ColoredGraph, model: str, prices: Prices) -> State:
    """The state in which each node is a cluster of its own."""
    n = graph.n_nodes
    # The colors on over half of a cluster's pairs number at most twice those of an edge.
    most = min(graph.n_colors, 2 * int(np.diff(graph.color_starts).max(initial=1)))
    return State(
        np.arange(n, dtype=np.int32),
        np.ones(n, np.int32),
        np.zeros((n, most if model == HAMMING else 1), np.int32),
        np.ones(n, np.int32),
        np.zeros(n, np.int64 if prices == PAPERS else np.float64),
    )


@helper
def shared_colors(graph: Adjacency, color_set: int, state: State, cluster: int | np.uint32) -> int:
    """How many colors of the graph's set with the id `color_set` a cluster has in this state."""
    shared = 0
    for entry in range(graph.set_starts[color_set], graph.set_starts[color_set + 1]):
        for place in range(state.n_colors[cluster]):
            shared += 1 if graph.set_colors[entry] == state.palette[cluster, place] else 0
    return shared


@subroutine
def group_members(labels: Ints) -> tuple[Ints, Ints]:
    """The members of each cluster, as linked lists.

    labels: (n,) numbers below n. Returns each cluster's first node, and each node's next; -1 ends a list.
    """
    first = np.full(len(labels), -1, np.int32)
    following = np.empty_like(labels)
    for v, cluster in enumerate(labels):
        following[v] = first[cluster]
        first[cluster] = v
    return first, following


@subroutine
def recolor(graph: Adjacency, state: State, hamming: bool) -> None:
    """Give each cluster of the graph its cheapest colors, and note its saving.

    state: receives both. hamming: whether a cluster may have several colors.
    """
    starts, neighbors, sets, set_starts, set_colors, n_colors = graph
    labels, sizes, palette, set_sizes, savings = state
    first, following = group_members(labels)
    counts = np.zeros(n_colors, np.int64)  # by color: its edges in the cluster
    used = np.empty(n_colors, np.int64)  # the first n_used are the colors with a count
    for cluster in range(len(labels)):
        savings[cluster] = 0
        set_sizes[cluster] = 1
        if sizes[cluster] < 2:
            continue
        # Count the edges inside and their colors, each from its higher end.
        edges = 0
        n_used = 0
        v = first[cluster]
        while v >= 0:
            for arc in range(starts[v], starts[v + 1]):
                if neighbors[arc] > v:
                    break
                if labels[neighbors[arc]] == cluster:
                    edges += 1
                    for entry in range(set_starts[sets[arc]], set_starts[sets[arc] + 1]):
                        color = set_colors[entry]
                        if not counts[color]:
                            used[n_used] = color
                            n_used += 1
                        counts[color] += 1
            v = following[v]
        # Take the commonest color or, under Hamming, all that are on over half of the pairs.
        pairs = int(sizes[cluster]) * (int(sizes[cluster]) - 1) // 2
        top = 0  # the highest count
        kept = 0  # the colors on over half of the pairs
        saved = 0  # by those
        for index in range(n_used):
            color = used[index]
            if hamming and 2 * counts[color] > pairs:
                palette[cluster, kept] = color
                saved += 2 * counts[color] - pairs
                kept += 1
            elif not kept and counts[color] > top:
                top = counts[color]
                palette[cluster, 0] = color
            counts[color] = 0
        set_sizes[cluster] = max(kept, 1)
        savings[cluster] = 2 * edges - pairs + (saved if kept else 2 * top - pairs)


@subroutine
def merge(graph: Adjacency, state: State) -> None:
    """Let each cluster join the neighboring cluster that saves most, in that one's colors.

    It joins only one that is at least as large, and only if the cost does not rise. state: a clustering
    of the graph, with fresh savings. Its labels and sizes are changed.
    """
    starts, neighbors, sets = graph.starts, graph.neighbors, graph.sets
    labels, sizes, _, set_sizes, savings = state
    n = len(labels)
    first, following = group_members(labels)
    links = np.zeros(n, np.int64)  # by cluster: the edges into it, plus the colors that they share with it
    touched = np.empty(n, np.int64)  # the first `count` are the clusters with links
    merged = np.zeros(n, np.bool_)  # whether a cluster has grown, which makes its list of members stale
    for cluster in range(n):
        size = int(sizes[cluster])
        if size < 2 or merged[cluster]:
            continue
        # Count the links to each neighboring cluster.
        count = 0
        v = first[cluster]
        while v >= 0:
            for arc in range(starts[v], starts[v + 1]):
                other = labels[neighbors[arc]]
                if other != cluster and sizes[other] >= size:
                    if not links[other]:
                        touched[count] = other
                        count += 1
                    links[other] += 1 + shared_colors(graph, sets[arc], state, other)
            v = following[v]
        # Pick the one with which the pairs across save most.
        best = -1
        gain = -1
        for index in range(count):
            other = touched[index]
            across = 2 * links[other] - size * int(sizes[other]) * (int(set_sizes[other]) + 1)
            if across > gain and not merged[other]:
                best = other
                gain = across
            links[other] = 0
        if best < 0:
            continue
        # The cluster's own pairs are now paid for in the neighbor's colors.
        pairs = size * (size - 1) // 2
        gain -= savings[cluster] + pairs * (int(set_sizes[best]) + 1)
        v = first[cluster]
        while v >= 0:
            for arc in range(starts[v], starts[v + 1]):
                if labels[neighbors[arc]] == cluster:
                    gain += 1 + shared_colors(graph, sets[arc], state, best)
            v = following[v]
        if gain >= 0:
            v = first[cluster]
            while v >= 0:
                labels[v] = best
                v = following[v]
            sizes[best] += size
            sizes[cluster] = 0
            merged[best] = True


@subroutine
def sweep(
    graph: Adjacency, state: State, hamming: bool, temperature: float, rng: np.random.Generator
) -> None:
    """Take each node out, and put it back with probability proportional to exp(saving / temperature).

    state: a clustering of the graph. It is changed in place, and its savings go stale.
    hamming: whether a cluster may have several colors. rng: draws the places, and the colors of new pairs.
    """
    starts, neighbors, sets, set_starts, set_colors, n_colors = graph
    labels, sizes, palette, set_sizes, _ = state
    n = len(labels)
    one_color_per_edge = len(set_starts) == n_colors + 1
    # odds[d] is for a choice that saves d half units less than the best.
    odds = np.exp(-np.arange(int(2 * NEGLIGIBLE * temperature) + 1) / (2 * temperature))
    # What an arc needs of a cluster lies in one row, so on a large graph it costs one cache miss.
    rows = np.zeros((n, 4), np.int32)
    touched = np.empty(n + 1, np.uint32)  # the clusters that the node has an edge into
    gains = np.empty(n, np.int64)  # beside those: what joining saves
    summed_odds = np.empty(n)  # beside those: the odds of all choices up to this one
    empty = np.empty(n, np.int32)  # a stack of the unused cluster numbers
    n_empty = 0
    for cluster in range(n):
        rows[cluster, SIZE] = sizes[cluster]
        rows[cluster, COLOR] = palette[cluster, 0]
        if not sizes[cluster]:
            empty[n_empty] = cluster
            n_empty += 1
    for v in range(n):
        # Take v out, and count its links to each cluster.
        own = labels[v]
        rows[own, SIZE] -= 1
        count = 0
        # Unsigned indices spare the compiled loop a test for negative ones.
        for arc in range(np.uint64(starts[v]), np.uint64(starts[v + 1])):
            other = np.uint32(labels[np.uint32(neighbors[arc])])
            color_set = sets[arc]
            rows[other, VIA] = color_set
            touched[count] = other  # always written, which spares a branch, but kept only if it is new
            count += 0 if rows[other, LINKS] else 1
            if one_color_per_edge:
                rows[other, LINKS] += 2 if color_set == rows[other, COLOR] else 1
            else:
                rows[other, LINKS] += 1 + shared_colors(graph, color_set, state, other)

        # Turn the links into gains, and keep the clusters that are not far behind. Staying alone gains 0.
        best = 0
        kept = 0
        for index in range(count):
            other = touched[index]
            per_member = set_sizes[other] + 1 if hamming else 2
            gain = 2 * rows[other, LINKS] - rows[other, SIZE] * per_member
            if rows[other, SIZE] == 1:  # a singleton takes the colors of the edge that joins it
                via = rows[other, VIA]
                gain = set_starts[via + 1] - set_starts[via] + 1 if hamming else 2
            rows[other, LINKS] = 0
            touched[kept] = other
            gains[kept] = gain
            kept += 1 if best - gain < len(odds) else 0
            best = max(best, gain)

        # Draw among staying alone and those clusters.
        odds_alone = odds[best] if best < len(odds) else 0.0
        total = odds_alone
        for index in range(kept):
            if best - gains[index] < len(odds):
                total += odds[best - gains[index]]
            summed_odds[index] = total
        draw = rng.random() * total
        if draw < odds_alone:
            if rows[own, SIZE]:  # others keep the old number
                n_empty -= 1
                own = empty[n_empty]
        else:
            index = 0
            while index < kept - 1 and summed_odds[index] <= draw:
                index += 1
            other = touched[index]
            if not rows[own, SIZE]:
                empty[n_empty] = own
                n_empty += 1
            if rows[other, SIZE] == 1:  # the new pair takes its edge's colors, or a random one of them
                via = rows[other, VIA]
                start = set_starts[via]
                length = set_starts[via + 1] - start
                if length > 1 and not hamming:
                    start += int(rng.random() * length)
                    length = 1
                set_sizes[other] = length
                rows[other, COLOR] = set_colors[start]
                for place in range(length):
                    palette[other, place] = set_colors[start + place]
            own = np.int32(other)
        labels[v] = own
        rows[own, SIZE] += 1
    for cluster in range(n):
        sizes[cluster] = rows[cluster, SIZE]


@Kernel
def cool(
    graph: Adjacency,
    state: State,
    hamming: bool,
    temperatures: Floats,
    rng: np.random.Generator,
    early_labels: Ints,
) -> None:
    """Merge clusters, sweep once at each temperature, and bring the colors and savings up to date.

    state: a clustering of the graph, with fresh savings. It is changed in place.
    hamming: whether a cluster may have several colors. temperatures: (sweeps,). rng: draws the moves.
    early_labels: (rows, n) receives the labels before each of the first sweeps, for the animation.
    """
    merge(graph, state)
    for number, temperature in enumerate(temperatures):
        if number < len(early_labels):
            for v in range(len(state.labels)):
                early_labels[number, v] = state.labels[v]
        sweep(graph, state, hamming, temperature, rng)
    recolor(graph, state, hamming)
