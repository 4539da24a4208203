"""Facts about the tiny graphs of the lessons, found by trying everything."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from .algorithms import ALGORITHMS
from .clustering import Clustering
from .graph import ColoredGraph
from .proof.triplets import bad_triplets
from .running import cluster


@lru_cache(8)
def optimum(graph: ColoredGraph) -> Clustering:
    return cluster(graph, "exact")


@lru_cache(64)
def cost_of(graph: ColoredGraph, algorithm: str) -> int:
    return cluster(graph, algorithm).cost.total


@lru_cache(8)
def outcomes(graph: ColoredGraph, algorithm: str) -> pd.DataFrame:
    """A run for each possible first pivot."""
    edges = [(graph.nodes[u], graph.nodes[v]) for u, v in zip(graph.sources, graph.targets, strict=True)]
    pivots: list[Any] = edges if ALGORITHMS[algorithm].pivot == "edge" else list(graph.nodes)
    results = [cluster(graph, algorithm, pivots=[pivot]) for pivot in pivots]
    names = [pivot if isinstance(pivot, str) else "–".join(pivot) for pivot in pivots]
    return pd.DataFrame(
        {"first_pivot": names, "result": results, "cost": [one.cost.total for one in results]}
    )


@lru_cache(8)
def disjoint_bad_triplets(graph: ColoredGraph) -> list[tuple[int, ...]]:
    """Bad triplets that share no pair, taken greedily."""
    packed: list[tuple[int, ...]] = []
    for triplet in combinations(range(graph.n_nodes), 3):
        fresh = all(len(set(triplet) & set(other)) < 2 for other in packed)
        if fresh and bad_triplets(graph._select(np.array(triplet))).total:
            packed.append(triplet)
    return packed
