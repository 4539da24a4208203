"""The strongest connections between clusters, as bands for the viewer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.cost import color_worths
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import count, listing

from ..analysis.cluster_profiles import short_names
from ..analysis.connections import bridges_of, colors_on, connections_of
from .names import isolated, with_leaders_isolated

MAX_BANDS, STRIPES, LISTED_BRIDGES = 120, 4, 3
MANY_CUT, THINNEST = 60, 4  # fewer cut edges stay plain lines, and so do fewer between two clusters
FEW_EDGES = 400
SetOf = Callable[[Sequence[str]], int]


def bands_among_nodes(result: Clustering, sets: SetOf) -> list[dict[str, Any]]:
    """Return the bands for a picture of all nodes, or none if its cut edges are few enough to draw singly."""
    connections = connections_of(result)
    is_crowded = connections.counts.sum() > max(MANY_CUT, result.graph.n_nodes / 2)
    # In a small graph each edge is worth seeing, unless they run in bundles.
    if is_crowded and result.graph.n_edges <= FEW_EDGES:
        is_crowded = connections.counts.mean() >= 4 * THINNEST
    return bands(result, np.flatnonzero(connections.counts >= THINNEST), sets) if is_crowded else []


def bands(result: Clustering, candidates: Ints, sets: SetOf) -> list[dict[str, Any]]:
    """Return a band for each of the first `MAX_BANDS` candidates, which are places in `connections_of`."""
    attracts = color_worths(result.graph, result.prices) > 0
    return [_band(result, connection, sets, attracts) for connection in candidates[:MAX_BANDS].tolist()]


def _band(result: Clustering, connection: int, sets: SetOf, attracts: Ints) -> dict[str, Any]:
    """Return one connection's band: its stripes, and the text of its card. `attracts` is a mask of colors."""
    graph = result.graph
    connections = connections_of(result)

    def name(node: int) -> str:
        """Return a node's name, ready to stand in a line of others."""
        return isolated(graph.names[node])

    def cluster_name(label: int) -> str:
        """Return a cluster's number and short name, or the name of its only node."""
        if result.sizes[label] == 1:
            return name(int(np.argmax(result.labels == label)))
        return f"#{label + 1} {isolated(with_leaders_isolated(short_names(result)[label], result, label))}"

    def main_bridges(label: int) -> str:
        """Return the sentence on the cluster's members that have most of these edges."""
        own = [(node, times) for node, times in bridges if result.labels[node] == label]
        main = [
            (node, times) for node, times in own[:LISTED_BRIDGES] if times > 1 or len(own) <= LISTED_BRIDGES
        ]
        if not main:
            return f"In #{label + 1}, {len(own):,} nodes have one edge each."
        told = listing(f"{name(node)} ({count(times, 'edge')})" for node, times in main)
        return f"Main {'bridges' if len(main) > 1 else 'bridge'} in #{label + 1}: {told}."

    edges = connections.edges_of(connection)
    labels = [int(connections.ones[connection]), int(connections.others[connection])]
    colors = [(color, times) for color, times in colors_on(graph, edges) if attracts[color]]
    bridges = bridges_of(graph, edges)
    kinds = listing((f"{isolated(graph.colors[color])} {times:,}" for color, times in colors), 6)
    stripes = [[sets([graph.colors[color]]), times] for color, times in colors[:STRIPES]]
    rest = sum(times for _, times in colors[STRIPES:])
    if rest:
        stripes.append([-1, rest])
    return {
        "between": labels,
        "count": len(edges),
        "stripes": stripes,
        "about": [
            " – ".join(map(cluster_name, labels)),
            count(len(edges), "edge") + (f": {kinds}." if graph.n_colors > 1 else "."),
            *(main_bridges(label) for label in labels if result.sizes[label] > 1),
        ],
    }
