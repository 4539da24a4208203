"""Change a clustering by hand. Nodes are positions and clusters are labels.

A cluster whose members change takes its cheapest color; all others keep theirs. A change keeps the pins
that it does not break.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ccc_core.algorithms.entry import Run
from ccc_core.clustering import Clustering, bill_of, clustering_of
from ccc_core.cost import PAPERS, Prices
from ccc_core.graph import ColoredGraph
from ccc_core.search.polish import polished
from ccc_core.search.refining import polished_with_pins
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError

ALONE = -1


def _rebuilt(result: Clustering, labels: Ints, changed: Ints) -> Clustering:
    """The result with new labels. The `changed` clusters take their cheapest colors."""
    clusters, colors = np.divmod(bill_of(result).color_keys, max(result.graph.n_colors, 1))
    kept = ~np.isin(clusters, changed)
    rebuilt = clustering_of(result.graph, labels, result.model, clusters[kept], colors[kept], result.prices)
    pins = tuple(pin for pin in result.pins if pin.holds(labels))
    return replace(rebuilt, pins=pins, level=result.level)


def partition(graph: ColoredGraph, labels: Ints, model: str, prices: Prices = PAPERS) -> Clustering:
    """These clusters, each in its cheapest color. A node labelled ALONE stays alone."""
    return clustering_of(graph, labels, model, prices=prices)


def move(result: Clustering, nodes: Sequence[int] | Ints, cluster: int) -> Clustering:
    """Move the nodes into a cluster. With ALONE, they form a new one together."""
    labels = result.labels.copy()
    target = result.n_clusters if cluster == ALONE else cluster
    changed = np.append(labels[list(nodes)], target)
    labels[list(nodes)] = target
    return _rebuilt(result, labels, changed)


def move_beside(result: Clustering, nodes: Sequence[int], host: int | None) -> Clustering:
    """Move the nodes into the host's cluster, or with None into a new one."""
    wanted = set(nodes) if host is None else {*nodes, host}
    if not nodes or not wanted <= set(range(result.graph.n_nodes)):
        raise InputError("Those nodes are not in this graph. Try the move again.")
    return move(result, nodes, ALONE if host is None else int(result.labels[host]))


def merge(result: Clustering, first: int, second: int) -> Clustering:
    """Join the two clusters with these labels."""
    return move(result, np.flatnonzero(result.labels == second), first)


def recolor(result: Clustering, cluster: int, colors: Sequence[str]) -> Clustering:
    """Give one cluster these colors."""
    chosen = dict(enumerate(result.cluster_colors)) | {cluster: tuple(colors)}
    recolored = Clustering.from_labels(result.graph, result.labels, chosen, result.model, result.prices)
    return replace(recolored, pins=result.pins, level=result.level)


def polish(result: Clustering) -> Clustering:
    """Move single nodes until no move lowers the cost. Pins hold."""
    if result.pins:
        return polished_with_pins(result)
    return polished(result, Run(np.random.default_rng(0), result.model))


def rescored(result: Clustering, model: str, prices: Prices) -> Clustering:
    """The same clusters under another cost."""
    if (result.model, result.prices) == (model, prices):
        return result
    scored = partition(result.graph, result.labels, model, prices)
    return replace(scored, stopped=result.stopped, pins=result.pins, level=result.level)
