"""How the clusters change with the price of a missing edge."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from ccc_core.adjacency import degrees_of
from ccc_core.clustering import Clustering, clustering_of
from ccc_core.cost import PAPERS, Prices
from ccc_core.fit.candidates import missing_prices
from ccc_core.fit.fitting import Trial, try_prices
from ccc_core.graph import ColoredGraph
from ccc_core.support.monitor import Monitor

from .scores import adjusted_rand_index

STABLE = 0.9  # the adjusted Rand index between neighboring prices
FEW_NODES = 20  # in a smaller graph, pairs are no surprise


def scan(graph: ColoredGraph, prices: Prices, monitor: Monitor) -> pd.DataFrame:
    """Cluster the graph at each price of a missing edge on the `missing_prices`.

    A row has missing, clusters (of two or more), saved (see `nats_saved`), and stable: whether the next price
    gives nearly the same clusters.
    """
    trials = list[Trial]()
    rungs = list(dict.fromkeys(missing_prices(graph)))
    for missing in rungs:
        monitor.report(len(trials) / len(rungs), "Trying other sizes")
        trial = try_prices(graph, replace(prices, missing=missing), monitor)
        if monitor.stopped:
            break
        trials.append(trial)
    alike = [adjusted_rand_index(a.result.labels, b.result.labels) >= STABLE for a, b in pairwise(trials)]
    return pd.DataFrame(
        {
            "missing": rungs[: len(trials)],
            "clusters": [int((trial.result.sizes > 1).sum()) for trial in trials],
            "saved": [trial.saved for trial in trials],
            "stable": [*alike, False][: len(trials)],  # from this rung to the next
        }
    )


def is_crumbled(result: Clustering) -> bool:
    """Whether the papers' cost has left mostly pairs, triples and lone nodes."""
    sizes = np.bincount(result.labels[degrees_of(result.graph) > 0])
    sizes = sizes[sizes > 0]
    if sizes.sum() < FEW_NODES:
        return False
    are_tiny = np.median(sizes) <= 3 and sizes[sizes <= 3].sum() > sizes.sum() / 3
    return bool(are_tiny and result.prices == PAPERS and result.cost.inter)


def yardsticks(result: Clustering) -> dict[str, Clustering]:
    """Everyone alone, and the ground truth if there is one, at the result's cost."""
    graph = result.graph
    partitions = {"Everyone alone": np.full(graph.n_nodes, -1), "Ground truth": graph.ground_truth}
    return {
        name: clustering_of(graph, labels, result.model, prices=result.prices)
        for name, labels in partitions.items()
        if labels is not None
    }
