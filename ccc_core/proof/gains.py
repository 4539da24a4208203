"""Every cost in one form: a cluster saves, against leaving its nodes alone, the sum of its pairs' gains.

the pair is     one color     a set S of colors (Hamming)    at prices
an edge         1 or 0        1 + 2·(colors in S) − |S|      w, or (1 − wrong_color)·w
a non-edge      −1            −|S| − 1                       −missing·θu·θv
an edge, no tie                                               w − missing·θu·θv
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
import scipy

from ..adjacency import parts_of
from ..cost import HAMMING, PAPERS, Prices, are_ties, color_worths, edge_prices, node_masses
from ..graph import ColoredGraph, entry_edges
from ..support.arrays import Floats, Ints
from ..support.derived import computed_once

MAX_COLOR_SETS = 2_000


class Gains(NamedTuple):
    """The nodes that can gain from one choice of colors, fewest neighbors first, and the edges among them."""

    nodes: Ints  # (n,) their positions in the graph; the other fields number them as they stand here
    starts: Ints  # (n + 1,) node v owns arcs starts[v]:starts[v + 1]
    neighbors: Ints  # by arc
    gains: Floats  # by arc, falling within a node
    masses: Floats  # (n,) θ
    missing: float  # what a non-edge loses, per θu·θv
    by_majority: bool  # no edge gains more than a non-edge loses, so a member is joined to most others
    largest: int  # no useful cluster has more members


@computed_once
def _incidence(graph: ColoredGraph) -> scipy.sparse.csc_array:
    """An (edges, colors) matrix, with 1 where the edge has the color."""
    entries = entry_edges(graph), graph.color_ids
    return scipy.sparse.csc_array(
        (np.ones(len(graph.color_ids)), entries), shape=(graph.n_edges, graph.n_colors)
    )


@computed_once
def color_choices(graph: ColoredGraph) -> list[list[int]]:
    """The sets that can be a cluster's best under Hamming, or one more than `MAX_COLOR_SETS` of them.

    Each color of such a set is on over half of the pairs, so every two of them share an edge.
    """
    shared = (_incidence(graph).T @ _incidence(graph)).tolil().rows  # the colors that meet each on an edge

    def extended(chosen: list[int], options: set[int]) -> Iterator[list[int]]:
        for color in sorted(options):
            yield [*chosen, color]
            if len(chosen) < MAX_COLOR_SETS.bit_length():  # a larger set alone has too many subsets
                later = {other for other in options.intersection(shared[color]) if other > color}
                yield from extended([*chosen, color], later)

    return list(islice(extended([], set(range(graph.n_colors))), MAX_COLOR_SETS + 1))


def cut_costs(graph: ColoredGraph, model: str, prices: Prices) -> Floats:
    """What each edge costs while every node is alone."""
    return np.diff(graph.color_starts) + 1.0 if model == HAMMING else edge_prices(graph, prices).clip(0)


def gains_of(graph: ColoredGraph, model: str, prices: Prices) -> Iterator[Gains]:
    """The gains of the pairs, for each color or set of colors that a cluster can have."""
    w = edge_prices(graph, prices)
    masses = node_masses(graph, prices)
    largest_part = int(np.bincount(parts_of(graph)).max(initial=0))
    is_tie = are_ties(graph, prices)
    gains_if_no_tie = w - prices.missing * masses[graph.sources] * masses[graph.targets]
    singles = [[color] for color in np.flatnonzero(color_worths(graph, prices) > 0)]
    for colors in color_choices(graph) if model == HAMMING else singles:
        matches = np.bincount(_incidence(graph)[:, colors].indices, minlength=graph.n_edges)
        if model == HAMMING:
            gains = 1.0 + 2 * matches - len(colors)
            missing = len(colors) + 1.0
        else:
            gains = np.where(is_tie, w * (1 - prices.wrong_color * (1 - matches)), gains_if_no_tie)
            missing = prices.missing
        if not (gains > 0).any():
            continue
        yield _among_gainers(graph, gains, masses, missing, prices == PAPERS, largest_part)
        if prices.wrong_color == 0:  # then all colors give the same gains
            return


def _among_gainers(
    graph: ColoredGraph, gains: Floats, masses: Floats, missing: float, by_majority: bool, largest: int
) -> Gains:
    """Arrange the gains of all edges as a `Gains`, on the nodes that have a positive one."""
    can_gain = np.zeros(graph.n_nodes, bool)
    can_gain[graph.sources[gains > 0]] = True
    can_gain[graph.targets[gains > 0]] = True
    edges = np.flatnonzero(can_gain[graph.sources] & can_gain[graph.targets])

    # Number the nodes by rising degree. Each edge becomes two arcs, from tail to head.
    ends = np.append(graph.sources[edges], graph.targets[edges])
    nodes, places, degrees = np.unique(ends, return_inverse=True, return_counts=True)
    order = np.argsort(degrees, kind="stable")
    nodes = nodes[order]
    numbers = np.argsort(order)
    tails = numbers[places]
    heads = np.roll(tails, len(edges))
    arc_gains = np.tile(gains[edges], 2)

    arcs = np.lexsort((-arc_gains, tails))
    starts = np.append(0, np.cumsum(degrees[order]))
    if by_majority:
        most_later_neighbors = np.bincount(tails[tails < heads]).max()  # of a root
        largest = min(largest, 2 * int(most_later_neighbors))
    return Gains(nodes, starts, heads[arcs], arc_gains[arcs], masses[nodes], missing, by_majority, largest)
