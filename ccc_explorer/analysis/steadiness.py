"""How the runs on one graph differ: which pairs they hold together, and which nodes change their company."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy import sparse

from ccc_core.clustering import Clustering, check_result
from ccc_core.graph import ColoredGraph, find_node, own_nodes
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.errors import InputError

MAX_NODES = 10_000  # their table takes 800 MB
STEADY_FROM = 0.5


def co_clustering(results: Iterable[Clustering] | Mapping[str, Clustering]) -> pd.DataFrame:
    """Count how often each two nodes are in the same cluster.

    Parameters
    ----------
    results : list or mapping of Clustering
        Results on the same nodes, such as the runs of one algorithm with several seeds.

    Returns
    -------
    DataFrame
        A row and a column for each node, with the share of the results that hold both together.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> path = ccc.ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "red")])
    >>> ccc.co_clustering(ccc.Clustering.from_labels(path, labels) for labels in ([0, 0, 1], [0, 0, 0]))
         a    b    c
    a  1.0  1.0  0.5
    b  1.0  1.0  0.5
    c  0.5  0.5  1.0
    """
    given = results.values() if isinstance(results, Mapping) else results
    listed = list(given) if isinstance(given, Iterable) else []
    if not listed:
        raise InputError("co_clustering takes a list of results, as in [ccc.cluster(graph, seed=0), ...].")
    for result in listed:
        check_result(result)
    graph = listed[0].graph
    if graph.n_nodes > MAX_NODES:
        raise InputError(
            f"The graph has {graph.n_nodes:,} nodes, and a table of all pairs takes up to {MAX_NODES:,}. "
            "Use a part of the graph."
        )
    shares = shares_together([labels_on(graph, result) for result in listed], np.arange(graph.n_nodes))
    nodes = pd.Index(list(own_nodes(graph)), tupleize_cols=False)
    return pd.DataFrame(shares, nodes, nodes)


def labels_on(graph: ColoredGraph, result: Clustering) -> Ints:
    """The result's labels, in the order of this graph's nodes."""
    if result.graph is graph:
        return result.labels
    places = [find_node(graph, node) for node in own_nodes(result.graph)]
    if len(places) != graph.n_nodes or set(places) != set(range(graph.n_nodes)):
        raise InputError("The clusterings have different nodes. Compare results on the same nodes.")
    return result.labels[np.argsort(np.array(places, int))]


def shares_together(runs: Sequence[Ints], rows: Ints) -> Floats:
    """A square table of the share of the runs, each a label per node, that hold two nodes together.

    `rows` gives each node's row. Where nodes share a row, a cell has the mean over their pairs.
    """
    if not len(rows):
        return np.zeros((0, 0))
    width = max(int(labels.max()) for labels in runs) + 1
    clusters = np.concatenate([labels + run * width for run, labels in enumerate(runs)])
    members = sparse.csr_array((np.ones(len(clusters)), (np.tile(rows, len(runs)), clusters)))
    sizes = np.bincount(rows)
    shares = (members @ members.T).toarray()
    shares /= len(runs) * sizes
    shares /= sizes[:, None]
    return shares


def unsteady_nodes(runs: Sequence[Ints]) -> Ints:
    """The nodes whose clusters in two runs in a row share, on average, under half of their nodes.

    That share is the Jaccard similarity of the two clusters.
    """
    similarities = []
    for before, after in pairwise(runs):
        both = before.astype(np.int64) * len(after) + after
        _, places, counts = np.unique(both, return_inverse=True, return_counts=True)
        shared = counts[places]
        similarities.append(shared / (np.bincount(before)[before] + np.bincount(after)[after] - shared))
    if not similarities:
        return np.zeros(0, int)
    return np.flatnonzero(np.mean(similarities, axis=0) < STEADY_FROM)
